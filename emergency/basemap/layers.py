"""The city's streets and water, indexed for drawing."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from emergency.basemap.mercator import Tile, to_square
from emergency.basemap.sea import sea_of
from emergency.basemap.style import STROKES, Rank, rank_of
from emergency.geometry import Bounds

MAX_STREETS_PER_TILE = 40_000
#: Beyond the data, the map fades out over this share of the city's size.
FADE_SHARE = 0.5
MIN_FADE_DEGREES = 0.02


class Street(NamedTuple):
    """What the base map needs to know of a road."""

    coordinates: Sequence[Sequence[float]]
    highway: str
    name: str = ""
    #: 1 on a bridge, -1 in a tunnel.
    level: int = 0


class StreetLayer:
    def __init__(self, streets: Iterable[Street]) -> None:
        lines, names, rows = [], [], []
        spellings: dict[str, str] = {}
        for street in streets:
            lines.append(np.array(street.coordinates, dtype=float))
            names.append(spellings.setdefault(street.name, street.name))
            rows.append((rank_of(street.highway), street.level, len(street.coordinates)))
        self.names = names
        self.ranks, self.levels, sizes = np.array(rows, dtype=np.int64).reshape(-1, 3).T
        points = np.concatenate([np.empty((0, 2)), *lines])
        owners = np.repeat(np.arange(len(sizes)), sizes)
        self.lines = to_square(shapely.linestrings(points, indices=owners)) if lines else _nothing()
        self._index = shapely.STRtree(self.lines)
        is_road = self.ranks != Rank.FERRY
        #: In degrees, like the extent.
        self.on_land = points[sizes.cumsum() - 1][is_road & (self.levels == 0)]
        self.extent = bounds_of(points[is_road[owners]])

    def near(self, tile: Tile, margin_px: float) -> np.ndarray:
        return np.sort(self._index.query(tile.box(margin_px)))

    def shown_on(self, tile: Tile, margin_px: float) -> np.ndarray:
        """Lesser roads are left out when the tile is far away or too full."""
        rows = self.near(tile, margin_px)
        first_zooms = np.array([STROKES[rank].from_zoom for rank in Rank])
        rows = rows[first_zooms[self.ranks[rows]] <= tile.zoom]
        return rows[np.argsort(-self.ranks[rows], kind="stable")][:MAX_STREETS_PER_TILE]


class WaterLayer:
    def __init__(self, shapes: Sequence[BaseGeometry], streets: StreetLayer) -> None:
        parts = shapely.get_parts(np.array(shapes, dtype=object))
        dimensions = shapely.get_dimensions(parts)
        corners = np.reshape(streets.extent or [], (-1, 2))
        extent = bounds_of(np.vstack([corners, shapely.get_coordinates(parts)]))
        #: The box that the data covers, and the one at which the map has faded out.
        self.known = self.frame = None
        self.guessed_coasts = _nothing()
        areas = list(parts[dimensions == 2])
        if extent:
            known = shapely.box(*extent)
            size = max(extent.east - extent.west, extent.north - extent.south)
            margin = max(FADE_SHARE * size, MIN_FADE_DEGREES)
            frame = shapely.box(*np.add(extent, (-margin, -margin, margin, margin)))
            sea = sea_of(parts[dimensions == 1], known, frame, streets.on_land)
            areas += sea.areas
            self.guessed_coasts = to_square(np.array(sea.guessed_coasts, dtype=object))
            self.known, self.frame = to_square([known, frame])
        self._areas = shapely.make_valid(to_square(np.array(areas, dtype=object)))
        self._index = shapely.STRtree(self._areas)

    def on(self, tile: Tile) -> np.ndarray:
        """The polygons of water, cut just outside the tile."""
        box = tile.box(4)
        areas = self._areas[self._index.query(box)]
        parts = shapely.get_parts(shapely.intersection(areas, box))
        return parts[shapely.area(parts) > 0]


def _nothing() -> np.ndarray:
    return np.empty(0, dtype=object)


def bounds_of(points: np.ndarray) -> Bounds | None:
    if not len(points):
        return None
    return Bounds(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
