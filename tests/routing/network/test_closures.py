"""Ends on closed roads, the tsunami hazard, and what is said when there is no route."""

import pytest

from routing.network.obstacles import NoRoute
from tests.routing.network.towns import CLOSED, PRECAUTION, TSUNAMI, Town, at, in_metres, ladder


def refusal(router, origin, destination, vehicle="standard"):
    with pytest.raises(NoRoute) as raised:
        router.route(origin, destination, vehicle)
    return raised.value


def street():
    """A to F in a line, 100 m apart."""
    return Town("AB BC CD DE EF", **{name: (100 * n, 0) for n, name in enumerate("ABCDEF")})


def test_a_route_to_a_closed_road_stops_at_its_end_and_says_how_far_short():
    town = ladder()
    router = town.router({"BC": CLOSED})
    route = router.route(town["A"], at(155), "heavy")
    assert in_metres(route.geometry["coordinates"]) == [(0, 0), (100, 0)]
    assert route.ends_short_m == pytest.approx(55)
    assert "on BC" in route.warnings[0] and "ends 55 m short" in route.warnings[0]
    assert router.travel_times([town["A"], town["D"]], at(155), "heavy") == [10, 10]


def test_a_start_on_a_closed_road_leaves_by_its_nearer_end_and_never_past_the_closure():
    town = ladder()
    route = town.router({"BC": CLOSED}).route(at(120), town["D"], "standard")
    assert town.roads_of(route) == ["BF", "FG", "CG", "CD"]
    assert route.starts_away_m == pytest.approx(20)
    assert "begins at the junction 20 m away" in route.warnings[0]


def test_an_end_too_far_along_a_closed_road_has_no_route():
    town = ladder()
    router = town.router({"BC": CLOSED}, closure_gap_m=30)
    assert "BC is closed" in str(refusal(router, town["A"], at(150)))
    assert "BC is closed" in str(refusal(router, at(150), town["A"]))


def test_a_junction_is_reached_by_its_open_roads_whichever_road_it_snaps_to():
    town = ladder()
    for closed in (["AB", "BC"], ["BC", "BF"], ["AB", "BF"]):
        router = town.router(dict.fromkeys(closed, CLOSED))
        assert router.route(town["H"], town["B"], "car").warnings == []
        assert router.route(town["B"], town["H"], "car").warnings == []


def test_the_junction_beyond_a_closed_road_is_not_reached_by_stopping_before_it():
    town = street()
    assert "EF is closed" in str(refusal(town.router({"EF": CLOSED}), town["A"], town["F"]))


def test_no_route_names_what_blocks_it_and_the_nearest_reachable_point():
    town = street()
    error = refusal(town.router({"CD": CLOSED, "DE": PRECAUTION}), town["A"], town["F"])
    assert [(each.street, each.state) for each in error.blockers] == [
        ("CD", "closed"),
        ("DE", "precaution"),
    ]
    assert not error.heavy_would_pass
    assert error.nearest.distance_m(town["C"]) < 0.1
    assert str(error) == (
        "No safe route: CD is closed; DE is for heavy vehicles only. A heavy vehicle would not "
        f"pass either. The nearest reachable point is {town['C']}, 300 m from the destination."
    )


def test_no_route_says_when_a_heavy_vehicle_would_pass():
    town = street()
    error = refusal(town.router({"CD": PRECAUTION}), town["A"], town["F"])
    assert error.heavy_would_pass
    assert "A heavy vehicle would pass." in str(error)


def test_no_route_says_when_contraflow_would_give_one():
    town = ladder(oneway="-1")
    assert refusal(town.router({"FG": CLOSED}), town["A"], town["D"]).contraflow_would_pass


def test_no_route_blames_the_road_that_a_heavy_vehicle_could_take_before_a_closed_one():
    town = ladder()
    error = refusal(town.router({"BC": CLOSED, "FG": PRECAUTION}), town["A"], town["D"])
    assert [each.street for each in error.blockers] == ["FG"]


def test_roads_that_never_meet_are_not_blamed_on_a_closure():
    town = Town("AB CD", A=(0, 0), B=(1000, 0), C=(3000, 0), D=(4000, 0))
    error = refusal(town.router(), town["A"], town["D"])
    assert error.blockers == []
    assert "even with every road open" in str(error)
    assert error.nearest_gap_m == pytest.approx(3000, abs=0.1)


def test_the_hazard_is_entered_only_with_authorisation():
    town = street()
    router = town.router(dict.fromkeys(["CD", "DE", "EF"], TSUNAMI))
    error = refusal(router, town["A"], town["F"], "heavy")
    assert error.authorisation_would_pass
    assert "CD, DE and EF are in the tsunami hazard" in str(error)
    route = router.route(town["A"], town["F"], "standard", enter_hazard=True)
    assert route.duration_s == 50
    assert route.warnings == ["300 m of the route are inside the tsunami hazard."]


def test_a_start_in_the_hazard_takes_the_quickest_way_out_even_away_from_the_destination():
    town = ladder()
    router = town.router({"BC": TSUNAMI, "CD": TSUNAMI})
    route = router.route(at(120), town["H"], "standard")
    assert town.roads_of(route) == ["BC", "BF", "FG", "GH"]
    assert (route.state, route.duration_s) == ("open", 52)
    assert route.warnings == ["The first 20 m lead out of the tsunami hazard."]
    assert router.travel_times([at(120), town["E"]], town["H"], "standard") == [52, 30]


def test_the_way_out_is_one_from_which_the_destination_can_be_reached():
    town = street()
    route = town.router({"BC": TSUNAMI, "CD": TSUNAMI}).route(at(110), town["F"], "car")
    assert route.way_out_m == pytest.approx(190)


def test_from_inside_the_hazard_a_destination_inside_it_needs_authorisation():
    town = street()
    error = refusal(town.router(dict.fromkeys(["AB", "BC", "CD"], TSUNAMI)), at(250), at(10))
    assert str(error).startswith("No safe route: AB is in the tsunami hazard.")
    assert error.authorisation_would_pass
    assert error.way_out.distance_m == pytest.approx(50)


def test_a_road_that_was_left_open_inside_the_hazard_is_no_trap():
    town = street()
    router = town.router({"AB": ("open", 6, "open", 1), "BC": TSUNAMI})
    assert router.route(at(50), town["F"], "car").way_out_m == pytest.approx(150)
    assert router.travel_times([at(50)], town["F"], "car") == [45]


def test_the_way_out_does_not_cross_water_or_debris():
    town = ladder()
    flooded = ("closed", 9, "closed", 4)
    router = town.router({"AB": TSUNAMI, "BC": TSUNAMI, "AE": flooded, "BF": flooded})
    assert town.roads_of(router.route(at(10), town["E"], "heavy")) == ["AB", "BC", "CG", "FG", "EF"]


def test_a_start_in_the_hazard_is_given_its_way_out_even_when_there_is_no_route():
    town = street()
    error = refusal(town.router({"AB": TSUNAMI, "CD": TSUNAMI}), at(30), town["F"])
    assert in_metres(error.way_out.geometry["coordinates"]) == [(30, 0), (100, 0)]
    assert [each.street for each in error.blockers] == ["CD"]
    assert error.as_json()["way_out"]["distance_m"] == 70
