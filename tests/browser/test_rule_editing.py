"""An admin edits rules, while a worker in another process judges the reports."""

import pytest
from playwright.sync_api import expect

from tests.browser import chromium
from tests.browser.town import corner
from tests.served import Served, wait_for

pytestmark = [pytest.mark.browser, pytest.mark.served]

RULE = """\
rules:
  crowd:
    title: Open the second gate
    if: visitors >= 5000
    scope: report
    then: notice
    examples: {fires: [visitors 6000], quiet: [visitors 3000]}
  counter:
    title: Visitors are counted
    if: visitors > 0
    scope: report
    then: notice
"""


@pytest.fixture(scope="module")
def tocsin(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editing")
    with Served(folder) as served:
        (folder / "rules.yaml").write_text(RULE)
        served.run("load", folder / "rules.yaml", "--as", "rules")
        served.spawn("worker")
        yield served.start("serve", "--no-worker")


@pytest.fixture(scope="module")
def password(tocsin):
    return tocsin.password("ada", "admin")


@pytest.fixture
def page(new_page, tocsin, password):
    page = new_page()
    chromium.sign_in(page, tocsin, "ada", password)
    chromium.wait_until_live(page)
    page.goto(f"{tocsin.url}/admin/decisions/rule/")
    return page


def crowd_cards_for(tocsin, visitors, row):
    """The rule `counter` shows when the worker has judged the report."""
    api = tocsin.api("dispatcher")
    sent = api.post("reports/", json={"kind": "visitors", "value": visitors, **corner(row, 0)})

    def judged():
        cards = api.get("suggestions/", params={"report": sent.json()["id"]}).json()["results"]
        return cards if any(card["rule"] == "counter" for card in cards) else None

    return [card for card in wait_for(judged, "the worker", 90) if card["rule"] == "crowd"]


def test_a_threshold_is_changed_backtested_published_and_followed(tocsin, page):
    assert crowd_cards_for(tocsin, 3000, row=0) == []

    page.get_by_role("link", name="Open the second gate").click()
    page.wait_for_url("**/change/")
    page.get_by_label("If:").fill("visitors >= 2500")
    expect(page.get_by_text("crowd should stay quiet, but fires")).to_be_visible()
    page.get_by_label("Should stay quiet on").fill("visitors 2000")
    expect(page.get_by_text("The examples hold")).to_be_visible()
    page.get_by_role("button", name="Run the backtest").click()
    expect(page.locator(".summary")).to_contain_text("1 added, 0 dropped, 0 reordered")
    expect(page.locator(".differences")).to_contain_text("gives 3,000, so visitors >= 2500")
    assert crowd_cards_for(tocsin, 3000, row=20) == []
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Version 2 of crowd is published")).to_be_visible()

    [card] = crowd_cards_for(tocsin, 3000, row=40)
    assert card["rule_version"] == 2


def test_a_new_rule_is_mended_and_tried_before_it_is_saved(page):
    page.get_by_role("link", name="Add rule").click()
    page.wait_for_url("**/add/")
    page.get_by_label("If:").fill("fire IS majr AND")
    page.get_by_role("button", name="Use major").click()
    page.get_by_text("All the words that you can use").click()
    page.get_by_label("Find a word").fill("injured")
    page.get_by_role("button", name="many", exact=True).click()
    expect(page.get_by_label("If:")).to_have_value("fire IS major AND injured IS many ")

    page.get_by_label("Reports:").fill("fire 8.5, injured 20")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("It fires, with quality 0.75")
    expect(page.locator(".errornote")).to_have_count(0)

    expect(page.get_by_label("Team type:")).to_be_hidden()
    page.get_by_label("Then:").select_option("dispatch")
    expect(page.get_by_label("Team type:")).to_be_visible()
    expect(page.get_by_label("Webhook:")).to_be_hidden()
    page.get_by_label("Automatic").check()
    expect(page.get_by_role("button", name="Publish as automatic")).to_be_visible()


def test_terms_are_plotted_as_they_are_typed(tocsin, page):
    page.goto(f"{tocsin.url}/admin/emergency/variable/")
    page.get_by_role("link", name="fire", exact=True).click()
    expect(page.locator(".term-plot .term")).to_have_count(3)
    page.locator("#id_terms-2-points").fill("9.5, 10, 10")
    expect(page.get_by_text("no term covers 9 to 9.5")).to_be_visible()
    expect(page.locator(".term-plot .gap")).to_have_count(1)


def test_contradicting_judgments_are_blamed_as_they_are_chosen(tocsin, page):
    page.goto(f"{tocsin.url}/admin/decisions/teamranking/")
    page.get_by_role("link", name="Any other incident", exact=True).click()
    page.wait_for_url("**/change/")
    page.get_by_label("Travel time or Crew?").select_option("1/9")
    expect(page.locator(".to-blame")).to_contain_text("Most to blame")
    expect(page.locator(".consistency.refused")).to_contain_text("must be below 0.1")


def test_an_import_is_previewed_without_a_column_for_places(page, tmp_path):
    (tmp_path / "more.yaml").write_text(RULE.replace("crowd:", "throng:"))
    page.get_by_role("link", name="Import", exact=True).click()
    page.locator("input[type=file]").set_input_files(tmp_path / "more.yaml")
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.locator(".load-table")).to_contain_text("throng", timeout=90_000)
    expect(page.locator(".load-table")).not_to_contain_text("Latitude")
