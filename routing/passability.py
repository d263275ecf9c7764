"""A road's score, state and slowdown from the water, debris and tsunami level on it (Díaz et al.)."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from emergency.fuzzy.mamdani import System

FLOOD, DEBRIS, TSUNAMI = HAZARD_KINDS = ("flood_depth", "debris", "tsunami_level")
OUTPUT = "path"
STATES = np.array(["open", "precaution", "closed"], dtype=object)
#: The scores from which a road is precaution, and closed.
DEFAULT_LIMITS = (3.0, 7.0)


class Assessment(NamedTuple):
    scores: np.ndarray
    states: np.ndarray
    time_factors: np.ndarray


def assess(
    system: System, inputs: Mapping[str, np.ndarray], limits: tuple[float, float] = DEFAULT_LIMITS
) -> Assessment:
    """Where no rule fires the road counts as closed, since nothing says that it is safe."""
    scores = np.nan_to_num(system.infer(inputs), nan=system.output.high)
    states = STATES[np.searchsorted(limits, scores, side="right")]
    return Assessment(scores, states, time_factor(inputs[FLOOD], inputs[DEBRIS], inputs[TSUNAMI]))


def time_factor(flood_cm: np.ndarray, debris: np.ndarray, tsunami_level: np.ndarray) -> np.ndarray:
    """The paper's formula, which can give 0 and so is held to at least 1."""
    return np.maximum((np.minimum(flood_cm, 100) // 10 + debris + tsunami_level) * 2 // 3, 1)
