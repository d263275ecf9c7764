"""The sea, from coast lines that have the land on their left and may stop anywhere."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

#: How far to either side of the coast to look, in degrees: about a decimetre.
_STEP = 1e-6
#: No sea holds more than this share of a city's streets.
_MOST_STREETS_AT_SEA = 0.3


class Sea(NamedTuple):
    areas: list[BaseGeometry]
    #: The straight lines that stand in for the coast beyond the data.
    guessed_coasts: list[BaseGeometry]


def sea_of(
    coasts: np.ndarray, known: BaseGeometry, frame: BaseGeometry, on_land: np.ndarray
) -> Sea:
    """The sea within `frame`.

    `known` is the box that the data covers, and `on_land` holds a point on each street.
    """
    if not len(coasts):
        return Sea([], [])
    distinct = {line.wkb: line for line in coasts}
    merged = shapely.line_merge(shapely.multilinestrings(list(distinct.values())), directed=True)
    chains = shapely.get_parts(merged)
    coast = shapely.STRtree(chains)
    gaps, loose_ends = _gaps(coast, known)
    ways_out = [_way_out(point, coast, frame) for point in loose_ends]
    edges = shapely.union_all([*chains, *gaps, *ways_out, frame.exterior])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(edges)))
    left, right, lengths = _banks(chains)
    wetness = _sum_within(faces, right, lengths) - _sum_within(faces, left, lengths)
    streets = _sum_within(faces, on_land, np.ones(len(on_land)))
    is_sea = (wetness > 0) & (streets <= _MOST_STREETS_AT_SEA * len(on_land))
    return Sea(list(faces[is_sea]), ways_out)


def _gaps(
    coast: shapely.STRtree, known: BaseGeometry
) -> tuple[list[BaseGeometry], list[shapely.Point]]:
    """Lines from where the coast stops to where it resumes, and the ends at which it leaves."""
    open_chains = coast.geometries[~shapely.is_closed(coast.geometries)]
    ends, starts = (shapely.get_point(open_chains, index) for index in (-1, 0))
    apart = shapely.distance(ends[:, None], starts)
    to_edge = [shapely.distance(points, known.exterior) for points in (ends, starts)]
    pairs = np.argwhere(apart < to_edge[0][:, None] + to_edge[1])
    free_ends, free_starts = dict(enumerate(ends)), dict(enumerate(starts))
    gaps = []
    for end, start in pairs[apart[tuple(pairs.T)].argsort()].tolist():
        if end in free_ends and start in free_starts:
            gap = shapely.LineString([ends[end], starts[start]])
            if not len(coast.query(gap, "crosses")):
                gaps.append(gap)
                del free_ends[end], free_starts[start]
    return gaps, [*free_ends.values(), *free_starts.values()]


def _way_out(point: shapely.Point, coast: shapely.STRtree, frame: BaseGeometry) -> BaseGeometry:
    """The shortest straight line through the frame that does not cross the coast."""
    west, south, east, north = frame.buffer(_STEP).bounds
    exits = [(west, point.y), (east, point.y), (point.x, south), (point.x, north)]
    lines = [shapely.LineString([point.coords[0], target]) for target in exits]
    return min(lines, key=lambda line: (len(coast.query(line, "crosses")) > 0, line.length))


def _banks(chains: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each segment of coast, a point to its left, a point to its right, and its length."""
    points, owner = shapely.get_coordinates(chains, return_index=True)
    along = np.diff(points, axis=0)
    lengths = np.hypot(*along.T)
    real = (np.diff(owner) == 0) & (lengths > 0)
    middles = (points[:-1] + along / 2)[real]
    leftwards = along[real, ::-1] * (-1, 1) / lengths[real, None] * _STEP
    return middles + leftwards, middles - leftwards, lengths[real]


def _sum_within(faces: np.ndarray, points: np.ndarray, weights: np.ndarray) -> np.ndarray:
    face_rows, point_rows = shapely.STRtree(shapely.points(points)).query(faces, "contains")
    return np.bincount(face_rows, weights[point_rows], minlength=len(faces))
