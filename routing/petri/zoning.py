"""From roads to a network of zones: a hub in each, and the way from each hub to its neighbours'."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csgraph, csr_array
from shapely.geometry.base import BaseGeometry

from emergency.geometry import Position, centre_of, great_circle_m
from routing.network.dijkstra import Tree
from routing.network.traveller import Traveller

NO_ZONE = -1


class Way(NamedTuple):
    origin: int
    destination: int
    edges: np.ndarray
    #: With every road open.
    normal_s: float


class Zoning:
    def __init__(self, traveller: Traveller, zones: Mapping[int, BaseGeometry]) -> None:
        self._graph = graph = traveller.network.graph
        self._today_ms = traveller.roads.arc_ms
        self._usual_ms = traveller.costs.edge_ms[graph.edge] + traveller.costs.turn_ms
        self._places = graph.map.junction_coordinates()
        inside = np.full(graph.map.junction_count, NO_ZONE)
        for zone, shape in sorted(zones.items(), key=lambda each: -each[1].area):
            inside[shapely.intersects_xy(shape, *self._places.T)] = zone
        self._zone_at = self._reaching_out(inside)
        self._tail_zone = self._zone_at[graph.junction[graph.tail]]
        self._head_zone = self._zone_at[graph.junction[graph.head]]
        #: By zone, a junction. A zone without a road has none.
        self._hubs = dict(self._find_hubs(zones, inside))

    def hubs(self) -> dict[int, Position]:
        return {zone: Position(*self._places[at, ::-1].tolist()) for zone, at in self._hubs.items()}

    def ways(self) -> Iterator[Way]:
        """Within the two zones, today's quickest way or, if all are barred, the usual one."""
        crosses = np.isfinite(self._usual_ms) & (self._tail_zone != self._head_zone)
        pairs = np.unique(np.column_stack([self._tail_zone, self._head_zone])[crosses], axis=0)
        for origin, destination in pairs.tolist():
            pair = [origin, destination]
            if not set(pair) <= self._hubs.keys():
                continue
            within = np.isin(self._tail_zone, pair) & np.isin(self._head_zone, pair)
            for arc_ms in (self._today_ms, self._usual_ms):
                if arcs := self._arcs_between(
                    origin, destination, np.where(within, arc_ms, np.inf)
                ):
                    normal_s = round(self._usual_ms[arcs].sum() / 1000)
                    yield Way(origin, destination, self._graph.edge[arcs], normal_s)
                    break

    def _arcs_between(self, origin: int, destination: int, arc_ms: np.ndarray) -> list[int]:
        tree = Tree(self._graph, arc_ms, {self._hubs[origin]: 0})
        found = tree.best_way(dict.fromkeys(self._graph.states_at[self._hubs[destination]], 0))
        return found.arcs if found else []

    def _reaching_out(self, inside: np.ndarray) -> np.ndarray:
        """A junction between zones, as on a bridge, goes with the nearest by road."""
        zoned = np.flatnonzero(inside != NO_ZONE)
        if not len(zoned):
            return inside
        links = self._links(np.isfinite(self._usual_ms))
        *_, nearest = csgraph.dijkstra(
            links, directed=False, indices=zoned, min_only=True, return_predecessors=True
        )
        return np.where(nearest < 0, NO_ZONE, inside[nearest.clip(0)])

    def _find_hubs(
        self, zones: Mapping[int, BaseGeometry], inside: np.ndarray
    ) -> Iterator[tuple[int, int]]:
        """Nearest the middle, among the most junctions that can still reach each other."""
        today, usual = map(self._company, (self._today_ms, self._usual_ms))
        # A hub on a pier that is entered from another zone would cut its zone off from the rest.
        at_home = self._company(
            np.where(self._tail_zone == self._head_zone, self._usual_ms, np.inf)
        )
        for zone, shape in zones.items():
            junctions = np.flatnonzero((inside == zone) & (usual > 1))
            if len(junctions):
                centre, (x, y) = centre_of(shape), self._places[junctions].T
                off_m = great_circle_m(y, x, centre.latitude, centre.longitude)
                order = np.lexsort(
                    [off_m, -at_home[junctions], -usual[junctions], -today[junctions]]
                )
                yield zone, int(junctions[order[0]])

    def _company(self, arc_ms: np.ndarray) -> np.ndarray:
        """For each junction, how many it can reach and return from."""
        parts = csgraph.connected_components(self._links(np.isfinite(arc_ms)), connection="strong")
        return np.bincount(parts[1])[parts[1]]

    def _links(self, taken: np.ndarray) -> csr_array:
        graph = self._graph
        ends = graph.junction[graph.tail[taken]], graph.junction[graph.head[taken]]
        lengths_m = graph.map.length_m[graph.road[taken]] + 1
        return csr_array((lengths_m, ends), (graph.map.junction_count,) * 2)
