from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from routing.evacuation.assignment import FEW_HOMES, assign

NO_WAY = np.inf


def merit(times_s, people, capacities, limit_s):
    """People in time, people placed and walking time, once the assignment is seen to be lawful."""
    found = assign(times_s, people, capacities, limit_s)
    assert (found.people > 0).all()
    assert (np.bincount(found.shelters, found.people, len(capacities)) <= capacities).all()
    assert (np.bincount(found.homes, found.people, len(people)) <= people).all()
    walks_s = times_s[found.homes, found.shelters]
    return found.people[walks_s <= limit_s].sum(), found.people.sum(), walks_s @ found.people


def by_brute_force(times_s, capacities, limit_s):
    """For one person in each home."""
    merits = []
    for choices in product([None, *range(len(capacities))], repeat=len(times_s)):
        walks_s = [times_s[home, to] for home, to in enumerate(choices) if to is not None]
        fits = all(choices.count(to) <= room for to, room in enumerate(capacities))
        if fits and NO_WAY not in walks_s:
            merits.append((sum(walk <= limit_s for walk in walks_s), len(walks_s), sum(walks_s)))
    return max(merits, key=lambda each: (each[0], each[1], -each[2]))


def by_networkx(times_s, people, capacities, limit_s):
    """Python's integers let each aim outweigh the next by any amount."""
    graph = nx.DiGraph()
    graph.add_node("end", demand=int(people.sum()))
    for shelter, capacity in enumerate(capacities.tolist()):
        graph.add_edge(f"shelter {shelter}", "end", capacity=capacity, weight=0)
    for home, count in enumerate(people.tolist()):
        graph.add_node(home, demand=-count)
        graph.add_edge(home, "end", weight=10**24 + 10**12)
        for shelter in np.flatnonzero(np.isfinite(times_s[home])):
            walk_s = int(times_s[home, shelter])
            graph.add_edge(home, f"shelter {shelter}", weight=walk_s + 10**24 * (walk_s > limit_s))
    not_in_time, rest = divmod(nx.min_cost_flow_cost(graph), 10**24)
    unplaced, walk_s = divmod(rest, 10**12)
    return people.sum() - not_in_time, people.sum() - unplaced, walk_s


def city(seed, homes, shelters):
    chance = np.random.default_rng(seed)
    places = chance.uniform(0, 2000, (homes + shelters, 2))
    times_s = np.ceil(np.abs(places[:homes, None] - places[homes:]).sum(axis=2))
    times_s[chance.random(times_s.shape) < 0.2] = NO_WAY
    people = chance.integers(1, 30, homes)
    capacities = chance.integers(1, chance.uniform(0.5, 4) * people.sum() / shelters + 2, shelters)
    return times_s, people, capacities, int(chance.integers(200, 2000))


def test_somebody_walks_further_so_that_another_arrives_in_time():
    # The least walking is 10 + 101 s, but then one of the two is late.
    times_s = np.array([[10, 100], [90, 101]], dtype=float)
    found = assign(times_s, np.array([1, 1]), np.array([1, 1]), limit_s=100)
    assert dict(zip(found.homes, found.shelters, strict=True)) == {0: 1, 1: 0}


def test_one_person_in_time_counts_for_more_than_two_who_are_late():
    times_s = np.array([[10, 200], [200, NO_WAY]])
    assert merit(times_s, np.array([1, 1]), np.array([1, 1]), 100) == (1, 1, 10)


def test_a_home_is_split_when_its_nearest_shelter_fills_up():
    times_s = np.array([[10.0, 50.0]])
    assert merit(times_s, np.array([10]), np.array([7, 100]), 60) == (10, 10, 7 * 10 + 3 * 50)


@given(st.integers(0, 2**32), st.integers(1, 5), st.integers(1, 3))
def test_no_other_way_to_share_out_a_few_people_is_better(seed, homes, shelters):
    times_s, _, capacities, limit_s = city(seed, homes, shelters)
    capacities %= 3
    found = merit(times_s, np.ones(homes, dtype=int), capacities, limit_s)
    assert found == by_brute_force(times_s, capacities.tolist(), limit_s)


@given(st.integers(0, 2**32), st.integers(1, 40), st.integers(1, 12))
def test_the_assignment_is_as_good_as_the_least_cost_flow_of_networkx(seed, homes, shelters):
    question = city(seed, homes, shelters)
    assert merit(*question) == by_networkx(*question)


@pytest.mark.parametrize("seed", range(4))
def test_starting_from_the_prices_of_a_sample_loses_nothing(seed):
    question = city(seed, FEW_HOMES + 100, 10)
    assert merit(*question) == by_networkx(*question)
