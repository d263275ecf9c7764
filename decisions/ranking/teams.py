"""Ordering the teams that could go to one incident."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import numpy as np

from decisions.ranking import electre
from decisions.ranking.hierarchy import TRAVEL_TIME, Criterion

BEST_SCORE = 10
#: What a team has on a criterion that nobody has scored it on.
NEUTRAL_SCORE = BEST_SCORE / 2


class Scored(Protocol):
    @property
    def id(self) -> int: ...

    @property
    def name(self) -> str: ...

    @property
    def scores(self) -> Mapping[str, float]:
        """From 0 to 10, by the criterion's key."""


class Candidate(NamedTuple):
    team: Scored
    duration_s: float

    def score(self, key: str) -> float:
        return self.team.scores.get(key, NEUTRAL_SCORE)


@dataclass(frozen=True)
class Method:
    """How teams are compared for one type of incident."""

    name: str = "Travel time alone"
    criteria: tuple[Criterion, ...] = (Criterion(TRAVEL_TIME, 1.0),)
    thresholds: electre.Thresholds = field(default_factory=electre.Thresholds)
    #: Arrivals this close count as equally good.
    same_time_s: int = 60
    #: Being this much later counts as much as scoring 0 against 10.
    time_span_s: int = 600
    #: How far behind the fastest a team may be, and still come first.
    life_margin_s: int = 120
    other_margin_s: int = 600

    def compare(self, candidates: Sequence[Candidate]) -> electre.Outranking:
        is_time = np.array([criterion.is_travel_time for criterion in self.criteria])
        keys = [criterion.key for criterion in self.criteria]
        known = [each.team.scores for each in candidates]
        scores = (
            np.array([[row.get(key, NEUTRAL_SCORE) for key in keys] for row in known]) / BEST_SCORE
        )
        scores[:, is_time] = [[-each.duration_s / self.time_span_s] for each in candidates]
        weights = np.array([criterion.weight for criterion in self.criteria])
        agreed = electre.concordance(scores, weights, is_time * self.same_time_s / self.time_span_s)
        return electre.outranking(agreed, electre.discordance(scores, 1), self.thresholds)

    def bands(self, candidates: Iterable[Candidate], margin_s: float) -> Iterator[list[Candidate]]:
        """Those within the margin of the fastest, best first; then the same for those left."""
        left = sorted(candidates, key=lambda each: (each.duration_s, each.team.name, each.team.id))
        while left:
            size = bisect_right(left, left[0].duration_s + margin_s, key=lambda c: c.duration_s)
            band, left = left[:size], left[size:]
            if len(band) > 1 and any(each.team.scores for each in band):
                ranks = electre.mean_ranks(self.compare(band))
                band = [band[index] for index in ranks.argsort(kind="stable")]
            yield band

    def choose(
        self, candidates: Iterable[Candidate], margin_s: float, planned_id: int | None = None
    ) -> Candidate | None:
        """The first. A team that is planned already gives way only to a clearly better one."""
        band = next(self.bands(candidates, margin_s), None)
        if not band:
            return None
        first = band[0]
        planned = next((each for each in band[1:] if each.team.id == planned_id), None)
        if planned is None or planned.duration_s > first.duration_s + self.same_time_s:
            return first
        return first if self.compare([first, planned]).weak[0, 1] else planned
