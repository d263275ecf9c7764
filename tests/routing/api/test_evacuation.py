"""The town's western two avenues lie low. People walk 75 m a minute."""

import json
from collections import Counter
from dataclasses import replace
from io import StringIO

import pytest
import shapely
from django.core.management import call_command

from decisions.services.shelter_choice import read_shelters
from emergency.errors import BadInput
from emergency.geometry import Bounds, to_geojson, to_shape
from emergency.models import Facility, ProtocolLine
from emergency.services.revisions import revise
from routing.models import ROADS_TOPIC, EvacuationPlan, Road
from routing.services.evacuation import occupancy
from tests.routing.zones import add_zone
from tests.town import add_facility, build_streets, in_degrees, report

PLANS = "/api/v1/evacuation-plans/"
LOW_GROUND = (-20, -20, 220, 1020)
OUTCOMES = ("in_time", "late", "no_place", "no_route")


@pytest.fixture
def town(db):
    build_streets()
    add_zone("Low ground", LOW_GROUND, kind="inundation")
    return add_zone("Harbour", LOW_GROUND, residents=640, workers=320)


@pytest.fixture
def dispatcher(api):
    return api("dispatcher")


@pytest.fixture
def plan(dispatcher, do_work):
    """A finished plan, with its features by kind. Everybody in it is accounted for."""

    def make(**question):
        asked = dispatcher.post(PLANS, {"wave_min": 60} | question)
        assert asked.status_code == 202, asked.json()
        do_work()
        made = dispatcher.get(f"{PLANS}{asked.json()['id']}/").json()
        assert made["state"] == "ready", made["error"]
        features = dispatcher.get(f"{PLANS}{made['id']}/geojson/").json()["features"]
        for feature in features:
            shown = feature["properties"] | {"shape": to_shape(feature["geometry"])}
            made.setdefault(shown["kind"], []).append(shown)
        summary = made["summary"]
        assert sum(group["people"] for group in made["streets"]) == summary["people"]
        assert sum(outcomes(made)) == summary["people"]
        return made

    return make


def shelter(name, east_m, north_m, capacity=1000, **fields):
    return add_facility(name, east_m, north_m, "shelter", capacity=capacity, **fields)


def outcomes(made):
    return tuple(made["summary"][name] for name in OUTCOMES)


def loads(made):
    return {each["name"]: each["people"] for each in made["summary"]["shelters"]}


def test_the_nearer_shelter_fills_and_the_rest_walk_on(town, plan):
    shelter("Near", 400, 400, capacity=500)
    shelter("Far", 1000, 400)
    made = plan()
    assert loads(made) == {"Near": 500, "Far": 140}
    assert outcomes(made) == (640, 0, 0, 0)
    doors = {each["id"]: each["shape"] for each in made["shelter"]}
    streets = {each["group"]: each["shape"] for each in made["streets"]}
    for route in made["route"]:
        start, end = shapely.get_point(route["shape"], [0, -1])
        assert start.distance(streets[route["group"]]) < 1e-5
        assert end.distance(doors[route["shelter"]]) < 1e-5
    events = ProtocolLine.objects.filter(event__startswith="evacuation").order_by("pk")
    assert [line.event for line in events] == ["evacuation.asked", "evacuation.planned"]


def test_those_beyond_a_walk_of_the_time_left_after_the_delay_are_late(town, plan):
    # 20 people on each of 32 pieces. Within 300 m are 250 m on Street 0 and on Avenue 1.
    shelter("School", 400, 0)
    made = plan(wave_min=10, delay_min=6)
    assert outcomes(made) == (40, 600, 0, 0)
    assert made["summary"]["longest_walk_s"] == pytest.approx(1350 / 1.25, abs=1)
    [timely] = [
        g for g in made["streets"] if (g["street"], g["outcome"]) == ("Avenue 1", "in_time")
    ]
    assert timely["part"] in ("between Street 0 and Street 1", "between Street 1 and Street 0")
    assert timely["by_way_of"] == ["Street 0"]


def test_the_way_from_the_road_to_a_shelter_counts(town, plan):
    shelter("On the hill", 1300, 0)
    assert plan()["summary"]["longest_walk_s"] == pytest.approx((1950 + 300) / 1.25, abs=2)


@pytest.mark.parametrize(
    ("question", "people"), [({"who": "workers"}, 320), ({"who": "both"}, 960), ({"people": 7}, 7)]
)
def test_who_is_counted_is_chosen(town, plan, question, people):
    shelter("School", 400, 0, capacity=5)
    assert outcomes(plan(zone=town.pk, **question)) == (5, 0, people - 5, 0)


