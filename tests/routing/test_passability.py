"""The fuzzy system as it is shipped, against the figures of Díaz et al. and of scikit-fuzzy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from emergency.services.fuzzy import systems
from routing.network.conditions import STATES
from routing.passability import HAZARD_KINDS, OUTPUT, assess, time_factor

pytestmark = pytest.mark.django_db


def judged(*values, system="shipped"):
    inputs = {kind: np.array([value]) for kind, value in zip(HAZARD_KINDS, values, strict=True)}
    scores, states, _ = assess(systems.get()[OUTPUT] if system else None, inputs)
    return scores[0], STATES[states[0]]


@pytest.mark.parametrize(
    ("inputs", "score", "state"),
    [
        ((25, 2, 2), 4.009, "precaution"),
        ((25, 2, 9), 8.238, "closed"),
        ((50, 6, 2), 8.238, "closed"),
        ((30, 3, 2), 4.500, "precaution"),
        ((13, 0, 2), 2.080, "open"),
        ((3, 2, 2), 1.267, "open"),
        ((45, 0, 2), 6.124, "precaution"),
        ((180, 0, 0), 8.238, "closed"),
    ],
)
def test_scores_are_those_of_the_paper(inputs, score, state):
    assert judged(*inputs) == (pytest.approx(score, abs=0.002), state)


@pytest.mark.parametrize(
    ("crossings", "minutes"),
    [
        ([(25, 2, 3, 10)], 40),
        ([(30, 3, 2, 10), (3, 2, 2, 2)], 54),
        ([(13, 0, 2, 8), (4, 1, 2, 5), (7, 1, 2, 7)], 40),
        ([(0, 0, 0, 7)], 7),
        ([(9, 1, 0, 7)], 7),
    ],
)
def test_travel_times_follow_the_papers_formula_and_never_fall_below_normal(crossings, minutes):
    *inputs, normal_minutes = np.array(crossings).T
    assert (time_factor(*inputs) * normal_minutes).sum() == minutes


def test_without_any_inference_rule_a_hazard_closes_its_road_and_no_hazard_does_not():
    assert judged(5, 0, 0, system=None)[1] == "closed"
    assert judged(0, 0, 0, system=None)[1] == "open"


@given(st.floats(50, 1000), st.floats(0, 10), st.floats(0, 10))
def test_half_a_metre_of_water_closes_a_road_whatever_else_is_reported(flood_cm, debris, level):
    assert judged(flood_cm, debris, level)[1] == "closed"
