"""Adding up reports without counting the same thing twice."""

from collections.abc import Iterable

import numpy as np

from decisions.inference.facts import Fact
from emergency.geometry import great_circle_m
from emergency.likeness import about_equal


def distinct(facts: Iterable[Fact], radius_m: float) -> list[Fact]:
    """The greatest of each group of nearby reports that give about the same value.

    Two callers who see the same five injured make five. The order of arrival plays no part.
    """
    ranked = sorted(facts, key=lambda fact: (-fact.value, fact.latitude, fact.longitude, fact.id))
    if len(ranked) < 2:
        return ranked
    latitudes = np.array([fact.latitude for fact in ranked])
    longitudes = np.array([fact.longitude for fact in ranked])
    kept, first_alike = [], 0
    for index, fact in enumerate(ranked):
        while not about_equal(ranked[first_alike].value, fact.value):
            first_alike += 1
        alike = slice(first_alike, index)
        gaps_m = great_circle_m(fact.latitude, fact.longitude, latitudes[alike], longitudes[alike])
        if not (gaps_m <= radius_m).any():
            kept.append(fact)
    return kept
