"""Streets on their way to becoming roads, and cutting them at junctions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from emergency.geometry import great_circle_m


@dataclass(slots=True, eq=False)
class Stretch:
    """A way or a part of one. Its tags include `name` and `highway`."""

    way_id: int
    node_ids: np.ndarray
    coordinates: np.ndarray
    tags: Mapping[str, str]
    #: Stands for the whole way as its file had it, whatever was done to it since.
    load_key: str = ""
    road_id: int | None = None

    @property
    def ends(self) -> tuple[int, int, int]:
        return self.way_id, int(self.node_ids[0]), int(self.node_ids[-1])

    def along(self, node_ids: np.ndarray, coordinates: np.ndarray) -> "Stretch":
        return Stretch(self.way_id, node_ids, coordinates, self.tags, self.load_key, self.road_id)

    def parts(self, runs: Iterable[slice]) -> list["Stretch"]:
        """The first part stays the same road."""
        parts = [self.along(self.node_ids[run], self.coordinates[run]) for run in runs]
        for part in parts[1:]:
            part.road_id = None
        return parts

    def is_same_as(self, other: "Stretch") -> bool:
        return (
            self.tags == other.tags
            and self.node_ids.tobytes() == other.node_ids.tobytes()
            and self.coordinates.tobytes() == other.coordinates.tobytes()
        )


class Vertices:
    """The points of many stretches in one array, for work on all of them at once."""

    def __init__(self, stretches: Sequence[Stretch]) -> None:
        sizes = np.array([len(stretch.node_ids) for stretch in stretches], dtype=np.int64)
        self.ids = np.concatenate([np.empty(0, np.int64), *(each.node_ids for each in stretches)])
        self.degrees = np.concatenate([np.empty((0, 2)), *(each.coordinates for each in stretches)])
        self.owner = np.repeat(np.arange(len(sizes)), sizes)
        self.last = sizes.cumsum() - 1
        self.first = self.last - sizes + 1

    @property
    def segments(self) -> np.ndarray:
        """The first point of each."""
        return np.flatnonzero(self.owner[:-1] == self.owner[1:])

    def uses(self) -> np.ndarray:
        """For each point, how many points are the same node."""
        _, inverse, counts = np.unique(self.ids, return_inverse=True, return_counts=True)
        return counts[inverse]

    def travelled_m(self) -> np.ndarray:
        """A running total along all stretches, one after the other."""
        starts = self.segments
        steps = np.zeros(len(self.ids))
        (x_a, y_a), (x_b, y_b) = self.degrees[starts].T, self.degrees[starts + 1].T
        steps[starts + 1] = great_circle_m(y_a, x_a, y_b, x_b)
        return steps.cumsum()


def without_repeats(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Drop a node that follows itself, and a stretch that is then only a point."""
    vertices = Vertices(stretches)
    starts = vertices.segments
    repeating = set(vertices.owner[starts[vertices.ids[starts] == vertices.ids[starts + 1]]])
    cleaned = list(stretches)
    for index in repeating:
        stretch = cleaned[index]
        kept = np.append(True, np.diff(stretch.node_ids) != 0)
        cleaned[index] = stretch.along(stretch.node_ids[kept], stretch.coordinates[kept])
    return [stretch for stretch in cleaned if len(stretch.node_ids) > 1]


def split_at_junctions(stretches: Sequence[Stretch], stops: Collection[int]) -> list[Stretch]:
    """Cut at shared nodes and at `stops`. What needs no cut stays the same object."""
    vertices = Vertices(stretches)
    is_cut = (vertices.uses() > 1) | np.isin(vertices.ids, list(stops))
    is_cut[vertices.first] = is_cut[vertices.last] = True
    _open_loops(vertices, is_cut)
    cuts = np.flatnonzero(is_cut)
    offsets = (cuts - vertices.first[vertices.owner[cuts]]).tolist()
    limits = [*cuts.searchsorted(vertices.first).tolist(), len(cuts)]
    roads = []
    for stretch, (low, high) in zip(stretches, pairwise(limits), strict=True):
        if high - low == 2:
            roads.append(stretch)
        else:
            roads += stretch.parts(slice(a, b + 1) for a, b in pairwise(offsets[low:high]))
    return roads


def _open_loops(vertices: Vertices, is_cut: np.ndarray) -> None:
    """A road that ends where it starts is cut in two, so that every road has a direction."""
    cuts = np.flatnonzero(is_cut)
    starts, ends = cuts[:-1], cuts[1:]
    loops = (vertices.ids[starts] == vertices.ids[ends]) & (
        vertices.owner[starts] == vertices.owner[ends]
    )
    is_cut[(starts[loops] + ends[loops]) // 2] = True


def rejoined(pieces: Sequence[Stretch]) -> list[Stretch]:
    """Put the pieces of each way end to end again, where their tags agree."""
    starting = defaultdict(list)
    for piece in pieces:
        starting[piece.ends[:2]].append(piece)
    arrivals = {piece.ends[::2] for piece in pieces}
    used: set[Stretch] = set()
    joined = []
    for head in sorted(pieces, key=lambda piece: piece.ends[:2] in arrivals):
        chain, candidates = [], [head]
        while link := next((c for c in candidates if c not in used and c.tags == head.tags), None):
            used.add(link)
            chain.append(link)
            candidates = starting[link.ends[::2]]
        if chain:
            node_ids = np.concatenate([head.node_ids[:1], *(c.node_ids[1:] for c in chain)])
            points = np.concatenate([head.coordinates[:1], *(c.coordinates[1:] for c in chain)])
            joined.append(Stretch(head.way_id, node_ids, points, head.tags, head.load_key))
    return joined
