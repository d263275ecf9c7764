"""One street of 6 km at 10 m/s, with a person on every metre."""

import math
import random
from itertools import pairwise, product

import numpy as np
import pytest
import shapely

from routing.coverage.areas import Grid
from routing.coverage.fleet import Event, Member, Post, Standard
from routing.coverage.streets import Census, Streets
from routing.coverage.survey import City, Survey
from routing.coverage.times import LATE, Start, Times
from tests.routing.network.towns import CLOSED, PRECAUTION, Town, at

JUNCTIONS = "ABCDEFG"
STANDARD = Standard(within_s=100, least=300, wanted=1, event_within_s=200)


def high_street():
    roads = " ".join(map("".join, pairwise(JUNCTIONS)))
    return Town(roads, **{name: (1000 * km, 0) for km, name in enumerate(JUNCTIONS)})


def zone(west_m, east_m, residents, workers=None, south_m=-50):
    low, high = at(west_m, south_m), at(east_m, south_m + 100)
    box = shapely.box(low.longitude, low.latitude, high.longitude, high.latitude)
    return Census(box, residents, workers)


def streets_of(router, zones):
    return Streets(router.network.map, router.traveller("standard").costs.usable, zones)


def city(zones=None, **conditions):
    town = high_street()
    usual = town.router()
    streets = streets_of(usual, [zone(0, 6000, 6000)] if zones is None else zones)
    return City(Grid(streets), Times(town.router(conditions), streets), Times(usual, streets))


def team(number, east_m, home_m=None, **fields):
    home = at(east_m if home_m is None else home_m)
    return Member(number, f"Team {number}", "standard", at(east_m), home, **fields)


def posts(*places_m):
    return [Post(east_m, f"Post {east_m}", at(east_m)) for east_m in places_m]


def gap_weights(survey):
    return [round(area.weight) for area in survey.gaps(STANDARD.least)]


def move_for_gap(fleet, *places_m, zones=None, keep=None, **conditions):
    survey = Survey(city(zones, **conditions), STANDARD, fleet)
    move = survey.planner(posts(*places_m)).for_gap(survey.gaps(STANDARD.least)[0].pieces, keep)
    return move and (move.team.id, move.post.id, round(move.gained), round(move.uncovered))


@pytest.mark.parametrize(
    ("zones", "people_by_km"),
    [
        ([zone(0, 2000, 100, 50)], [75, 75, 0, 0, 0, 0]),
        ([zone(0, 3000, 900), zone(0, 1000, 700)], [700, 100, 100, 0, 0, 0]),
        ([zone(0, 2000, 200), zone(0, 2000, 200)], [100, 100, 0, 0, 0, 0]),
        ([zone(0, 2000, 200), zone(1000, 4000, 500)], [100, 100, 200, 200, 0, 0]),
        ([zone(0, 2000, 100), zone(0, 1000, 300)], [300, 0, 0, 0, 0, 0]),
        ([zone(0, 2000, 200, 80), zone(0, 1000, 150)], [190, 90, 0, 0, 0, 0]),
        ([zone(2410, 2490, 40, south_m=100), zone(0, 900, 99, south_m=9000)], [0, 0, 40, 0, 0, 0]),
    ],
    ids=["plain", "nested", "twice", "overlap", "part over whole", "workers apart", "no street"],
)
def test_people_are_spread_over_their_zones_streets_and_counted_once(zones, people_by_km):
    streets = streets_of(high_street().router(), zones)
    assert np.bincount(streets.road, streets.weight) == pytest.approx(people_by_km)


def test_without_a_population_street_length_counts():
    found = Survey(city(zones=[zone(0, 6000, None)]), STANDARD, [team(1, 1000)])
    assert not found.city.grid.streets.counts_people
    assert (found.covered, found.total) == pytest.approx((2, 6))


@pytest.mark.parametrize("seed", range(6))
def test_the_time_to_every_piece_is_that_of_the_route_to_it(seed):
    chance, span = random.Random(seed), range(4)
    town = Town(**{f"{x}{y}": (330 * x, 470 * y) for x, y in product(span, span)})
    for a, b in product(range(3), span):
        for ends in ((f"{a}{b}", f"{a + 1}{b}"), (f"{b}{a}", f"{b}{a + 1}")):
            town.road(ends, **({"oneway": "yes"} if chance.random() < 0.2 else {}))
    router = town.router(
        {r: chance.choice([CLOSED, PRECAUTION]) for r in chance.sample(sorted(town.ids), 5)}
    )
    served = router.traveller("standard").costs.reached_from_mainland
    streets = Streets(router.network.map, served, [])
    start = Start(streets.position(chance.randrange(len(streets))), "standard")
    times = Times(router, streets)

    for piece, found_s in enumerate(times.from_start(start, math.inf).tolist()):
        route_s = times.drive_s(start, streets.position(piece))
        if route_s is None:
            assert found_s == LATE
        elif router.traveller("standard").roads.barred[streets.road[piece]]:
            assert found_s <= route_s + 1.1  # a route prefers the end that leaves less to wade
        else:
            assert found_s == pytest.approx(route_s, abs=1.1)