def test_a_drawn_area_gets_its_share_and_says_where_nobody_is_counted(town, plan):
    shelter("School", 1000, 0)
    summary = plan(geometry=to_geojson(in_degrees(shapely.box(-20, -20, 420, 500))))["summary"]
    assert summary["people"] == 320
    assert "41% of the area's streets lie in no zone with a count" in summary["warnings"][0]


def test_every_shelter_that_is_left_out_has_its_reason(town, plan):
    shelter("Tower", 0, 0, storeys=7)
    shelter("Bungalow", 0, 200, storeys=6)
    shelter("Unmeasured", 0, 400)
    shelter("Candidate", 400, 400, confirmed=False)
    shelter("Barn", 400, 600, capacity=None)
    shelter("Island", 5000, 0)
    shelter("Flooded", 900, 1000, storeys=9)
    report("flood_depth", 60, 900, 1000, radius_m=10)
    made = plan()
    assert loads(made) == {"Tower": 640}
    assert {each["name"]: each["why"] for each in made["summary"]["left_out"]} == {
        "Bungalow": "inside the hazard, and lower than 7 storeys",
        "Unmeasured": "inside the hazard, and its storeys are not known",
        "Candidate": "not confirmed",
        "Barn": "no capacity is known, and none was given",
        "Island": "no road within 500 m",
        "Flooded": "its street is not open",
    }


def test_an_admin_sets_how_many_storeys_are_enough(town, plan, admin_client):
    shelter("Flats", 0, 0, storeys=4)
    assert outcomes(plan()) == (0, 0, 640, 0)
    form = admin_client.get("/admin/routing/evacuationsettings/").url
    admin_client.post(form, {"least_storeys": 4})
    assert outcomes(plan()) == (640, 0, 0, 0)


def test_a_given_capacity_is_only_for_shelters_without_one(town, plan):
    shelter("Barn", 400, 600, capacity=None)
    shelter("School", 400, 0, capacity=10)
    assert loads(plan(assumed_capacity=100)) == {"Barn": 100, "School": 10}


def test_a_shelter_beside_a_fire_outdates_its_plan_and_is_left_out(town, plan, dispatcher):
    shelter("School", 400, 400)
    shelter("Hall", 1000, 1000)
    first = plan()
    fire = report("fire", 8, 420, 400)
    [change] = dispatcher.get(f"{PLANS}{first['id']}/").json()["out_of_date"]
    assert change.startswith(f"School is unsafe by report #{fire.pk}")
    second = plan()
    assert (loads(second), second["out_of_date"]) == ({"Hall": 640}, [])
    assert second["summary"]["left_out"][0]["why"].startswith("unsafe by report")


def test_places_that_are_taken_are_not_given_again(town, plan, dispatcher, monkeypatch):
    shelter("School", 400, 400)
    first = plan()
    nearly_full = [replace(each, room=100) for each in read_shelters()]
    monkeypatch.setattr(occupancy, "shelter_readers", [lambda: nearly_full])
    changes = dispatcher.get(f"{PLANS}{first['id']}/").json()["out_of_date"]
    assert changes == ["School no longer has room for its people"]
    assert outcomes(plan()) == (100, 0, 540, 0)


def test_the_tsunami_level_blocks_nobody_and_outdates_no_plan(town, plan, dispatcher):
    shelter("School", 600, 400)
    before = plan()
    report("tsunami_level", 9, shape=town.shape)
    assert plan()["summary"] == before["summary"]
    assert dispatcher.get(f"{PLANS}{before['id']}/").json()["out_of_date"] == []


def test_water_is_walked_round_and_outdates_the_plan_that_went_through(town, plan, dispatcher):
    shelter("School", 600, 400)
    water = in_degrees(shapely.box(280, 150, 320, 650))
    before = plan()
    assert any(route["shape"].intersects(water) for route in before["route"])
    report("flood_depth", 25, shape=water)
    after = plan()
    assert outcomes(after) == (640, 0, 0, 0)
    assert not any(route["shape"].intersects(water) for route in after["route"])
    listed = dispatcher.get(PLANS).json()["results"]
    assert [each["out_of_date"] for each in listed] == [[], ["Roads have changed"]]


def test_people_on_a_flooded_street_have_no_route(town, plan):
    shelter("School", 600, 400)
    report("flood_depth", 60, 100, 1000, radius_m=10)
    assert outcomes(plan()) == (600, 0, 0, 40)


def test_nobody_flees_by_ferry(town, plan):
    shelter("School", 600, 400)
    crossing = Road.objects.touching(Bounds(*in_degrees(shapely.box(280, -50, 320, 1050)).bounds))
    assert crossing.update(highway="ferry") == 6
    revise(ROADS_TOPIC)
    assert plan(wave_min=600)["summary"]["in_time"] == 0


