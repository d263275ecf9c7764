"""The engine against scikit-fuzzy's `ControlSystem`."""

import numpy as np
import pytest
import skfuzzy
from skfuzzy import control

from emergency.fuzzy.mamdani import Implication, System
from emergency.fuzzy.parser import Vocabulary, parse_condition
from emergency.fuzzy.variables import DiscreteTerm, FuzzyTerm, Variable
from emergency.services.fuzzy import systems

# scikit-fuzzy 0.5 calls numpy in a way that numpy has since deprecated.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

STEP = 0.01


def random_variable(name, random):
    knots = np.sort(random.choice(np.arange(1, 20) / 2, 4, replace=False)).tolist()
    a, b, c, d = knots
    corners = {"low": (0, 0, a, b), "mid": (a, b, c, d), "high": (c, d, 10, 10)}
    return Variable(name, 0, 10, {term: FuzzyTerm(term, four) for term, four in corners.items()})


def in_scikit_fuzzy(variable, role):
    twin = role(np.arange(0, 10 + STEP / 2, STEP).round(2), variable.name)
    for name, term in variable.terms.items():
        twin[name] = skfuzzy.trapmf(twin.universe, term.corners)
    return twin


def system_of(output, inputs, rules):
    words = Vocabulary({variable.name: variable for variable in inputs})
    return System(output, [Implication(parse_condition(text, words), term) for text, term in rules])


@pytest.mark.parametrize("seed", range(4))
def test_random_systems_give_scikit_fuzzys_answers(seed):
    random = np.random.default_rng(seed)
    x, y, out = (random_variable(name, random) for name in ("x", "y", "out"))
    ours = system_of(
        out,
        [x, y],
        [
            ("x IS low AND y IS NOT high", "low"),
            ("x IS mid OR (y IS mid AND NOT x IS low)", "mid"),
            ("x IS high OR y IS high", "high"),
        ],
    )
    a, b = (in_scikit_fuzzy(variable, control.Antecedent) for variable in (x, y))
    result = in_scikit_fuzzy(out, control.Consequent)
    rules = [
        control.Rule(a["low"] & ~b["high"], result["low"]),
        control.Rule(a["mid"] | (b["mid"] & ~a["low"]), result["mid"]),
        control.Rule(a["high"] | b["high"], result["high"]),
    ]
    theirs = control.ControlSystemSimulation(control.ControlSystem(rules))
    cases = {"x": random.uniform(0, 10, 25), "y": random.uniform(0, 10, 25)}
    theirs.inputs(cases)
    theirs.compute()

    assert ours.infer(cases) == pytest.approx(theirs.output["out"], abs=1e-3)


@pytest.mark.parametrize(
    ("flood_cm", "debris", "level", "score"),
    [(25, 2, 2, 4.01), (25, 2, 9, 8.23), (50, 6, 2, 8.23), (180, 0, 0, 8.23)],
)
def test_the_databases_road_system_gives_what_diaz_et_al_print(db, flood_cm, debris, level, score):
    inputs = {"flood_depth": flood_cm, "debris": debris, "tsunami_level": level}
    assert systems.get()["path"].infer(inputs) == pytest.approx(score, abs=0.011)


class TestMixedSystem:
    size = Variable("size", 0, 10, {"big": FuzzyTerm("big", (0, 10, 10, 10))})
    level = Variable("level", 0, 3, {"red": DiscreteTerm("red", (3,))})
    risk = Variable("risk", 0, 6, {"high": FuzzyTerm("high", (0, 6, 6, 6))})
    system = system_of(risk, [size, level], [("size IS big AND level IS red", "high")])

    def test_fuzzy_and_discrete_terms_mix_over_a_whole_array(self):
        scores = self.system.infer({"size": [[10, 5], [10, 0]], "level": [[3], [2]]})
        # A right triangle's centroid is at two thirds; cut at half its height, at 11/18.
        assert scores[0] == pytest.approx([4, 6 * 11 / 18])
        assert np.isnan(scores[1]).all()

    def test_an_unknown_input_is_in_no_term(self):
        assert np.isnan(self.system.infer({"size": 10}))


def test_gaps_between_terms_are_found():
    terms = {"low": FuzzyTerm("low", (0, 0, 2, 3)), "high": FuzzyTerm("high", (5, 6, 8, 9))}
    assert Variable("x", 0, 10, terms).gaps() == [(3, 5), (9, 10)]
