"""Turning a sketch's bends into curves."""

from collections.abc import Collection

import numpy as np
from shapely import LineString

SHARPEST_BEND_DEGREES = 62
# Between sides this long, even a sharp bend is nature's and no quay's.
NATURAL_SIDE_M = 700
PASSES = 3


def curved(line: LineString, fixed: Collection[tuple[float, ...]] = ()) -> LineString:
    """Chaikin's corner cutting, which spares sharp corners and the `fixed` points."""
    points = np.array(line.coords)
    for _ in range(PASSES):
        rounded = [points[0]]
        for before, point, after in zip(points, points[1:], points[2:], strict=False):
            if tuple(point) in fixed or _is_corner(point - before, after - point):
                rounded.append(point)
            else:
                rounded += [point + (before - point) / 4, point + (after - point) / 4]
        points = np.array([*rounded, points[-1]])
    return LineString(points)


def _is_corner(arriving: np.ndarray, leaving: np.ndarray) -> bool:
    turn = np.angle(complex(*leaving) / complex(*arriving), deg=True)
    shortest_side_m = min(np.hypot(*arriving), np.hypot(*leaving))
    return abs(turn) > SHARPEST_BEND_DEGREES and shortest_side_m < NATURAL_SIDE_M
