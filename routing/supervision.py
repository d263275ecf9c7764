"""A road's state from what its reports recommend and what people have decided.

States are numbers here, so that the more cautious of two is the greater.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from routing.network.conditions import OPEN


class Question(StrEnum):
    """What a dispatcher has to answer. Until then the road keeps the more cautious state."""

    CONFIRM = "confirm"
    EASE = "ease"
    CHECK = "check"


class Way(StrEnum):
    """How a decision came about."""

    BY_HAND = "by_hand"
    SUGGESTED = "suggested"
    #: Nobody's: the state that a road had before an edit would have eased it.
    KEPT = "kept"


class Verdict(NamedTuple):
    state: int
    time_factor: float = 1


@dataclass(frozen=True)
class Advice:
    """What the reports on a road come to."""

    normal: Verdict
    #: With the tsunami level left out.
    escape: Verdict
    latest_report: int = 0
    #: Since when the state rests on reports that have run out.
    aged_at: datetime | None = None


@dataclass(frozen=True)
class Decided:
    state: int
    escape_state: int
    #: What the reports recommended at the time, and the number of the latest.
    recommended: int
    latest_report: int
    way: Way
    at: datetime
    until: datetime

    def overrides(self, advice: Advice, now: datetime) -> bool:
        """Whether a person knew all that is known now, and chose a less cautious state."""
        return (
            now < self.until
            and self.state < advice.normal.state <= self.recommended
            and advice.latest_report <= self.latest_report
        )

    def is_spent(self, advice: Advice, now: datetime) -> bool:
        if self.way == Way.KEPT:
            return advice.normal.state >= self.state and advice.escape.state >= self.escape_state
        return self.state == OPEN and self.until <= now

    def is_more_than_needed(self, advice: Advice) -> bool:
        return self.way == Way.KEPT or advice.normal.state < min(self.state, self.recommended)


class Drawn(NamedTuple):
    """A closure that touches the road."""

    state: int
    at: datetime
    until: datetime


class Standing(NamedTuple):
    normal: Verdict
    escape: Verdict
    question: Question | None


def standing(
    advice: Advice, decided: Decided | None, closures: Sequence[Drawn], now: datetime
) -> Standing:
    """Time alone never eases a state: what runs out only raises a question."""
    if decided and decided.way == Way.BY_HAND and now < decided.until:
        closures = [closure for closure in closures if closure.at > decided.at]
    drawn = max((closure.state for closure in closures), default=OPEN)
    renewed = max((closure.state for closure in closures if now < closure.until), default=OPEN)
    normal, escape = _verdicts(advice, decided, now)
    if drawn > max(renewed, normal.state):
        question: Question | None = Question.CHECK
    elif renewed >= normal.state:
        question = None
    else:
        question = _question(advice, decided, now)
    return Standing(_at_least(drawn, normal), _at_least(drawn, escape), question)


def _verdicts(advice: Advice, decided: Decided | None, now: datetime) -> tuple[Verdict, Verdict]:
    if decided is None:
        return advice.normal, advice.escape
    if not decided.overrides(advice, now):
        return _at_least(decided.state, advice.normal), _at_least(
            decided.escape_state, advice.escape
        )
    if decided.state == OPEN:
        return Verdict(OPEN), Verdict(OPEN)
    return (
        advice.normal._replace(state=decided.state),
        advice.escape._replace(state=decided.escape_state),
    )


def _at_least(state: int, verdict: Verdict) -> Verdict:
    return verdict._replace(state=max(state, verdict.state))


def _question(advice: Advice, decided: Decided | None, now: datetime) -> Question | None:
    """For a road that is not open."""
    if decided and decided.overrides(advice, now):
        return None
    if decided is None or advice.normal.state > decided.state:
        return Question.CHECK if advice.aged_at else Question.CONFIRM
    if decided.until <= now:
        return Question.CHECK
    if decided.is_more_than_needed(advice):
        return Question.EASE
    has_aged_since = advice.aged_at is not None and advice.aged_at > decided.at
    return Question.CHECK if has_aged_since and decided.recommended >= decided.state else None
