"""When two rows are the same row, and what of a row the database can hold."""

import hashlib
import json
import math
import re
from collections.abc import Mapping
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from emergency.reading.columns import is_blank

_HALF_CHARACTER = re.compile("[\ud800-\udfff]")
_DECIMALS = 7  # of a degree: about a centimetre


def row_key(scope: str, values: Mapping[str, Any], shape: BaseGeometry | None) -> str:
    """The same for a row in any format or encoding, and with its columns in any order."""
    digest = hashlib.sha256(json.dumps([scope, _comparable(values)]).encode())
    if shape is not None:
        digest.update((shapely.get_coordinates(shape).round(_DECIMALS) + 0.0).tobytes())
    return digest.hexdigest()


def _comparable(value: Any) -> Any:
    if isinstance(value, str):
        return " ".join(value.split())
    if isinstance(value, Mapping):
        filled = (
            (str(key).casefold(), _comparable(inner))
            for key, inner in value.items()
            if not is_blank(inner) and inner not in ([], {})
        )
        return sorted(filled, key=lambda pair: pair[0])
    if isinstance(value, list):
        return [_comparable(inner) for inner in value]
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value)


def storable(value: Any) -> Any:
    """The value as JSON that any database takes: no NUL, no half characters, no NaN."""
    if isinstance(value, str):
        return _HALF_CHARACTER.sub("\ufffd", value.replace("\0", ""))
    if isinstance(value, Mapping):
        return {storable(str(key)): storable(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [storable(inner) for inner in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, int) else storable(str(value))
