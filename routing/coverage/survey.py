"""One type of team against its standard: who is covered, who is not, and what is missing."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from routing.coverage.areas import Area, Grid
from routing.coverage.fleet import NOTICED_DELAY_S, Event, Member, Post, Standard
from routing.coverage.moves import Planner, teams_near
from routing.coverage.times import Times

#: Events this near to each other are short of the same teams.
SAME_SHORTAGE_M = 1500


class City(NamedTuple):
    grid: Grid
    today: Times
    #: With every road open.
    usually: Times


class Shortage(NamedTuple):
    event: Event
    piece: int
    free: int
    missing: int


class Survey:
    def __init__(
        self, city: City, standard: Standard, fleet: Sequence[Member], events: Sequence[Event] = ()
    ) -> None:
        self.city, self.standard, self.fleet = city, standard, fleet
        self._streets = city.grid.streets
        self._free = [team.at(team.position) for team in fleet if team.is_free]
        self._homes = [team.at(team.home) for team in fleet]
        events = events if standard.wanted and fleet else []
        pieces = self._streets.nearest([event.position for event in events])
        self._events = [e for e, piece in zip(events, pieces, strict=True) if piece is not None]
        self._event_pieces = np.array([piece for piece in pieces if piece is not None], dtype=int)

        today_s = city.today.first_s(self._free, standard.search_s).astype(int)
        usual_s = city.usually.first_s(self._homes, standard.search_s).astype(int)
        self._covered = today_s <= standard.within_s
        is_delayed = today_s >= usual_s + NOTICED_DELAY_S
        self._lost = ~self._covered & (usual_s <= standard.within_s) & is_delayed
        self._remote = ~self._covered & (usual_s > standard.within_s)

    @property
    def total(self) -> float:
        return float(self._streets.weight.sum())

    @property
    def covered(self) -> float:
        return float(self._streets.weight[self._covered].sum())

    def gaps(self, least: float) -> list[Area]:
        """What the fleet usually reaches in time, and its free teams do not today."""
        return self.city.grid.areas(self._lost, least)

    @cached_property
    def remote(self) -> list[Area]:
        """What even the whole fleet does not reach in time from its stations."""
        return self.city.grid.areas(self._remote, self.standard.least) if self.fleet else []

    def shortages(self, most: int) -> list[Shortage]:
        """In the order of the events. One stands for all that are near it."""
        standard, pieces = self.standard, self._event_pieces
        free = teams_near(self.city.today, standard, self._free, pieces)
        usual = teams_near(self.city.usually, standard, self._homes, pieces)
        is_crowd = np.array([event.is_crowd for event in self._events], dtype=bool)
        missing = np.minimum(standard.wanted, np.where(is_crowd, len(self.fleet), usual)) - free
        apart_m = SAME_SHORTAGE_M if self._free else math.inf
        short, found = np.flatnonzero(missing > 0), list[Shortage]()
        while len(short) and len(found) < most:
            first = int(short[0])
            counts = int(free[first]), int(missing[first])
            found.append(Shortage(self._events[first], int(pieces[first]), *counts))
            offsets = self._streets.xy[pieces[short]] - self._streets.xy[pieces[first]]
            short = short[np.hypot(*offsets.T) > apart_m]
        return found

    def coming(self, pieces: np.ndarray | list[int], within_s: float) -> list[str]:
        """The teams that will reach any of the pieces from where they are moving up to."""
        times_from, search_s = self.city.today.from_start, self.standard.search_s
        return [
            team.name
            for team in self.fleet
            if team.heading
            and times_from(team.at(team.heading), search_s)[pieces].min() <= within_s
        ]

    def planner(self, posts: Sequence[Post]) -> Planner:
        weight, times = self._streets.weight, self.city.today
        return Planner(times, weight, self.standard, self.fleet, posts, self._event_pieces)
