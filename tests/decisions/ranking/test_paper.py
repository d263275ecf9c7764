"""The example of Ribeiro and Longaray (2024), with its misprints corrected, and pyDecision."""

import numpy as np
import pytest

from benchmarks import pydecision_peer
from decisions.ranking import ahp, electre
from decisions.ranking.hierarchy import Hierarchy, Judgment

JUDGMENTS = np.array([[1, 5, 1 / 3], [1 / 5, 1, 1 / 7], [3, 7, 1]])
WEIGHTS = np.array([0.075, 0.207, 0.053, 0.023, 0.405, 0.237])
TEAMS = np.array([[3, 5, 6, 3, 2, 5], [6, 4, 7, 4, 6, 8], [2, 5, 3, 7, 4, 6]])
WIDEST_GAP = 4
PRINTED = electre.Thresholds(0.85, 0.50, 0.76, 0.65)
BEHIND_TABLE_VI = electre.Thresholds(0.79, 0.75, 0.76, 0.75)


def relation(thresholds):
    matrices = electre.concordance(TEAMS, WEIGHTS), electre.discordance(TEAMS, WIDEST_GAP)
    return electre.outranking(*matrices, thresholds)


def pairs(matrix):
    return {f"T{a + 1} over T{b + 1}" for a, b in np.argwhere(matrix)}


def test_the_judgments_give_the_papers_weights_and_are_consistent():
    assert ahp.weights(JUDGMENTS) == pytest.approx([0.283, 0.074, 0.643], abs=5e-4)
    assert ahp.consistency_ratio(JUDGMENTS) == pytest.approx(0.056, abs=5e-4)


def test_sub_criteria_share_their_parents_weight_as_in_table_two():
    outline = {"E": ["signs", "absorbents"], "A": ["camera", "radio"], "V": ["PP", "CI"]}
    judgments = [
        *[("E", "A", 5), ("V", "E", 3), ("V", "A", 7)],
        *[("absorbents", "signs", 734 / 266), ("camera", "radio", 68 / 32), ("PP", "CI", 63 / 37)],
    ]
    weights = [c.weight for c in Hierarchy(outline, map(Judgment._make, judgments)).criteria()]
    # The paper misprints the third as 0.053.
    assert weights == pytest.approx([0.075, 0.207, 0.050, 0.023, 0.405, 0.237], abs=1.1e-3)


def test_the_matrices_are_tables_four_and_five():
    # The paper misprints 0.770 as 0.776, and the discordance of T3 over T2 as 0.75.
    concordance = [[1, 0.207, 0.335], [0.793, 1, 0.770], [0.872, 0.230, 1]]
    assert electre.concordance(TEAMS, WEIGHTS) == pytest.approx(np.array(concordance))
    discordance = [[0, 1, 1], [0.25, 0, 0.75], [0.75, 1, 0]]
    assert electre.discordance(TEAMS, WIDEST_GAP).tolist() == discordance


def test_the_printed_thresholds_give_only_one_weak_outranking():
    found = relation(PRINTED)
    assert (pairs(found.strong), pairs(found.weak)) == (set(), {"T2 over T1"})


def test_other_thresholds_give_table_six():
    found = relation(BEHIND_TABLE_VI)
    assert pairs(found.strong) == {"T2 over T1", "T3 over T1"}
    assert pairs(found.weak & ~found.strong) == {"T2 over T3"}


@pytest.mark.parametrize("thresholds", [PRINTED, BEHIND_TABLE_VI])
def test_the_order_is_team_two_three_one(thresholds):
    one, two, three = electre.mean_ranks(relation(thresholds))
    assert two < three < one


@pytest.mark.skipif(not pydecision_peer.is_installed(), reason=pydecision_peer.MISSING)
class TestAgainstPyDecision:
    def test_concordance_and_discordance_agree(self):
        chance = np.random.default_rng(7)
        tables = [(TEAMS, WEIGHTS)] + [
            (chance.integers(0, 11, (size, 2 + size % 7)), chance.random(2 + size % 7))
            for size in range(2, 30)
        ]
        answers = pydecision_peer.ask(
            [{"scores": scores.tolist(), "weights": weights.tolist()} for scores, weights in tables]
        )
        for (scores, weights), answer in zip(tables, answers, strict=True):
            span = np.ptp(scores, axis=0).max()
            assert np.allclose(electre.concordance(scores, weights), answer["concordance"])
            assert np.allclose(electre.discordance(scores, span), answer["discordance"])

    def test_weights_and_consistency_agree(self):
        chance = np.random.default_rng(7)
        logs = [np.triu(np.log(chance.choice(ahp.SCALE, (n, n))), 1) for n in [*range(3, 10)] * 3]
        matrices = [np.exp(upper - upper.T) for upper in logs]
        answers = pydecision_peer.ask([{"judgments": matrix.tolist()} for matrix in matrices])
        for matrix, answer in zip(matrices, answers, strict=True):
            assert ahp.weights(matrix) == pytest.approx(answer["weights"])
            assert ahp.consistency_ratio(matrix) == pytest.approx(answer["ratio"])
