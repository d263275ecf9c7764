"""How far several teams reach between them, as coverage asks."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from emergency.geometry import Position
from routing.network.dijkstra import Tree
from routing.network.passable import Stop
from routing.network.snapping import Snap
from routing.network.traveller import Traveller, preference_ms


class Arrival(NamedTuple):
    duration_s: float
    #: The index of the origin that gets there first.
    origin: int


class Reach:
    """The time from the nearest of several origins, as far as a limit, from one search."""

    def __init__(self, traveller: Traveller, origins: Sequence[Position], limit_s: float) -> None:
        self._traveller, self._limit_ms = traveller, limit_s * 1000
        self._starts_on_road: dict[int, list[tuple[int, Stop]]] = {}
        sources: dict[int, tuple[float, int]] = {}
        for number, snap in enumerate(traveller.snap_origins(origins)):
            for state, ms in self._depart(number, snap).items() if snap else ():
                sources[state] = min((ms, number), sources.get(state, (math.inf, 0)))
        self._tree = Tree(
            traveller.network.graph,
            traveller.roads.arc_ms,
            {state: ms for state, (ms, _) in sources.items()},
            limit_ms=self._limit_ms,
        )
        self._origin_at = {state: number for state, (_, number) in sources.items()}
        self._sources = self._tree.sources()

    def arrivals(self, positions: Sequence[Position]) -> list[Arrival | None]:
        """For each position, who is there first and when, or None if nobody is in time."""
        snaps = self._traveller.snap_destinations(positions)
        return [self._arrival(snap) if snap else None for snap in snaps]

    def road_times_s(self) -> dict[int, float]:
        """By road id, when the whole of the road can have been travelled, if that is in time."""
        graph = self._traveller.network.graph
        through_ms = self._tree.times_ms[graph.tail] + self._traveller.roads.arc_ms
        times_ms = np.full(len(graph.map), np.inf)
        np.minimum.at(times_ms, graph.road, through_ms)
        in_time = np.isfinite(times_ms) & (times_ms <= self._limit_ms)
        ids, times_s = graph.map.ids[in_time], times_ms[in_time] / 1000
        return dict(zip(ids.tolist(), times_s.tolist(), strict=True))

    def times_along_s(self, roads: np.ndarray, shares: np.ndarray) -> np.ndarray:
        """The time to many points, each a share along a road's number. Infinity is too late."""
        passable, graph = self._traveller.roads, self._traveller.network.graph
        entered_ms = np.full(len(passable.edge_ms), np.inf)
        np.minimum.at(
            entered_ms, graph.edge, self._tree.times_ms[graph.tail] + passable.costs.turn_ms
        )
        junction_ms = np.full(graph.map.junction_count, np.inf)
        np.minimum.at(junction_ms, graph.junction, self._tree.times_ms)
        times_ms = np.full(len(roads), np.inf)
        barred = np.flatnonzero(passable.barred[roads])
        for edges, along in ((2 * roads, shares), (2 * roads + 1, 1 - shares)):
            times_ms = np.minimum(times_ms, entered_ms[edges] + along * passable.edge_ms[edges])
            # As in a route, the last stretch of a barred road is left to the crew.
            gaps_m = along[barred] * graph.map.length_m[roads[barred]]
            near = barred[gaps_m <= self._traveller.profile.closure_gap_m]
            times_ms[near] = np.minimum(
                times_ms[near], junction_ms[graph.map.edge_tail[edges[near]]]
            )
        for road, starts in self._starts_on_road.items():
            for point, (_, start) in product(np.flatnonzero(roads == road), starts):
                if direct := passable.direct(start, Stop(road, shares[point], 0, [])):
                    times_ms[point] = min(times_ms[point], direct.total_ms)
        return np.where(times_ms <= self._limit_ms, times_ms / 1000, np.inf)

    def _depart(self, number: int, snap: Snap) -> dict[int, float]:
        """A team inside the tsunami hazard counts from its quickest way out."""
        if self._traveller.must_flee(snap) and (way_out := self._traveller.way_out(snap)):
            return {state: way_out.tree.times_ms.item(state) for state in way_out.exits[:1]}
        start = self._traveller.roads.departure(snap)
        self._starts_on_road.setdefault(start.road, []).append((number, start))
        return start.ends()

    def _arrival(self, snap: Snap) -> Arrival | None:
        roads, choices = self._traveller.roads, []
        for finish in roads.arrivals(snap):
            found = [
                (ms + link.ms, self._origin_at[self._sources.item(link.state)])
                for link in finish.links
                if (ms := self._tree.times_ms.item(link.state)) < math.inf
            ]
            for number, start in self._starts_on_road.get(finish.road, ()):
                if direct := roads.direct(start, finish):
                    found.append((direct.total_ms, number))
            choices += [
                (preference_ms(ms, finish), Arrival(ms / 1000, number))
                for ms, number in found
                if ms <= self._limit_ms
            ]
        return min(choices)[1] if choices else None
