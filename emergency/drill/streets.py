"""What a drill asks of the router, which lives in an app above this one."""

from typing import Any

from emergency import registry
from emergency.errors import Refusal
from emergency.geometry import Plane, Position, to_shape

RouteJSON = dict[str, Any]


def route_between(
    origin: Position, destination: Position, vehicle: str = "standard", alternatives: int = 0
) -> RouteJSON | None:
    """As a dispatch stores it, or None if there is no safe route."""
    for find_route in registry.route_finders:
        try:
            return find_route(origin, destination, vehicle, alternatives=alternatives).as_json()
        except Refusal:
            continue
    return None


def position_along(route: RouteJSON, share: float) -> Position:
    """Where a team is after that share of the route's length."""
    longitude, latitude = route["geometry"]["coordinates"][0]
    plane = Plane(Position(latitude, longitude))
    line = plane.to_metres(to_shape(route["geometry"]))
    point = plane.to_degrees(line.interpolate(share * line.length))
    return Position(round(point.y, 7), round(point.x, 7))
