from itertools import combinations

import numpy as np
import pytest

from decisions.ranking import ahp
from decisions.ranking.hierarchy import Hierarchy, Judgment, parse_outline
from emergency.errors import BadInput


@pytest.mark.parametrize(("row", "column"), list(combinations(range(5), 2)))
def test_the_one_spoilt_judgment_is_blamed_and_its_true_value_offered(row, column):
    importance = np.array([8, 4, 2, 2, 1])
    matrix = importance[:, None] / importance
    true_value = matrix[row, column]
    matrix[row, column], matrix[column, row] = 1 / 9, 9

    assert ahp.most_to_blame(matrix) == pytest.approx((row, column, true_value, 0), abs=1e-9)


def test_among_three_the_boldest_of_the_judgments_that_could_mend_it_is_blamed():
    matrix = np.array([[1, 2, 1 / 4], [1 / 2, 1, 2], [4, 1 / 2, 1]])
    assert ahp.most_to_blame(matrix)[:3] == (0, 2, 4)


def test_an_outline_reads_the_same_with_spaces_tabs_or_dashes():
    text = "travel TIME\r\n\r\nCrew \r\n\tTraining\r\n- Strength\r\n   • Rest\r\n"
    assert parse_outline(text) == {"travel TIME": [], "Crew": ["Training", "Strength", "Rest"]}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "must be “Travel time”"),
        ("Travel time\n  By day", "with no sub-criteria"),
        ("Travel time\nCrew\n  crew", "Line 3: “crew” is there twice"),
        ("Travel time\n???", "Line 2"),
        ("Travel time\n" + "\n".join("abcdefghi"), "At most 9"),
    ],
)
def test_a_faulty_outline_is_refused_with_its_cause(text, complaint):
    with pytest.raises(BadInput, match=complaint):
        parse_outline(text)


def test_pairs_that_nobody_judged_are_equal():
    hierarchy = Hierarchy({"Travel time": [], "Crew": ["A", "B"]}, [Judgment("b", "a", 3)])
    assert dict(hierarchy.criteria()) == {"Travel time": 0.5, "A": 0.125, "B": 0.375}
