import os

import pytest
from playwright.sync_api import expect

from tests.browser import chromium
from tests.browser.town import Town
from tests.served import Served

expect.set_options(timeout=20_000)


def pytest_runtest_setup():
    if chromium.find_chromium():
        return
    if os.environ.get("TOCSIN_REQUIRE_BROWSER") == "1":
        pytest.fail(chromium.NOT_FOUND, pytrace=False)
    pytest.skip(chromium.NOT_FOUND)


# Not for the whole session: while Playwright's event loop runs, Django refuses to use its ORM.
@pytest.fixture(scope="module")
def browser():
    with chromium.running_chromium() as running:
        yield running


@pytest.fixture(scope="session")
def _served_town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    with Served(folder) as tocsin:
        town = Town(tocsin, folder)
        tocsin.start()
        yield town


@pytest.fixture
def town(_served_town):
    """A served town with nothing going on."""
    _served_town.calm_down()
    return _served_town


@pytest.fixture
def new_page(browser):
    """Opens a browser of its own. A script error or a request to another host fails the test."""
    contexts, faults = [], []

    def note_policy_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def note_outside_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:")):
            faults.append(f"asked for {request.url}")

    def open_page(**options):
        context = browser.new_context(viewport=chromium.SMALLEST_SCREEN, **options)
        context.on("weberror", lambda error: faults.append(error.error.stack))
        context.on("console", note_policy_breach)
        context.on("request", note_outside_request)
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def open_console(new_page, town):
    """Opens the town's console, signed in with a role and showing live data."""

    def open_as(role="dispatcher", **options):
        page = new_page(**options)
        chromium.sign_in(page, town.tocsin, role, town.password(role))
        chromium.wait_until_live(page)
        return page

    return open_as


@pytest.fixture
def console(open_console):
    return open_console()
