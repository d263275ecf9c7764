"""Take the console's pictures again, from a running Tocsin on Baltimore's real streets.

python -m docs.images.make_pictures
"""

import io
from pathlib import Path

import httpx
from PIL import Image
from playwright.sync_api import Page
from shapely.geometry import shape

from benchmarks.harness import real_file, scratch_home
from tests.browser.chromium import running_chromium, sign_in, wait_until_live
from tests.browser.screen import click_map_at, point_away, press
from tests.served import Served, wait_for

HERE = Path(__file__).parent
SCREEN = {"width": 1600, "height": 900}
SETTLE_MS = 5000

FIRE = {"kind": "fire", "value": 5, "latitude": 39.2812, "longitude": -76.5765}
FALL = {"kind": "injured", "value": 1, "latitude": 39.2825, "longitude": -76.5652}
BINS = {"kind": "fire", "value": 1, "latitude": 39.2843, "longitude": -76.5935}


def report(api: httpx.Client, **content: object) -> int:
    sent = api.post("reports/", json={"source": "made-up call", **content})
    return sent.raise_for_status().json()["id"]


def listed(api: httpx.Client, path: str, **query: str | int) -> list[dict]:
    return wait_for(lambda: api.get(path, params=query).json()["results"], path)


def stage(page: Page, api: httpx.Client) -> None:
    """An ambulance under way, and an engine whose route now goes round a flooded street."""
    ambulance = listed(api, "suggestions/", report=report(api, **FALL))[0]
    press(page.locator(f'[data-suggestion="{ambulance["id"]}"]'), "Accept")
    point_away(page)
    press(page.locator("#teams"), "En route")

    listed(api, "suggestions/", report=report(api, **BINS))
    engine = listed(api, "suggestions/", report=report(api, **FIRE))[0]
    water = shape(engine["plan"]["route"]["geometry"]).interpolate(0.5, normalized=True)
    report(api, kind="flood_depth", value=90, radius_m=30, latitude=water.y, longitude=water.x)
    address = f"suggestions/{engine['id']}/"
    wait_for(lambda: api.get(address).json()["plan"] != engine["plan"], "another route")
    page.wait_for_timeout(SETTLE_MS)
    page.locator(f'[data-suggestion="{engine["id"]}"] .title').click()


def save(page: Page, name: str) -> None:
    point_away(page)
    page.wait_for_timeout(SETTLE_MS)
    page.wait_for_function(
        "() => !document.querySelector('.leaflet-tile:not(.leaflet-tile-loaded)')"
    )
    picture = Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=3).save(HERE / name, optimize=True)
    print(f"{name}: {(HERE / name).stat().st_size // 1000} kB")


def main() -> None:
    city = real_file("roads/baltimore.osm.pbf")
    with scratch_home() as folder, Served(folder) as tocsin, running_chromium() as browser:
        tocsin.start("demo", "--osm", city, "--no-drill")
        page = browser.new_page(viewport=SCREEN)
        sign_in(page, tocsin, "desk-1", tocsin.password("desk-1", "dispatcher"))
        wait_until_live(page)
        stage(page, tocsin.api("dispatcher"))
        save(page, "console.png")

        press(page, "Dark")
        press(page, "New call")
        page.get_by_label("Kind").select_option("flood_depth")
        page.get_by_label("Value").fill("40")
        page.get_by_label("Radius (m)").fill("60")
        click_map_at(page, {"latitude": FIRE["latitude"] - 0.001, "longitude": -76.5725})
        save(page, "call.png")


if __name__ == "__main__":
    main()
