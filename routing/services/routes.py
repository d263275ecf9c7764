"""Routes over today's roads. Every answer takes in all that has been reported so far."""

import math
from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from emergency.geometry import Position
from routing.network.obstacles import NoRoute, OffNetwork
from routing.network.reach import Reach
from routing.network.route import Route
from routing.network.router import Router
from routing.network.walks import Walks
from routing.services import hazards
from routing.services.network import current_network, current_router

__all__ = [
    "NoRoute",
    "OffNetwork",
    "Route",
    "find_route",
    "reach_from",
    "roads_touching",
    "street_name",
    "travel_times",
    "walks_to_shelters",
    "warm_up",
]

STREET_NAME_WITHIN_M = 100
#: The classes that teams are sent with, whose first route must not wait.
WARMED_VEHICLES = ("standard", "heavy")


def find_route(
    origin: Position,
    destination: Position,
    vehicle: str = "standard",
    *,
    contraflow: bool = False,
    alternatives: int = 0,
    enter_hazard: bool = False,
) -> Route:
    """The quickest safe route. `enter_hazard` is a person's leave to enter the tsunami hazard.

    Raises `NoRoute`, which says what stands in the way.
    """
    return _router().route(
        origin,
        destination,
        vehicle,
        contraflow=contraflow,
        alternatives=alternatives,
        enter_hazard=enter_hazard,
    )


def travel_times(
    origins: Sequence[Position],
    destination: Position,
    vehicle: str = "standard",
    *,
    enter_hazard: bool = False,
) -> list[float | None]:
    """The `duration_s` that `find_route` would give from each origin, or None for no route."""
    return _router().travel_times(origins, destination, vehicle, enter_hazard=enter_hazard)


def reach_from(
    origins: Sequence[Position], vehicle: str = "standard", *, limit_s: float = math.inf
) -> Reach:
    """For coverage: the time from the nearest of the origins to any position and to each road."""
    return Reach(_router().traveller(vehicle), origins, limit_s)


def walks_to_shelters(origins: Sequence[Position], shelters: Sequence[Position]) -> Walks:
    """For evacuation: times and routes on foot, never blocked by the tsunami that people flee."""
    return Walks(_router().traveller("foot", enter_hazard=True), origins, shelters)


def roads_touching(shape: BaseGeometry) -> list[int]:
    """The ids of the roads whose line meets the shape."""
    roadmap = current_network().map
    return roadmap.ids[roadmap.touching(shape)].tolist()


def street_name(position: Position) -> str:
    """The name of the nearest named street, or "" if none is near."""
    network = current_network()
    [snap] = network.index.snap([position], network.map.is_named, STREET_NAME_WITHIN_M)
    return network.map.street(snap.road) if snap else ""


def warm_up() -> None:
    """Do now what the first route would otherwise wait for."""
    router = current_router()
    router.network.prepare()
    for vehicle in WARMED_VEHICLES:
        router.traveller(vehicle).engine()


def _router() -> Router:
    hazards.score_waiting_reports()
    return current_router()