def test_what_no_station_reaches_is_remote_and_no_gap():
    found = Survey(city(), STANDARD, [team(1, 1000), team(2, 3000)])
    assert (found.covered, gap_weights(found)) == (pytest.approx(4000), [])
    assert [round(area.weight) for area in found.remote] == [2000]


def test_each_busy_teams_streets_are_one_gap_with_an_outline_around_them():
    fleet = [team(1, 500, is_free=False), team(2, 3000), team(3, 5000, is_free=False)]
    found = Survey(city(), STANDARD, fleet)
    # Beyond 4,000 m, the first 100 m or so wait less than 30 s longer than usual.
    assert gap_weights(found) == [1900, 1500]
    outline = found.city.grid.outline(found.gaps(300)[0])
    inside = [outline.intersects(at(east_m).point) for east_m in (3900, 4200, 5950)]
    assert inside == [False, True, True]


def test_a_team_parked_near_its_station_opens_no_gap():
    assert Survey(city(), STANDARD, [team(1, 3250, home_m=3000)]).gaps(least=1) == []


def test_a_closure_opens_a_gap_though_every_team_is_free():
    # The crew gets 300 m into the closed kilometre.
    assert gap_weights(Survey(city(BC=CLOSED), STANDARD, [team(1, 1000)])) == [700]


BUSY_IN_THE_EAST = team(9, 5000, is_free=False)


def test_the_team_that_uncovers_least_moves_though_another_is_nearer():
    fleet = [team(1, 1000), team(2, 1000), team(3, 3000), BUSY_IN_THE_EAST]
    assert move_for_gap(fleet, 3000, 4300, 5000) == (1, 5000, 1900, 0)
    assert move_for_gap(fleet, 3000, 4300, 5000, keep=(2, 5000)) == (2, 5000, 1900, 0)


def test_no_move_is_named_that_uncovers_as_many_as_it_reaches():
    fleet = [team(1, 1000), BUSY_IN_THE_EAST]
    assert move_for_gap(fleet, 1000, 5000) is None
    thin_west = [zone(0, 2000, 400), zone(4000, 6000, 2000)]
    assert move_for_gap(fleet, 1000, 5000, zones=thin_west) == (1, 5000, 2000, 400)


def test_a_promised_team_neither_moves_nor_counts_as_staying_behind():
    assert (
        move_for_gap([team(1, 1000, is_promised=True), team(2, 1000), BUSY_IN_THE_EAST], 5000)
        is None
    )


def test_no_move_is_named_without_a_safe_route():
    assert move_for_gap([team(1, 1000), team(2, 1000), BUSY_IN_THE_EAST], 5000, CD=CLOSED) is None


def test_a_gap_that_a_team_is_heading_for_gets_no_second():
    fleet = [team(1, 1000, heading=at(5000)), team(2, 1000), team(3, 1000), BUSY_IN_THE_EAST]
    assert move_for_gap(fleet, 5000) is None


def test_two_gaps_do_not_empty_one_station_between_them():
    fleet = [team(1, 3000), team(2, 3000), team(8, 1000, is_free=False), BUSY_IN_THE_EAST]
    found = Survey(city(), STANDARD, fleet)
    planner = found.planner(posts(1000, 5000))
    assert [bool(planner.for_gap(gap.pieces)) for gap in found.gaps(300)] == [True, False]


def test_events_near_each_other_share_a_shortage_which_a_spare_team_ends():
    events = [Event("fire", at(5500)), Event("fall", at(5000)), Event("leak", at(900))]
    found = Survey(city(), STANDARD, [team(1, 1000), team(2, 1000), BUSY_IN_THE_EAST], events)
    [shortage] = found.shortages(most=3)
    assert (shortage.event.name, shortage.free, shortage.missing) == ("fire", 0, 1)
    move = found.planner(posts(2000, 4000)).for_event(shortage.piece)
    assert (move.post.id, move.uncovered) == (4000, 0)


def test_a_crowd_far_from_every_station_is_short_and_an_incident_there_is_not():
    events = [Event("fire", at(5500)), Event("fair", at(5500), is_crowd=True)]
    found = Survey(city(), STANDARD, [team(1, 1000)], events)
    [shortage] = found.shortages(most=3)
    assert shortage.event.name == "fair"
    assert found.planner(posts(5000)).for_event(shortage.piece) is None  # its streets need it
