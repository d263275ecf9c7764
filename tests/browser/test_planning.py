import json

import pytest
import shapely
from playwright.sync_api import expect

from tests.browser.screen import click_map_at, on_map, press
from tests.browser.town import Town, corner
from tests.served import Served

pytestmark = [pytest.mark.browser, pytest.mark.served]


def zone(name, first_column, last_column):
    low, high = corner(-0.5, first_column - 0.5), corner(8.5, last_column + 0.5)
    box = shapely.box(low["longitude"], low["latitude"], high["longitude"], high["latitude"])
    properties = {"name": name, "residents": 900}
    return {"type": "Feature", "properties": properties, "geometry": box.__geo_interface__}


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    """A town of its own, since zones and shelters would show in other tests."""
    folder = tmp_path_factory.mktemp("zoned")
    zones = [zone("Beach", 0, 2), zone("Centre", 3, 5), zone("Hill", 6, 8)]
    collection = {"type": "FeatureCollection", "features": zones}
    (folder / "zones.geojson").write_text(json.dumps(collection))
    place = "{latitude},{longitude}".format(**corner(4, 6))
    (folder / "shelters.csv").write_text(f"name,latitude,longitude\n<i>School</i>,{place}\n")
    with Served(folder) as tocsin:
        zoned = Town(tocsin, folder)
        tocsin.run("load", folder / "zones.geojson", "--as", "zones")
        tocsin.run("load", folder / "shelters.csv", "--as", "shelters")
        tocsin.start()
        yield zoned


def open_tool(page, name):
    page.get_by_text("Tools", exact=True).click()
    press(page, name)
    return page.get_by_role("region", name=name)


def test_a_plan_is_made_printed_outdated_and_made_again(console, town):
    tool = open_tool(console, "Evacuation plan")
    tool.get_by_role("combobox", name="Area").select_option(label="Beach")
    tool.get_by_label("Wave in").fill("4")
    press(tool, "Make plan")
    expect(tool.get_by_role("alert")).to_contain_text("no time before a wave in 4 min")

    tool.get_by_label("Wave in").fill("120")
    tool.get_by_label("Capacity").fill("700")
    press(tool, "Make plan")
    expect(tool.get_by_role("button", name="Without a place")).to_contain_text("200")
    expect(tool.get_by_role("button", name="<i>School</i>")).to_contain_text("700 of 700 assumed")
    expect(tool).to_contain_text("have 115 min to walk")
    expect(on_map(console, ".planned-shelter")).to_have_count(1)
    with console.expect_popup() as opened:
        tool.get_by_role("link", name="Print").click()
    expect(opened.value.get_by_role("heading", name="Who cannot arrive")).to_be_visible()
    opened.value.close()

    town.report("flood_depth", 80, corner(0, 8), radius_m=20)
    expect(tool).to_contain_text("Out of date. Roads have changed.")
    press(tool, "Plan again")
    expect(tool).not_to_contain_text("Out of date")
    expect(tool).to_contain_text("700 of 700 assumed")
    press(tool, "Close")
    expect(on_map(console, ".planned-shelter")).to_have_count(0)


def test_an_area_is_drawn_for_a_number_of_people_and_a_viewer_sees_its_plan(open_console, town):
    town.post("evacuation-plans/", {"wave_min": 9, "zone": town.get("zones/")[0]["id"]})
    console = open_console()
    tool = open_tool(console, "Evacuation plan")
    expect(tool).to_contain_text("No shelter can be used")
    press(tool, "New")
    console.get_by_role("button", name="Whole city").click()
    expect(tool.get_by_role("button", name="Make plan")).to_be_disabled()
    for place in (corner(1.5, 0.5), corner(5.5, 0.5), corner(3.5, 3.5)):
        click_map_at(console, place)
    tool.get_by_label("Wave in").fill("60")
    tool.get_by_role("combobox", name="Count").select_option("number")
    tool.get_by_label("People in the area").fill("1234")
    press(tool, "Make plan")
    expect(tool).to_contain_text("1,234 people leave after 5")

    seen = open_tool(open_console("viewer"), "Evacuation plan")
    expect(seen).to_contain_text("1 shelter left out: no capacity is known")
    expect(seen.get_by_role("button", name="New")).to_have_count(0)


def test_a_token_is_stepped_from_zone_to_zone(open_console):
    console = open_console("viewer")
    tool = open_tool(console, "Petri net")
    expect(tool.get_by_role("button", name="Run")).to_be_enabled()
    expect(tool).to_contain_text("Hill")
    press(tool, "Run")
    expect(tool).to_contain_text("100 of 100 runs arrived")
    places = []
    for name in ("Beach", "Centre", "Hill"):
        if places:
            press(tool, "Fire")
        expect(tool.get_by_role("status")).to_contain_text(f"The token is in {name}")
        places.append(on_map(console, ".net-place.token").bounding_box()["x"])
    assert places[0] < places[1] < places[2]
    expect(tool.get_by_role("status")).to_contain_text("It has arrived")
    press(tool, "Back")
    expect(tool.get_by_role("status")).to_contain_text("Centre")
