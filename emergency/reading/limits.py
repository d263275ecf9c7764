"""How much a file may hold. Past a limit it is refused whole."""

from typing import Any

from emergency.errors import BadInput

MEGABYTE = 2**20
MAX_FILE_BYTES = 256 * MEGABYTE
MAX_MAP_BYTES = 2048 * MEGABYTE
MAX_ARCHIVE_MEMBERS = 1_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_FILE_VERTICES = 10_000_000
MAX_NESTING = 32
MAX_YAML_BYTES = 2 * MEGABYTE

TOO_DEEP = f"it is nested more than {MAX_NESTING} levels deep, which is the limit"


def check_size(size: int, limit: int = MAX_FILE_BYTES, what: str = "it") -> None:
    if size > limit:
        raise BadInput(f"{what} is larger than the limit of {limit // MEGABYTE:,} MB")


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise BadInput(f"it holds more than the limit of {limit:,} {things}; split it")


def check_rows(count: int) -> None:
    check_count(count, MAX_ROWS, "rows")


def check_nesting(value: Any) -> None:
    level = [value]
    for _ in range(MAX_NESTING + 1):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
        if not level:
            return
    raise BadInput(TOO_DEEP)
