"""The way from one zone into the next, as the paper's information places describe it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emergency.fuzzy.mamdani import System
from routing.passability import DEFAULT_LIMITS, HAZARD_KINDS, assess


class Information(NamedTuple):
    """The paper's colour set I4."""

    flood_cm: float
    debris: float
    tsunami_level: float
    normal_s: float


class Passage(NamedTuple):
    origin: int
    destination: int
    information: Information
    #: The state in force, as a person may have set it. Without one, the score decides.
    state: int | None = None


class Crossing(NamedTuple):
    origin: int
    destination: int
    information: Information
    score: float
    #: 0 is open, 1 precaution and 2 closed.
    state: int
    duration_s: float


def judged(
    passages: Sequence[Passage], system: System | None, limits: tuple[float, float] = DEFAULT_LIMITS
) -> list[Crossing]:
    if not passages:
        return []
    *hazards, normal_s = np.array([each.information for each in passages], dtype=float).T
    scores, states, factors = assess(system, dict(zip(HAZARD_KINDS, hazards, strict=True)), limits)
    return [
        Crossing(
            passage.origin,
            passage.destination,
            passage.information,
            scores.item(at),
            states.item(at) if passage.state is None else passage.state,
            (normal_s[at] * factors[at]).item(),
        )
        for at, passage in enumerate(passages)
    ]
