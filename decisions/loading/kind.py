"""The kind `rules`, for `tocsin load` and `tocsin export`."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from decisions.loading.entries import RuleFile, read_entries
from decisions.loading.exporting import as_records, as_yaml
from decisions.loading.importing import RuleImport
from emergency.loading.registry import PREVIEW_ROWS, Context, Kind, Prepared
from emergency.reading.dataset import Dataset, Record


@dataclass
class _PreparedFile(Prepared):
    file: RuleFile = field(kw_only=True)


def _prepare(dataset: Dataset, context: Context) -> Prepared:
    file = read_entries(dataset, context.file_name)
    entries = file.rules or file.variables
    return _PreparedFile(
        count=len(entries),
        store=lambda actor: RuleImport([file]).publish(actor),
        preview=[Record(e.where, {"code": e.name, **e.values}) for e in entries[:PREVIEW_ROWS]],
        warnings=file.warnings,
        file=file,
    )


def _join(parts: Sequence[Prepared]) -> Prepared:
    """A rule may need a rule or a variable from any other file of the load."""
    files = [part.file for part in parts if isinstance(part, _PreparedFile)]
    checked = RuleImport(files)
    count = sum(len(file.rules) for file in files) or sum(part.count for part in parts)
    return Prepared(count, checked.publish, warnings=checked.warnings())


RULES = Kind("rules", _prepare, as_records, join=_join, as_yaml=as_yaml)
