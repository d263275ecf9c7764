"""Dates and times as files spell them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from typing import Any

from dateutil import parser

from emergency.errors import BadInput

DATE_ORDERS = ("dmy", "mdy", "ymd")

_NUMERIC_DATE = re.compile(r"(?<![\d:./-])(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?!\d)")
_TWELVE_HOURS = re.compile(r"\d\s?[AP]M\b", re.I)
_TIME_OF_DAY = re.compile(r"\d{1,2}:\d\d\b.*")
_CLOCK = re.compile(r"[T ]\d{1,2}:\d\d.*")
_NUMBER = re.compile(r"\d+([.,]\d+)?")
_PACKED_DATE = re.compile(r"(19|20)\d{6}(\d{4}|\d{6})?")
_NAMED_OFFSET = re.compile(r"(?:UTC|GMT) ?(?=[+-]\d)")
_EAST_ASIAN_DATE = re.compile(r"(\d{4})[年년] ?(\d{1,2})[月월] ?(\d{1,2})[日일]")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)  # noqa: DTZ001 - a sheet's days have no zone
_ZONE_HOURS = {
    **{"EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
    **{"CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "JST": 9},
}
_ROWS_THAT_SHOW_A_RUN = 20
_MAX_LENGTH = 80


class _Words(parser.parserinfo):
    JUMP = [*parser.parserinfo.JUMP, "de", "del", "à", "um", "uhr"]
    MONTHS = [
        tuple(names.split())  # type: ignore[misc]
        for names in (
            "jan january ene enero janeiro janv janvier januar gen gennaio ocak",
            "feb february febrero fev fevereiro févr février februar febbraio şubat",
            "mar march marzo março mars mär märz mart",
            "apr april abr abril avr avril aprile nisan",
            "may mayo mai maio mag maggio mayıs",
            "jun june junio junho juin juni giu giugno haziran",
            "jul july julio julho juil juillet juli lug luglio temmuz",
            "aug august ago agosto août ağustos",
            "sep sept september septiembre set setembro septembre settembre eylül",
            "oct october octubre out outubro octobre okt oktober ott ottobre ekim",
            "nov november noviembre novembro novembre kasım",
            "dec december dic diciembre dez dezembro déc décembre dezember dicembre aralık",
        )
    ]


_PARSER = parser.parser(_Words())


def find_date_order(values: Iterable[Any]) -> tuple[str, str]:
    """The order of a column's dates, and a warning if it is only likely. Refuses a toss-up."""
    texts = [str(value)[:_MAX_LENGTH] for value in values]
    matches = [match for match in map(_NUMERIC_DATE.search, texts) if match]
    day_first = next((match[0] for match in matches if int(match[1]) > 12 >= int(match[3])), "")
    month_first = next((match[0] for match in matches if int(match[3]) > 12 >= int(match[1])), "")
    if day_first and month_first:
        raise BadInput(
            f"“{day_first}” has the day first and “{month_first}” the month; "
            "choose with --date-order dmy or mdy"
        )
    if day_first or month_first:
        return "dmy" if day_first else "mdy", ""
    unclear = next((match[0] for match in matches if int(match[1]) != int(match[3])), "")
    if not unclear:
        return "dmy", ""
    order, reason = _likely_order(matches)
    if not order:
        raise BadInput(
            f"“{unclear}” may have the day or the month first, and no other date settles it; "
            "choose with --date-order dmy or mdy"
        )
    first, other = ("day", "mdy") if order == "dmy" else ("month", "dmy")
    return order, (
        f"dates such as “{unclear}” were read with the {first} first, because {reason}; "
        f"if that is wrong, use --date-order {other}"
    )


