"""The graph that is searched, the same for every vehicle and every day.

A *state* is a junction together with as much of the way there as turn restrictions care about,
which at most junctions is nothing. An *arc* leads from a state along one edge to another state.
The first states are the junctions and the first arcs are the edges, under their own numbers.
"""

import heapq
from collections.abc import Iterable, Sequence

import numpy as np

from routing.network.arrays import Groups
from routing.network.profiles import VEHICLES
from routing.network.restrictions import Edges, RestrictionRow, forbidden_sequences
from routing.network.roadmap import RoadMap

#: A U-turn pays only as a way round a restriction, so it is noticed only this far beyond one.
U_TURN_WATCH_M = 150


class Graph:
    def __init__(self, roadmap: RoadMap, restrictions: Sequence[RestrictionRow] = ()) -> None:
        self.map = roadmap
        forbidden = forbidden_sequences(roadmap, restrictions)
        states = self._number_states(forbidden)
        self.state_count = roadmap.junction_count + len(states)
        last_edges = np.array([history[-1] for history in states], dtype=int)
        self.junction = np.concatenate(
            [np.arange(roadmap.junction_count), roadmap.edge_head[last_edges]]
        )

        #: By vehicle, the arcs that would complete a forbidden turn.
        self.forbidden_arcs: dict[str, list[int]] = {vehicle: [] for vehicle in VEHICLES}
        self.u_turn_arcs: list[int] = []
        self.tail, self.head, self.edge = self._lay_arcs(states, forbidden)
        self.road = self.edge >> 1

        self.states_at = Groups(self.junction, roadmap.junction_count)
        self.arcs_along = Groups(self.edge, len(roadmap.edge_tail))
        self.arcs_from = Groups(self.tail, self.state_count)
        self.arcs_into = Groups(self.head, self.state_count)

    def _number_states(self, forbidden: Iterable[Edges]) -> dict[Edges, int]:
        histories = {turn[:length] for turn in forbidden for length in range(1, len(turn))}
        histories |= {(edge,) for edge in self._edges_beyond({turn[-1] for turn in histories})}
        return {
            history: number
            for number, history in enumerate(sorted(histories), self.map.junction_count)
        }

    def _edges_beyond(self, edges: set[int]) -> set[int]:
        roadmap = self.map
        reached: set[int] = set()
        queue = [(0.0, edge) for edge in sorted(edges)]
        while queue:
            distance_m, edge = heapq.heappop(queue)
            if edge in reached:
                continue
            reached.add(edge)
            for following in roadmap.edges_from[roadmap.edge_head[edge]]:
                further_m = distance_m + roadmap.length_m[following >> 1]
                if following != edge ^ 1 and further_m < U_TURN_WATCH_M:
                    heapq.heappush(queue, (further_m, following))
        return reached

    def _lay_arcs(self, states: dict[Edges, int], forbidden: dict[Edges, set[str]]) -> np.ndarray:
        roadmap = self.map
        edge_count = len(roadmap.edge_tail)
        plain = np.array([roadmap.edge_tail, roadmap.edge_head, np.arange(edge_count)])
        added: list[tuple[int, int, int]] = []
        for history, state in states.items():
            if len(history) == 1:
                plain[1, history[0]] = state
            for edge in roadmap.edges_from[roadmap.edge_head[history[-1]]]:
                arc = edge_count + len(added)
                endings = [(*history[start:], edge) for start in range(len(history) + 1)]
                for vehicle in set().union(*(forbidden.get(ending, ()) for ending in endings)):
                    self.forbidden_arcs[vehicle].append(arc)
                if edge == history[-1] ^ 1:
                    self.u_turn_arcs.append(arc)
                remembered = (states[ending] for ending in endings if ending in states)
                added.append((state, next(remembered, roadmap.edge_head[edge]), edge))
        return np.hstack([plain, np.array(added, dtype=int).reshape(-1, 3).T])
