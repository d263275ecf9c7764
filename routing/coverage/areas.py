"""From pieces of street to the connected areas that they make, and their outlines."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from scipy.sparse import csgraph, csr_array
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from emergency.geometry import Position
from routing.coverage.streets import Streets

CELL_M = 100
#: Cells this near, centre to centre, hang together across the blocks between them.
LINK_CELLS = 2.3
#: An outline closes over notches of twice this width, and shows no hole smaller than the next.
SMOOTHING_M = 110
SMALLEST_HOLE_M2 = 150_000
#: Room around the cells, so that simplifying the outline cuts off no street.
MARGIN_M = 40
OUTLINES_KEPT = 64


@dataclass(frozen=True, eq=False)
class Area:
    pieces: np.ndarray
    weight: float
    #: On one of its streets, near the middle of its people.
    centre: Position


class Grid:
    """Square cells over the streets."""

    def __init__(self, streets: Streets) -> None:
        self.streets = streets
        cells, cell_of = np.unique(np.floor(streets.xy / CELL_M), axis=0, return_inverse=True)
        self._cells, self._cell_of = cells, cell_of.ravel()
        self._links = KDTree(cells).query_pairs(LINK_CELLS, output_type="ndarray")
        self._outline = lru_cache(OUTLINES_KEPT)(self._trace)

    def areas(self, marked: np.ndarray, least: float) -> list[Area]:
        """The areas of marked pieces that weigh at least so much, the heaviest first."""
        pieces = np.flatnonzero(marked & (self.streets.weight > 0))
        used = np.zeros(len(self._cells), dtype=bool)
        used[self._cell_of[pieces]] = True
        links = self._links[used[self._links].all(axis=1)]
        graph = csr_array((np.ones(len(links)), tuple(links.T)), (len(used),) * 2)
        parts = csgraph.connected_components(graph, directed=False)[1][self._cell_of[pieces]]
        weights = np.bincount(parts, self.streets.weight[pieces])
        heavy = np.flatnonzero((weights >= least) & (weights > 0))
        areas = [self._area(pieces[parts == part]) for part in heavy]
        return sorted(areas, key=lambda area: -area.weight)

    def outline(self, area: Area) -> BaseGeometry:
        return self._outline(np.unique(self._cell_of[area.pieces]).tobytes())

    def weight_within(self, area: Area, shape: BaseGeometry) -> float:
        x, y = self.streets.xy[area.pieces].T
        inside = shapely.intersects_xy(self.streets.plane.to_metres(shape), x, y)
        return float(self.streets.weight[area.pieces[inside]].sum())

    def _area(self, pieces: np.ndarray) -> Area:
        xy, weights = self.streets.xy[pieces], self.streets.weight[pieces]
        off_centre = np.hypot(*(xy - np.average(xy, axis=0, weights=weights)).T)
        centre = self.streets.position(pieces[off_centre.argmin()])
        return Area(pieces, float(weights.sum()), centre)

    def _trace(self, cell_numbers: bytes) -> BaseGeometry:
        cells = self._cells[np.frombuffer(cell_numbers, dtype=self._cell_of.dtype)]
        closed = _strips(cells).buffer(SMOOTHING_M, quad_segs=2)
        filled = shapely.union_all([_without_small_holes(p) for p in shapely.get_parts(closed)])
        outline = filled.buffer(MARGIN_M - SMOOTHING_M, quad_segs=2).simplify(MARGIN_M * 0.8)
        return shapely.set_precision(self.streets.plane.to_degrees(outline), 1e-6)


def _strips(cells: np.ndarray) -> BaseGeometry:
    """The union of sorted cells. Joining each column's runs first leaves far less to unite."""
    starts = np.flatnonzero(np.append(True, (np.diff(cells, axis=0) != (0, 1)).any(axis=1)))
    lows, highs = cells[starts], cells[np.append(starts[1:], len(cells)) - 1] + 1
    return shapely.union_all(shapely.box(*(lows * CELL_M).T, *(highs * CELL_M).T))


def _without_small_holes(polygon: shapely.Polygon) -> shapely.Polygon:
    holes = [ring for ring in polygon.interiors if shapely.Polygon(ring).area >= SMALLEST_HOLE_M2]
    return shapely.Polygon(polygon.exterior, holes)
