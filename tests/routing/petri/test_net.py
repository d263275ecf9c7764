"""Crossings are (flood, objects, alert, minutes), as in section 6 of Díaz et al."""

from itertools import pairwise, permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from emergency.services.fuzzy import systems
from routing.network.conditions import CLOSED, OPEN, PRECAUTION
from routing.petri.crossings import Crossing, Information, Passage, judged
from routing.petri.net import Net, Token

DIRECT = {(12, 6): (25, 2, 3, 10)}
DIRECT_CLOSED = {(12, 6): (50, 6, 2, 10)}
BY_11 = {(12, 11): (30, 3, 2, 10), (11, 6): (3, 2, 2, 2)}
BY_8_AND_7 = {(12, 8): (13, 0, 2, 8), (8, 7): (4, 1, 2, 5), (7, 6): (7, 1, 2, 7)}
AMBULANCE = Token.setting_out(12, 6, vehicle_type=2)


@pytest.fixture
def net_of(db):
    def build(crossings):
        passages = [
            Passage(*zones, Information(*inputs, minutes * 60))
            for zones, (*inputs, minutes) in crossings.items()
        ]
        return Net(judged(passages, systems.get()["path"]))

    return build


def best_token(net, token=AMBULANCE, seed=1, runs=100):
    simulation = net.simulate(token, seed, runs)
    return None if simulation.best is None else simulation.runs[simulation.best].token


@pytest.mark.parametrize(
    ("crossings", "visits", "minutes"),
    [
        (DIRECT, [(6, PRECAUTION)], 40),
        (DIRECT_CLOSED | BY_11, [(11, PRECAUTION), (6, OPEN)], 54),
        # The paper prints 26, but its own formula gives 16 + 10 + 14.
        (DIRECT_CLOSED | BY_11 | BY_8_AND_7, [(8, OPEN), (7, OPEN), (6, OPEN)], 40),
    ],
)
def test_the_papers_ambulance_gets_the_papers_tokens(net_of, crossings, visits, minutes):
    net, expected = net_of(crossings), Token(6, 2, ((12, OPEN), *visits), minutes * 60)
    assert best_token(net) == net.quickest(AMBULANCE) == expected


def test_the_papers_closed_crossing_never_fires(net_of):
    net = net_of(DIRECT_CLOSED)
    assert net.enabled(AMBULANCE) == []
    assert best_token(net) is net.quickest(AMBULANCE) is None


def test_a_vehicle_of_type_1_takes_no_precaution_crossing(net_of):
    car = Token.setting_out(12, 6, vehicle_type=1)
    assert best_token(net_of(DIRECT | BY_11), car) is None


def test_the_state_that_a_person_gave_counts_instead_of_the_score(db):
    passage = Passage(12, 6, Information(3, 2, 2, 600), CLOSED)
    [crossing] = judged([passage], systems.get()["path"])
    assert (crossing.score, crossing.state) == (pytest.approx(1.267, abs=0.01), CLOSED)


def test_a_seed_gives_the_same_runs_in_whatever_order_the_crossings_come(net_of):
    crossings = DIRECT | BY_11 | BY_8_AND_7
    first = net_of(crossings).simulate(AMBULANCE, seed=7)
    assert net_of(dict(reversed(crossings.items()))).simulate(AMBULANCE, seed=7) == first
    assert net_of(crossings).simulate(AMBULANCE, seed=8) != first


ZONES = range(5)
networks = st.tuples(
    *(st.tuples(st.integers(OPEN, CLOSED), st.integers(1, 50)) for _ in permutations(ZONES, 2))
).map(
    lambda rows: [
        Crossing(*zones, Information(0, 0, 0, time_s), 0, state, time_s)
        for zones, (state, time_s) in zip(permutations(ZONES, 2), rows, strict=True)
    ]
)


@given(networks, st.sampled_from([1, 2]), st.integers(0, 1000))
def test_the_net_never_beats_the_exact_search_and_equals_it_with_enough_runs(
    crossings, vehicle_type, seed
):
    graph = nx.empty_graph(ZONES, nx.DiGraph)
    passable = [each for each in crossings if each.state < vehicle_type]
    graph.add_weighted_edges_from((e.origin, e.destination, e.duration_s) for e in passable)
    least_s = nx.single_source_dijkstra_path_length(graph, 0).get(4)
    net, token = Net(crossings), Token.setting_out(0, 4, vehicle_type)

    for found in (net.quickest(token), best_token(net, token, seed, runs=300)):
        assert (found and found.duration_s) == least_s
    for run in net.simulate(token, seed, runs=10).runs:
        zones = [visit.zone for visit in run.token.visits]
        assert len(set(zones)) == len(zones)
        assert [firing.crossing[:2] for firing in run.firings] == list(pairwise(zones))
        assert run.token.duration_s == nx.path_weight(graph, zones, "weight")
        assert 4 not in zones[:-1]
        assert not run.token.has_arrived or run.token.duration_s >= least_s
