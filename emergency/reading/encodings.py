"""From a file's bytes to its text."""

import codecs
import re
from typing import NamedTuple

from emergency.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("áéíóúüñ", "áàâãçéêíóôõúü", "àâæçéèêëîïôœùûü", "äöüßé", "àèéíïòóúüçì", "åäöæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž")
#: Code pages for Latin letters, the most used first, and the alphabets that are written in each.
_LATIN_PAGES = (
    ("cp1252", _WESTERN),
    ("cp1254", ("çğıİöşüâîû",)),
    ("cp1250", _CENTRAL),
    ("mac_roman", _WESTERN),
    ("cp850", _WESTERN),
    ("iso8859_2", _CENTRAL),
    ("cp1257", ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")),
    ("cp1252", ("áðéíóúýþæö",)),
)
_HAN = "一二三大小中北南西山川市人民公立院校路街所心防消避第新海"
_JAPANESE = _HAN + "東区町村丁目学園館病署難県センター"
#: Other code pages, with the characters that are commonest in the names of places.
_EAST_ASIAN_PAGES = {
    "cp932": _JAPANESE,
    "euc_jp": _JAPANESE,
    "gb18030": _HAN + "东区县镇学园馆医难广场站",
    "big5": _HAN + "東區縣鎮學園館醫難國里站",
    "cp949": "시구동로길리군읍면서울산대초중고등학교병원소방공회관센터",
}
_ALPHABET_PAGES = {
    **dict.fromkeys(("cp1251", "koi8_r", "cp866"), "оеаинтсрвлк"),
    "cp1253": "αοιετνηςρσκίό",
    "cp1255": "יוהלמרתבשאם",
    "cp1256": "اليمنورةدبت",
    "cp874": "านรอกเงมยลว",
}
_PUNCTUATION = "\xa0ºª°€£§«»–—‘’“”„…·¿¡²³½×©®"
_FOREIGN_WORD = re.compile(rb"(?<![@-~])[@-~]{0,40}[\x80-\xff][@-\xff]*")
_SAMPLE_WORDS = 2_000


class Text(NamedTuple):
    text: str
    encoding: str
    warnings: list[str]


def decode(data: bytes, encoding: str = "", declared: str = "") -> Text:
    """A byte-order mark counts first, then `encoding`, then UTF-8, then what the file declares."""
    if certain := marked_encoding(data) or encoding:
        return Text(_strictly(data, certain), certain, [])
    try:
        return Text(data.decode(), "utf-8", [])
    except UnicodeDecodeError:
        pass
    if declared and not declared.lower().startswith("utf"):
        return Text(_strictly(data, declared), declared, [])
    words = list(dict.fromkeys(_FOREIGN_WORD.findall(data)))[:_SAMPLE_WORDS]
    guess = _guess(words)
    text = _strictly(data, guess)
    examples = ", ".join(f"“{word.decode(guess, 'replace')[:40]}”" for word in words[:3])
    warning = (
        f"it is not UTF-8, so it was read as {guess}, which gives {examples}; "
        "if that is wrong, name the encoding with --encoding"
    )
    return Text(text, guess, [warning])


def marked_encoding(data: bytes) -> str:
    """The Unicode encoding shown by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 5 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError) as error:
        raise BadInput(
            f"“{encoding}” is not an encoding; --encoding takes a name such as utf-8 or cp1252"
        ) from error


def _strictly(data: bytes, encoding: str) -> str:
    check_encoding(encoding)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        raise BadInput(
            f"line {line} is not {encoding} text; name the file's encoding with --encoding"
        ) from error


def _guess(words: list[bytes]) -> str:
    if sum(_is_utf8(word) for word in words) > len(words) / 2:
        return "utf-8"  # with some damage, whose line the decoder will name
    sample = b" ".join(words)
    misfit, page = min(
        ((_misfit(sample, page, alphabets), page) for page, alphabets in _LATIN_PAGES),
        key=lambda scored: scored[0],
    )
    mostly_plain_letters = sum(byte > 127 for byte in sample) <= len(sample) / 2
    if mostly_plain_letters and misfit < 0.2:
        return page
    return _by_common_letters(sample) or _by_statistics(sample) or page


def _by_common_letters(sample: bytes) -> str:
    """For a few short names, which are too little for statistics."""
    for pages, enough in ((_EAST_ASIAN_PAGES, 0.15), (_ALPHABET_PAGES, 0.45)):
        shares = {page: _share(sample, page, common) for page, common in pages.items()}
        if shares[best := max(shares, key=shares.__getitem__)] >= enough:
            return best
    return ""


def _share(sample: bytes, page: str, common: str) -> float:
    letters = [letter for letter in sample.decode(page, "replace") if not letter.isascii()]
    if not letters or "\ufffd" in letters:
        return 0
    return sum(letter in common for letter in letters) / len(letters)


def _by_statistics(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    pages = [*_EAST_ASIAN_PAGES, *_ALPHABET_PAGES]
    if not _share(sample, "cp949", _EAST_ASIAN_PAGES["cp949"]):
        pages.remove("cp949")  # most Chinese also reads as Korean, of the rarest syllables
    best = from_bytes(sample, cp_isolation=pages).best()
    return best.encoding if best else ""


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode(errors="replace")


def _misfit(sample: bytes, page: str, alphabets: tuple[str, ...]) -> float:
    """The share of accented letters that the best single language cannot account for."""
    text = sample.decode(page, "replace")
    accented = [letter for letter in text if not letter.isascii()]
    strangers = min(
        sum(letter not in known for letter in accented)
        for known in (alphabet + alphabet.upper() + _PUNCTUATION for alphabet in alphabets)
    )
    out_of_place = sum(
        (before.islower() and letter.isupper())
        or (letter in _PUNCTUATION and letter not in "’·\xa0–" and (before + after).isalpha())
        for before, letter, after in zip(text, text[1:], text[2:] + " ", strict=False)
        if not letter.isascii()
    )
    return (strangers + out_of_place) / max(len(accented), 1)
