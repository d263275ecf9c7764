"""The sea, from coast lines that have the land on their left and may stop anywhere."""

from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

#: How far to either side of the coast to look, in degrees: about a decimetre.
_STEP = 1e-6
#: No sea holds more than this share of a city's streets.
_MOST_STREETS_AT_SEA = 0.3


def sea_of(
    coasts: np.ndarray, known: BaseGeometry, frame: BaseGeometry, on_land: np.ndarray
) -> list[BaseGeometry]:
    """The polygons of sea within `frame`.

    `known` is the box that the data covers, and `on_land` holds a point on each street.
    """
    if not len(coasts):
        return []
    distinct = {line.wkb: line for line in coasts}
    merged = shapely.line_merge(shapely.multilinestrings(list(distinct.values())), directed=True)
    chains = shapely.get_parts(merged)
    edges = shapely.union_all([*chains, *_closures(chains, known, frame), frame.exterior])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(edges)))
    left, right, lengths = _banks(chains)
    wetness = _sum_within(faces, right, lengths) - _sum_within(faces, left, lengths)
    streets = _sum_within(faces, on_land, np.ones(len(on_land)))
    return list(faces[(wetness > 0) & (streets <= _MOST_STREETS_AT_SEA * len(on_land))])


def _closures(chains: np.ndarray, known: BaseGeometry, frame: BaseGeometry) -> list[BaseGeometry]:
    """Lines from each loose end to where the coast resumes, or else out of the picture."""
    open_chains = chains[~shapely.is_closed(chains)]
    ends, starts = (list(shapely.get_point(open_chains, index)) for index in (-1, 0))
    way_out = {point: point.distance(known.exterior) for point in ends + starts}
    coast = shapely.STRtree(chains)
    closures = []
    for end, start in sorted(product(ends, starts), key=lambda pair: pair[0].distance(pair[1])):
        is_free = end in way_out and start in way_out
        if is_free and end.distance(start) < way_out[end] + way_out[start]:
            gap = shapely.LineString([end, start])
            if not len(coast.query(gap, "crosses")):
                closures.append(gap)
                del way_out[end], way_out[start]
    return closures + [_way_out(point, coast, frame) for point in way_out]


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
