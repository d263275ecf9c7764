"""Sharing casualties among hospitals, so that the nearest is not swamped."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

#: Keeps a hospital that is hours away from weighing nothing at all.
_MOST_HALVINGS = 200


class Offer(NamedTuple):
    free_beds: int
    duration_s: float


def spread(casualties: int, offers: Sequence[Offer], halving_s: float) -> list[int]:
    """How many go to each. What is missing from the sum does not fit anywhere.

    A hospital's share follows its free beds, and halves with each `halving_s` of the drive. Beds
    beyond the number of casualties add nothing, so a large hospital far away draws nobody.
    """
    beds = np.array([min(offer.free_beds, casualties) for offer in offers], dtype=float)
    if beds.sum() <= casualties:
        return [int(count) for count in beds]
    times_s = np.array([offer.duration_s for offer in offers])
    pull = beds * 0.5 ** np.minimum(times_s / halving_s, _MOST_HALVINGS)
    shares = _capped_shares(casualties, pull, beds)
    given = np.floor(shares)
    largest_remainders = np.lexsort((times_s, (given - shares).round(9), given >= beds))
    given[largest_remainders[: casualties - int(given.sum())]] += 1
    return [int(count) for count in given]


def _capped_shares(total: int, pull: np.ndarray, beds: np.ndarray) -> np.ndarray:
    full = beds == 0
    while True:
        left = total - beds[full].sum()
        shares = np.where(full, beds, left * pull / pull[~full].sum())
        if not (shares > beds).any():
            return shares
        full |= shares > beds