def _likely_order(matches: list[re.Match[str]]) -> tuple[str, str]:
    if all(match[2] == "." for match in matches):
        return "dmy", "they are written with dots"
    if len({match.string for match in matches}) >= _ROWS_THAT_SHOW_A_RUN:
        for order in ("dmy", "mdy"):
            if _is_run_of_days(matches, order):
                return order, "they then follow each other day by day"
    if all(_TWELVE_HOURS.search(match.string) for match in matches):
        return "mdy", "the times have AM and PM, as in the United States"
    return "", ""


def _is_run_of_days(matches: list[re.Match[str]], order: str) -> bool:
    try:
        days = {_date_of(match, order) for match in matches}
    except ValueError:
        return False
    return len(days) > 1 and (max(days) - min(days)).days < len(days)


def _date_of(match: re.Match[str], order: str) -> date:
    order = "dmy" if order == "ymd" and len(match[4]) == 4 else order
    parts = dict(zip(order, (int(match[1]), int(match[3]), int(match[4])), strict=True))
    year = parts["y"] if parts["y"] > 99 else _Words().convertyear(parts["y"])
    return date(year, parts["m"], parts["d"])


def is_time_of_day(value: Any) -> bool:
    return bool(_TIME_OF_DAY.fullmatch(str(value).strip()))


@dataclass
class TimeReader:
    #: For times that name no zone of their own.
    zone: tzinfo
    order: str = "dmy"
    has_assumed_zone: bool = False

    def parse(self, value: Any) -> datetime:
        text = " ".join(str(value).split())
        try:
            if len(text) > _MAX_LENGTH:
                raise ValueError(text)
            moment = self._parse(text)
            self.has_assumed_zone |= moment.tzinfo is None
            return moment.replace(tzinfo=moment.tzinfo or self.zone).astimezone(UTC)
        except BadInput:
            raise
        except (ValueError, ArithmeticError, OSError) as error:
            raise BadInput(f"“{text[:_MAX_LENGTH]}” is not a date and time") from error

    def parse_apart(self, day: Any, clock: Any) -> datetime:
        """From a date column and a time column. A spreadsheet's date carries a midnight."""
        return self.parse(f"{_CLOCK.sub('', str(day))} {clock}")

    def _parse(self, text: str) -> datetime:
        if _NUMBER.fullmatch(text) and not _PACKED_DATE.fullmatch(text):
            return _from_number(float(text.replace(",", ".")))
        try:
            return datetime.fromisoformat(text)
        except ValueError:
            return self._from_words(text)

    def _from_words(self, text: str) -> datetime:
        text = _NUMERIC_DATE.sub(lambda match: _date_of(match, self.order).isoformat(), text)
        # dateutil would read UTC+2 as two hours behind, the POSIX way.
        text = _NAMED_OFFSET.sub("", _EAST_ASIAN_DATE.sub(r"\1-\2-\3 ", text))
        # Parts that the text lacks are taken from the default, so two defaults show them up.
        first, second = (
            _PARSER.parse(text, default=datetime(year, month, month), tzinfos=self._zone_named)  # noqa: DTZ001
            for year, month in ((2000, 1), (2004, 3))
        )
        if first != second:
            raise BadInput(f"“{text}” lacks its day, month or year")
        return first

    def _zone_named(self, name: str | None, offset_s: int | None) -> tzinfo | None:
        if offset_s is not None:
            return timezone(timedelta(seconds=offset_s))
        if name is None:
            return None
        for month in (1, 7):
            local = datetime(datetime.now(UTC).year, month, 1, tzinfo=self.zone)
            if local.tzname() == name:
                return timezone(local.utcoffset() or timedelta())
        if name in _ZONE_HOURS:
            return timezone(timedelta(hours=_ZONE_HOURS[name]))
        raise BadInput(f"the time zone “{name}” is not clear; name its place with --time-zone")


def _from_number(number: float) -> datetime:
    """A spreadsheet's count of days, or seconds or milliseconds since 1970."""
    if 20_000 < number < 80_000:
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86_400))
    if number < 1e8:
        raise ValueError(number)
    return datetime.fromtimestamp(number / 1000 if number > 1e11 else number, UTC)
