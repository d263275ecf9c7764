"""Zones are places, crossings are transitions, and a vehicle is a coloured token."""

import heapq
import random
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from routing.network.conditions import OPEN, PRECAUTION
from routing.petri.crossings import Crossing

PAPER_RUNS = 100


class Visit(NamedTuple):
    zone: int
    state: int


@dataclass(frozen=True)
class Token:
    """The paper's colour set ZoB. A vehicle of type 2 also takes precaution crossings."""

    destination: int
    vehicle_type: int
    visits: tuple[Visit, ...]
    duration_s: float = 0

    @classmethod
    def setting_out(cls, origin: int, destination: int, vehicle_type: int) -> "Token":
        return cls(destination, vehicle_type, (Visit(origin, OPEN),))

    @property
    def place(self) -> int:
        return self.visits[-1].zone

    @property
    def has_arrived(self) -> bool:
        return self.place == self.destination

    def may_take(self, crossing: Crossing) -> bool:
        """The paper's guard `passB`."""
        is_new = all(visit.zone != crossing.destination for visit in self.visits)
        may_pass = crossing.state <= (PRECAUTION if self.vehicle_type == 2 else OPEN)
        return is_new and not self.has_arrived and may_pass

    def after(self, crossing: Crossing) -> "Token":
        """The paper's arc inscription `traverseSection`."""
        visits = (*self.visits, Visit(crossing.destination, crossing.state))
        return replace(self, visits=visits, duration_s=self.duration_s + crossing.duration_s)


class Firing(NamedTuple):
    crossing: Crossing
    #: All that could have fired.
    enabled: list[Crossing]
    #: The time in the token that it made.
    duration_s: float


class Run(NamedTuple):
    firings: list[Firing]
    #: It has arrived, or is stuck.
    token: Token


class Simulation(NamedTuple):
    runs: list[Run]
    #: The index of the run whose token the paper's place Destination keeps, if any arrived.
    best: int | None


class Net:
    def __init__(self, crossings: Iterable[Crossing]) -> None:
        self._leaving: dict[int, list[Crossing]] = defaultdict(list)
        for crossing in sorted(crossings):  # so that a seed does not depend on their order
            self._leaving[crossing.origin].append(crossing)

    def enabled(self, token: Token) -> list[Crossing]:
        return [each for each in self._leaving.get(token.place, ()) if token.may_take(each)]

    def simulate(self, token: Token, seed: int, runs: int = PAPER_RUNS) -> Simulation:
        chance = random.Random(seed)
        played = [self._run(token, chance) for _ in range(runs)]
        arrived = [number for number, run in enumerate(played) if run.token.has_arrived]
        best = min(arrived, key=lambda number: played[number].token.duration_s, default=None)
        return Simulation(played, best)

    def quickest(self, token: Token) -> Token | None:
        """The best token that any run could give, by Dijkstra's search."""
        queue, settled = [(token.duration_s, token.visits, token)], set()
        while queue:
            *_, token = heapq.heappop(queue)
            if token.has_arrived:
                return token
            if token.place not in settled:
                settled.add(token.place)
                for moved in map(token.after, self.enabled(token)):
                    heapq.heappush(queue, (moved.duration_s, moved.visits, moved))
        return None

    def _run(self, token: Token, chance: random.Random) -> Run:
        firings = []
        while enabled := self.enabled(token):
            # Only `random()` is promised to give the same numbers in every Python.
            crossing = enabled[int(chance.random() * len(enabled))]
            token = token.after(crossing)
            firings.append(Firing(crossing, enabled, token.duration_s))
        return Run(firings, token)
