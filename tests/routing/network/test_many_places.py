"""Coverage and evacuation give what one route at a time would."""

import math

import pytest

from routing.network.obstacles import NoRoute
from routing.network.reach import Reach
from routing.network.walks import Walks
from tests.routing.network.test_against_networkx import RandomTown
from tests.routing.network.towns import CLOSED, TSUNAMI, at, ladder


def scattered(plan, count):
    """Mostly in one corner, so that some share a road, and one far off the map."""
    chance = plan.random
    places = [at(chance.uniform(0, 400), chance.uniform(0, 400)) for _ in range(count)]
    return [*places, at(800, 800), at(50_000)]


def one_by_one(router, origins, destination, vehicle):
    for origin in origins:
        try:
            yield router.route(origin, destination, vehicle)
        except NoRoute:
            yield None


@pytest.mark.parametrize("seed", range(4))
def test_reach_gives_the_quickest_of_the_teams_routes_within_the_limit(seed):
    plan = RandomTown(seed)
    router = plan.town.router(plan.conditions(), closure_gap_m=0)
    teams, places = scattered(plan, 3), scattered(plan, 15)
    arrivals = Reach(router.traveller("standard"), teams, 60).arrivals(places)
    for place, arrival in zip(places, arrivals, strict=True):
        routes = one_by_one(router, teams, place, "standard")
        times_s = [route.duration_s if route else math.inf for route in routes]
        if min(times_s) > 60:
            assert arrival is None
        else:
            assert arrival.duration_s == times_s[arrival.origin] == min(times_s)
    assert any(arrivals)


def test_reach_gives_the_roads_that_are_travelled_in_time():
    town = ladder()
    reach = Reach(town.router({"BC": CLOSED}).traveller("car"), [town["A"], town["D"]], 35)
    expected_s = {"AB": 10, "CD": 10, "AE": 32, "DH": 32}
    assert reach.road_times_s() == {town.ids[road]: s for road, s in expected_s.items()}


def test_a_team_in_the_hazard_reaches_only_from_its_way_out_and_no_teams_reach_nothing():
    town = ladder()
    traveller = town.router({"BC": TSUNAMI}).traveller("car")
    assert Reach(traveller, [at(120)], math.inf).arrivals([town["A"]]) == [(12, 0)]
    assert Reach(traveller, [], math.inf).arrivals([town["A"]]) == [None]


@pytest.mark.parametrize("seed", range(4))
def test_walks_give_the_time_and_route_from_everyone_to_every_shelter(seed):
    plan = RandomTown(seed)
    router = plan.town.router(plan.conditions())
    people, shelters = scattered(plan, 12), scattered(plan, 3)
    walks = Walks(router.traveller("foot", enter_hazard=True), people, shelters)
    for shelter, place in enumerate(shelters):
        for person, expected in enumerate(one_by_one(router, people, place, "foot")):
            route = walks.route(person, shelter)
            if expected is None:
                assert (route, walks.times_s[person, shelter]) == (None, math.inf)
            else:
                assert route.duration_s == walks.times_s[person, shelter] == expected.duration_s
                assert route.distance_m == pytest.approx(expected.distance_m)
    assert walks.times_s.min() < math.inf
