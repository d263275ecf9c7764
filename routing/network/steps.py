"""Street-by-street directions."""

import math
from dataclasses import dataclass

import numpy as np

from routing.network.access import is_roundabout
from routing.network.costs import Costs
from routing.network.passable import Path
from routing.network.roadmap import RoadMap, wrapped

#: A road's heading is taken over this distance, since its last metre often bends.
HEADING_M = 15
_COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")
#: Each kind of turn, by the largest change of heading that it covers.
_TURNS = ((20, "straight"), (50, "slight {}"), (130, "{}"), (180, "sharp {}"))
_WORDING = {
    "straight": "Continue onto {}",
    "u-turn": "Turn back on {}",
    "ferry": "Take the ferry: {}",
    "slight left": "Bear left onto {}",
    "slight right": "Bear right onto {}",
}


@dataclass(frozen=True)
class Step:
    instruction: str
    turn: str
    street: str
    distance_m: float
    duration_s: float
    #: The longitude and latitude at which the step begins.
    location: tuple[float, float]


def steps_along(costs: Costs, path: Path) -> list[Step]:
    roadmap, edges = costs.graph.map, path.edges.tolist()
    lengths_m = roadmap.length_m[path.edges >> 1] * path.shares()
    firsts, manoeuvres = [0], [_departure(roadmap, edges[0], path.begin)]
    for number in range(1, len(edges)):
        if manoeuvre := _manoeuvre(costs, edges, number):
            firsts.append(number)
            manoeuvres.append(manoeuvre)
    distances_m = np.add.reduceat(lengths_m, firsts).round(1).tolist()
    durations_s = (np.add.reduceat(path.times_ms, firsts) / 1000).round(1).tolist()
    places = [_place(roadmap, edges[first], 0 if first else path.begin) for first in firsts]
    steps = [
        Step(*manoeuvre, *rest)
        for manoeuvre, *rest in zip(manoeuvres, distances_m, durations_s, places, strict=True)
    ]
    street, place = roadmap.street(edges[-1] >> 1), _place(roadmap, edges[-1], path.end)
    return [*steps, Step("Arrive", "arrive", street, 0, 0, place)]


def _departure(roadmap: RoadMap, edge: int, share: float) -> tuple[str, str, str]:
    direction = _COMPASS[round(_heading(roadmap, edge, share) / 45) % 8]
    return f"Head {direction} on {roadmap.label(edge >> 1)}", "depart", roadmap.street(edge >> 1)


def _manoeuvre(costs: Costs, edges: list[int], number: int) -> tuple[str, str, str] | None:
    """The instruction, turn and street on entering an edge, if there is anything to say."""
    roadmap = costs.graph.map
    before, edge = edges[number - 1], edges[number]
    was_circling, is_circling = (is_roundabout(roadmap.tags(each >> 1)) for each in (before, edge))
    if is_circling:
        return None if was_circling else _roundabout(costs, edges[number:])
    if was_circling and not all(is_roundabout(roadmap.tags(each >> 1)) for each in edges[:number]):
        return None
    label = roadmap.label(edge >> 1)
    is_same_street = label == roadmap.label(before >> 1)
    is_a_choice = roadmap.edges_from.sizes[roadmap.edge_tail[edge]] > 2
    if edge == before ^ 1:
        turn = "u-turn"
    elif is_same_street and not is_a_choice:
        return None
    else:
        turn = "ferry" if roadmap.is_ferry[edge >> 1] else _turn(roadmap, before, edge)
        if is_same_street and turn.startswith(("straight", "slight", "ferry")):
            return None
    street = roadmap.street(edge >> 1)
    if turn == "ferry" and not street:
        return "Take the ferry", turn, street
    if is_same_street and street and turn != "u-turn":
        return f"Turn {turn} to stay on {street}", turn, street
    return _WORDING.get(turn, f"Turn {turn} onto {{}}").format(label), turn, street


def _roundabout(costs: Costs, edges: list[int]) -> tuple[str, str, str]:
    roadmap, exits = costs.graph.map, 0
    for edge in edges:
        if not is_roundabout(roadmap.tags(edge >> 1)):
            onto = roadmap.label(edge >> 1)
            instruction = f"At the roundabout, take exit {max(exits, 1)} onto {onto}"
            return instruction, "roundabout", roadmap.street(edge >> 1)
        exits += any(
            costs.edge_ms[other] < math.inf
            and not costs.is_contraflow[other]
            and not is_roundabout(roadmap.tags(other >> 1))
            for other in roadmap.edges_from[roadmap.edge_head[edge]]
        )
    return "Enter the roundabout", "roundabout", roadmap.street(edges[0] >> 1)


def _turn(roadmap: RoadMap, before: int, edge: int) -> str:
    change = wrapped(_heading(roadmap, edge, 0) - _heading(roadmap, before, 1))
    wording = next(wording for limit, wording in _TURNS if abs(change) <= limit)
    return wording.format("right" if change > 0 else "left")


def _heading(roadmap: RoadMap, edge: int, share: float) -> float:
    """In degrees clockwise from north, at a share of the edge."""
    reach = HEADING_M / max(roadmap.length_m.item(edge >> 1), HEADING_M)
    x, y = roadmap.point(edge, max(share - reach, 0))
    next_x, next_y = roadmap.point(edge, min(share + reach, 1))
    return math.degrees(math.atan2(wrapped(next_x - x) * math.cos(math.radians(y)), next_y - y))


def _place(roadmap: RoadMap, edge: int, share: float) -> tuple[float, float]:
    longitude, latitude = roadmap.point(edge, share)
    return round(longitude, 7), round(latitude, 7)
