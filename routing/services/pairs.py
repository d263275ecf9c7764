"""Starts and destinations as people type them, or save them in a table."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from emergency.errors import BadInput
from emergency.geometry import Position
from emergency.reading.columns import Headings, cell, spellings
from emergency.reading.dataset import Record
from emergency.reading.delimited import read_delimited
from emergency.reading.encodings import decode
from emergency.reading.limits import check_size
from emergency.reading.numbers import parse_coordinate

_ENDS = {
    "origin": spellings("origin from start source src orig"),
    "dest": spellings("dest destination to end target dst"),
}
_AXES = {"lat": spellings("lat latitude"), "lon": spellings("lon lng long longitude")}


@dataclass(frozen=True)
class Pair:
    """A row of the table: its two positions, or why they cannot be read."""

    where: str
    id: str | None = None
    ends: tuple[Position, Position] | None = None
    problem: str = ""


def parse_position(text: str) -> Position:
    """Reads `41.15,-8.61`, and also `41.15 -8.61`, `(41.15, -8.61)` and `41,15; -8,61`."""
    inner = text.strip().strip("()[]")
    for separator in (";", r",\s+", ",", r"\s+"):
        if len(parts := re.split(separator, inner)) == 2:
            return Position(*map(parse_coordinate, parts))
    raise BadInput(f"“{text[:60]}” is not a position; write LAT,LON, as in 36.5267,-6.2891")


def read_pairs(path: Path) -> list[Pair]:
    """Every row of a CSV file, in order."""
    try:
        check_size(path.stat().st_size)
        dataset = read_delimited(decode(path.read_bytes(), "", "")[0])
        if not dataset.records:
            raise BadInput("it holds no pairs below its header")
        headings = Headings(dataset.records)
        columns = [_column(headings, end, axis) for end in _ENDS for axis in _AXES]
    except OSError as error:
        raise BadInput(f"{path}: it cannot be read: {error.strerror or error}") from error
    except BadInput as error:
        raise BadInput(f"{path}: {error}") from error
    id_column = next(iter(headings.matching(["id"])), None)
    pairs = [_pair(record, columns, cell(record.values, id_column)) for record in dataset.records]
    pairs += [Pair(where, problem=why) for where, why in dataset.skipped]
    return sorted(pairs, key=lambda pair: int(pair.where.split()[-1]))


def _column(headings: Headings, end: str, axis: str) -> str:
    words = [(one, other) for one in _ENDS[end] for other in _AXES[axis]]
    found = headings.matching([*(a + b for a, b in words), *(b + a for a, b in words)])
    if not found:
        raise BadInput(
            f"it has no column {end}_{axis}. It needs origin_lat, origin_lon, dest_lat and "
            f"dest_lon; its columns are {headings}"
        )
    return found[0]


def _pair(record: Record, columns: list[str], row_id: Any) -> Pair:
    try:
        degrees = [_degrees(record, column) for column in columns]
        return Pair(record.where, row_id, (Position(*degrees[:2]), Position(*degrees[2:])))
    except BadInput as error:
        return Pair(record.where, row_id, problem=str(error))


def _degrees(record: Record, column: str) -> float:
    if (value := cell(record.values, column)) is None:
        raise BadInput(f"{column} is empty")
    try:
        return parse_coordinate(value)
    except BadInput as error:
        raise BadInput(f"{column}: {error}") from error
