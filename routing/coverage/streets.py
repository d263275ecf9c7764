"""The streets cut into short pieces, each with the people who live or work along it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from emergency.geometry import Plane, Position
from routing.network.roadmap import RoadMap

PIECE_M = 100
#: A place further than this from every piece is off the map.
NEAR_M = 500
UNINHABITED = {"motorway", "motorway_link", "trunk_link", "track", "path", "cycleway", "ferry"}


class Census(NamedTuple):
    """A zone's counts. None is "not known"."""

    shape: BaseGeometry
    residents: int | None
    workers: int | None


class Streets:
    def __init__(self, roadmap: RoadMap, served: np.ndarray, zones: Sequence[Census]) -> None:
        """`served` marks the roads that a team can drive to on an ordinary day."""
        lived_on = roadmap.by_road([t.get("highway") not in UNINHABITED for t in roadmap.kinds])
        roads = np.flatnonzero(served & lived_on.astype(bool))
        counts = np.ceil(roadmap.length_m[roads] / PIECE_M).astype(int)
        #: For each piece: its road, how far along that its middle lies, and its length.
        self.road = roads.repeat(counts)
        numbers = np.arange(len(self.road)) - (counts.cumsum() - counts).repeat(counts)
        self.share = (numbers + 0.5) / counts.repeat(counts)
        self.length_m = roadmap.length_m[self.road] / counts.repeat(counts)

        degrees = _points_along(roadmap, self.road, self.share)
        longitude, latitude = np.median(degrees, axis=0) if len(self) else (0, 0)
        self.plane = Plane(Position(float(latitude), float(longitude)))
        self.xy = self.in_metres(degrees)
        self._nearby = KDTree(self.xy)

        people = self._people(zones)
        self.counts_people = bool(people.any())
        #: People or, where no population is known at all, kilometres of street.
        self.weight: np.ndarray = people if self.counts_people else self.length_m / 1000

    def __len__(self) -> int:
        return len(self.road)

    def in_metres(self, degrees: np.ndarray) -> np.ndarray:
        points = shapely.points(degrees.reshape(-1, 2))
        return shapely.get_coordinates(self.plane.to_metres(points))

    def position(self, piece: int) -> Position:
        point = self.plane.to_degrees(shapely.Point(self.xy[piece]))
        return Position(round(point.y, 6), round(point.x, 6))

    def nearest(self, positions: Sequence[Position]) -> list[int | None]:
        xy = self.in_metres(np.array([(p.longitude, p.latitude) for p in positions]))
        _, pieces = self._nearby.query(xy, distance_upper_bound=NEAR_M)
        return [piece if piece < len(self) else None for piece in np.ravel(pieces).tolist()]

    def _people(self, zones: Sequence[Census]) -> np.ndarray:
        smallest_first = sorted(zones, key=lambda zone: zone.shape.area)
        points = shapely.STRtree(shapely.points(self.xy))
        pieces = [self._pieces_of(zone.shape, points) for zone in smallest_first]
        residents = self._spread([zone.residents for zone in smallest_first], pieces)
        return residents + self._spread([zone.workers for zone in smallest_first], pieces)

    def _pieces_of(self, shape: BaseGeometry, points: shapely.STRtree) -> np.ndarray:
        """A block with no street inside it is reached from the nearest one."""
        in_metres = self.plane.to_metres(shape)
        inside = points.query(in_metres, predicate="intersects")
        return inside if len(inside) else points.query_nearest(in_metres, max_distance=NEAR_M)

    def _spread(self, counts: Sequence[int | None], pieces: Sequence[np.ndarray]) -> np.ndarray:
        """A larger zone adds only those whom the smaller zones in it have not counted."""
        people, taken = np.zeros(len(self)), np.zeros(len(self), dtype=bool)
        for count, inside in zip(counts, pieces, strict=True):
            if count is None or not len(inside):
                continue
            left = max(count - people[inside].sum(), 0)
            over = inside if taken[inside].all() else inside[~taken[inside]]
            people[over] += left * self.length_m[over] / self.length_m[over].sum()
            taken[inside] = True
        return people


def _points_along(roadmap: RoadMap, roads: np.ndarray, shares: np.ndarray) -> np.ndarray:
    if not len(roads):
        return np.zeros((0, 2))
    # Laid end to end, a metre apart, all the roads can be interpolated at once.
    lengths_m = roadmap.along_m[roadmap.first_vertex[1:] - 1]
    starts_m = np.cumsum(lengths_m + 1) - lengths_m
    vertices_m = roadmap.along_m + starts_m.repeat(np.diff(roadmap.first_vertex))
    wanted_m = starts_m[roads] + shares * lengths_m[roads]
    return np.column_stack([np.interp(wanted_m, vertices_m, axis) for axis in roadmap.vertices.T])
