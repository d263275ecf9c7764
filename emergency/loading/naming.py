"""A name for each place, also when the file has no column called so."""

import re

from emergency.loading.fields import Fields, Row
from emergency.loading.identity import storable
from emergency.reading.columns import cell, plain, spellings

NAMES = spellings(
    "name nombre nome nom naam nazwa název navn namn nimi ad adı isim bezeichnung denominación "
    "designação denominazione libellé название наименование имя όνομα 名称 名前 施設名 名稱 이름 "
    "title título label display_name"
)
_WITHIN_HEADINGS = re.compile(r"name|nombre|^nome?|bezeich|denomin|adi$|名|назв")
_NOT_THE_PLACE = re.compile(r"user|file|owner|contact|editor|creat|manager|street|layer|path|url")
_IDS = spellings("id objectid fid gid number no nr")
_SAMPLE = 500


def find_name_column(fields: Fields, hints: tuple[str, ...]) -> None:
    """`hints` are parts of headings that suggest a name for this kind, such as “station”."""
    if "name" in fields.columns or not fields.dataset.records:
        return
    unused = [name for name in fields.unused if not _NOT_THE_PLACE.search(plain(name))]
    by_heading = [name for name in unused if _WITHIN_HEADINGS.search(plain(name))]
    by_heading += [name for name in unused if any(hint in plain(name) for hint in hints)]
    likely = [name for name in by_heading if _holds_words(fields, name)]
    telling = [name for name in likely if _variety(fields, name) > 0.5]
    varied = [
        name for name in unused if _holds_words(fields, name) and _variety(fields, name) > 0.9
    ]
    if fields.adopt("name", telling + likely + varied):
        how = f"names were taken from “{fields.columns['name']}”"
    else:
        how = "no column holds names, so the places were numbered"
    fields.warnings.append(f"{how}; to choose a column, use --map name=COLUMN")


def _holds_words(fields: Fields, column: str) -> bool:
    values = fields.headings.filled(column, _SAMPLE)
    return sum(map(_is_wording, values)) > len(values) / 2


def _is_wording(value: object) -> bool:
    """Not a number, date, web address, global id or long note."""
    if not isinstance(value, str) or len(value) > 120 or "://" in value:
        return False
    is_identifier = re.fullmatch(r"[\d\W]{8}.*|\{?[0-9a-f-]{30,}\}?", value, re.I)
    return any(map(str.isalpha, value)) and not is_identifier


def _variety(fields: Fields, column: str) -> float:
    values = fields.headings.filled(column, _SAMPLE)
    return len(set(map(str, values))) / min(len(fields.dataset.records), _SAMPLE)


def name_of(row: Row, noun: str, max_length: int = 200, code: str = "") -> str:
    """Its own name, or else the noun with its code, its id or its place in the file."""
    name = row.text("name", max_length)
    if (
        name
        and plain(row.fields.columns["name"]) == "displayname"
        and "osm_id" in row.record.values
    ):
        row.keep("name")  # Nominatim goes on to name the province and the country
        return name.partition(",")[0]
    if name:
        return name
    values = row.record.values
    ids = (cell(values, key) for spelling in _IDS for key in values if plain(key) == spelling)
    number = code or next((each for each in ids if each is not None), None)
    return storable(f"{noun} {f'({row.record.where})' if number is None else number}")[:max_length]
