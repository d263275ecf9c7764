"""Numbers and degrees as people write them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from emergency.errors import BadInput

_SPACING = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_UNGROUPED = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?")
_PLAIN_DECIMAL = re.compile(r"-?\d+\.\d+")
_PART = r"\d{1,3}(?:[.,]\d+)?"
_SEXAGESIMAL = re.compile(
    rf"(?P<before>[NSEWO+-]?) ?(?P<degrees>{_PART}) ?[°º]?"
    rf"(?:(?<=[°º ]) ?(?P<minutes>{_PART}) ?['′’]?"
    rf"(?:(?<=['′’ ]) ?(?P<seconds>{_PART}) ?(?:[\"″”]|'')?)?)? ?(?P<after>[NSEWO]?)"
)
_MAX_LENGTH = 64


def _tidy(value: Any) -> str:
    text = str(value).strip()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    if negative := _ACCOUNTANTS_MINUS.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    return _SPACING.sub("", text.removeprefix("'"))


def _mark_shown(text: str) -> str:
    if _EITHER_WAY.fullmatch(text):
        return ""
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(text) or (mark in text and _UNGROUPED.fullmatch(text)):
            return mark
    return ""


def decimal_mark(values: Iterable[Any]) -> str:
    """The point or comma that marks decimals in a column, or "" when its values do not show."""
    marks = {_mark_shown(_tidy(value)) for value in values if isinstance(value, str)} - {""}
    return marks.pop() if len(marks) == 1 else ""


def parse_number(value: Any, mark: str = "") -> float:
    """`mark` settles a number such as 1,250, which is refused without it."""
    text = _tidy(value)
    if isinstance(value, str) and _EITHER_WAY.fullmatch(text):
        if not mark:
            raise BadInput(
                f"“{text}” may have decimals or thousands; say which with --decimal point or comma"
            )
    else:
        mark = "." if isinstance(value, float) else _mark_shown(text) or "."
    if _GROUPED[mark].fullmatch(text):
        text = text.replace("," if mark == "." else ".", "")
    number = float(text.replace(",", ".")) if _UNGROUPED.fullmatch(text) else math.nan
    if not math.isfinite(number):
        raise BadInput(f"“{str(value)[:_MAX_LENGTH]}” is not a number")
    return number


def parse_count(value: Any, mark: str = "") -> int:
    """A number of people or things. 12.700 is thousands, unless `mark` says otherwise."""
    number = parse_number(value, mark or ("," if "." in str(value) else "."))
    if number < 0:
        raise BadInput(f"“{value}” is below zero")
    return round(number)


def parse_coordinate(value: Any) -> float:
    """A decimal number, or degrees with minutes, seconds and a compass letter."""
    text = str(value).strip()
    if len(text) < _MAX_LENGTH and _PLAIN_DECIMAL.fullmatch(text):
        return float(text)
    try:
        return parse_number(value, "," if "," in text else ".")
    except BadInput:
        match = _SEXAGESIMAL.fullmatch(text[:_MAX_LENGTH].upper().replace("−", "-"))
        if not match:
            raise
    degrees, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    if max(minutes, seconds) > 60:
        raise BadInput(f"“{text}” has more than 60 minutes or seconds")
    sign = -1 if set(match["before"] + match["after"]) & set("SWO-") else 1
    return sign * (degrees + minutes / 60 + seconds / 3600)
