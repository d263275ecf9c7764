"""Speeds, sizes, weights and durations as mappers write them. What cannot be read is None."""

import re

KMH_PER_MPH = 1.609344
WALKING_PACE_KMH = 7.0

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_KMH_PER_UNIT = {"mph": KMH_PER_MPH, "kn": 1.852}
_TONNES_PER_UNIT = {"kg": 0.001, "lb": 0.00045359, "st": 0.90718}
#: What a named limit such as `RO:urban` means in most countries, and where it differs.
_NAMED_LIMITS_KMH = {
    "walk": WALKING_PACE_KMH,
    "living_street": 10.0,
    "bicycle_road": 30.0,
    "urban": 50.0,
    "rural": 90.0,
    "trunk": 100.0,
    "expressway": 100.0,
    "motorway": 120.0,
    "nsl_restricted": 30 * KMH_PER_MPH,
    "nsl_single": 60 * KMH_PER_MPH,
    "nsl_dual": 70 * KMH_PER_MPH,
    "national": 60 * KMH_PER_MPH,
    "at:rural": 100.0,
    "de:rural": 100.0,
    "ch:rural": 80.0,
    "dk:rural": 80.0,
    "fr:rural": 80.0,
    "nl:rural": 80.0,
    "no:rural": 80.0,
    "by:urban": 60.0,
    "ru:urban": 60.0,
}


def speed_kmh(text: str) -> float | None:
    """Reads `50`, `55 mph`, `RO:urban`, `DE:zone30`; of several, as in `50; 40`, the lowest."""
    text = text.lower()
    unit = next((factor for name, factor in _KMH_PER_UNIT.items() if name in text), 1.0)
    if re.match(r"(gb|uk|us):zone", text):
        unit = KMH_PER_MPH
    unconditional = (part for part in re.split(r"[;|]|, ", text) if "@" not in part)
    speeds = (_one_speed_kmh(part.strip(" '\"[]"), unit) for part in unconditional)
    return min(filter(None, speeds), default=None)


def _one_speed_kmh(text: str, unit: float) -> float | None:
    if not text.startswith("-") and (number := re.search(_NUMBER, text)):
        return _number(number[1]) * unit
    return _NAMED_LIMITS_KMH.get(text) or _NAMED_LIMITS_KMH.get(text.rpartition(":")[2])


def size_m(text: str) -> float | None:
    """Reads `3.5`, `3,5 m`, `220 cm`, `12'6"` and `12 ft`."""
    if feet := re.match(rf"\s*{_NUMBER}\s*(?:'|′|’|ft|feet)\s*{_NUMBER}?", text):
        return _number(feet[1]) * 0.3048 + _number(feet[2] or "0") * 0.0254
    if metric := re.match(rf"\s*{_NUMBER}\s*(cm)?", text):
        return _number(metric[1]) / (100 if metric[2] else 1) or None
    return None


def weight_t(text: str) -> float | None:
    """Reads `7.5`, `7,5 t`, `3500 kg`, `10000 lbs` and `5 st`."""
    weight = re.match(rf"\s*{_NUMBER}\s*(kg|lb|st)?", re.sub(r",(?=\d{3})", "", text.lower()))
    if weight is None:
        return None
    return _number(weight[1]) * _TONNES_PER_UNIT.get(weight[2], 1) or None


def duration_s(text: str) -> float | None:
    """Reads `45` (minutes), `1:30`, `01:30:00` and `PT1H30M`."""
    text = text.strip().upper()
    parts = (
        re.fullmatch(r"()(\d+)()", text)
        or re.fullmatch(r"(\d+):(\d+)(?::(\d+))?", text)
        or re.fullmatch(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?", text)
    )
    if parts is None:
        return None
    hours, minutes, seconds = (float(part or 0) for part in parts.groups())
    return hours * 3600 + minutes * 60 + seconds or None


def _number(text: str) -> float:
    return float(text.replace(",", "."))
