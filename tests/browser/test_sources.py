"""An admin adds a source without code, and a dispatcher sees its health and failed calls."""

import pytest
from playwright.sync_api import expect

from tests.browser import chromium
from tests.served import Served

pytestmark = [pytest.mark.browser, pytest.mark.served]

CALLS = "ref;grade;lat;lon\nF1;8;36,53;-6,29\nF2;unknown;36,54;-6,28\n"
ADD_WEBHOOK_AND_RULE = """
from decisions.services.publishing import publish_rule, rule_from
Webhook.objects.create(slug="doors", name="Station doors", enabled=True, endpoint="{url}")
rule = {{"slug": "doors", "title": "A serious fire", "if": "fire > 5", "priority": 3}}
publish_rule(rule_from(rule | {{"then": "webhook", "webhook": "doors"}}), "test")
"""


@pytest.fixture
def tocsin(tmp_path):
    with Served(tmp_path) as served:
        yield served


def add_source(page, tocsin, url):
    page.goto(f"{tocsin.url}/admin/emergency/source/add/")
    page.get_by_label("Name:", exact=True).press_sequentially("County calls")
    page.get_by_label("Address:").fill(url)
    page.get_by_label("Poll every").fill("2")
    expect(page.get_by_label("Topic or queue")).to_be_hidden()
    page.get_by_role("button", name="Try it").click()
    expect(page.locator("#trial-result code", has_text="grade")).to_be_visible()
    page.get_by_label("Kind:").select_option("fire")
    page.get_by_label("Value from").fill("grade")
    page.get_by_label("Id from").fill("ref")
    page.get_by_role("button", name="Try it").click()
    expect(page.locator("#trial-result")).to_contain_text("Fire 8 of 10")
    expect(page.locator("#trial-result")).to_contain_text("“unknown” is not a number")
    page.get_by_label("Turned on").check()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".messagelist")).to_contain_text("County calls")


def test_from_a_new_source_to_a_failed_call_and_the_outbox(tocsin, new_page, web):
    tocsin.run("shell", "-c", ADD_WEBHOOK_AND_RULE.format(url=web.answer("/doors", status=403)))
    password, page = tocsin.password("ada", "admin"), new_page()
    chromium.sign_in(page, tocsin.start(), "ada", password)
    chromium.wait_until_live(page)
    add_source(page, tocsin, web.answer("/calls", CALLS))

    page.goto(tocsin.url)
    doors = page.locator(".card:not(.gone)", has_text="Signal “Station doors”")
    doors.get_by_role("button", name="Accept").click()
    page.mouse.move(600, 300)
    expect(page.locator(".card", has_text="The last call failed")).to_contain_text("403 Forbidden")

    web.answer("/calls", status=404)
    page.get_by_role("button", name="▲ Sources: 0 of 1 working").click()
    expect(page.locator("#sources")).to_contain_text("1 unreadable record")
    expect(page.locator(".card", has_text="“County calls” is failing")).to_be_attached()

    page.goto(f"{tocsin.url}/admin/emergency/installation/")
    page.get_by_label("Mode").select_option("exercise")
    page.get_by_role("button", name="Save", exact=True).click()
    page.goto(tocsin.url)
    doors.get_by_role("button", name="Accept").click()
    page.get_by_role("button", name="Outbox: 1").click()
    page.locator("#outbox summary").click()
    expect(page.locator("#outbox pre")).to_contain_text('"accepted_by": "ada"')
    assert [asked.path for asked in web.asked].count("/doors") == 1
