"""Stations, hospitals, shelters and sensitive sites."""

from django.db.models import QuerySet
from shapely.geometry.base import BaseGeometry

from emergency.loading.fields import Fields, Row
from emergency.loading.naming import NAMES, find_name_column, name_of
from emergency.loading.places import PlaceLoader, point_of
from emergency.models import Facility
from emergency.reading.columns import plain, spellings

MAX_STOREYS = 300

_KIND_WORDS = {
    Facility.Kind.FIRE_STATION: "fire bomberos parque_de_bomberos bombeiros pompiers feuerwache",
    Facility.Kind.AMBULANCE_STATION: "ambulance ems ems_station ambulancias rettungswache",
    Facility.Kind.POLICE_STATION: "police policía comisaría polizei polizia",
    Facility.Kind.HOSPITAL: "hôpital krankenhaus ospedale hastane 病院",
    Facility.Kind.SHELTER: "assembly_point evacuation_centre refugio albergue abrigo abri 避難所",
    Facility.Kind.SCHOOL: "kindergarten colegio escuela escola école schule scuola okul 学校",
    Facility.Kind.CARE_HOME: "nursing_home retirement_home residencia ehpad pflegeheim huzurevi",
    Facility.Kind.OTHER: "",
}
_KINDS = {
    spelling: kind
    for kind, words in _KIND_WORDS.items()
    for spelling in spellings(f"{kind} {kind}s {words}")
}
_NAME_HINTS = spellings("facility station stn hospital shelter school site centro refugio")


class FacilityLoader(PlaceLoader):
    model = Facility
    spellings = {
        "name": NAMES,
        "kind": spellings("facility_type type amenity category tipo typ art tür 種別 folder"),
        "address": spellings(
            "street_address full_address addr dirección domicilio endereço morada adresse "
            "indirizzo anschrift adres адрес 住所 所在地"
        ),
        "capacity": spellings(
            "beds places spaces max_capacity accommodation accomodation capacidad aforo plazas "
            "camas capacidade lotação leitos capacité lits capienza kapazität plätze betten "
            "kapasite pojemność вместимость 収容人数 収容人員"
        ),
        "storeys": spellings("stories floors levels building:levels plantas pisos étages 階数"),
        "sensitive": spellings("sensitive_site"),
        "confirmed": (),
    }

    def __init__(self, name: str, kind: Facility.Kind | None = None) -> None:
        """Without a kind, each row names its own."""
        super().__init__(name)
        self.kind = kind

    def stored(self) -> QuerySet:
        return Facility.objects.filter(kind=self.kind) if self.kind else Facility.objects.all()

    def find_columns(self, fields: Fields) -> None:
        super().find_columns(fields)
        find_name_column(fields, _NAME_HINTS)
        if fields.dataset.records and not (self.kind or "kind" in fields.columns):
            fields.warnings.append(
                "no column says what each facility is, so all are “other”; use --map kind=COLUMN, "
                "or load the file --as hospitals, shelters or another kind"
            )

    def build(self, row: Row) -> tuple[Facility, BaseGeometry]:
        kind = self._kind_of(row)
        facility = Facility(
            name=name_of(
                row, "Facility" if kind == Facility.Kind.OTHER else kind.label.capitalize()
            ),
            kind=kind.value,
            address=row.text("address", 300),
            capacity=row.count("capacity"),
            storeys=row.count("storeys", MAX_STOREYS),
            sensitive=row.flag("sensitive", kind in Facility.SENSITIVE_KINDS),
            confirmed=row.flag("confirmed", True),
        )
        return facility, point_of(row)

    def _kind_of(self, row: Row) -> Facility.Kind:
        word = row.text("kind")
        named = _KINDS.get(plain(word))
        kind = self.kind or named or Facility.Kind.OTHER
        if word and named != kind:
            row.keep("kind")
            if not self.kind:
                known = ", ".join(Facility.Kind.values)
                row.fields.doubt(
                    f"kinds that are none of {known} became other", f"{row.record.where}, “{word}”"
                )
        return kind
