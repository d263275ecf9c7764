"""The whole chain, on Baltimore's real streets and fire stations."""

import osmium
import pytest
from playwright.sync_api import expect
from shapely import MultiPoint, Point
from shapely.geometry import shape

from tests.browser.chromium import sign_in, wait_until_live
from tests.browser.screen import on_map, point_away, press, row
from tests.served import Served, wait_for

pytestmark = [pytest.mark.browser, pytest.mark.served]

FIRE = {"kind": "fire", "value": 5, "latitude": 39.2851, "longitude": -76.5826}
FLOOD_RADIUS_M = 30
# A degree of longitude at Baltimore. One of latitude is longer, so distances come out short.
METRES_PER_DEGREE = 86_000


def listed(api, path, **query):
    return api.get(path, params={"limit": 5000, **query}).raise_for_status().json()["results"]


def report_fire_and_accept(page, api):
    report = api.post("reports/", json=FIRE).raise_for_status().json()
    card = page.locator(".card:not(.gone)", has_text=f"Report #{report['id']}").first
    press(card, "Accept")
    expect(on_map(page, ".route")).to_have_count(1)
    point_away(page)
    [dispatch] = listed(api, "dispatches/", active=True)
    return dispatch


def test_a_fire_gets_an_engine_from_a_real_station_and_the_next_goes_round_a_flood(
    real_file, new_page, tmp_path
):
    city = real_file("roads/baltimore.osm.pbf")
    with Served(tmp_path) as tocsin:
        tocsin.start("demo", "--osm", city, "--no-drill")
        api, page = tocsin.api("dispatcher"), new_page()
        sign_in(page, tocsin, "ana", tocsin.password("ana", "dispatcher"))
        wait_until_live(page)
        expect(page.get_by_text("EXERCISE", exact=True)).to_be_visible()
        expect(on_map(page, ".leaflet-control-attribution")).to_contain_text("OpenStreetMap")

        first = report_fire_and_accept(page, api)

        team = api.get(f"teams/{first['team']}/").json()
        station = api.get(f"facilities/{team['station']}/").json()
        assert (team["type"], station["kind"]) == ("engine", "fire_station")
        at_station = Point(station["longitude"], station["latitude"])
        assert at_station.distance(osm_fire_stations(city)) * METRES_PER_DEGREE < 60
        route = shape(first["route"]["geometry"])
        assert at_station.distance(Point(route.coords[0])) * METRES_PER_DEGREE < 100

        water = route.interpolate(0.5, normalized=True)
        flood = {"kind": "flood_depth", "value": 90, "radius_m": FLOOD_RADIUS_M}
        api.post("reports/", json={**flood, "latitude": water.y, "longitude": water.x})
        wait_for(lambda: listed(api, "road-conditions/"), "the flooded road")
        incident = row(page, "Incidents", f"#{first['incident']} Fire")
        incident.click()
        press(incident, "Close…")
        press(incident, "Close incident")
        expect(on_map(page, ".route")).to_have_count(0)

        second = report_fire_and_accept(page, api)

        detour = shape(second["route"]["geometry"])
        assert water.distance(detour) * METRES_PER_DEGREE > FLOOD_RADIUS_M / 2
        assert second["route"]["duration_s"] >= first["route"]["duration_s"]


def osm_fire_stations(path):
    """The nodes of the file's fire stations, read without Tocsin."""
    wanted = osmium.filter.TagFilter(("amenity", "fire_station"))
    found = osmium.FileProcessor(path, osmium.osm.NODE | osmium.osm.WAY).with_locations()
    nodes = []
    for station in found.with_filter(wanted):
        parts = station.nodes if station.is_way() else [station]
        nodes += [(part.lon, part.lat) for part in parts if part.location.valid()]
    return MultiPoint(nodes)
