"""A road's score, state and slowdown from the water, debris and tsunami level (Díaz et al.)."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from emergency.fuzzy.mamdani import System

FLOOD, DEBRIS, TSUNAMI = HAZARD_KINDS = ("flood_depth", "debris", "tsunami_level")
OUTPUT = "path"
#: The scores from which a road is precaution, and closed.
DEFAULT_LIMITS = (3.0, 7.0)
WORST_SCORE = 10.0
#: The end of the paper's range. Deeper water slows nobody further, since nobody enters it.
DEEPEST_CM = 100


class Assessment(NamedTuple):
    scores: np.ndarray
    #: 0 is open, 1 precaution and 2 closed.
    states: np.ndarray
    time_factors: np.ndarray


def assess(
    system: System | None,
    inputs: Mapping[str, np.ndarray],
    limits: tuple[float, float] = DEFAULT_LIMITS,
) -> Assessment:
    """A hazard for which no rule fires closes its road, since nothing says that it is safe."""
    has_hazard = np.any([inputs[kind] > 0 for kind in HAZARD_KINDS], axis=0)
    scores = system.infer(inputs) if system else np.full(has_hazard.shape, np.nan)
    states = np.searchsorted(limits, scores, side="right") * has_hazard  # NaN sorts last
    return Assessment(
        np.where(np.isnan(scores), WORST_SCORE * has_hazard, scores),
        states,
        time_factor(inputs[FLOOD], inputs[DEBRIS], inputs[TSUNAMI]),
    )


def time_factor(flood_cm: np.ndarray, debris: np.ndarray, tsunami_level: np.ndarray) -> np.ndarray:
    """The paper's formula, which can give 0 and so is held to at least 1."""
    return np.maximum((np.minimum(flood_cm, DEEPEST_CM) // 10 + debris + tsunami_level) * 2 // 3, 1)
