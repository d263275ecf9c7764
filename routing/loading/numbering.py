"""Making a file's ids agree with those that are stored, so that one place is one node."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from emergency.geometry import great_circle_m
from emergency.reading.dataset import Restriction, Streets
from emergency.reading.ways import id_by_shape, id_by_text, ids_by_position
from routing.loading.stretches import Stretch, Vertices

#: Editors count down from -1 in every file. Our own ids lie far below.
LOWEST_EDITOR_ID = -(2**31)
MOVED_FAR_M = 50


def renumbered(streets: Streets, stored: Sequence[Stretch]) -> Streets:
    """The streets, with new ids for those that mean nothing outside their file."""
    new = Vertices([Stretch(way.id, way.node_ids, way.coordinates, {}) for way in streets.ways])
    old = Vertices(stored)
    private = bool(stored) and (_nodes_clash(new, old) or _ways_clash(streets, stored))

    def is_private(ids: np.ndarray | int) -> np.ndarray:
        return (np.less(ids, 0) & np.greater(ids, LOWEST_EDITOR_ID)) | private

    node_ids = _node_ids(new, old, is_private(new.ids))
    changed = node_ids != new.ids
    nodes = dict(zip(new.ids[changed].tolist(), node_ids[changed].tolist(), strict=True))
    ways = {
        streets.ways[index].id: id_by_shape(streets.ways[index].coordinates)
        for index in np.flatnonzero(is_private(np.array([way.id for way in streets.ways])))
    }
    if not (nodes or ways or any(is_private(each.id) for each in streets.restrictions)):
        return streets
    return replace(
        streets,
        ways=[
            replace(way, id=ways.get(way.id, way.id), node_ids=node_ids[first : last + 1])
            for way, first, last in zip(streets.ways, new.first, new.last, strict=True)
        ],
        node_tags={nodes.get(node, node): tags for node, tags in streets.node_tags.items()},
        restrictions=[
            _restriction(each, nodes, ways, bool(is_private(each.id)))
            for each in streets.restrictions
        ],
        former_ways=set() if private else streets.former_ways,
    )


def _node_ids(new: Vertices, old: Vertices, private: np.ndarray) -> np.ndarray:
    """Two nodes at one position are one, unless OpenStreetMap itself tells them apart."""
    positions = ids_by_position(new.degrees)
    # OpenStreetMap has to cut a street at the date line, with a node on either side.
    node_ids = np.where(private | (np.abs(new.degrees[:, 0]) == 180), positions, new.ids)
    if not len(old.ids):
        return node_ids
    _, mine, theirs = np.intersect1d(positions, ids_by_position(old.degrees), return_indices=True)
    if len(mine):
        rows = positions[mine].searchsorted(positions).clip(max=len(mine) - 1)
        stored_ids = old.ids[theirs][rows]
        same = (positions[mine][rows] == positions) & ((node_ids < 0) | (stored_ids < 0))
        same &= ~np.isin(node_ids, old.ids)
        node_ids[same] = stored_ids[same]
    return node_ids


def _nodes_clash(new: Vertices, old: Vertices) -> bool:
    """Made-up and renumbered extracts all count from 1, each in a different place."""
    shared, mine, theirs = np.intersect1d(new.ids, old.ids, return_indices=True)
    (x_a, y_a), (x_b, y_b) = new.degrees[mine[shared > 0]].T, old.degrees[theirs[shared > 0]].T
    moved = great_circle_m(y_a, x_a, y_b, x_b) > MOVED_FAR_M
    return bool(moved.sum() > len(moved) / 2)


def _ways_clash(streets: Streets, stored: Sequence[Stretch]) -> bool:
    known = defaultdict(list)
    for stretch in stored:
        known[stretch.way_id].append(stretch.node_ids)
    strangers = [
        set(way.node_ids.tolist()).isdisjoint(np.concatenate(known[way.id]).tolist())
        for way in streets.ways
        if way.whole and way.id > 0 and way.id in known
    ]
    return sum(strangers) > len(strangers) / 2


def _restriction(
    restriction: Restriction, nodes: dict[int, int], ways: dict[int, int], private: bool
) -> Restriction:
    from_ways, via_ways, to_ways = (
        tuple(ways.get(way, way) for way in members)
        for members in (restriction.from_ways, restriction.via_ways, restriction.to_ways)
    )
    via_node = restriction.via_node and nodes.get(restriction.via_node, restriction.via_node)
    members = (from_ways, via_node, via_ways, to_ways)
    number = id_by_text(repr((members, restriction.tags))) if private else restriction.id
    return Restriction(number, *members, restriction.tags)
