"""Everything that depends on the roads alone, and so outlasts every change of conditions."""

import threading
from collections.abc import Hashable, Sequence

import numpy as np

from routing.network import hierarchy
from routing.network.costs import Costs
from routing.network.dijkstra import Dijkstra
from routing.network.graph import Graph
from routing.network.profiles import Profile
from routing.network.restrictions import RestrictionRow
from routing.network.roadmap import RoadMap
from routing.network.snapping import RoadIndex

Engine = Dijkstra | hierarchy.Metric

#: About as many plain searches as it takes to prepare the fast engine. A command that asks for
#: one route never pays for it.
SEARCHES_BEFORE_PREPARING = 250


class Network:
    """Safe to share between threads. With `fast=False`, scipy answers every search."""

    def __init__(
        self, roadmap: RoadMap, restrictions: Sequence[RestrictionRow] = (), *, fast: bool = True
    ) -> None:
        self.map = roadmap
        self.index = RoadIndex(roadmap)
        self.graph = Graph(roadmap, restrictions)
        self.dijkstra = Dijkstra(self.graph)
        self._may_prepare = fast and hierarchy.AVAILABLE and len(roadmap) > 0
        self._lock = threading.RLock()
        self._searches = 0
        self._hierarchy: hierarchy.Hierarchy | None = None
        self._metrics: dict[Hashable, hierarchy.Metric] = {}
        self._costs: dict[tuple[str, bool], Costs] = {}

    def prepare(self) -> None:
        """Make the fast engine ready, where it is installed."""
        with self._lock:
            if self._may_prepare and self._hierarchy is None:
                self._hierarchy = hierarchy.Hierarchy(self.graph)

    def costs(self, profile: Profile, contraflow: bool) -> Costs:
        key = profile.vehicle, contraflow
        with self._lock:
            if key not in self._costs or self._costs[key].profile != profile:
                self._costs[key] = Costs(self.graph, profile, contraflow)
            return self._costs[key]

    def engine(self, purpose: Hashable, arc_ms: np.ndarray) -> Engine:
        """The engine for one search. Weights that serve the same purpose differ little."""
        with self._lock:
            self._searches += 1
            if self._searches > SEARCHES_BEFORE_PREPARING:
                self.prepare()
            if self._hierarchy is None:
                return self.dijkstra
            if purpose not in self._metrics:
                self._metrics[purpose] = hierarchy.Metric(self._hierarchy, arc_ms)
            return self._metrics[purpose]
