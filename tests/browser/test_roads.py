import pytest
from playwright.sync_api import expect

from tests.browser.screen import card, click_map_at, on_map, press, row
from tests.browser.town import corner
from tests.served import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.served]

GAUGE = {"source": "gauge", "external_id": "roads"}


@pytest.fixture(autouse=True)
def _reopen_the_town(town):
    yield
    town.report("flood_depth", 0, corner(0, 0), **GAUGE)
    for closure in town.get("closures/", active=True):
        town.post(f"closures/{closure['id']}/lift/")
    for road in town.get("road-conditions/"):
        if road["state"] != "open":
            setting = {"roads": [road["id"]], "state": "open", "reason": "the test is over"}
            town.post("road-conditions/set/", setting)


def send_engine_north(town):
    """Up Avenue 4, from the station to the sixth street. It has passed the first."""
    fire = town.suggestion_for(town.report("fire", 1, corner(6, 4)))
    team = town.post(f"suggestions/{fire['id']}/accept/")["plan"]
    town.post(f"teams/{team['team']}/status/", {"status": "en_route"})
    town.post(f"teams/{team['team']}/position/", corner(1, 4))
    return team["team_name"]


def road_popup(console, place):
    click_map_at(console, place)
    return on_map(console, ".road-popup")


def test_a_flood_report_reroutes_a_team_that_is_under_way(town, console):
    name = send_engine_north(town)
    expect(row(console, "Teams", name)).to_contain_text("En route")
    expect(row(console, "Teams", name)).not_to_contain_text("Rerouted")
    expect(on_map(console, ".route")).to_have_count(1)
    straight = on_map(console, ".route").bounding_box()

    flood = town.report("flood_depth", 80, corner(3.5, 4), **GAUGE)

    expect(console.locator("#news")).to_contain_text(f"rerouted {name} after a change on Avenue 4")
    expect(row(console, "Teams", name)).to_contain_text("Rerouted")
    block_px = straight["height"] / 6
    wait_for(lambda: on_map(console, ".route").bounding_box()["width"] > block_px / 2, "a detour")
    expect(card(console, town.suggestion_for(flood))).to_contain_text("Close Avenue 4")


def test_a_road_shows_its_grounds_and_can_be_set_from_its_card_or_from_the_map(town, console):
    flood = town.report("flood_depth", 80, corner(3, 2.2), **GAUGE)
    shown = card(console, town.suggestion_for(flood))
    popup = road_popup(console, corner(3, 2.9))
    expect(popup).to_contain_text("Water 80 cm · score 8.2")
    expect(popup).to_contain_text("Unconfirmed")

    shown.get_by_text("Change", exact=True).click()
    shown.get_by_label("Set them to").select_option("precaution")
    shown.get_by_label("Reason (optional)").first.fill("<b>Shallow</b> on the left")
    press(shown, "Set to precaution")
    expect(shown).to_contain_text("dispatcher accepted")
    popup.get_by_label("Reason").fill("Pumped dry")
    popup.get_by_label("Reason").press("Enter")
    [road] = town.get("road-conditions/", state="precaution")
    assert road["decision"]["reason"] == "<b>Shallow</b> on the left"

    press(popup, "Open")
    expect(console.locator("#news")).to_have_text("Street 3 is set to open.")
    expect(popup).to_have_count(0)
    expect(road_popup(console, corner(3, 2.9))).to_contain_text("Set to open by dispatcher")


def test_a_drawn_closure_stops_a_team_in_plain_sight_until_it_is_lifted(town, console):
    name = send_engine_north(town)
    press(console, "Draw closure")
    form = console.get_by_role("form", name="New closure")
    form.get_by_label("Draw").select_option("area")
    for place in (corner(5.5, 3.5), corner(5.5, 5.5), corner(6.5, 5.5), corner(6.5, 3.5)):
        click_map_at(console, place)
    form.get_by_label("Reason").fill("Gas leak")
    press(form, "Save closure")

    expect(row(console, "Teams", name)).to_contain_text("No safe route left")
    expect(row(console, "Suggestions", "has no safe way")).to_contain_text("P3")
    expect(on_map(console, ".no-route")).to_have_count(1)
    popup = road_popup(console, corner(6, 5.3))
    expect(popup).to_contain_text("Gas leak")
    popup.get_by_role("button", name="Lift closure").click()
    expect(row(console, "Teams", name)).to_contain_text("Rerouted")


def test_a_viewer_can_read_any_road_but_set_none(open_console):
    console = open_console("viewer")
    popup = road_popup(console, corner(7, 7.5))
    expect(popup).to_contain_text("Street 7")
    expect(popup.get_by_role("button")).to_have_count(0)
    expect(console.get_by_role("button", name="Draw closure")).to_have_count(0)
