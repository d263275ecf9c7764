"""One vehicle's searches over today's roads."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from emergency.geometry import Position
from routing.network.conditions import CLOSED, Conditions, RoadStates
from routing.network.dijkstra import Tree
from routing.network.network import Engine, Network
from routing.network.passable import Link, Passable, Path, Stop
from routing.network.profiles import Profile
from routing.network.snapping import Snap

#: Weighs a longer drive against a longer wade to the destination. It is no part of any duration.
GAP_MS_PER_M = 3000


class Journey(NamedTuple):
    path: Path
    start: Stop
    finish: Stop
    #: How many of the first edges lead out of the tsunami hazard.
    escape_edges: int = 0


def preference_ms(time_ms: Any, finish: Stop) -> Any:
    """Lower is better, for a number or a whole array."""
    return time_ms + finish.gap_m * GAP_MS_PER_M


def best_journey(journeys: Iterable[Journey | None]) -> Journey | None:
    return min(
        filter(None, journeys),
        key=lambda journey: preference_ms(journey.path.total_ms, journey.finish),
        default=None,
    )


class WayOut(NamedTuple):
    """The states at which a start inside the tsunami hazard can leave it, quickest first."""

    roads: Passable
    start: Stop
    tree: Tree
    exits: list[int]

    def to(self, state: int) -> Journey:
        path = self.roads.path(self.start, self.tree.way(state))
        last = int(path.edges[-1])
        share = 1 - path.end if last & 1 else path.end
        stop = Stop(last >> 1, share, 0, [Link(state, 0)])
        return Journey(path, self.start, stop, len(path.edges) if path.total_ms else 0)


class Traveller:
    def __init__(
        self,
        network: Network,
        profile: Profile,
        conditions: Conditions,
        *,
        contraflow: bool = False,
        enter_hazard: bool = False,
    ) -> None:
        self.network, self.profile, self.conditions = network, profile, conditions
        self.contraflow, self.enter_hazard = contraflow, enter_hazard
        self.costs = network.costs(profile, contraflow)
        self.roads = Passable(self.costs, conditions.escape if enter_hazard else conditions.normal)

    @cached_property
    def in_hazard(self) -> np.ndarray:
        return self.conditions.in_hazard()

    def engine(self) -> Engine:
        if self.contraflow:  # too seldom asked for to be worth the fast engine's memory
            return self.network.dijkstra
        purpose = self.profile.vehicle, self.enter_hazard
        return self.network.engine(purpose, self.roads.arc_ms)

    def snap_origins(self, positions: Sequence[Position]) -> list[Snap | None]:
        return self._snap(positions, self.costs.leads_to_mainland)

    def snap_destinations(self, positions: Sequence[Position]) -> list[Snap | None]:
        return self._snap(positions, self.costs.reached_from_mainland)

    def snap_ends(self, origin: Position, destination: Position) -> list[Snap | None]:
        """The same as snapping each alone. One look serves both, except near a one-way dead end."""
        costs = self.costs
        start, end = self._snap([origin, destination], self._either_mainland)
        if start and not costs.leads_to_mainland[start.road]:
            [start] = self.snap_origins([origin])
        if end and not costs.reached_from_mainland[end.road]:
            [end] = self.snap_destinations([destination])
        return [start, end]

    def journey(self, origin: Snap, destination: Snap) -> Journey | None:
        finishes = self.roads.arrivals(destination)
        if not self.must_flee(origin):
            start = self.roads.departure(origin)
            if journey := best_journey(self._between(start, finish) for finish in finishes):
                return journey
        way_out = self.way_out(origin)
        return way_out and best_journey(self._escaping(way_out, finish) for finish in finishes)

    def times_ms(self, origins: Sequence[Snap], destination: Snap) -> list[float]:
        """The time of `journey` from each origin, or infinity, in one search for them all."""
        starts = [self.roads.departure(origin) for origin in origins]
        options = [
            (self._times_to(starts, stop), stop) for stop in self.roads.arrivals(destination)
        ]
        times_ms = []
        for number, origin in enumerate(origins):
            choices = ((preference_ms(ms[number], stop), ms[number]) for ms, stop in options)
            _, time_ms = min(choices, default=(0, math.inf))
            if self.must_flee(origin) or (time_ms == math.inf and self._may_flee(origin)):
                journey = self.journey(origin, destination)
                time_ms = journey.path.total_ms if journey else math.inf
            times_ms.append(time_ms)
        return times_ms

    def must_flee(self, origin: Snap) -> bool:
        return bool(self.roads.barred[origin.road]) and self._may_flee(origin)

    def way_out(self, origin: Snap) -> WayOut | None:
        """None unless the origin is inside the tsunami hazard."""
        if not self._may_flee(origin):
            return None
        roads = self._hazard_roads
        start = roads.departure(origin)
        tree = Tree(roads.graph, roads.arc_ms, start.ends())
        exits = np.flatnonzero(np.isfinite(tree.times_ms) & self._leaves_hazard)
        return WayOut(roads, start, tree, exits[tree.times_ms[exits].argsort()].tolist())

    def _may_flee(self, origin: Snap) -> bool:
        return not self.enter_hazard and bool(self.in_hazard[origin.road])

    @cached_property
    def _either_mainland(self) -> np.ndarray:
        return self.costs.leads_to_mainland | self.costs.reached_from_mainland

    @cached_property
    def _hazard_roads(self) -> Passable:
        """The hazard's roads alone, so that a way out cannot leave it and go in again."""
        state, time_factor = self.conditions.escape
        return Passable(
            self.costs, RoadStates(np.where(self.in_hazard, state, CLOSED), time_factor)
        )

    @cached_property
    def _leaves_hazard(self) -> np.ndarray:
        graph = self.network.graph
        tails = graph.tail[np.isfinite(self.roads.arc_ms) & ~self.in_hazard[graph.road]]
        return np.bincount(tails, minlength=graph.state_count) > 0

    def _snap(self, positions: Sequence[Position], mainland: np.ndarray) -> list[Snap | None]:
        """An island's road will do only where no other is within the limit."""
        index, limit_m = self.network.index, self.profile.snap_limit_m
        snaps = index.snap(positions, mainland, limit_m)
        if missed := [number for number, snap in enumerate(snaps) if snap is None]:
            others = index.snap([positions[at] for at in missed], self.costs.usable, limit_m)
            for number, snap in zip(missed, others, strict=True):
                snaps[number] = snap
        return snaps

    def _between(self, start: Stop, finish: Stop) -> Journey | None:
        if not start.links:
            return None
        found = self.engine().way(self.roads.arc_ms, start.ends(), finish.ends())
        path = self.roads.quickest(start, found, finish)
        return path and Journey(path, start, finish)

    def _escaping(self, way_out: WayOut, finish: Stop) -> Journey | None:
        """By the quickest exit from which the finish can be reached, however long the rest is."""
        if not way_out.exits:
            return None
        onward_ms = self.engine().times_ms(self.roads.arc_ms, way_out.exits, finish.ends())
        for state, ms in zip(way_out.exits, onward_ms, strict=True):
            if ms < math.inf:
                out = way_out.to(state)
                found = self.engine().way(self.roads.arc_ms, {state: 0}, finish.ends())
                assert found is not None
                rest = self.roads.path(out.finish, found, finish)
                return Journey(out.path.then(rest), out.start, finish, out.escape_edges)
        return None

    def _times_to(self, starts: list[Stop], finish: Stop) -> list[float]:
        states = list({link.state for start in starts for link in start.links})
        if not states:
            return [math.inf] * len(starts)
        found_ms = self.engine().times_ms(self.roads.arc_ms, states, finish.ends())
        onward_ms = dict(zip(states, found_ms, strict=True))
        times_ms = []
        for start in starts:
            choices = [link.ms + onward_ms[link.state] for link in start.links]
            if direct := self.roads.direct(start, finish):
                choices.append(direct.total_ms)
            times_ms.append(min(choices, default=math.inf))
        return times_ms