@pytest.mark.parametrize(
    ("question", "problem"),
    [
        ({}, "wave_min: This field is required"),
        ({"wave_min": 0}, "wave_min: Ensure this value is greater"),
        ({"wave_min": 5, "delay_min": 5}, "no time before a wave"),
        ({"wave_min": 5, "people": 10**9}, "people: Ensure this value is less"),
        ({"wave_min": 5, "zone": 10**30}, "zone: Invalid pk"),
        ({"wave_min": 5, "geometry": to_geojson(shapely.Point(1, 1))}, "must be a Polygon"),
        ({"wave_min": 5, "geometry": to_geojson(shapely.box(1, 1, 2, 2))}, "give a number of"),
    ],
)
def test_a_bad_question_is_refused_and_nothing_is_stored(town, dispatcher, question, problem):
    answer = dispatcher.post(PLANS, question)
    assert answer.status_code == 400
    assert problem in answer.json()["detail"]
    assert not EvacuationPlan.objects.exists()


def test_an_area_without_streets_fails_with_its_cause(town, dispatcher, do_work):
    area = to_geojson(shapely.box(1, 1, 2, 2))
    pk = dispatcher.post(PLANS, {"wave_min": 5, "people": 9, "geometry": area}).json()["id"]
    do_work()
    answer = dispatcher.get(f"{PLANS}{pk}/geojson/")
    assert answer.status_code == 409
    assert "nobody is counted on any street" in answer.json()["detail"]


def test_a_viewer_reads_plans_and_makes_none(town, api):
    viewer = api("viewer")
    assert viewer.get(PLANS).status_code == 200
    assert viewer.post(PLANS, {"wave_min": 5}).status_code == 403


def test_the_print_page_names_loads_streets_and_the_late(town, plan, client, admin_user):
    shelter("<b>School</b>", 400, 0, capacity=600)
    url = plan(wave_min=4)["print_url"]
    assert client.get(url).status_code == 302
    client.force_login(admin_user)
    page = client.get(url).text
    assert "&lt;b&gt;School" in page
    assert "<b>" not in page
    assert "600 people for 600" in page
    for words in ("Who cannot arrive", "Without a place", "LATE", "Avenue 1", "4 min to walk"):
        assert words in page
    assert "OUT OF DATE" not in page
    shelter("New", 400, 400)
    assert "Out of date. Shelters have changed" in client.get(url).text
    assert url in client.get("/admin/routing/evacuationplan/").text


def evacuate(*arguments):
    call_command("evacuate", *map(str, arguments), stdout=(output := StringIO()))
    return output.getvalue()


def test_the_command_plans_a_zone_by_its_name(town):
    shelter("School", 400, 0, capacity=600)
    assert "School: 600 of 600" in evacuate("--wave-min", 60, "--zone", "harbour")
    with pytest.raises(BadInput, match="no zone is called “Docks”"):
        evacuate("--wave-min", 60, "--zone", "Docks")
    with pytest.raises(BadInput, match=r"wave_min: .* greater than or equal to 1"):
        evacuate("--wave-min", -3)


@pytest.mark.parametrize(("capacity", "placed"), [(300, 2400), (700, 4500)])
def test_seasides_plan_keeps_every_shelter_within_the_given_capacity(
    db, real_file, tmp_path, capacity, placed
):
    call_command("load", real_file("roads/seaside-roads.shp.zip"), "--as", "roads")
    call_command("load", real_file("places/seaside-shelters.shp.zip"), "--as", "shelters")
    assert Facility.objects.filter(kind="shelter", capacity=None).count() == 8
    beachfront = tmp_path / "beachfront.geojson"
    beachfront.write_text(shapely.to_geojson(shapely.box(-123.94, 45.98, -123.92, 46.01)))
    question = ["--area", beachfront, "--wave-min", 30, "--delay-min", 5, "--people", 4500]
    question += ["--assumed-capacity", capacity]

    made = json.loads(evacuate(*question, "--json"))
    in_time, late, no_place, no_route = outcomes(made)
    assert (in_time + late, no_place + no_route) == (placed, 4500 - placed)
    walkers = Counter()
    for feature in json.loads(evacuate(*question, "--geojson"))["features"]:
        if (group := feature["properties"])["kind"] == "route":
            walkers[group["shelter"]] += group["people"]
            assert (group["walk_s"] > 25 * 60) == (group["outcome"] == "late")
    assert (walkers.total(), max(walkers.values())) == (placed, capacity)
