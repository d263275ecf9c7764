"""The fast engine: a customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016).

Its shape depends on the graph alone. A change of conditions only passes new weights up through it.
"""

import math
import threading
from collections.abc import Sequence

import numpy as np

from routing.network.dijkstra import Ends, Found
from routing.network.dissection import contraction_order
from routing.network.graph import Graph

try:
    import routingkit_cch
except ImportError:
    AVAILABLE = False
else:
    AVAILABLE = True

INFINITE = 2**31 - 1
#: Past this share of changed arcs, weighing them all afresh is quicker than passing changes up.
MAX_SHARE_UPDATED = 0.03


class Hierarchy:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        places = graph.map.junction_coordinates()[graph.junction]
        arcs = np.column_stack([graph.tail, graph.head])
        order = contraction_order(places, arcs, routingkit_cch.compute_order_inertial)
        tails, heads = arcs.T.tolist()
        self.shortcuts = routingkit_cch.CCH(order.tolist(), tails, heads, False)


class Metric:
    """The hierarchy under one set of weights, which follows those of the latest question.

    routingkit-cch panics if a query outlives a change of weights or meets a second thread, so
    each query lives and dies inside the lock.
    """

    def __init__(self, hierarchy: Hierarchy, arc_ms: np.ndarray) -> None:
        self._graph, self._shortcuts = hierarchy.graph, hierarchy.shortcuts
        self._lock = threading.Lock()
        self._arc_ms = arc_ms
        self._metric = routingkit_cch.CCHMetric(self._shortcuts, _whole(arc_ms))

    def way(self, arc_ms: np.ndarray, sources: Ends, targets: Ends) -> Found | None:
        starts, ends = _pairs(sources), _pairs(targets)
        with self._lock:
            self._follow(arc_ms)
            return self._found(routingkit_cch.CCHQuery(self._metric).run_multi(starts, ends))

    def times_ms(self, arc_ms: np.ndarray, sources: Sequence[int], targets: Ends) -> list[float]:
        starts, ends = list(sources), _pairs(targets)
        with self._lock:
            self._follow(arc_ms)
            times = routingkit_cch.CCHManyToOne(self._metric, starts).distances_to_multi(ends)
        return [math.inf if time is None else time for time in times]

    def _found(self, result: "routingkit_cch.CCHQueryResult") -> Found | None:
        if result.distance is None:
            return None
        # Each of the result's paths is unpacked anew, which takes longer than the search.
        if arcs := result.arc_path:
            return Found(self._graph.tail.item(arcs[0]), arcs, self._graph.head.item(arcs[-1]))
        return Found(result.node_path[0], [], result.node_path[0])

    def _follow(self, arc_ms: np.ndarray) -> None:
        if arc_ms is self._arc_ms:
            return
        changed = np.flatnonzero(arc_ms != self._arc_ms)
        if len(changed) > MAX_SHARE_UPDATED * len(arc_ms):
            self._metric.reset(_whole(arc_ms))
        elif len(changed):
            changes = dict(zip(changed.tolist(), _whole(arc_ms[changed]), strict=True))
            routingkit_cch.CCHMetricPartialUpdater(self._shortcuts).apply(self._metric, changes)
        self._arc_ms = arc_ms


def _whole(times_ms: np.ndarray) -> list[int]:
    return np.minimum(times_ms, INFINITE).astype(np.int64).tolist()


def _pairs(ends: Ends) -> list[tuple[int, int]]:
    return [(state, int(min(ms, INFINITE))) for state, ms in ends.items()]
