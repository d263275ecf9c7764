import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from emergency.errors import BadInput
from routing.network import hierarchy
from routing.network.network import SEARCHES_BEFORE_PREPARING, Network
from routing.network.obstacles import NoRoute
from routing.network.roadmap import RoadMap
from tests.routing.network.towns import CLOSED, PRECAUTION, Town, at, in_metres, ladder

DETOUR = ["AB", "BF", "FG", "CG", "CD"]


def across(town, vehicle="car", router=None, **wishes):
    return (router or town.router()).route(town["A"], town["D"], vehicle, **wishes)


def test_the_team_choice_papers_dijkstra_example_costs_nine():
    edges = "0B1 BG1 GM3 MN3 NS2 SZ1 GH5 HI3 IO2 OZ1 BC3 CD1 DI1 BA2 AF6 FL3 LQ2 QR4 RS2 CH4 HN3"
    costs = edges.split()
    names = sorted({name for edge in costs for name in edge[:2]})
    town = Town(**{name: (100 * n, n * n) for n, name in enumerate(names)})
    for edge in costs:
        town.road(edge[:2], length_m=10 * int(edge[2]))

    def best(*closed):
        return town.router(dict.fromkeys(closed, CLOSED)).route(town["0"], town["Z"], "standard")

    assert town.roads_of(best()) == ["0B", "BC", "CD", "DI", "IO", "OZ"]
    others = [best("CD"), best("CD", "GM"), best("CD", "GM", "HI"), best("BC", "BG")]
    assert [route.duration_s for route in (best(), *others)] == [9, 11, 13, 13, 21]


def test_a_route_follows_the_bends_of_roads_from_one_snapped_point_to_the_other():
    town = Town(A=(0, 0), B=(200, 0), C=(400, 0))
    town.road("AB", bends=[(0, 100), (200, 100)]).road("CB", bends=[(400, -100), (200, -100)])
    route = town.router().route(at(50, 110), at(420, -40), "car")
    corners = [(50, 100), (200, 100), (200, 0), (200, -100), (400, -100), (400, -40)]
    assert in_metres(route.geometry["coordinates"]) == corners
    assert (route.distance_m, route.duration_s) == pytest.approx((610, 61), abs=0.01)
    assert (route.origin_snap_m, route.destination_snap_m) == pytest.approx((10, 20), abs=0.01)
    back = town.router().route(at(420, -40), at(50, 110), "car")
    assert in_metres(back.geometry["coordinates"]) == corners[::-1]


def test_two_points_of_a_one_way_street_are_near_one_way_and_round_the_block_the_other():
    router = ladder(oneway="yes").router()
    assert router.route(at(120), at(180), "car").distance_m == pytest.approx(60)
    assert router.route(at(180), at(120), "car").distance_m == pytest.approx(740)


@pytest.mark.parametrize("place", [at(100), at(130)])
def test_a_route_to_where_one_stands_is_empty(place):
    route = ladder().router().route(place, place, "car").as_json()
    assert (route["distance_m"], route["duration_s"]) == (0, 0)
    assert len(route["geometry"]["coordinates"]) == 2


def test_contraflow_is_only_on_request_slower_and_flagged():
    town = ladder(oneway="-1")
    assert town.roads_of(across(town, "standard")) == DETOUR
    assert not across(town, "standard").as_json()["contraflow"]
    route = across(town, "standard", contraflow=True).as_json()
    assert (route["duration_s"], route["contraflow"]) == (10 + 3 * 10 + 10, True)
    assert in_metres(route["contraflows"][0]["geometry"]["coordinates"]) == [(100, 0), (200, 0)]
    assert route["warnings"] == ["Against the traffic for 100 m on BC."]


def test_only_a_heavy_vehicle_takes_a_precaution_road_at_its_time_factor():
    town = ladder()
    router = town.router({"BC": ("precaution", 4, "precaution", 4)})
    for vehicle in ("car", "standard", "foot"):
        assert town.roads_of(across(town, vehicle, router)) == DETOUR
    route = across(town, "heavy", router)
    assert (route.state, route.duration_s) == ("precaution", 60)
    [stretch] = route.precautions
    assert (stretch["street"], stretch["after_m"], stretch["distance_m"]) == ("BC", 100, 100)
    assert stretch["roads"] == [town.ids["BC"]]


def test_a_bollard_is_not_passed_from_either_side_nor_from_right_beside_it():
    town = Town("AB BC AD DC", A=(0, 0), B=(100, 0), C=(200, 0), D=(100, -75))
    router = town.node("B", barrier="bollard").router()
    assert router.route(at(99.8), at(150), "car").distance_m == pytest.approx(399.8)
    assert router.route(at(150), at(99.8), "car").distance_m == pytest.approx(399.8)
    assert router.route(at(50), at(150), "foot").distance_m == pytest.approx(100)


def test_gates_signals_and_giving_way_add_their_delays():
    town = ladder(highway="primary").node("B", barrier="gate").node("C", highway="traffic_signals")
    speeds_kmh = {"residential": 36, "primary": 72}
    router = town.router(
        speeds_kmh=speeds_kmh, gate_delay_s=20, signal_delay_s=8, junction_delay_s=1
    )
    assert across(town, router=router).duration_s == 25 + 20 + 8 + 1


def test_a_ferry_takes_its_timetables_time_after_a_wait_and_is_announced():
    town = Town("AB", A=(0, 0), B=(1000, 0), M=(2000, 0), C=(5000, 0), D=(6000, 0)).road("CD")
    ferry = {"highway": "ferry", "duration": "0:20", "motor_vehicle": "yes", "name": ""}
    town.road("BM", **ferry).road("MC", way="BM", **ferry)
    router = town.router(speeds_kmh={"residential": 36, "ferry": 10}, ferry_wait_s=300)
    route = across(town, router=router)
    assert route.duration_s == 100 + 300 + 1200 + 100
    assert route.steps[1].instruction == "Take the ferry"
    assert "ferry" in route.warnings[0]


