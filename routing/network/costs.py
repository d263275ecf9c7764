"""How long one vehicle takes over each edge and turn on an ordinary day.

Times are whole milliseconds, so that both engines add them up alike. Infinity is "may not".
"""

import numpy as np
from scipy.sparse import csgraph, csr_array

from routing.network import quantities
from routing.network.access import Passage, barrier_delay_s, passage
from routing.network.graph import Graph
from routing.network.profiles import Profile

#: A part of the network with no way to or from the rest is an island if it is below both of these.
ISLAND_M = 20_000
ISLAND_SHARE_OF_LARGEST = 0.1


class Costs:
    def __init__(self, graph: Graph, profile: Profile, contraflow: bool) -> None:
        self.graph, self.profile = graph, profile
        roadmap = graph.map
        passages = [passage(tags, profile) for tags in roadmap.kinds]
        table = np.array(passages, dtype=float).reshape(-1, len(Passage._fields))[roadmap.kind]
        speeds_kmh, restricted = table[:, 0:2].ravel(), table[:, 4].repeat(2) > 0
        self.is_contraflow = table[:, 2:4].ravel() > 0

        allowed = (speeds_kmh > 0) & (contraflow | ~self.is_contraflow)
        times_s = roadmap.length_m.repeat(2) * 3.6 / np.where(allowed, speeds_kmh, 1)
        self._keep_ferry_timetables(times_s)
        times_s += self._delays_s(allowed)
        times_s[restricted] *= profile.restricted_factor
        times_s[self.is_contraflow] *= profile.contraflow_factor
        self.edge_ms = np.where(allowed, np.maximum(np.rint(times_s * 1000), 1), np.inf)

        self.barrier_ms = np.zeros(roadmap.junction_count)
        for junction, tags in roadmap.junction_tags.items():
            self.barrier_ms[junction] = barrier_delay_s(tags, profile) * 1000
        self.turn_ms = np.rint(self._turn_ms())

        #: The roads that a position may be snapped to, and of those, the ones not on an island.
        self.usable = _either_way(allowed) & ~roadmap.is_ferry
        self.leads_to_mainland, self.reached_from_mainland = self._mainland()

    def _keep_ferry_timetables(self, times_s: np.ndarray) -> None:
        """A ferry's `duration` is that of its whole way, which junctions may have cut up."""
        roadmap = self.graph.map
        ferries = np.flatnonzero(roadmap.is_ferry)
        _, ways = np.unique(roadmap.way_ids[ferries], return_inverse=True)
        lengths_m = roadmap.length_m[ferries] + 1e-9
        shares = lengths_m / np.bincount(ways, lengths_m)[ways]
        for road, share in zip(ferries.tolist(), shares.tolist(), strict=True):
            if duration_s := quantities.duration_s(roadmap.tags(road).get("duration", "")):
                times_s[2 * road : 2 * road + 2] = duration_s * share

    def _delays_s(self, allowed: np.ndarray) -> np.ndarray:
        """Signals along each edge, the junction at its end, and the wait to board a ferry."""
        roadmap, profile = self.graph.map, self.profile
        tails, heads, count = roadmap.edge_tail, roadmap.edge_head, roadmap.junction_count
        on_land = (_either_way(allowed) & ~roadmap.is_ferry).repeat(2)
        land_roads_at = np.bincount(tails[on_land], minlength=count)
        # A road gives way where it meets one of a faster class.
        ranks = roadmap.by_road(
            [profile.speeds_kmh.get(tags.get("highway", ""), 0) for tags in roadmap.kinds]
        ).repeat(2)
        top_rank_at = np.zeros(count)
        np.maximum.at(top_rank_at, tails[on_land], ranks[on_land])
        gives_way = (land_roads_at[heads] > 2) & (ranks < top_rank_at[heads])
        boards = roadmap.is_ferry.repeat(2) & (land_roads_at[tails] > 0)
        return (
            roadmap.signals.repeat(2) * profile.signal_delay_s
            + gives_way * profile.junction_delay_s
            + boards * profile.ferry_wait_s
        )

    def _turn_ms(self) -> np.ndarray:
        graph = self.graph
        turn_ms = self.barrier_ms[graph.junction[graph.tail]]
        turn_ms[graph.u_turn_arcs] += self.profile.u_turn_delay_s * 1000
        turn_ms[graph.forbidden_arcs[self.profile.vehicle]] = np.inf
        return turn_ms

    def _mainland(self) -> tuple[np.ndarray, np.ndarray]:
        graph = self.graph
        arcs = np.flatnonzero(np.isfinite(self.edge_ms[graph.edge] + self.turn_ms))
        if not len(arcs):
            return self.usable, self.usable
        tails, heads = graph.tail[arcs], graph.head[arcs]
        links = csr_array((np.ones(len(arcs)), (tails, heads)), (graph.state_count,) * 2)
        _, part = csgraph.connected_components(links, connection="strong")
        inside = part[tails] == part[heads]
        sizes_m = np.bincount(part[tails], graph.map.length_m[graph.road[arcs]] * inside)
        large = np.flatnonzero(sizes_m >= min(ISLAND_M, sizes_m.max() * ISLAND_SHARE_OF_LARGEST))
        seeds = np.unique(part, return_index=True)[1][large]

        def reached(along: csr_array) -> np.ndarray:
            return np.isfinite(csgraph.dijkstra(along, indices=seeds, min_only=True))

        edge_count = len(self.edge_ms)
        leads = np.isfinite(self.edge_ms) & reached(links.T)[graph.head[:edge_count]]
        entered = np.bincount(graph.edge[arcs[reached(links)[tails]]], minlength=edge_count) > 0
        return _either_way(leads) & self.usable, _either_way(entered) & self.usable


def _either_way(by_edge: np.ndarray) -> np.ndarray:
    return by_edge[0::2] | by_edge[1::2]
