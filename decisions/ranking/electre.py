"""ELECTRE II, by equations 5 to 8 of Ribeiro and Longaray (2024).

`scores` has a row for each alternative and a column for each criterion; more is better.
In every matrix, `[a, b]` is about "a is at least as good as b".
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

#: So that a sum of weights that equals a threshold on paper also does in floating point.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Thresholds:
    strong_concordance: float = 0.85
    strong_discordance: float = 0.50
    weak_concordance: float = 0.76
    weak_discordance: float = 0.65


class Outranking(NamedTuple):
    strong: np.ndarray
    #: Holds wherever `strong` does.
    weak: np.ndarray
    #: Where a is behind b on no criterion at all.
    dominant: np.ndarray


def concordance(
    scores: np.ndarray, weights: np.ndarray, indifference: np.ndarray | float = 0.0
) -> np.ndarray:
    """The share of the weight on which a is not behind b by more than the indifference."""
    not_behind = (scores + indifference + _ROUNDING)[:, None] >= scores[None]
    return not_behind @ (weights / weights.sum())


def discordance(scores: np.ndarray, span: float) -> np.ndarray:
    """The most that a is behind b on any criterion, as a share of their common span."""
    columns = np.ascontiguousarray(scores.T)
    return np.clip((columns[:, None, :] - columns[:, :, None]).max(axis=0) / span, 0, 1)


def outranking(agreed: np.ndarray, opposed: np.ndarray, thresholds: Thresholds) -> Outranking:
    """From the concordance and discordance matrices."""
    ahead = agreed > agreed.T + _ROUNDING

    def passing(least_agreed: float, most_opposed: float) -> np.ndarray:
        return ahead & (agreed >= least_agreed - _ROUNDING) & (opposed <= most_opposed + _ROUNDING)

    strong = passing(thresholds.strong_concordance, thresholds.strong_discordance)
    weak = passing(thresholds.weak_concordance, thresholds.weak_discordance)
    return Outranking(strong, strong | weak, passing(1, 0))


def mean_ranks(relation: Outranking) -> np.ndarray:
    """The mean of each alternative's descending and ascending rank. 1 is the best."""
    strong = _without_cycles(relation.strong) | relation.dominant
    weak = _without_cycles(relation.weak) | relation.dominant
    from_the_worst = _distil(strong.T, weak.T)
    return (_distil(strong, weak) + from_the_worst.max() + 1 - from_the_worst) / 2


def _without_cycles(outranks: np.ndarray) -> np.ndarray:
    """Alternatives that outrank each other in a circle count as equals."""
    leads_to = outranks.copy()
    # Warshall's closure. Squaring the matrix would wake BLAS threads, which crawl on busy cores.
    for via in np.flatnonzero(outranks.any(axis=0) & outranks.any(axis=1)):
        leads_to[leads_to[:, via]] |= leads_to[via]
    return outranks & ~leads_to.T


def _distil(strong: np.ndarray, weak: np.ndarray) -> np.ndarray:
    """Each round takes those not strongly outranked, unless one of them weakly outranks them."""
    ranks = np.zeros(len(strong), dtype=int)
    while (left := ranks == 0).any():
        unbeaten = left & ~strong[left].any(axis=0)
        ranks[unbeaten & ~weak[unbeaten].any(axis=0)] = ranks.max() + 1
    return ranks
