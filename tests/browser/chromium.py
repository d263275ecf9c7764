"""Chromium, signed in to a served Tocsin. The benchmarks and the docs' pictures use it too."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
NOT_FOUND = "needs Chromium on PATH, or its path in TOCSIN_CHROMIUM"
SMALLEST_SCREEN = {"width": 1366, "height": 768}


def find_chromium():
    named = os.environ.get("TOCSIN_CHROMIUM")
    return next(filter(None, map(shutil.which, [named] if named else NAMES)), None)


@contextmanager
def running_chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        yield browser
        browser.close()


def sign_in(page, tocsin, name, password):
    page.goto(tocsin.url)
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def wait_until_live(page):
    page.locator("body[data-health=live]").wait_for()
    page.wait_for_function("() => !document.querySelector('.desk').innerText.includes('Loading…')")
