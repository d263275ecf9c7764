"""Keeping text from running as a formula in a spreadsheet, in a way that can be undone."""

from typing import Any

_GUARD = "'"
_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def _could_run(text: str) -> bool:
    bare = text.lstrip(_GUARD)
    return bare.lstrip(" ").startswith(("\t", "\r", "\n")) or bare.lstrip().startswith(_STARTS)


def neutralised(text: str) -> str:
    return _GUARD + text if _could_run(text) else text


def restored(value: Any) -> Any:
    return value.removeprefix(_GUARD) if isinstance(value, str) and _could_run(value) else value
