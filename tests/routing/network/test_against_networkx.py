"""Random towns under random closures, against a search that is written apart from the router's."""

import random
from itertools import pairwise, product
from typing import NamedTuple

import networkx as nx
import pytest

from routing.network import hierarchy
from routing.network.snapping import Snap
from tests.routing.network.towns import Town

SIDE = 5
ENGINES = [
    pytest.param(False, id="scipy"),
    pytest.param(
        True,
        id="routingkit",
        marks=pytest.mark.skipif(not hierarchy.AVAILABLE, reason="needs routingkit-cch"),
    ),
]
#: Tags, and who may go along such a road and against it.
ALL, CREWS = {"car", "standard", "heavy", "foot"}, {"standard", "heavy"}
KINDS = [
    *[({}, ALL, ALL)] * 8,
    ({"oneway": "yes"}, ALL, {"foot"}),
    ({"oneway": "-1"}, {"foot"}, ALL),
    ({"access": "no", "emergency": "yes"}, CREWS, CREWS),
    ({"motor_vehicle": "no"}, {"foot"}, {"foot"}),
    ({"maxweight": "7.5"}, ALL - {"heavy"}, ALL - {"heavy"}),
]


class Move(NamedTuple):
    road: tuple
    tail: str
    head: str


class RandomTown:
    def __init__(self, seed):
        self.random = chance = random.Random(seed)
        places = {f"{x}{y}": (x * 200, y * 200) for x, y in product(range(SIDE), repeat=2)}
        self.town = Town(**places)
        self.users, self.length_m, self.rules = {}, {}, []
        for x, y, (east, north) in product(range(SIDE), range(SIDE), [(0, 1), (1, 0)]):
            ends = f"{x}{y}", f"{x + east}{y + north}"
            if ends[1] in places and chance.random() < 0.9:
                self._add_road(ends)
                if chance.random() < 0.1:
                    self._add_road(ends[::-1])
        self.bollards = chance.sample(sorted(places), 2)
        for junction in self.bollards:
            self.town.node(junction, barrier="bollard")
        for _ in range(14):
            self._add_restriction()

    def _add_road(self, ends):
        tags, along, against = self.random.choice(KINDS)
        self.length_m[ends] = self.random.randrange(200, 600)
        self.town.road(ends, length_m=self.length_m[ends], **tags)
        self.users[Move(ends, *ends)], self.users[Move(ends, *ends[::-1])] = along, against

    def _add_restriction(self):
        moves = [self.random.choice(list(self.users))]
        for _ in range(self.random.choice([1, 1, 2, 3])):
            seen = {moves[0].tail, *(move.head for move in moves)}
            onward = [m for m in self.users if m.tail == moves[-1].head and m.head not in seen]
            if not onward:
                return
            moves.append(self.random.choice(onward))
        if any(move.road[::-1] in self.length_m for move in moves):
            return  # between twin roads, a via way could be read in either direction
        rule, spares_crews = self.random.choice(["no", "only"]), self.random.random() < 0.3
        tags = {"restriction": f"{rule}_left_turn", "except": "emergency" if spares_crews else ""}
        via = [move.road for move in moves[1:-1]] or moves[0].head
        self.town.restrict(moves[0].road, via, moves[-1].road, tags)
        self.rules.append((rule, tuple(moves), {"car"} if spares_crews else ALL - {"foot"}))

    def conditions(self):
        return {
            road: (self.random.choice(["open", "precaution", "closed"]), self.random.randint(1, 5))
            * 2
            for road in self.random.sample(list(self.length_m), self.random.choice([0, 1, 8]))
        }

    def seconds(self, move, vehicle, conditions):
        """None if the vehicle may not make the move."""
        state, factor = conditions.get(move.road, ("open", 1))[:2]
        may = state == "open" or (state == "precaution" and vehicle == "heavy")
        may = may and vehicle in self.users[move]
        return self.length_m[move.road] / 10 * factor if may else None

    def may_follow(self, history, move, vehicle):
        if move.tail in self.bollards and vehicle != "foot":
            return False
        for rule, moves, bound in self.rules:
            begun = [n for n in range(1, len(moves)) if history[-n:] == moves[:n]]
            if vehicle in bound and begun:
                completes = begun[-1] == len(moves) - 1 and move == moves[-1]
                if completes if rule == "no" else move != moves[begun[0]]:
                    return False
        return True

    def oracle(self, vehicle, conditions):
        """A node is the last three moves, and an arc costs the middle of one to the next's."""
        times = {move: self.seconds(move, vehicle, conditions) for move in self.users}
        moves = [move for move, seconds in times.items() if seconds]
        graph, waiting = nx.DiGraph(), [(move,) for move in moves]
        graph.add_nodes_from(waiting)
        while waiting:
            history = waiting.pop()
            for move in moves:
                if move.tail == history[-1].head and self.may_follow(history, move, vehicle):
                    after = (*history, move)[-3:]
                    if after not in graph:
                        waiting.append(after)
                    graph.add_edge(history, after, weight=(times[history[-1]] + times[move]) / 2)
        return graph

    def middle_of(self, road):
        return Snap(list(self.length_m).index(road), 0.5, 0)

    def moves_of(self, path):
        roads = list(self.length_m)
        return [
            Move(roads[edge // 2], *roads[edge // 2][:: -1 if edge % 2 else 1])
            for edge in path.edges.tolist()
        ]


def quickest_s(oracle, origin, destination):
    starts = [node for node in oracle if len(node) == 1 and node[0].road == origin]
    times = nx.multi_source_dijkstra_path_length(oracle, starts)
    return min((s for node, s in times.items() if node[-1].road == destination), default=None)


@pytest.mark.parametrize("fast", ENGINES)
@pytest.mark.parametrize("seed", range(12))
def test_every_route_is_lawful_and_as_quick_as_networkx_finds(seed, fast):
    plan = RandomTown(seed)
    network = plan.town.network(fast)
    routes = 0
    for vehicle in ["heavy", "car", "standard", "foot", "heavy", "car"]:
        conditions = plan.conditions()
        traveller = plan.town.router(conditions, network).traveller(vehicle)
        oracle = plan.oracle(vehicle, conditions)
        roads = sorted({node[0].road for node in oracle})
        destination, origins = plan.random.choice(roads), plan.random.sample(roads, 6)
        finish, starts = plan.middle_of(destination), list(map(plan.middle_of, origins))
        for origin, start, ms in zip(
            origins, starts, traveller.times_ms(starts, finish), strict=True
        ):
            expected_s = quickest_s(oracle, origin, destination)
            journey = traveller.journey(start, finish)
            if expected_s is None:
                assert (journey, ms) == (None, float("inf"))
                continue
            routes += 1
            assert journey.path.total_ms == ms == pytest.approx(expected_s * 1000, abs=1)
            moves = plan.moves_of(journey.path)
            assert all(plan.seconds(move, vehicle, conditions) for move in moves)
            for number, (before, move) in enumerate(pairwise(moves), 1):
                assert before.head == move.tail
                assert plan.may_follow(tuple(moves[:number]), move, vehicle)
    assert routes >= 6
