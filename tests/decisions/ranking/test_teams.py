from itertools import chain, combinations
from typing import NamedTuple

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from decisions.ranking import electre
from decisions.ranking.explaining import why_first
from decisions.ranking.hierarchy import Criterion
from decisions.ranking.teams import Candidate, Method

CRITERIA = (Criterion("Travel time", 0.2), Criterion("Gear", 0.5), Criterion("Crew", 0.3))
METHOD = Method(criteria=CRITERIA)
# So lax that teams often outrank each other in a circle.
LAX = Method(criteria=CRITERIA, thresholds=electre.Thresholds(0.5, 1, 0.5, 1))


class Crew(NamedTuple):
    id: int
    name: str
    scores: dict


def team(name, duration_s, **scores):
    return Candidate(Crew(ord(name), name, scores), duration_s)


def order(candidates, margin_s=120, method=METHOD):
    return "".join(c.team.name for c in chain.from_iterable(method.bands(candidates, margin_s)))


_scores = st.dictionaries(st.sampled_from(["gear", "crew"]), st.integers(0, 10))
fleets = st.lists(st.tuples(st.integers(0, 400), _scores), min_size=1, max_size=12).map(
    lambda rows: [team(chr(65 + n), time_s, **scores) for n, (time_s, scores) in enumerate(rows)]
)
methods = st.sampled_from([METHOD, LAX])


def test_a_better_team_wins_within_two_minutes_and_not_a_second_beyond():
    fastest = team("A", 100, gear=2)
    assert order([fastest, team("B", 220, gear=9)]) == "BA"
    assert order([fastest, team("B", 221, gear=9)]) == "AB"


def test_a_long_delay_vetoes_a_better_team_whatever_the_margin():
    assert order([team("A", 0, gear=2), team("B", 390, gear=9)], margin_s=3600) == "BA"
    assert order([team("A", 0, gear=2), team("B", 391, gear=9)], margin_s=3600) == "AB"


def test_a_missing_score_lies_between_a_good_and_a_poor_one():
    assert order([team("A", 10, gear=4), team("B", 20), team("C", 30, gear=6)]) == "CBA"


def test_teams_that_outrank_each_other_in_a_circle_go_by_arrival_and_beat_a_worse_one():
    criteria = (Criterion("Travel time", 0.01), *(Criterion(name, 0.33) for name in "xyz"))
    method = Method(criteria=criteria, thresholds=electre.Thresholds(0.6, 1, 0.6, 1))
    circle = [team("A", 3, x=9, y=6, z=3), team("B", 1, x=6, y=3, z=9), team("C", 2, x=3, y=9, z=6)]
    assert np.argwhere(method.compare(circle).strong).tolist() == [[0, 1], [1, 2], [2, 0]]
    assert order([*circle, team("D", 0, x=1, y=1, z=1)], method=method) == "BCAD"


@given(fleets, methods, st.randoms())
def test_the_order_of_rows_changes_nothing(fleet, method, chance):
    assert order(chance.sample(fleet, len(fleet)), method=method) == order(fleet, method=method)


@given(fleets, methods)
def test_every_team_is_placed_and_the_first_is_within_the_margin(fleet, method):
    assert sorted(order(fleet, method=method)) == [each.team.name for each in fleet]
    assert method.choose(fleet, 120).duration_s <= min(each.duration_s for each in fleet) + 120


@given(fleets, methods)
def test_no_team_stands_behind_one_that_is_slower_and_nowhere_better(fleet, method):
    for ahead, behind in combinations(chain.from_iterable(method.bands(fleet, 400)), 2):
        nowhere_better = all(ahead.score(key) <= behind.score(key) for key in ("gear", "crew"))
        assert not (nowhere_better and ahead.duration_s > behind.duration_s)


@given(st.lists(st.integers(0, 900), min_size=1, max_size=12), _scores)
def test_with_no_scores_or_equal_ones_teams_go_by_arrival(times_s, scores):
    fleet = [team(chr(65 + n), time_s, **scores) for n, time_s in enumerate(times_s)]
    ranked = chain.from_iterable(METHOD.bands(fleet, 600))
    assert [each.duration_s for each in ranked] == sorted(times_s)


def test_a_planned_team_gives_way_only_to_a_clearly_better_one():
    def chosen(rival):
        return METHOD.choose([team("P", 200), rival], 120, planned_id=ord("P")).team.name

    assert chosen(team("R", 150)) == "P"
    assert chosen(team("R", 130)) == "R"
    assert chosen(team("R", 210, gear=9)) == "R"


def test_the_sentence_names_what_decided():
    near, able = team("A", 100, gear=2), team("B", 175, gear=9)
    assert why_first(METHOD, near, [able]) == "It arrives first, 1 min 15 s before B."
    assert why_first(METHOD, able, [near]) == (
        "It is better on Gear (9 against 2) than A, which arrives 1 min 15 s sooner."
    )
