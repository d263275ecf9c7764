"""Which roads belong together, and which of them today's closures cut off."""

from collections.abc import Hashable, Sequence

import numpy as np
from scipy.sparse import csgraph, csr_array
from scipy.spatial import cKDTree

from emergency.geometry import METRES_PER_DEGREE
from routing.network.arrays import runs
from routing.network.dijkstra import Tree
from routing.network.passable import Passable
from routing.network.roadmap import RoadMap

#: Cells that share a side or a corner are less than this many cells apart.
_NEIGHBOURING = 1.5


def vertices_of(roadmap: RoadMap, roads: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The roads' vertices, and for each the position of its road among `roads`."""
    firsts = roadmap.first_vertex[roads]
    counts = roadmap.first_vertex[roads + 1] - firsts
    return roadmap.vertices[runs(firsts, counts)], np.arange(len(roads)).repeat(counts)


def area_numbers(
    roadmap: RoadMap, roads: np.ndarray, causes: Sequence[Sequence[Hashable]], gap_m: float
) -> np.ndarray:
    """For each road its area. Roads share one if they share a cause, or lie about `gap_m` apart."""
    vertices, owners = vertices_of(roadmap, roads)
    shrink = np.cos(np.radians(roadmap.vertices[0, 1]))
    east, north = (vertices * (shrink, 1) * METRES_PER_DEGREE // (gap_m / 2)).T
    cells, cell_of = np.unique(east + 1j * north, return_inverse=True)
    neighbours = cKDTree(np.column_stack([cells.real, cells.imag])).query_pairs(
        _NEIGHBOURING, output_type="ndarray"
    )
    first_with: dict[Hashable, int] = {}
    shared = [
        (road, first_with.setdefault(cause, road))
        for road, own in enumerate(causes)
        for cause in own
    ]
    pairs = np.concatenate(
        [
            np.column_stack([owners, len(roads) + cell_of]),
            len(roads) + neighbours,
            np.array(shared, dtype=int).reshape(-1, 2),
        ]
    )
    links = csr_array((np.ones(len(pairs)), pairs.T), (len(roads) + len(cells),) * 2)
    return csgraph.connected_components(links, directed=False)[1][: len(roads)]


def reached_states(roads: Passable, among: np.ndarray | None = None) -> np.ndarray:
    """Marks the states that can be reached from the longest network that hangs together.

    With `among`, only those states can be part of that network, so that an island never is.
    """
    graph = roads.graph
    arcs = np.flatnonzero(np.isfinite(roads.arc_ms))
    tails, heads = graph.tail[arcs], graph.head[arcs]
    links = csr_array((np.ones(len(arcs)), (tails, heads)), (graph.state_count,) * 2)
    part = csgraph.connected_components(links, connection="strong")[1]
    counts = (part[tails] == part[heads]) & (True if among is None else among[tails])
    if not counts.any():
        return np.zeros(graph.state_count, dtype=bool)
    longest = np.bincount(part[tails], graph.map.length_m[graph.road[arcs]] * counts).argmax()
    seed = int((part == longest).argmax())
    return np.isfinite(Tree(graph, roads.arc_ms, {seed: 0}).times_ms)
