from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from emergency.reading.dataset import Skipped


@dataclass(frozen=True)
class Preview:
    """How one file's rows of one kind were understood."""

    file: str
    kind: str
    format: str
    encoding: str
    crs: str
    rows: list[dict[str, Any]]


@dataclass
class LoadResult:
    #: The good rows of each kind, whether new or stored already.
    loaded: Counter[str] = field(default_factory=Counter)
    #: Those that were not stored already. Empty after a dry run.
    new: Counter[str] = field(default_factory=Counter)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    previews: list[Preview] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {
            "loaded": dict(self.loaded),
            "skipped": [row._asdict() for row in self.skipped],
            "warnings": self.warnings,
        }
