"""Teams. One without a position of its own starts at its station."""

from collections import Counter, defaultdict
from typing import Any

from django.db.models import QuerySet
from shapely.geometry.base import BaseGeometry

from emergency import registry
from emergency.errors import BadInput
from emergency.loading.fields import Fields, Row
from emergency.loading.identity import row_key
from emergency.loading.naming import NAMES, find_name_column, name_of
from emergency.loading.places import PlaceLoader, Writer, point_of
from emergency.models import Facility, Team, TeamType, Vehicle
from emergency.reading.columns import plain, spellings


def _bases() -> dict[str, list[Facility]]:
    bases = defaultdict(list)
    for facility in Facility.objects.order_by("pk"):
        bases[facility.name.casefold()].append(facility)
    return bases


class TeamLoader(PlaceLoader):
    model = Team
    spellings = {
        "name": (*spellings("call_sign indicativo funkrufname unit team unidad equipo"), *NAMES),
        "type": spellings("team_type unit_type kind tipo typ tür"),
        "vehicle": spellings("vehicle_class"),
        "capabilities": spellings("skills equipment capacidades"),
        "station": spellings("base home_station station_name parque estación quartel wache"),
        "status": (),
    }

    def stored(self) -> QuerySet:
        return Team.objects.select_related("station")

    def values(self, place: Team) -> dict[str, Any]:
        # A job does not travel with a file, so a team that is on one counts as free.
        in_service = place.status != Team.Status.OUT_OF_SERVICE
        return super().values(place) | {
            "type": place.type_id,
            "station": place.station.name if place.station else "",
            "status": Team.Status.FREE.value if in_service else place.status,
        }

    def find_columns(self, fields: Fields) -> None:
        if "station" not in fields.columns:
            fields.require_positions()
        fields.require("type")
        find_name_column(fields, spellings("unit team sign"))
        self._bases = _bases()
        self._types = {
            plain(name): team_type
            for team_type in TeamType.objects.all()
            for name in (team_type.name, team_type.slug)
        }

    def build(self, row: Row) -> tuple[Team, BaseGeometry]:
        team_type = self._type_of(row)
        shape = self._shape_of(row)
        team = Team(
            name=name_of(row, team_type.name, max_length=100),
            type=team_type,
            vehicle=row.optional("vehicle", _parse_vehicle) or team_type.vehicle,
            capabilities=row.words("capabilities"),
            status=row.optional("status", _parse_status) or Team.Status.FREE.value,
        )
        if station := row.text("station"):
            # A stand-in until the team is stored, for its station may come in the same load.
            team.station = Facility(name=station)
            if station.casefold() not in self._bases and not row.fields.dataset.kind:
                row.keep("station")
                row.fields.doubt("stations that are not loaded", f"{row.record.where}, “{station}”")
        return team, shape

    def _type_of(self, row: Row) -> TeamType:
        word = row.text("type")
        if team_type := self._types.get(plain(word)):
            return team_type
        known = ", ".join(sorted({team_type.slug for team_type in self._types.values()}))
        raise BadInput(f"“{word}” is not a team type; use {known}, or add it in admin")

    def _shape_of(self, row: Row) -> BaseGeometry:
        station = row.text("station")
        if row.record.shape is not None or not station:
            return point_of(row)
        bases = self._bases.get(station.casefold(), [])
        if len(bases) != 1:
            found = "several facilities are" if bases else "no facility is"
            raise BadInput(f"it has no position, and {found} called “{station}”")
        return bases[0].shape

    def without_stored_twins(self, places: list[Team], fields: Fields) -> list[Team]:
        if fields.dataset.kind:
            return self._not_stored_anywhere(places)
        fresh = super().without_stored_twins(places, fields)
        names = Counter([*Team.objects.values_list("name", flat=True), *map(str, fresh)])
        for name in dict.fromkeys(team.name for team in fresh if names[team.name] > 1):
            fields.doubt("call signs that more than one team has", name)
        return fresh

    def _not_stored_anywhere(self, teams: list[Team]) -> list[Team]:
        """Teams move on after an export is made, and must not come back as their own doubles."""
        stored = Counter(map(self._lasting_key, self.stored()))
        fresh = []
        for team in teams:
            stored[key := self._lasting_key(team)] -= 1
            if stored[key] < 0:
                fresh.append(team)
        return fresh

    def _lasting_key(self, team: Team) -> str:
        lasting = self.values(team) | {"status": "", "station": "", "attributes": team.attributes}
        return row_key("", lasting, None)

    def writer(self, places: list[Team]) -> Writer:
        return _write_teams


def _write_teams(teams: list[Team]) -> None:
    bases = _bases()
    for team in teams:
        namesakes = bases.get(team.station.name.casefold(), []) if team.station else []
        team.station = _nearest(namesakes, team)
    for team in Team.objects.bulk_create(teams):
        for listener in registry.team_availability_listeners:
            listener(team)


def _nearest(facilities: list[Facility], team: Team) -> Facility | None:
    return min(facilities, key=lambda each: each.position.distance_m(team.position), default=None)


def _parse_vehicle(value: Any) -> str:
    if (vehicle := plain(str(value))) not in Vehicle.values:
        raise BadInput(f"“{value}” is none of {', '.join(Vehicle.values)}")
    return vehicle


def _parse_status(value: Any) -> str:
    spelt = plain(str(value))
    if spelt in spellings("free available in_service active"):
        return Team.Status.FREE.value
    if spelt in spellings("out_of_service unavailable inactive off_duty"):
        return Team.Status.OUT_OF_SERVICE.value
    raise BadInput(f"“{value}” is neither free nor out_of_service")
