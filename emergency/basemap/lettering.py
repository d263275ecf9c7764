"""Fonts for street names."""

from contextlib import suppress
from functools import cache, lru_cache

import fontpkg
from PIL import ImageFont

#: For scripts that our own font lacks, where the machine has them.
SYSTEM_FONTS = (
    "DejaVuSans.ttf", "NotoSansCJK-Regular.ttc", "NotoSansDevanagari-Regular.ttf",
    "NotoSansThai-Regular.ttf", "Arial Unicode.ttf", "msyh.ttc", "segoeui.ttf",
)  # fmt: skip
_NOT_A_LETTER = "\uffff"


def font_for(text: str, size_px: int) -> ImageFont.FreeTypeFont | None:
    """A font that has all of the text's letters. No name is better than a row of boxes."""
    for name in (str(fontpkg.path("Roboto")), *SYSTEM_FONTS) if text else ():
        font = _font(name, size_px)
        if font and all(_has_letter(font, letter) for letter in text):
            return font
    return None


@cache
def _font(name: str, size_px: int) -> ImageFont.FreeTypeFont | None:
    with suppress(OSError):
        return ImageFont.truetype(name, size_px)
    return None


@lru_cache(maxsize=8192)
def _has_letter(font: ImageFont.FreeTypeFont, letter: str) -> bool:
    return bytes(font.getmask(letter)) != bytes(font.getmask(_NOT_A_LETTER))
