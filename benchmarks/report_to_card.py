"""From posting a report to its card on screen, beside a bare request to the same server.

python -m benchmarks.report_to_card [--osm roads/baltimore.osm.pbf] [--reports 60]
"""

import argparse
import random
import sys
import time

import httpx
import numpy as np
from playwright.sync_api import Page

from benchmarks.harness import print_table, real_file, scratch_home
from tests.browser.chromium import (
    NOT_FOUND,
    SMALLEST_SCREEN,
    find_chromium,
    running_chromium,
    sign_in,
    wait_until_live,
)
from tests.served import Served

TARGET_MS = 500
PAUSE_S = 1.0

# The time is taken after the frame that first shows the card, on the clock that this script reads.
WATCH_FOR_CARDS = """() => {
    window.paintedAt = {};
    const note = (id) => setTimeout(() => (window.paintedAt[id] ??= Date.now()));
    new MutationObserver(() => {
        for (const card of document.querySelectorAll(".card")) {
            const id = card.textContent.match(/Report #(\\d+)/)?.[1];
            if (!(id in window.paintedAt)) requestAnimationFrame(() => note(id));
        }
    }).observe(document.querySelector("#suggestions .rows"), { childList: true });
}"""


def time_report_ms(page: Page, api: httpx.Client, place: dict[str, float]) -> tuple[float, int]:
    """The time until its card shows, and the incident that it opened."""
    sent_at_ms = time.time() * 1000
    report = api.post("reports/", json={"kind": "fire", "value": 5, **place}).json()
    painted = page.wait_for_function("(id) => window.paintedAt[id]", arg=report["id"], polling=100)
    return painted.json_value() - sent_at_ms, report["incident"]


def time_bare_request_ms(api: httpx.Client) -> float:
    start = time.perf_counter()
    api.get("protocol/", params={"limit": 1}).raise_for_status()
    return (time.perf_counter() - start) * 1000


def measure(page: Page, api: httpx.Client, count: int) -> tuple[list[float], list[float]]:
    """Fires at facilities all over the city, each closed before the next."""
    sites = api.get("facilities/", params={"limit": 5000}).json()["results"]
    page.evaluate(WATCH_FOR_CARDS)
    cards, bare = [], []
    for site in random.Random(1).choices(sites, k=count):
        time.sleep(PAUSE_S)
        bare.append(time_bare_request_ms(api))
        place = {name: site[name] for name in ("latitude", "longitude")}
        elapsed_ms, incident = time_report_ms(page, api, place)
        cards.append(elapsed_ms)
        api.post(f"incidents/{incident}/close/").raise_for_status()
    return cards, bare


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--osm", help="a real file to use in place of the demo's own city")
    parser.add_argument("--reports", type=int, default=60)
    options = parser.parse_args()
    if not find_chromium():
        print(f"skipped: {NOT_FOUND}")
        sys.exit(0)
    city = ["--osm", real_file(options.osm)] if options.osm else []
    with scratch_home() as folder, Served(folder) as tocsin, running_chromium() as browser:
        tocsin.start("demo", "--no-drill", *city)
        api, page = tocsin.api("dispatcher"), browser.new_page(viewport=SMALLEST_SCREEN)
        sign_in(page, tocsin, "ana", tocsin.password("ana", "dispatcher"))
        wait_until_live(page)
        cards, bare = measure(page, api, options.reports)
    rows = [
        (name, *(f"{ms:.0f}" for ms in np.percentile(times, [50, 95, 100])))
        for name, times in (("report to card on screen", cards), ("a bare API request", bare))
    ]
    print_table(("ms", "median", "p95", "slowest"), rows)
    ratio = np.percentile(cards, 95) / np.percentile(bare, 95)
    print(f"\nAt p95, {ratio:.0f} times a bare request. The target is {TARGET_MS} ms.")


if __name__ == "__main__":
    main()
