"""Dividing a real city's streets into quarters, which stand in for the zones that it lacks."""

import warnings
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.cluster.vq import kmeans2
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.geometry import Plane, Position
from emergency.loading.registry import kinds

LIVED_ON = {"residential", "living_street", "unclassified", "tertiary", "secondary", "road"}
MOST_QUARTERS = 12
FEWEST_STREETS_EACH = 25
MARGIN_M = 200
SITES_EACH = 8
GLOBE = shapely.box(-180, -90, 180, 90)


@dataclass(frozen=True)
class Quarter:
    area: BaseGeometry
    street_km: float
    #: Points on a few of its streets, from the middle outwards.
    sites: list[Position]


def find_quarters() -> list[Quarter]:
    """The most densely built first."""
    streets = _streets()
    longitude, latitude = np.median(shapely.get_coordinates(streets), axis=0)
    plane = Plane(Position(latitude, longitude))
    lines = plane.to_metres(streets)
    middles = shapely.line_interpolate_point(lines, 0.5, normalized=True)
    outline = shapely.convex_hull(shapely.geometrycollections(lines)).buffer(MARGIN_M, quad_segs=2)
    quarters = []
    for cell in _cells(shapely.get_coordinates(middles), outline):
        inside = shapely.intersects(cell, middles)
        if inside.any():
            area = plane.to_degrees(cell).intersection(GLOBE)
            sites = plane.to_degrees(_from_the_middle(middles[inside]))
            street_km = shapely.length(lines[inside]).sum() / 1000
            quarters.append(Quarter(area, street_km, [Position(p.y, p.x) for p in sites]))
    return sorted(quarters, key=lambda quarter: quarter.area.area / quarter.street_km)


def _streets() -> np.ndarray:
    lived_on: list[BaseGeometry] = []
    others: list[BaseGeometry] = []
    for road in kinds["roads"].export():
        (lived_on if road.values["highway"] in LIVED_ON else others).append(road.shape)
    if not (lived_on or others):
        raise BadInput("the file holds no streets, and the demo needs some.")
    return np.array(lived_on or others)


def _cells(points: np.ndarray, outline: BaseGeometry) -> list[BaseGeometry]:
    count = min(MOST_QUARTERS, len(points) // FEWEST_STREETS_EACH)
    if count < 2:
        return [outline]
    with warnings.catch_warnings(action="ignore"):  # an empty cluster is one quarter fewer
        centres, _ = kmeans2(points, count, minit="++", seed=1)
    cells = shapely.voronoi_polygons(shapely.multipoints(centres), extend_to=outline)
    return list(shapely.intersection(shapely.get_parts(cells), outline))


def _from_the_middle(points: np.ndarray) -> np.ndarray:
    middle = shapely.Point(np.median(shapely.get_coordinates(points), axis=0))
    inner_half = points[shapely.distance(points, middle).argsort()][: len(points) // 2 + 1]
    return inner_half[:: max(1, len(inner_half) // SITES_EACH)][:SITES_EACH]
