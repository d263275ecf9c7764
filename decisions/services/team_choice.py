"""Which team should go."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from emergency.errors import Conflict
from emergency.models import Incident, Team
from routing.services.routes import NoRoute, find_route, travel_times


@dataclass(frozen=True)
class Need:
    team_type: str
    type_name: str
    capabilities: frozenset[str] = frozenset()

    def __str__(self) -> str:
        having = f" with {' and '.join(sorted(self.capabilities))}" if self.capabilities else ""
        return f"{self.type_name.lower()}{having}"

    @classmethod
    def of(cls, parameters: Mapping[str, Any]) -> "Need":
        capabilities = frozenset(parameters["capabilities"])
        return cls(parameters["team_type"], parameters["team_type_name"], capabilities)

    def is_met_by(self, team: Team) -> bool:
        has = {word.casefold() for word in team.capabilities}
        return team.type_id == self.team_type and all(
            w.casefold() in has for w in self.capabilities
        )


@dataclass(frozen=True)
class Choice:
    team: Team
    route: dict[str, Any]


def route_for(team: Team, incident: Incident, *, enter_hazard: bool = False) -> Choice:
    try:
        route = find_route(
            team.position, incident.position, team.vehicle, enter_hazard=enter_hazard
        )
    except NoRoute as error:
        raise Conflict(f"{team} cannot get there. {error}") from error
    return Choice(team, route.as_json())


def choose_team(
    need: Need,
    incident: Incident,
    fleet: Sequence[Team],
    reserved: Collection[int] = (),
    *,
    enter_hazard: bool = False,
) -> Choice:
    """The capable, free team that arrives first. A `Conflict` says why there is none."""
    capable = [team for team in fleet if need.is_met_by(team)]
    if not capable:
        raise Conflict(f"There is no {need}. An admin adds teams.")
    free = [team for team in capable if team.status == Team.Status.FREE]
    if not free:
        raise Conflict(f"No {need} is free.")
    candidates = [team for team in free if team.pk not in reserved]
    if not candidates:
        raise Conflict(f"Every free {need} is planned for an earlier or more urgent suggestion.")
    times_s = _travel_times(candidates, incident, enter_hazard)
    if times_s:
        best = min(times_s, key=lambda team: (times_s[team], team.pk))
    else:  # the nearest one's search tells what is in the way
        best = min(candidates, key=lambda team: team.position.distance_m(incident.position))
    return route_for(best, incident, enter_hazard=enter_hazard)


def _travel_times(
    teams: Sequence[Team], incident: Incident, enter_hazard: bool
) -> dict[Team, float]:
    by_vehicle: dict[str, list[Team]] = defaultdict(list)
    for team in teams:
        by_vehicle[team.vehicle].append(team)
    found: dict[Team, float] = {}
    for vehicle, some in by_vehicle.items():
        origins = [team.position for team in some]
        try:
            times_s = travel_times(origins, incident.position, vehicle, enter_hazard=enter_hazard)
        except NoRoute:
            continue
        found |= {team: s for team, s in zip(some, times_s, strict=True) if s is not None}
    return found
