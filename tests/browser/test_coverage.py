import pytest
from playwright.sync_api import expect

from tests.browser import chromium
from tests.browser.screen import on_map, point_away, press, row
from tests.served import Served, wait_for

pytestmark = [pytest.mark.browser, pytest.mark.served]

OLD_TOWN = {"latitude": 36.532, "longitude": -6.302}


@pytest.fixture
def demo(tmp_path):
    with Served(tmp_path) as tocsin:
        yield tocsin.start("demo", "--no-drill")


def test_a_gap_appears_when_the_teams_around_it_are_busy_and_a_move_up_closes_it(demo, new_page):
    api, console = demo.api("dispatcher"), new_page()
    chromium.sign_in(console, demo, "dora", demo.password("dora", "dispatcher"))
    chromium.wait_until_live(console)
    label = on_map(console, ".coverage-label")
    expect(label).to_have_count(0)
    assert api.get("reports/").json()["results"] == []

    api.post("reports/", json={"kind": "fire", "value": 1, **OLD_TOWN}).raise_for_status()
    press(row(console, "Suggestions", "Send Engine 3"), "Accept")
    point_away(console)
    expect(label).to_contain_text("people Fire engine missing")

    offer = row(console, "Suggestions", "up to Retén del Casco Antiguo")
    offer.get_by_text("Change", exact=True).click()
    offer.get_by_label("Move instead").select_option(label="Engine 2")
    press(offer, "Accept")
    moving = row(console, "Move-ups", "Engine 2")
    expect(moving).to_contain_text("On its way to Retén del Casco Antiguo")
    expect(on_map(console, ".move-up-route")).to_have_count(1)
    expect(row(console, "Teams", "Engine 2")).to_contain_text("Free")

    press(moving, "Arrived")
    expect(moving).to_contain_text("Standing by")
    expect(label).to_have_count(0)
    wait_for(lambda: not api.get("suggestions/?state=open").json()["results"], "no open card")
    assert len(api.get("dispatches/").json()["results"]) == 1

    press(moving, "Back to station")
    point_away(console)
    expect(row(console, "Move-ups", "On its way to Parque de Bomberos")).to_be_visible()
