"""Sharing teams among needs that compete for them.

A more urgent need always chooses first. Among equally urgent ones, as many as possible are served,
the oldest first, and each keeps the team that it has unless there is a real gain in changing.
"""

from collections import deque
from collections.abc import Collection, Iterable, Mapping
from itertools import groupby
from typing import NamedTuple, Protocol

#: How many of its equals a need asks for a much closer team. Each question costs a route search.
MAX_TRADES_TRIED = 3


class Claim(NamedTuple):
    priority: int
    need: int
    #: The team planned so far.
    team: int | None = None
    #: False for a need that is content with its team, for as long as it can keep it.
    reconsider: bool = True


class Judge(Protocol):
    def times_s(self, need: int, teams: Collection[int]) -> Mapping[int, float]:
        """For those of the teams that are capable and can get there."""

    def choose(self, need: int, teams: Collection[int], planned: int | None) -> int | None:
        """The best of the teams, if any can serve."""

    def margin_s(self, need: int) -> float:
        """A delay up to this is bearable."""


def assign(claims: Iterable[Claim], teams: Iterable[int], judge: Judge) -> dict[int, int]:
    """The team for each need that gets one. The judge is not asked once no team is left."""
    spare = set(teams)
    served: dict[int, int] = {}
    in_order = sorted(claims, key=lambda claim: (claim.priority, claim.need))
    for _, equals in groupby(in_order, key=lambda claim: claim.priority):
        served |= _Equals(spare, judge).serve(list(equals))
    return served


class _Equals:
    """The needs of one priority. What they take is removed from `spare`."""

    def __init__(self, spare: set[int], judge: Judge) -> None:
        self._spare, self._judge = spare, judge
        self._team_of: dict[int, int] = {}
        self._need_of: dict[int, int] = {}
        #: Needs that cannot give up their team. True until the next change.
        self._stuck: set[int] = set()
        self._without_spare: set[int] = set()

    def serve(self, claims: list[Claim]) -> dict[int, int]:
        for claim in claims:
            if claim.team in self._spare:
                self._give(claim.need, claim.team)
        for claim in claims:
            if claim.reconsider and claim.need in self._team_of:
                self._reconsider(claim.need)
        for claim in claims:
            if claim.need not in self._team_of and self._spare:
                self._find_team(claim.need)
        return self._team_of

    def _give(self, need: int, team: int) -> None:
        self._release(need)
        self._spare.remove(team)
        self._team_of[need], self._need_of[team] = team, need
        self._stuck.clear()
        self._without_spare.clear()

    def _release(self, need: int) -> int | None:
        team = self._team_of.pop(need, None)
        if team is not None:
            del self._need_of[team]
            self._spare.add(team)
        return team

    def _reconsider(self, need: int) -> None:
        planned = self._release(need)
        if (team := self._judge.choose(need, self._spare, planned)) is not None:
            self._give(need, team)

    def _find_team(self, need: int) -> None:
        team = self._judge.choose(need, self._spare, None)
        if team is None:
            self._make_room(need)
        else:
            self._give(need, team)
            self._trade(need, team)

    def _trade(self, need: int, team: int) -> None:
        """Take a much closer team from an equal who can bear to do with another."""
        times_s = self._judge.times_s(need, self._need_of.keys())
        worthwhile_s = times_s[team] - self._judge.margin_s(need)
        closer = sorted((time_s, held) for held, time_s in times_s.items() if time_s < worthwhile_s)
        for time_s, held in closer[:MAX_TRADES_TRIED]:
            holder = self._need_of[held]
            theirs_s = self._judge.times_s(holder, {*self._spare, team, held})
            bearable_s = min(self._judge.margin_s(holder), times_s[team] - time_s)
            limit_s = theirs_s.get(held, 0) + bearable_s
            others = [other for other, s in theirs_s.items() if other != held and s < limit_s]
            if (other := self._judge.choose(holder, others, None)) is not None:
                self._release(need)
                self._give(holder, other)
                self._give(need, held)
                return

    def _make_room(self, need: int) -> None:
        """Find the shortest chain of equals who can each pass their team on and take another."""
        if all(self._spare_for(holder) is None for holder in self._team_of):
            return
        asked_by: dict[int, int] = {}
        waiting = deque([need])
        while waiting:
            asker = waiting.popleft()
            times_s = self._judge.times_s(asker, self._need_of.keys())
            for _, held in sorted((time_s, held) for held, time_s in times_s.items()):
                holder = self._need_of[held]
                if holder in asked_by or holder in self._stuck:
                    continue
                asked_by[holder] = asker
                if (team := self._spare_for(holder)) is not None:
                    self._pass_along(holder, team, asked_by)
                    return
                waiting.append(holder)
        self._stuck.update(asked_by)

    def _spare_for(self, need: int) -> int | None:
        if need in self._without_spare:
            return None
        team = self._judge.choose(need, self._spare, None)
        if team is None:
            self._without_spare.add(need)
        return team

    def _pass_along(self, need: int, team: int, asked_by: Mapping[int, int]) -> None:
        while need in asked_by:
            given_up = self._team_of[need]
            self._give(need, team)
            need, team = asked_by[need], given_up
        self._give(need, team)
