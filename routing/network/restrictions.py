"""From turn restrictions to the sequences of edges that they forbid."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from routing.network.access import turn_rule
from routing.network.profiles import VEHICLES
from routing.network.roadmap import RoadMap, Tags

Edges = tuple[int, ...]

#: Bounds the search along the via ways of a badly drawn restriction.
MAX_VIA_STEPS = 500


class RestrictionRow(NamedTuple):
    from_ways: Sequence[int]
    via_node: int | None
    via_ways: Sequence[int]
    to_ways: Sequence[int]
    tags: Tags


def forbidden_sequences(
    roadmap: RoadMap, restrictions: Sequence[RestrictionRow]
) -> dict[Edges, set[str]]:
    """Each forbidden sequence, with the vehicles that it is forbidden to.

    A restriction whose ways are missing or do not meet forbids nothing.
    """
    edges_of_way = _edges_of_ways(roadmap, restrictions)
    forbidden: dict[Edges, set[str]] = defaultdict(set)
    for restriction in restrictions:
        turns = list(_turns(roadmap, restriction, edges_of_way))
        for vehicle, rules in VEHICLES.items():
            if rule := turn_rule(restriction.tags, rules):
                for sequence in turns if rule == "no" else _deviations(roadmap, turns):
                    forbidden[sequence].add(vehicle)
    return dict(forbidden)


def _edges_of_ways(
    roadmap: RoadMap, restrictions: Sequence[RestrictionRow]
) -> dict[int, list[int]]:
    ways = [way for row in restrictions for way in (*row.from_ways, *row.via_ways, *row.to_ways)]
    edges: dict[int, list[int]] = defaultdict(list)
    for road in np.flatnonzero(np.isin(roadmap.way_ids, ways)).tolist():
        edges[int(roadmap.way_ids[road])] += [2 * road, 2 * road + 1]
    return edges


def _turns(
    roadmap: RoadMap, restriction: RestrictionRow, edges_of_way: dict[int, list[int]]
) -> Iterator[Edges]:
    """The sequences that the restriction names: from, by way of its via, to."""
    entries = [edge for way in restriction.from_ways for edge in edges_of_way[way]]
    exits = {edge for way in restriction.to_ways for edge in edges_of_way[way]}
    if restriction.via_ways:
        approaches = _along_ways(roadmap, entries, set(restriction.via_ways))
    else:
        via = None if restriction.via_node is None else roadmap.junction_of(restriction.via_node)
        approaches = [(edge,) for edge in entries if roadmap.edge_head[edge] == via]
    is_u_turn = any("u_turn" in value for value in restriction.tags.values())
    for approach in approaches:
        last = approach[-1]
        for edge in exits.intersection(roadmap.edges_from[roadmap.edge_head[last]]):
            # On a way that runs through the junction, turning back and going on share a way id.
            same_way = roadmap.way_ids[edge >> 1] == roadmap.way_ids[last >> 1]
            runs_through = same_way and len(approaches) > 1
            if not runs_through or is_u_turn == (edge == last ^ 1):
                yield (*approach, edge)


def _along_ways(roadmap: RoadMap, entries: list[int], via_ways: set[int]) -> list[Edges]:
    """Every way of going on from an entry that uses all the via ways, and no others."""
    complete: list[Edges] = []
    growing: list[Edges] = [(edge,) for edge in entries]
    for _ in range(len(entries) + MAX_VIA_STEPS):
        if not growing:
            break
        sequence = growing.pop()
        if {roadmap.way_ids[edge >> 1] for edge in sequence[1:]} == via_ways:
            complete.append(sequence)
        growing += [
            (*sequence, edge)
            for edge in roadmap.edges_from[roadmap.edge_head[sequence[-1]]]
            if roadmap.way_ids[edge >> 1] in via_ways and not {edge, edge ^ 1} & set(sequence)
        ]
    return complete


def _deviations(roadmap: RoadMap, turns: list[Edges]) -> Iterator[Edges]:
    """Every way of beginning one of the turns and leaving it before its end."""
    allowed = {turn[:length] for turn in turns for length in range(2, len(turn) + 1)}
    for begun in {turn[:length] for turn in turns for length in range(1, len(turn))}:
        for edge in roadmap.edges_from[roadmap.edge_head[begun[-1]]]:
            if (*begun, edge) not in allowed:
                yield (*begun, edge)
