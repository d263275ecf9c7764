"""The order in which the hierarchy contracts a graph, for graphs of any size.

Inertial flow finds small separators, but its cost grows faster than n log n. So a region is first
cut into pieces of a city's size, each time along the straight line that crosses the fewest arcs.
"""

from collections.abc import Callable

import numpy as np

MAX_PIECE = 120_000
#: Each side of a cut keeps at least this share of the nodes.
BALANCE = 1 / 3
_DIRECTIONS = np.array([[1, 0], [0, 1], [1, 1], [1, -1]])

#: Given a node count, tails, heads, latitudes and longitudes, the nodes in their order.
OrderPiece = Callable[[int, list[int], list[int], list[float], list[float]], list[int]]


def contraction_order(
    places: np.ndarray, arcs: np.ndarray, order_piece: OrderPiece, max_piece: int = MAX_PIECE
) -> np.ndarray:
    """`places` has a longitude and latitude for each node, `arcs` a tail and head for each arc."""
    if len(places) <= max_piece:
        tails, heads = arcs.T.tolist()
        longitudes, latitudes = places.T.tolist()
        return np.array(order_piece(len(places), tails, heads, latitudes, longitudes), dtype=int)
    _, is_left = min((_best_cut(places @ way, arcs) for way in _DIRECTIONS), key=lambda cut: cut[0])
    crossing = arcs[is_left[arcs[:, 0]] != is_left[arcs[:, 1]]]
    separates = np.zeros(len(places), dtype=bool)
    separates[crossing[is_left[crossing]]] = True
    parts = []
    for side in (is_left & ~separates, ~is_left):
        if (nodes := np.flatnonzero(side)).size:
            inner = (np.cumsum(side) - 1)[arcs[side[arcs].all(axis=1)]]
            parts.append(nodes[contraction_order(places[nodes], inner, order_piece, max_piece)])
    return np.concatenate([*parts, np.flatnonzero(separates)])


def _best_cut(along: np.ndarray, arcs: np.ndarray) -> tuple[int, np.ndarray]:
    """The fewest arcs that a line across this direction can cross, and the nodes before it."""
    count = len(along)
    rank = np.empty(count, dtype=int)
    rank[np.argsort(along, kind="stable")] = np.arange(count)
    first, last = np.sort(rank[arcs], axis=1).T
    crossed = np.cumsum(np.bincount(first, minlength=count) - np.bincount(last, minlength=count))
    start = int(BALANCE * count)
    position = start + int(np.argmin(crossed[start : count - start - 1]))
    return int(crossed[position]), rank <= position
