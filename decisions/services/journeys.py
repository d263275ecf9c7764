"""Travel times and routes, remembered for as long as the roads stay as they are.

Every plan is checked again whenever a team is taken or freed, and nearly all that it asks is known.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from emergency.geometry import Position
from routing.network.router import Router
from routing.services.hazards import score_waiting_reports
from routing.services.network import current_router
from routing.services.routes import NoRoute

MAX_TIMES_KEPT = 200_000
MAX_ROUTES_KEPT = 1000


class Start(NamedTuple):
    latitude: float
    longitude: float
    vehicle: str

    @property
    def position(self) -> Position:
        return Position(self.latitude, self.longitude)


class Journeys:
    def __init__(self, router: Router, enter_hazard: bool) -> None:
        self._router, self._enter_hazard = router, enter_hazard
        self._times_s: dict[Position, dict[Start, float | None]] = {}
        self._times_kept = 0
        self._routes = lru_cache(MAX_ROUTES_KEPT)(self._search)

    def times_s(self, starts: Sequence[Start], destination: Position) -> list[float | None]:
        """None where there is no safe route."""
        if self._times_kept > MAX_TIMES_KEPT:
            self._times_s, self._times_kept = {}, 0
        known = self._times_s.setdefault(destination, {})
        missing: dict[str, list[Start]] = defaultdict(list)
        for start in set(starts) - known.keys():
            missing[start.vehicle].append(start)
        for vehicle, some in missing.items():
            origins = [start.position for start in some]
            found_s = self._router.travel_times(
                origins, destination, vehicle, enter_hazard=self._enter_hazard
            )
            known.update(zip(some, found_s, strict=True))
            self._times_kept += len(some)
        return [known[start] for start in starts]

    def route(self, start: Start, destination: Position) -> dict[str, Any]:
        """As the API shows it. Raises `NoRoute`."""
        found = self._routes(start, destination)
        if isinstance(found, str):
            raise NoRoute(found)
        return found

    def _search(self, start: Start, destination: Position) -> dict[str, Any] | str:
        try:
            route = self._router.route(
                start.position, destination, start.vehicle, enter_hazard=self._enter_hazard
            )
        except NoRoute as error:
            return str(error)
        return route.as_json()


@lru_cache(maxsize=1)
def _journeys_by(router: Router) -> dict[bool, Journeys]:
    return {enter_hazard: Journeys(router, enter_hazard) for enter_hazard in (False, True)}


def current_journeys(*, enter_hazard: bool = False) -> Journeys:
    """Over the roads as all that has been reported so far leaves them."""
    score_waiting_reports()
    return _journeys_by(current_router())[enter_hazard]
