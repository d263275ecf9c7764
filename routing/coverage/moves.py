"""Choosing move-ups: a free team and a post, by what is gained less what is uncovered."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from routing.coverage.fleet import Member, Post, Standard
from routing.coverage.times import Start, Times

#: Moves whose net gain is this close to the best are as good, and the shortest drive wins.
AS_GOOD = 0.1
#: A move has to gain this share of the least gap, and may uncover no more for an event's sake.
WORTH_MOVING = 0.5


class Move(NamedTuple):
    team: Member
    post: Post
    gained: float
    uncovered: float

    @property
    def net(self) -> float:
        return self.gained - self.uncovered


#: The ids of a move's team and post.
MoveIds = tuple[int, int]


class Planner:
    """Names moves one after another, each of which is still sound if all before it are accepted.

    A team that is moving up counts where it is heading. One that is promised counts nowhere.
    """

    def __init__(
        self,
        times: Times,
        weight: np.ndarray,
        standard: Standard,
        fleet: Sequence[Member],
        posts: Sequence[Post],
        event_pieces: np.ndarray,
    ) -> None:
        self._times, self._weight, self._standard = times, weight, standard
        self._posts, self._event_pieces = posts, event_pieces
        self._staying = [team for team in fleet if team.is_free and not team.is_promised]
        self._coming = [team.at(team.heading) for team in self._staying if team.heading]
        self._staying = [team for team in self._staying if not team.heading]

    def for_gap(self, pieces: np.ndarray, keep: MoveIds | None = None) -> Move | None:
        """`keep` is the move that was named before, which stays while it is as good."""
        for start in self._coming:
            pieces = pieces[~self._covers(start)[pieces]]
        least_net = self._standard.least * WORTH_MOVING
        moves = self._moves(self._staying, pieces) if len(pieces) else ()
        return self._take([move for move in moves if move.net >= least_net], keep)

    def for_event(self, piece: int, keep: MoveIds | None = None) -> Move | None:
        """A team that neither its streets nor another event would miss."""
        near = self._near_events([*self._coming, *(t.at(t.position) for t in self._staying)])
        here = self._event_pieces == piece
        if (near[here] >= self._standard.wanted).all():
            return None
        needed = here | (near <= self._standard.wanted)
        spare = [
            t for t in self._staying if not self._near_events([t.at(t.position)])[needed].any()
        ]
        moves = [
            move
            for move in self._moves(spare, np.zeros(0, dtype=int))
            if move.uncovered < self._standard.least * WORTH_MOVING
            and self._near_events([move.team.at(move.post.position)])[here].any()
        ]
        return self._take(moves, keep)

    @cached_property
    def _cover(self) -> np.ndarray:
        """By piece, how many teams will reach it in time."""
        cover = np.zeros(len(self._weight), dtype=int)
        for start in (*self._coming, *(team.at(team.position) for team in self._staying)):
            cover += self._covers(start)
        return cover

    def _covers(self, start: Start) -> np.ndarray:
        return self._times.from_start(start, self._standard.search_s) <= self._standard.within_s

    def _near_events(self, starts: Sequence[Start]) -> np.ndarray:
        return teams_near(self._times, self._standard, starts, self._event_pieces)

    def _moves(self, teams: Sequence[Member], gap: np.ndarray) -> Iterator[Move]:
        alone = {
            team: np.flatnonzero(self._covers(team.at(team.position)) & (self._cover == 1))
            for team in teams
        }
        for vehicle in sorted({team.vehicle for team in teams}):
            for post in self._posts:
                covers = self._covers(Start(post.position, vehicle))
                gained = float(self._weight[gap[covers[gap]]].sum())
                for team, own in alone.items():
                    if team.vehicle == vehicle and (gained or not len(gap)):
                        yield Move(team, post, gained, float(self._weight[own[~covers[own]]].sum()))

    def _take(self, moves: Sequence[Move], keep: MoveIds | None) -> Move | None:
        drives_s: dict[Move, float] = {}
        floor = -np.inf
        for move in sorted(moves, key=lambda move: -move.net):
            if move.net < floor:
                break
            drive_s = self._times.drive_s(move.team.at(move.team.position), move.post.position)
            if drive_s is not None:
                floor = max(floor, move.net - AS_GOOD * abs(move.net))
                drives_s[move] = -1 if (move.team.id, move.post.id) == keep else drive_s
        if not drives_s:
            return None
        move = min(drives_s, key=drives_s.__getitem__)
        self._cover -= self._covers(move.team.at(move.team.position))
        self._staying.remove(move.team)
        self._coming.append(move.team.at(move.post.position))
        return move


def teams_near(
    times: Times, standard: Standard, starts: Sequence[Start], pieces: np.ndarray
) -> np.ndarray:
    """For each of the pieces, how many of the starts are near enough to an event there."""
    counts = np.zeros(len(pieces), dtype=int)
    for start in starts:
        counts += times.from_start(start, standard.search_s)[pieces] <= standard.event_within_s
    return counts
