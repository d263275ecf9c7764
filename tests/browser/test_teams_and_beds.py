import pytest
from playwright.sync_api import expect

from tests.browser.screen import card, press
from tests.browser.town import corner
from tests.served import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.served]


def test_a_dispatcher_sees_the_ranking_and_sends_the_second_team(town, console):
    shown = card(console, town.suggestion_for(town.report("fire", 1, corner(4, 4))))
    shown.get_by_role("heading").click()
    expect(shown.get_by_role("radio", name="Engine 1")).to_be_checked()
    expect(shown).to_contain_text("Engine 2 arrives at the same time")

    shown.get_by_role("radio", name="Engine 2").check()
    press(shown, "Accept with Engine 2")

    expect(shown).to_contain_text("dispatcher accepted")
    names = {team["id"]: team["name"] for team in town.get("teams/")}
    assert [names[sent["team"]] for sent in town.get("dispatches/", active=True)] == ["Engine 2"]


def test_a_choice_of_team_is_forgotten_once_it_cannot_be_seen(town, console):
    shown = card(console, town.suggestion_for(town.report("fire", 1, corner(4, 4))))
    shown.get_by_role("heading").click()
    shown.get_by_role("radio", name="Engine 2").check()

    console.keyboard.press("Escape")

    expect(shown.get_by_role("button", name="Accept", exact=True)).to_be_visible()


def test_needs_left_without_a_team_are_counted(town, console):
    for row in (2, 4, 6):
        town.report("fire", 1, corner(row, 4))
    expect(console.get_by_role("region", name="Suggestions")).to_contain_text("1 unserved")


def test_a_dispatcher_changes_the_split_before_booking_beds(town, console, tmp_path):
    place = "{latitude},{longitude}".format(**corner(8, 0))
    (tmp_path / "h.csv").write_text(f"name,latitude,longitude,capacity\nNorth,{place},4\n")
    town.tocsin.run("load", tmp_path / "h.csv", "--as", "hospitals")
    town.report("injured", 6, corner(4, 4))
    [beds] = wait_for(lambda: town.get("suggestions/", state="open", action="hospitals"), "a card")
    shown = card(console, beds)
    expect(shown).to_contain_text("4 to North")
    expect(shown).to_contain_text("No known bed for 2 casualties")

    shown.get_by_role("heading").click()
    shown.get_by_role("spinbutton", name="North").fill("6")
    press(shown, "Accept with 6 beds")

    expect(shown).to_contain_text("dispatcher accepted")
    [booked] = town.get("suggestions/", state="accepted", action="hospitals")
    assert booked["progress_note"] == "Booked 6 at North."


def test_the_consistency_ratio_follows_each_judgment_before_saving(town, open_console):
    page = open_console("admin")
    page.goto(f"{town.tocsin.url}/admin/decisions/teamranking/add/")
    page.get_by_label("Criteria:").fill("Travel time\nGear\nCrew")
    # The matrix of Ribeiro and Longaray.
    page.get_by_label("Travel time or Gear?").select_option("5")
    page.get_by_label("Travel time or Crew?").select_option("1/3")
    page.get_by_label("Gear or Crew?").select_option("1/7")
    expect(page.get_by_role("status")).to_contain_text("✓ Consistency ratio 0.056")
    expect(page.locator("#judgments")).to_contain_text("64.3%")

    page.get_by_label("Gear or Crew?").select_option("7")

    expect(page.get_by_role("status")).to_contain_text("must be below 0.1")
    expect(page.locator(".to-blame")).to_contain_text("Gear or Crew?")
