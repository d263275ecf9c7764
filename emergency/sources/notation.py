"""The small notations that admins type: paths, tables and headers."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from emergency.errors import BadInput
from emergency.reading.columns import is_blank

T = TypeVar("T")

_INDEX = re.compile(r"\[(-?\d+)\]")
_HEADER = re.compile(r"([\w!#$%&'*+.^`|~-]+) *: *([ -~]+)", re.ASCII)


def folded(name: Any) -> str:
    """A name as tables compare it. JSON may spell the code 3 as 3.0."""
    if isinstance(name, float) and name.is_integer():
        name = int(name)
    return " ".join(str(name).casefold().split())


def paths_in(text: str) -> list[str]:
    return [path.strip() for path in text.split(",") if path.strip()]


def value_at(values: Any, path: str) -> Any:
    """What a path such as `readings.0.level` leads to, in any letter case. None when blank."""
    return _follow(values, _INDEX.sub(r".\1", folded(path)).strip(".{}")) if path else None


def _follow(values: Any, path: str) -> Any:
    if not path:
        return None if is_blank(values) else values
    if isinstance(values, list):
        index, _, rest = path.partition(".")
        is_there = re.fullmatch(r"-?\d{1,9}", index) and -len(values) <= int(index) < len(values)
        return _follow(values[int(index)], rest) if is_there else None
    if isinstance(values, dict):
        for key, inner in values.items():
            name = _INDEX.sub(r".\1", folded(key))
            if path == name or path.startswith(f"{name}."):
                found = _follow(inner, path[len(name) + 1 :])
                if found is not None:
                    return found
    return None


def leaves(values: Any, prefix: str = "") -> dict[str, Any]:
    """Each path in a record, with its value. A list shows its first two entries."""
    if not isinstance(values, dict | list):
        return {prefix: values}
    entries = values.items() if isinstance(values, dict) else enumerate(values[:2])
    return {
        path: leaf
        for key, inner in entries
        for path, leaf in leaves(inner, f"{prefix}.{key}" if prefix else str(key)).items()
    }


def parse_table(text: str, parse: Callable[[str], T]) -> dict[str, T]:
    """Lines of `theirs = ours`."""
    table = {}
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip():
            continue
        theirs, _, ours = (part.strip() for part in line.rpartition("="))
        try:
            if not (theirs and ours):
                raise BadInput("write it as theirs = ours")
            table[folded(theirs)] = parse(ours)
        except BadInput as error:
            raise BadInput(f"line {number}: {error}") from error
    return table


def parse_headers(text: str) -> dict[str, str]:
    """Lines of `Name: value`. An error never quotes one, since they hold keys."""
    headers = {}
    for number, line in enumerate(text.splitlines(), 1):
        if header := _HEADER.fullmatch(line.strip()):
            headers[header[1]] = header[2]
        elif line.strip():
            raise BadInput(f"line {number}: write it as Name: value, without accents")
    return headers