def crossing():
    """Turning left from the south is forbidden. N is just beyond, with a loop behind it."""
    places = {"S": (0, -200), "X": (0, 0), "W": (-200, 0), "N": (0, 20), "E": (80, 0)}
    town = Town("SX XW", **places).road("XN").road("NE", oneway="yes").road("EX", oneway="yes")
    return town.restrict("SX", "X", "XW", {"restriction": "no_left_turn", "except": "emergency"})


def test_a_forbidden_turn_is_not_dodged_by_a_free_u_turn():
    town = crossing()
    route = town.router(u_turn_delay_s=25).route(town["S"], town["W"], "car")
    assert town.roads_of(route) == ["SX", "XN", "NE", "EX", "XW"]
    route = town.router(u_turn_delay_s=5).route(town["S"], town["W"], "car")
    assert route.duration_s == 44 + 5
    assert "Turn back on XN" in [step.instruction for step in route.steps]


def test_a_restriction_spares_those_that_it_excepts_and_those_who_start_at_its_junction():
    town = crossing()
    assert town.router().route(town["S"], town["W"], "standard").distance_m == 400
    assert town.router().route(town["X"], town["W"], "car").distance_m == 200


def test_no_u_turn_on_a_way_through_the_junction_still_lets_one_go_on():
    town = Town("AB", A=(0, 0), B=(100, 0), D=(200, 0)).road("BD", way="AB")
    assert across(town.restrict("AB", "B", "AB", "no_u_turn")).distance_m == 200


def test_a_restriction_whose_ways_do_not_meet_forbids_nothing():
    assert across(ladder().restrict("AB", "B", "GH", "only_left_turn")).distance_m == 300


def test_steps_name_each_street_and_turn_and_count_a_roundabouts_exits():
    ring = {"P": (300, 200), "Q": (320, 180), "R": (340, 200), "T": (320, 220)}
    town = Town(A=(0, 0), B=(0, 100), C=(0, 200), S=(320, 0), D=(500, 200), **ring)
    town.road("AB", name="Calle Sol").road("BC", name="Calle Sol").road("CP", name="Calle Luna")
    for ends in ("PQ", "QR", "RT", "TP"):
        town.road(ends, junction="roundabout", name="")
    route = across(town.road("QS").road("RD", name="", ref="CA-33"))
    assert [(step.instruction, round(step.distance_m)) for step in route.steps] == [
        ("Head north on Calle Sol", 200),
        ("Turn right onto Calle Luna", 300),
        ("At the roundabout, take exit 2 onto CA-33", 217),
        ("Arrive", 0),
    ]
    assert in_metres([route.steps[1].location]) == [(0, 200)]


def test_at_a_fork_the_steps_say_which_side_to_keep_to():
    town = Town(A=(0, 0), B=(0, 500), C=(0, 1000), D=(60, 1000)).road("AB", name="A 3")
    town.road("BC", name="A 3").road("BD", name="", highway="motorway_link")
    router = town.router(speeds_kmh={"residential": 36, "motorway_link": 36})
    assert (
        across(town, router=router).steps[1].instruction == "Keep right onto an unnamed slip road"
    )
    assert len(router.route(town["A"], town["C"], "car").steps) == 2


def test_alternatives_are_other_reasonable_ways_and_never_closed_ones():
    town = Town("AD", A=(0, 0), D=(1000, 0), N=(500, 200), S=(500, -300), F=(500, 2000))
    for ends in ("AN", "ND", "AS", "SD", "AF", "FD"):
        town.road(ends)
    assert across(town).alternatives == []
    offered = across(town, alternatives=2).alternatives
    assert list(map(town.roads_of, offered)) == [["AN", "ND"], ["AS", "SD"]]
    offered = across(town, "car", town.router({"ND": PRECAUTION}), alternatives=2).alternatives
    assert list(map(town.roads_of, offered)) == [["AS", "SD"]]


def test_an_unknown_vehicle_or_too_many_alternatives_is_refused():
    with pytest.raises(BadInput, match="choose from car, foot, heavy, standard"):
        across(ladder(), "tank")
    with pytest.raises(BadInput, match="0 to 2"):
        across(ladder(), alternatives=3)


def test_travel_times_are_those_of_routes_with_none_for_no_route():
    router = ladder().router({"AB": CLOSED, "AE": CLOSED})
    origins = [at(250), at(0), at(90_000), at(280), at(100, -300)]
    assert router.travel_times(origins, at(280), "car") == [3, None, None, 0, 48]
    assert router.travel_times(origins[:2], at(90_000), "car") == [None, None]
    assert router.travel_times([], at(280), "car") == []


@pytest.mark.skipif(not hierarchy.AVAILABLE, reason="needs routingkit-cch")
def test_threads_that_ask_under_different_conditions_each_get_their_own_answer():
    town = ladder()
    network = Network(RoadMap(town.roads))
    routers = {
        300: town.router({}, network),
        900: town.router({"BC": CLOSED}, network),
        None: town.router({"BC": CLOSED, "FG": CLOSED}, network),
    }

    def distance_m(expected):
        try:
            return across(town, router=routers[expected]).distance_m
        except NoRoute:
            return None

    asked = random.Random(1).choices(list(routers), k=2 * SEARCHES_BEFORE_PREPARING)
    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(distance_m, asked)) == asked
    assert isinstance(routers[300].traveller("car").engine(), hierarchy.Metric)
