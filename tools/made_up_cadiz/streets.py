"""From main roads and quarters to streets that share a vertex wherever they meet. In metres."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, MultiLineString, Point, Polygon
from shapely.ops import substring

SHORTEST_STREET_M = 70
VERTEX_EVERY_M = 70
OVERSHOOT = 1
SHARE_LEFT_OUT = 0.2
SHORTEST_GAP_M = 30
SAME_POINT_M = 0.05
DOOR_EVERY_M = 110
DOOR_SETBACK_M = 9
METRES_PER_HOUSE_NUMBER = 8


@dataclass(frozen=True)
class Street:
    line: LineString | MultiLineString
    tags: dict[str, str]


def blocks_within(corners: Sequence[Point], main_roads: Sequence[Street]) -> Polygon:
    """The blocks between main roads that a quarter's corners roughly enclose."""
    quarter = Polygon(corners)
    blocks = shapely.polygonize([shapely.union_all([road.line for road in main_roads])]).geoms
    return shapely.union_all([b for b in blocks if b.intersection(quarter).area > b.area / 2])


def side_streets(
    corners: Sequence[Point], area: Polygon, names: Sequence[str], bend_m: float
) -> Iterator[Street]:
    """Spread from the first corner to the second; two in three are one-way, in turn."""
    first, second, third, fourth = shapely.get_coordinates(corners)
    for index, name in enumerate(names):
        chance = random.Random(name)
        share = (index + 1 + chance.uniform(-0.18, 0.18)) / (len(names) + 1)
        start, end = first + (second - first) * share, fourth + (third - fourth) * share
        pieces = shapely.get_parts(_bent_line(start, end, bend_m, chance).intersection(area))
        line = max(pieces, key=lambda piece: piece.length).simplify(0.5)
        if line.length < SHORTEST_STREET_M:
            raise ValueError(f"{name} hardly lies in its quarter")
        tags = {"name": f"Calle {name}", "highway": "residential"}
        if index % 3 < 2 and len(names) > 1:
            tags["oneway"] = "yes"
        yield Street(line.reverse() if index % 3 == 1 else line, tags)


def _bent_line(
    start: np.ndarray, end: np.ndarray, bend_m: float, chance: random.Random
) -> LineString:
    """It overshoots both ends, to be cut off at the roads round its quarter."""
    course = end - start
    length = float(np.hypot(*course))
    sideways = np.array([-course[1], course[0]]) / length
    shares = np.arange(-OVERSHOOT, 1 + OVERSHOOT, VERTEX_EVERY_M / length)
    phase, wave_m = chance.uniform(0, math.tau), chance.uniform(350, 700)
    stray = bend_m * np.sin(phase + math.tau * shares * length / wave_m)
    return LineString(start + np.outer(shares, course) + np.outer(stray, sideways))


def interrupted(street: Street, others: Sequence[Street]) -> Street:
    """With a stretch left out here and there, as for a square or a larger block."""
    chance = random.Random(street.tags["name"])
    crossings = street.line.intersection(shapely.union_all([other.line for other in others]))
    inner_m = (street.line.project(point) for point in shapely.get_parts(crossings))
    stops_m = [0, *sorted(m for m in inner_m if 1 < m < street.line.length - 1), street.line.length]
    kept = [
        substring(street.line, start_m, end_m)
        for start_m, end_m in pairwise(stops_m)
        if chance.random() > SHARE_LEFT_OUT or end_m - start_m < SHORTEST_GAP_M
    ]
    line = shapely.line_merge(MultiLineString(kept), directed=True)
    return replace(street, line=line) if kept else street


def with_junctions(streets: Sequence[Street]) -> list[Street]:
    lines = [street.line for street in streets]
    points = shapely.points(_distinct(shapely.get_coordinates(shapely.union_all(lines))))

    def through_points(line: LineString) -> LineString:
        on_line = points[shapely.dwithin(line, points, SAME_POINT_M)]
        return LineString(sorted(on_line, key=line.project))

    return [
        replace(street, line=MultiLineString([*map(through_points, shapely.get_parts(line))]))
        for street, line in zip(streets, lines, strict=True)
    ]


def _distinct(coordinates: np.ndarray) -> np.ndarray:
    points = shapely.points(coordinates)
    one, other = shapely.STRtree(points).query(points, "dwithin", SAME_POINT_M)
    return np.delete(coordinates, other[one < other], axis=0)


def doors(street: Street) -> Iterator[tuple[int, Point]]:
    """Some of its house numbers: odd on the left, even on the right."""
    for index, along_m in enumerate(range(25, int(street.line.length) - 10, DOOR_EVERY_M)):
        here, ahead = street.line.interpolate(along_m), street.line.interpolate(along_m + 1)
        is_odd = index % 2 == 0
        setback_m = DOOR_SETBACK_M if is_odd else -DOOR_SETBACK_M
        door = Point(
            here.x - (ahead.y - here.y) * setback_m, here.y + (ahead.x - here.x) * setback_m
        )
        yield along_m // METRES_PER_HOUSE_NUMBER // 2 * 2 + is_odd, door
