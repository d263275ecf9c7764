"""Districts and inundation zones."""

import re

import shapely
from django.db.models import QuerySet
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.loading.fields import Fields, Row
from emergency.loading.naming import NAMES, find_name_column, name_of
from emergency.loading.places import PlaceLoader, parts_of
from emergency.models import Zone
from emergency.reading.columns import plain, spellings

_RESIDENTS = spellings(
    "population pop total_population total_pop tot_pop pop_total pop_tot population_total pop_est "
    "resident_population residential_population inhabitants people persons población pob "
    "población_total pob_total pobtot habitantes residentes população habitants popolazione "
    "abitanti residenti einwohner einwohnerzahl bevölkerung inwoners aantal_inwoners ludność "
    "nüfus toplam_nüfus население πληθυσμός 人口 総人口 人口総数 jinko 인구"
)
_CODES = spellings(
    "code zone_code outside_codes geocode geoid fips ugc same nuts_id lau_id código cod cod_ine "
    "cusec codice insee code_insee ags kod kodu код コード key_code blockid"
)
_NAME_HINTS = spellings(
    "zone zona district distrito barrio bairro quartier bezirk stadtteil neighbo ward mahalle ilçe "
    "freguesia municip evac"
)


class ZoneLoader(PlaceLoader):
    model = Zone
    spellings = {
        "name": NAMES,
        "residents": _RESIDENTS,
        "workers": spellings(
            "working_population workplace_population work_pop jobs employees employment "
            "trabajadores empleos empleados trabalhadores empregos emplois addetti lavoratori "
            "beschäftigte arbeitsplätze banen çalışan работники 従業者数"
        ),
        "codes": _CODES,
    }

    def __init__(self, name: str, kind: Zone.Kind, noun: str) -> None:
        super().__init__(name)
        self.kind, self.noun = kind, noun

    def stored(self) -> QuerySet:
        return Zone.objects.filter(kind=self.kind)

    def find_columns(self, fields: Fields) -> None:
        super().find_columns(fields)
        for field, usual in self.spellings.items():
            dated = [] if field == "name" else _with_year(fields, usual)
            if fields.adopt(field, dated) and len(dated) > 1:
                fields.warnings.append(
                    f"{field} were taken from “{fields.columns[field]}”; "
                    f"to choose another year, use --map {field}=COLUMN"
                )
        find_name_column(fields, _NAME_HINTS)
        is_wanted = self.kind == Zone.Kind.DISTRICT and not fields.dataset.kind
        if is_wanted and fields.dataset.records and "residents" not in fields.columns:
            fields.warnings.append(
                "no column holds the population; if one does, use --map residents=COLUMN"
            )

    def build(self, row: Row) -> tuple[Zone, BaseGeometry]:
        codes = row.words("codes")
        zone = Zone(
            name=name_of(row, self.noun, code=codes[0] if codes else ""),
            kind=self.kind,
            residents=row.count("residents"),
            workers=row.count("workers"),
            codes=codes,
        )
        return zone, _area(row.shape)


def _with_year(fields: Fields, usual: tuple[str, ...]) -> list[str]:
    """Columns such as POP10 and Einwohner_2021, the latest first. POP65 is an age."""
    pattern = re.compile(rf"(?:{'|'.join(usual)})((?:19|20)\d\d|[0-2]\d)")
    matches = {name: pattern.fullmatch(plain(name)) for name in fields.unused}
    years = {name: int(f"20{match[1]}"[-4:]) for name, match in matches.items() if match}
    return sorted(years, key=lambda name: -years[name])


def _area(shape: BaseGeometry) -> BaseGeometry:
    if shape.geom_type in Zone.geometry_types:
        return shape
    # Drawing programs save an outline as a closed line.
    outlines = [
        line for line in parts_of(shape, "LineString") if line.is_closed and len(line.coords) > 3
    ]
    polygons = parts_of(shape, "Polygon") or [shapely.Polygon(line.coords) for line in outlines]
    area = (
        shapely.union_all(shapely.make_valid(polygons, method="structure", keep_collapsed=False))
        if polygons
        else None
    )
    if area is None or area.is_empty:
        raise BadInput(f"a zone is an area, and this is a {shape.geom_type}")
    return area
