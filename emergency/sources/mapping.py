"""From records to reports, by a source's field mapping. Nothing is stored here."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.geometry import Position, centre_of
from emergency.loading.identity import row_key
from emergency.models import Installation, ReportKind, Source
from emergency.reading.numbers import decimal_mark, parse_number
from emergency.reading.times import TimeReader, find_date_order
from emergency.services.reports import MAX_TEXT_LENGTH, KindIndex, NewReport
from emergency.sources.messages import Entry
from emergency.sources.notation import folded, parse_table, paths_in
from emergency.sources.places import Places

IGNORE = "ignore"
_MAX_ID_LENGTH = 140
_DECIMALS = 9  # so that 0.57 m are 57 cm, not 56.99999999999999

#: The file readers name the options of `tocsin load`; a source has them as fields.
_FIELDS_FOR_OPTIONS = {
    r"--crs( EPSG:\d+)?, such as --crs|--crs": "“Coordinate system”",
    r"--swap-axes": "“Swap latitude and longitude”",
    r"--decimal point or comma": "“Decimal mark”",
    r"--date-order dmy or mdy": "“Date order”",
    r"--time-zone": "“Time zone”",
    r"--encoding": "“Encoding”",
}


def in_a_sources_terms(error: Exception | str) -> str:
    text = str(error)
    for option, field in _FIELDS_FOR_OPTIONS.items():
        text = re.sub(option, field, text)
    return text


@dataclass(frozen=True)
class Reading:
    """What one record gave: a report, a reason why not or, when it is ignored, neither."""

    entry: Entry
    #: The id that the record gives itself, if it does.
    own_id: str = ""
    report: NewReport | None = None
    reason: str = ""

    @property
    def summary(self) -> str:
        return self.report.kind.describe(self.report.stored_value) if self.report else ""

    @property
    def position(self) -> Position | None:
        return centre_of(self.report.shape) if self.report else None


class Mapper:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.places = Places(source)

    @cached_property
    def _kinds(self) -> KindIndex:
        return KindIndex()

    @cached_property
    def kind_table(self) -> dict[str, ReportKind | None]:
        def parse(name: str) -> ReportKind | None:
            return None if folded(name) == IGNORE else self._kinds.require(name)

        return parse_table(self._source.kind_table, parse)

    @cached_property
    def value_table(self) -> dict[str, float]:
        return parse_table(self._source.value_table, lambda text: parse_number(text, "."))

    def read(self, entries: Sequence[Entry]) -> list[Reading]:
        spelling = _Spelling(self._source, entries)
        places = iter(self.places.of([entry for entry in entries if not entry.fault]))
        return [
            Reading(entry, reason=entry.fault)
            if entry.fault
            else self._read(entry, next(places), spelling)
            for entry in entries
        ]

    def _read(self, entry: Entry, place: BaseGeometry | BadInput, spelling: "_Spelling") -> Reading:
        parts = [entry.at(path) for path in paths_in(self._source.id_path)]
        own_id = "" if None in parts else _short_id("/".join(map(_as_text, parts)))
        try:
            if (kind := self._kind(entry)) is None:
                return Reading(entry, own_id)
            _all_at(entry, self._source.id_path)
            value = self._value(entry, kind, spelling.mark)
            if isinstance(place, BadInput):
                raise place
            report = NewReport(
                kind=kind,
                shape=place,
                value=value,
                radius_m=self._source.radius_m,
                observed_at=spelling.time_of(entry),
                source=self._source.slug,
                text=self._text(entry),
                reliability=self._source.reliability,
            )
        except BadInput as error:
            return Reading(entry, own_id, reason=in_a_sources_terms(error))
        return Reading(entry, own_id, replace(report, external_id=self._identity(report, own_id)))

    def _kind(self, entry: Entry) -> ReportKind | None:
        fixed, path = self._source.kind, self._source.kind_path
        if fixed and entry.at(path) is None:
            return fixed
        if not path:
            raise BadInput("the source has no kind yet")
        word = _as_text(_required(entry, path))
        if folded(word) in self.kind_table:
            return self.kind_table[folded(word)]
        if kind := self._kinds.find(word) or fixed:
            return kind
        raise BadInput(f"no kind is called “{word[:100]}”; add it to the kind table")

    def _value(self, entry: Entry, kind: ReportKind, mark: str) -> float | None:
        source = self._source
        has_fallback = source.fixed_value is not None or not source.value_path
        if has_fallback and entry.at(source.value_path) is None:
            return source.fixed_value
        given = _required(entry, source.value_path)
        if folded(given) in self.value_table:
            return self.value_table[folded(given)]
        try:
            number = float(given) if isinstance(given, bool) else parse_number(given, mark)
        except BadInput as error:
            raise BadInput(f"{source.value_path}: {error}") from error
        value = round(number * source.scale + source.offset, _DECIMALS)
        if source.clamp and kind.minimum is not None:
            value = max(value, kind.minimum)
        if source.clamp and kind.maximum is not None:
            value = min(value, kind.maximum)
        return value

    def _text(self, entry: Entry) -> str:
        parts = (entry.at(path) for path in paths_in(self._source.text_path))
        return ", ".join(_as_text(part) for part in parts if part is not None)[:MAX_TEXT_LENGTH]

    def _identity(self, report: NewReport, own_id: str) -> str:
        """Without an id, a measurement is known by its place and a call by all that it says."""
        if is_measurement(report.kind):
            known_as = own_id or row_key("place", {}, report.shape)[:16]
            # One station may measure several things.
            is_ambiguous = self._source.kind_path or not own_id
            return f"{known_as} {report.kind.slug}" if is_ambiguous else known_as
        return own_id or row_key(report.digest, {"at": report.observed_at}, None)[:24]


def is_measurement(kind: ReportKind) -> bool:
    return kind.incident_type_id is None


class _Spelling:
    """How a message writes numbers and dates: as the admin says, or as its records show."""

    def __init__(self, source: Source, entries: Sequence[Entry]) -> None:
        self._time_path = source.time_path
        values = (entry.at(source.value_path) for entry in entries)
        self.mark = source.decimal_mark or decimal_mark(values)
        zone = ZoneInfo(source.time_zone) if source.time_zone else Installation.current().zone_info
        self._zone, self._order = zone, source.date_order
        if source.time_path and not self._order:
            day_path = paths_in(source.time_path)[0]
            with suppress(BadInput):
                self._order, _ = find_date_order(entry.at(day_path) for entry in entries)

    def time_of(self, entry: Entry) -> datetime | None:
        if not (parts := _all_at(entry, self._time_path)):
            return None
        reader = TimeReader(self._zone, self._order or find_date_order(parts[:1])[0])
        return reader.parse(parts[0]) if len(parts) == 1 else reader.parse_apart(*parts[:2])


def _required(entry: Entry, path: str) -> Any:
    if (value := entry.at(path)) is None:
        raise BadInput(f"it has no “{path}”, or that is empty")
    return value


def _all_at(entry: Entry, paths: str) -> list[Any]:
    return [_required(entry, path) for path in paths_in(paths)]


def _as_text(value: Any) -> str:
    is_whole = isinstance(value, float) and value.is_integer()
    return str(int(value) if is_whole else value).strip()


def _short_id(text: str) -> str:
    return text if len(text) <= _MAX_ID_LENGTH else row_key(text, {}, None)
