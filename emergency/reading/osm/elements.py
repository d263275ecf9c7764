"""OpenStreetMap's three kinds of object, as every format's reader hands them on."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import numpy as np

Tags = dict[str, str]


class Member(NamedTuple):
    type: str  # n, w or r
    ref: int
    role: str


class Node(NamedTuple):
    id: int
    tags: Tags
    longitude: float
    latitude: float


class Line(NamedTuple):
    """A way. The coordinates of a node that the file lacks are NaN."""

    id: int
    tags: Tags
    node_ids: np.ndarray
    coordinates: np.ndarray


class Relation(NamedTuple):
    id: int
    tags: Tags
    members: list[Member]


class Centre(NamedTuple):
    """A way or relation of which Overpass gave only the middle."""

    where: str
    tags: Tags
    longitude: float
    latitude: float


class Source(Protocol):
    """A file's objects, whatever order the file has them in. Asked for in this order."""

    def relations(self) -> Iterator[Relation]: ...

    def nodes(self) -> Iterator[Node | Centre]:
        """Those with tags."""

    def lines(self, members: set[int]) -> Iterator[Line]:
        """At least those with tags that matter, and the given members of relations."""


@dataclass
class Gathered:
    """The source for text formats, which are read once. An object's last version counts."""

    _node_ids: array = field(default_factory=lambda: array("q"))
    _degrees: array = field(default_factory=lambda: array("d"))
    _nodes: dict[int, Node] = field(default_factory=dict)
    _ways: dict[int, tuple[Tags, array]] = field(default_factory=dict)
    _relations: dict[int, Relation] = field(default_factory=dict)
    _centres: dict[str, Centre] = field(default_factory=dict)

    def locate(self, node_id: int, longitude: float, latitude: float) -> None:
        self._node_ids.append(node_id)
        self._degrees.extend((longitude, latitude))

    def add_node(self, node: Node) -> None:
        self.locate(node.id, node.longitude, node.latitude)
        if node.tags:
            self._nodes[node.id] = node

    def add_way(self, way_id: int, tags: Tags, node_ids: list[int]) -> None:
        # Overpass repeats an object without its tags when a query ends in `out skel`.
        if tags or way_id not in self._ways:
            self._ways[way_id] = (tags, array("q", node_ids))

    def add_relation(self, relation: Relation) -> None:
        if relation.tags:
            self._relations[relation.id] = relation

    def add_centre(self, centre: Centre) -> None:
        self._centres[centre.where] = centre

    def delete(self, kind: str, object_id: int) -> None:
        if kind == "node":
            self.locate(object_id, np.nan, np.nan)
            self._nodes.pop(object_id, None)
        elif kind == "way":
            self._ways[object_id] = ({"highway": "no"}, array("q"))
        else:
            self._relations.pop(object_id, None)

    def relations(self) -> Iterator[Relation]:
        yield from self._relations.values()

    def nodes(self) -> Iterator[Node | Centre]:
        yield from self._nodes.values()
        yield from self._centres.values()

    def lines(self, members: set[int]) -> Iterator[Line]:
        known, last = np.unique(np.asarray(self._node_ids)[::-1], return_index=True)
        degrees = np.asarray(self._degrees).reshape(-1, 2)[::-1][last]
        known = np.append(known, np.iinfo(np.int64).max)
        degrees = np.vstack([degrees, (np.nan, np.nan)])
        for way_id, (tags, references) in self._ways.items():
            node_ids = np.asarray(references)
            rows = known.searchsorted(node_ids)
            rows[known[rows] != node_ids] = -1
            yield Line(way_id, tags, node_ids, degrees[rows])
