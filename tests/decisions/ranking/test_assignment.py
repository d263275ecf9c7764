import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from decisions.ranking.assignment import Claim, assign


class Fastest:
    """Judges by a table of times: for each need, the teams that can reach it."""

    def __init__(self, table):
        self.table, self.asked = table, set()

    def times_s(self, need, teams):
        self.asked.add(need)
        return {team: time_s for team, time_s in self.table[need].items() if team in teams}

    def choose(self, need, teams, planned):
        times_s = self.times_s(need, teams)
        return planned if planned in times_s else min(times_s, key=times_s.get, default=None)

    def margin_s(self, need):
        return 120


def assigned(table, priorities, teams="abcdef"):
    claims = [Claim(priority, need) for need, priority in enumerate(priorities)]
    return assign(claims, teams, Fastest(table))


def most_served(table, needs, teams):
    graph = nx.Graph([(need, team) for need in needs for team in table[need] if team in teams])
    return len(nx.max_weight_matching(graph))


_reach = st.dictionaries(st.sampled_from("abcdef"), st.integers(0, 900), max_size=4)
situations = st.lists(st.tuples(_reach, st.integers(3, 5)), min_size=1, max_size=9).map(
    lambda rows: tuple(zip(*rows, strict=True))
)


def test_the_first_leaves_the_only_team_that_can_reach_its_equal():
    table = [{"a": 60, "b": 500}, {"a": 300}]
    assert assigned(table, [4, 4]) == {0: "b", 1: "a"}


def test_a_more_urgent_need_keeps_its_best_team_all_the_same():
    assert assigned([{"a": 60, "b": 500}, {"a": 300}], [3, 4]) == {0: "a"}


def test_teams_are_passed_along_a_chain():
    table = [{"a": 1, "b": 2}, {"b": 1, "c": 2}, {"a": 1}]
    assert assigned(table, [4, 4, 4]) == {0: "b", 1: "c", 2: "a"}


def test_a_short_delay_for_one_spares_its_equal_a_long_one():
    assert assigned([{"a": 60, "b": 90}, {"a": 60, "b": 900}], [4, 4]) == {0: "b", 1: "a"}
    assert assigned([{"a": 60, "b": 400}, {"a": 60, "b": 900}], [4, 4]) == {0: "a", 1: "b"}


def test_nothing_is_asked_about_needs_for_which_no_team_is_left():
    judge = Fastest([{"a": 1}] * 1000)
    assert assign([Claim(4, need) for need in range(1000)], "a", judge) == {0: "a"}
    assert judge.asked == {0}


@given(situations)
def test_each_priority_serves_as_many_as_a_maximum_matching_of_the_teams_left(situation):
    table, priorities = situation
    served, left = assigned(table, priorities), set("abcdef")
    assert len(set(served.values())) == len(served)
    assert all(team in table[need] for need, team in served.items())
    for priority in (3, 4, 5):
        needs = [need for need, level in enumerate(priorities) if level == priority]
        taken = {served[need] for need in needs if need in served}
        assert len(taken) == most_served(table, needs, left)
        left -= taken


@given(situations, st.randoms())
def test_assigning_again_in_any_order_changes_nothing(situation, chance):
    table, priorities = situation
    served = assigned(table, priorities)
    claims = [Claim(level, need, served.get(need)) for need, level in enumerate(priorities)]
    chance.shuffle(claims)
    assert assign(claims, "fedcba", Fastest(table)) == served
