import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from emergency.census import Census, District
from emergency.loading import LoadOptions, load_files
from emergency.models import Installation, Webcam, Zone
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import revise
from tests.town import add_facility, at, in_degrees, report

DISC_KM2 = math.pi * 0.3**2


def add_zone(name, box_m, **fields):
    zone = Zone(name=name, **fields)
    zone.place_at(in_degrees(shapely.box(*box_m)))
    zone.save()
    revise(PLACES_TOPIC)


@pytest.fixture
def around(api):
    viewer = api("viewer")
    return lambda kind, pk: viewer.get(f"/api/v1/{kind}/{pk}/surroundings/").json()


def test_people_are_counted_by_the_share_of_each_district(around):
    add_zone("West", (-1000, -500, 0, 500), residents=10_000, workers=0)
    add_zone("East", (0, -500, 1000, 500), residents=2_000, workers=4_000)
    add_zone("Low ground", (-50, -50, 50, 50), kind="inundation", residents=9_000)
    found = around("incidents", report("fire", 5, 0.01, 0).incident_id)
    assert found["zone"] == "East"
    assert found["residents"]["people"] == pytest.approx(6_000 * DISC_KM2, rel=0.01)
    assert found["workers"]["people"] == pytest.approx(2_000 * DISC_KM2, rel=0.01)
    assert found["residents"]["known_share"] == 1


def test_an_unknown_figure_is_not_zero(around):
    add_zone("West", (-1000, -500, 0, 500), residents=10_000)
    add_zone("East", (0, -500, 1000, 500))
    found = around("reports", report("visitors", 100, 0, 0).pk)
    assert found["workers"] == {"people": None, "known_share": 0}
    assert found["residents"]["known_share"] == pytest.approx(0.5, abs=0.01)


def test_a_quarter_inside_a_city_is_not_counted_twice(around):
    add_zone("City", (-1000, -1000, 1000, 1000), residents=13_000, workers=4_000)
    add_zone("Quarter", (0, -500, 1000, 500), residents=10_000)
    found = around("reports", report("visitors", 100, 0.01, 0).pk)
    # The other 3,000 residents have 3 km² to live on.
    assert found["residents"]["people"] == pytest.approx(5_500 * DISC_KM2, rel=0.01)
    assert found["workers"]["people"] == pytest.approx(1_000 * DISC_KM2, rel=0.01)
    assert found["zone"] == "Quarter"


@given(st.lists(st.integers(1, 20), min_size=1, max_size=6), st.randoms())
def test_however_districts_nest_the_whole_has_the_people_of_the_outermost(sides, random):
    districts = [District(shapely.box(0, 0, side, side), 100 * side) for side in sides]
    random.shuffle(districts)
    assert Census(districts).count(shapely.box(0, 0, 30, 30)).people == 100 * max(sides)


def test_sites_and_webcams_within_the_radius_come_nearest_first(around):
    add_facility("School", 700, 400, "school", sensitive=True)
    add_facility("Care home", 500, 450, "care_home", sensitive=True)
    add_facility("Far school", 750, 650, "school", sensitive=True)
    add_facility("Station", 500, 400, "fire_station")
    camera = Webcam(name="Square", link="https://example.org/square")
    camera.place_at(at(400, 400).point)
    camera.save()
    incident = report("fire", 5).incident_id

    found = around("incidents", incident)
    sites = [(site["name"], site["distance_m"]) for site in found["sensitive_sites"]]
    assert sites == [("Care home", 50), ("School", 200)]
    assert [(each["link"], each["distance_m"]) for each in found["webcams"]] == [(camera.link, 100)]

    Installation.objects.update_or_create(pk=1, defaults={"surroundings_m": 80})
    found = around("incidents", incident)
    assert (found["sensitive_site_count"], found["webcams"]) == (1, [])


def test_a_wide_report_takes_in_all_that_it_covers(around):
    add_facility("School", 1500, 400, "school", sensitive=True)
    found = around("reports", report("flood_depth", 40, radius_m=900).pk)
    assert [site["distance_m"] for site in found["sensitive_sites"]] == [100]


def test_webcams_load_from_a_file_but_only_with_web_links(db, tmp_path):
    path = tmp_path / "cameras.csv"
    path.write_text(
        "name,picture,lat,lon\n"
        "Bridge,https://example.org/bridge.jpg,40,-4\n"
        "Script,javascript:alert(1),40.1,-4\n"
        "Stream,rtsp://example.org/1,40.2,-4\n"
        "Blank,,40.3,-4\n"
    )
    result = load_files([path], "test", options=LoadOptions(kind="webcams"))
    assert list(Webcam.objects.values_list("name", "link")) == [
        ("Bridge", "https://example.org/bridge.jpg")
    ]
    assert ["link" in row.why for row in result.skipped] == [True] * 3


@pytest.mark.parametrize(("link", "stored"), [("http://10.0.0.5/cam", 1), ("ftp://a.example/", 0)])
def test_an_admin_adds_a_webcam_with_a_web_link(client, admin_user, link, stored):
    client.force_login(admin_user)
    place = '{"type": "Point", "coordinates": [-4, 40]}'
    client.post("/admin/emergency/webcam/add/", {"name": "Quay", "link": link, "geometry": place})
    assert Webcam.objects.count() == stored
