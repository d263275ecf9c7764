"""Expected values follow the OpenStreetMap wiki's pages on each key."""

import math

import pytest

from routing.network import quantities
from routing.network.access import barrier_delay_s, passage, turn_rule
from routing.network.profiles import VEHICLES
from tests.routing.network.towns import shipped_profiles

EVERYONE = "car standard heavy foot"


def parsed(text):
    return dict(pair.split("=") for pair in text.split())


def on_road(text, vehicle):
    return passage({"highway": "residential"} | parsed(text), shipped_profiles()[vehicle])


def those_who(may):
    return " ".join(vehicle for vehicle in VEHICLES if may(vehicle))


@pytest.mark.parametrize(
    ("tags", "users"),
    [
        ("", EVERYONE),
        ("access=destination", EVERYONE),
        ("access=unheard_of", EVERYONE),
        ("access=no", ""),
        ("access=private", "standard heavy foot"),
        ("access=no emergency=yes", "standard heavy"),
        ("access=no motorcar=yes foot=yes", EVERYONE),
        ("access=no psv=yes", "standard heavy"),
        ("access=emergency", "standard heavy"),
        ("motor_vehicle=agricultural;forestry", "standard heavy foot"),
        ("motor_vehicle=no", "foot"),
        ("emergency=no", "car foot"),
        ("hgv=no", EVERYONE),
        ("hgv=no access=no", ""),
        ("highway=service service=emergency_access", "standard heavy foot"),
        ("highway=motorway", "car standard heavy"),
        ("highway=trunk motorroad=yes", "car standard heavy"),
        ("highway=pedestrian", "standard heavy foot"),
        ("highway=footway access=yes", "foot"),
        ("highway=footway emergency=designated", "standard heavy foot"),
        ("highway=steps emergency=yes", "foot"),
        ("highway=construction motorcar=yes", ""),
        ("highway=ferry", "foot"),
        ("highway=ferry motor_vehicle=yes foot=no", "car standard heavy"),
        ("maxheight=2.2", "car foot"),
        ("maxheight=10'", "car standard foot"),
        ("maxheight=default", EVERYONE),
        ("maxweight=3.5", "car standard foot"),
    ],
)
def test_who_may_use_a_road(tags, users):
    assert those_who(lambda vehicle: on_road(tags, vehicle).forward_kmh) == users


@pytest.mark.parametrize(
    ("tags", "vehicle", "along", "against"),
    [
        ("oneway=yes", "car", True, False),
        ("oneway=-1", "car", False, True),
        ("oneway=reversible", "car", False, False),
        ("oneway=alternating", "car", True, True),
        ("junction=roundabout", "car", True, False),
        ("junction=roundabout oneway=no", "car", True, True),
        ("highway=motorway", "car", True, False),
        ("oneway=yes oneway:emergency=no", "standard", True, True),
        ("oneway=yes oneway:emergency=no", "car", True, False),
        ("oneway=yes junction=roundabout", "foot", True, True),
        ("oneway:foot=yes", "foot", True, False),
    ],
)
def test_which_way_traffic_runs(tags, vehicle, along, against):
    way = on_road(tags, vehicle)
    assert (not way.forward_is_contraflow, not way.backward_is_contraflow) == (along, against)


def test_not_even_contraflow_goes_against_a_motorway():
    assert on_road("highway=motorway", "standard").backward_kmh == 0
    assert on_road("oneway=yes", "standard").backward_kmh > 0


def test_speed_follows_the_limit_in_each_direction_the_surface_and_the_vehicle():
    assert on_road("maxspeed=50 maxspeed:backward=30", "car")[:2] == (40, 24)
    assert on_road("maxspeed=none", "car").forward_kmh == 25
    assert on_road("highway=primary surface=mud", "car").forward_kmh == 10
    assert on_road("highway=motorway maxspeed=130", "heavy").forward_kmh == 90
    assert on_road("maxspeed=50", "foot").forward_kmh == 4.5


@pytest.mark.parametrize(
    ("tags", "users"),
    [
        ("highway=traffic_signals", EVERYONE),
        ("barrier=toll_booth", EVERYONE),
        ("barrier=gate", EVERYONE),
        ("barrier=gate access=private", "standard heavy foot"),
        ("barrier=gate access=no", ""),
        ("barrier=gate locked=yes emergency=yes", "standard heavy"),
        ("barrier=bollard", "foot"),
        ("barrier=bollard access=yes", "foot"),
        ("barrier=bollard bollard=removable", "standard heavy foot"),
        ("barrier=bollard motor_vehicle=yes", EVERYONE),
        ("barrier=kerb kerb=lowered", EVERYONE),
        ("barrier=height_restrictor maxheight=2", "car foot"),
        ("barrier=wall", ""),
    ],
)
def test_who_passes_a_barrier(tags, users):
    profiles = shipped_profiles()
    assert those_who(lambda name: barrier_delay_s(parsed(tags), profiles[name]) < math.inf) == users


@pytest.mark.parametrize(
    ("tags", "bound"),
    [
        ("restriction=no_left_turn", "car standard heavy"),
        ("restriction=only_straight_on except=psv;emergency", "car"),
        ("restriction=no_entry except=bicycle", "car standard heavy"),
        ("restriction:hgv=no_right_turn", "heavy"),
        ("type=restriction:hgv restriction=no_right_turn", "heavy"),
        ("restriction:bicycle=no_right_turn", ""),
        ("restriction:conditional=no_left_turn@(07:00-09:00)", "car standard heavy"),
        ("restriction=no_right_turn_on_red", ""),
    ],
)
def test_who_is_bound_by_a_turn_restriction(tags, bound):
    assert those_who(lambda vehicle: turn_rule(parsed(tags), VEHICLES[vehicle])) == bound


@pytest.mark.parametrize(
    ("read", "spellings"),
    [
        (
            quantities.speed_kmh,
            {"50": 50, "50 km/h": 50, "55 mph": 88.51, "55MPH": 88.51, "10 knots": 18.52},
        ),
        (
            quantities.speed_kmh,
            {"50; 40": 40, "80|60": 60, "['30', '50']": 30, "7,5": 7.5, "50; 30 @ wet": 50},
        ),
        (
            quantities.speed_kmh,
            {"RO:urban": 50, "DE:rural": 100, "DE:zone30": 30, "GB:nsl_single": 96.56, "walk": 7},
        ),
        (quantities.speed_kmh, dict.fromkeys(["none", "signals", "0", "", "-1", "?"])),
        (quantities.size_m, {"3,5 m": 3.5, "220 cm": 2.2, "12'6\"": 3.81, "none": None}),
        (quantities.weight_t, {"7.5": 7.5, "3500 kg": 3.5, "10,000 lbs": 4.54, "5 st": 4.54}),
        (quantities.duration_s, {"45": 2700, "1:30": 5400, "PT1H5M": 3900, "soon": None}),
    ],
)
def test_quantities_are_read_in_any_spelling(read, spellings):
    assert {text: read(text) for text in spellings} == pytest.approx(spellings, abs=0.01)
