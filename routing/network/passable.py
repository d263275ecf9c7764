"""The roads as one vehicle finds them today, and how a point along a road joins the graph."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from routing.network.conditions import RoadStates
from routing.network.costs import Costs
from routing.network.dijkstra import Found, Tree
from routing.network.snapping import Snap

#: A point this near the end of its road is at the junction, and belongs to all its roads.
AT_JUNCTION_M = 0.5
NO_EDGE = -1


class Link(NamedTuple):
    """The part of an edge between a state and the point at `share` of that edge."""

    state: int
    ms: float
    edge: int = NO_EDGE
    share: float = 0


class Stop(NamedTuple):
    """Where a route really begins or ends, `gap_m` of barred road from where it was asked to."""

    road: int
    share: float
    gap_m: float
    links: list[Link]

    def ends(self) -> dict[int, float]:
        """The links as an engine takes them."""
        ends: dict[int, float] = {}
        for link in self.links:
            ends[link.state] = min(link.ms, ends.get(link.state, math.inf))
        return ends

    def link_at(self, state: int) -> Link:
        return min((link for link in self.links if link.state == state), key=lambda link: link.ms)


class Path(NamedTuple):
    """Edges in order, from a share of the first to a share of the last, and the time on each."""

    edges: np.ndarray
    begin: float
    end: float
    times_ms: np.ndarray

    @classmethod
    def standing(cls, stop: Stop) -> "Path":
        return cls(np.array([2 * stop.road]), stop.share, stop.share, np.zeros(1))

    @property
    def total_ms(self) -> float:
        return float(self.times_ms.sum())

    def shares(self) -> np.ndarray:
        """How much of each edge is travelled."""
        shares = np.ones(len(self.edges))
        shares[0] -= self.begin
        shares[-1] -= 1 - self.end
        return shares

    def then(self, rest: "Path") -> "Path":
        if not (self.total_ms and rest.total_ms):
            return self if self.total_ms else rest
        edges, times_ms = np.append(self.edges, rest.edges), np.append(self.times_ms, rest.times_ms)
        return Path(edges, self.begin, rest.end, times_ms)


class Passable:
    def __init__(self, costs: Costs, states: RoadStates) -> None:
        self.costs, self.states, self.graph = costs, states, costs.graph
        self.barred = states.barred_to(costs.profile.rules)
        factors = np.where(self.barred, np.inf, states.time_factor)
        self.edge_ms = np.rint(costs.edge_ms * factors.repeat(2))
        self.arc_ms = self.edge_ms[self.graph.edge] + costs.turn_ms

    def departure(self, snap: Snap) -> Stop:
        """From a barred road, only its nearer end will do: the other may lie beyond the hazard."""
        road, share, _ = snap
        gap_m = 0.0
        if self.barred[road]:
            share, gap_m = min(self._road_ends(snap), key=lambda end: end[1])
            if gap_m > self.costs.profile.closure_gap_m:
                return Stop(road, share, gap_m, [])
        if (junction := self._junction_at(road, share)) is not None:
            return Stop(road, round(share), gap_m, [Link(junction, 0)])
        links = [
            Link(self.graph.head.item(edge), round((1 - at) * edge_ms), edge, at)
            for edge, at, edge_ms in self._open_edges(road, share)
        ]
        return Stop(road, share, gap_m, links)

    def arrivals(self, snap: Snap) -> list[Stop]:
        """The point itself or, on a barred road, each end that is near enough."""
        road, share, _ = snap
        places = self._road_ends(snap) if self.barred[road] else [(share, 0.0)]
        # A point at a junction lies beyond the barred road, so stopping before that is no arrival.
        places = [place for place in places if place[1] <= AT_JUNCTION_M] or places
        stops = (
            self._arrival(road, at, gap_m)
            for at, gap_m in places
            if gap_m <= self.costs.profile.closure_gap_m
        )
        return [stop for stop in stops if stop.links]

    def direct(self, start: Stop, finish: Stop) -> Path | None:
        """The way between two points of one road that passes no junction."""
        if start.road == finish.road:
            for edge, begin, edge_ms in self._open_edges(start.road, start.share):
                end = 1 - finish.share if edge & 1 else finish.share
                if begin <= end:
                    times_ms = np.array([round((end - begin) * edge_ms)], dtype=float)
                    return Path(np.array([edge]), begin, end, times_ms)
        return None

    def path(self, start: Stop, found: Found, finish: Stop | None = None) -> Path:
        """What a search found, with the parts of roads at its two ends."""
        first = start.link_at(found.source)
        last = finish.link_at(found.target) if finish else Link(found.target, 0)
        arcs = np.array(found.arcs, dtype=int)
        edges = np.concatenate([[first.edge], self.graph.edge[arcs], [last.edge]])
        times_ms = np.concatenate([[first.ms], self.arc_ms[arcs], [last.ms]])
        real = edges != NO_EDGE
        if not real.any():
            return Path.standing(start)
        end = 1 if last.edge == NO_EDGE else last.share
        return Path(edges[real], first.share, end, times_ms[real])

    def quickest(self, start: Stop, found: Found | None, finish: Stop) -> Path | None:
        """What a search found, unless the two stops are quicker joined along their own road."""
        paths = self.direct(start, finish), found and self.path(start, found, finish)
        return min(filter(None, paths), key=lambda path: path.total_ms, default=None)

    def reached_by(self, tree: Tree) -> np.ndarray:
        """Marks the roads that a search over these roads travels from end to end."""
        taken = np.isfinite(tree.times_ms[self.graph.tail] + self.arc_ms)
        return np.bincount(self.graph.road[taken], minlength=len(self.barred)) > 0

    def _arrival(self, road: int, share: float, gap_m: float) -> Stop:
        graph = self.graph
        junction = self._junction_at(road, share, even_if_blocked=bool(self.barred[road]))
        if junction is not None:
            links = [Link(state, 0) for state in graph.states_at[junction]]
            return Stop(road, round(share), gap_m, links)
        links = [
            Link(graph.tail.item(arc), turn_ms + round(at * edge_ms), edge, at)
            for edge, at, edge_ms in self._open_edges(road, share)
            for arc in graph.arcs_along[edge]
            if (turn_ms := self.costs.turn_ms.item(arc)) < math.inf
        ]
        return Stop(road, share, gap_m, links)

    def _open_edges(self, road: int, share: float) -> Iterable[tuple[int, float, float]]:
        """Each direction that may be taken, with the point's share of it and its whole time."""
        for edge, at in ((2 * road, share), (2 * road + 1, 1 - share)):
            if (edge_ms := self.edge_ms.item(edge)) < math.inf:
                yield edge, at, edge_ms

    def _road_ends(self, snap: Snap) -> Sequence[tuple[float, float]]:
        length_m = self.graph.map.length_m.item(snap.road)
        return (0.0, snap.share * length_m), (1.0, (1 - snap.share) * length_m)

    def _junction_at(self, road: int, share: float, even_if_blocked: bool = False) -> int | None:
        """At a barrier it matters which side one is on, so there a point keeps to its road."""
        roadmap = self.graph.map
        if min(share, 1 - share) * roadmap.length_m.item(road) > AT_JUNCTION_M:
            return None
        junction = roadmap.edge_tail.item(2 * road + round(share))
        return junction if even_if_blocked or self.costs.barrier_ms[junction] < math.inf else None
