from dataclasses import replace
from io import BytesIO

import numpy as np
import pyproj
import pytest
import shapely
from PIL import Image

from emergency.basemap import city_bounds
from emergency.basemap.lettering import font_for
from emergency.basemap.style import THEMES
from emergency.models import Coastline
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import revise
from routing.models import ROADS_TOPIC, Road
from tests.town import add_facility, at, build_streets, in_degrees

TO_MERCATOR = pyproj.Transformer.from_crs(4326, 3857, always_xy=True).transform
EQUATOR_M = 40_075_016.686
LIGHT = THEMES["light"]


def world_pixel(position, zoom):
    x, y = TO_MERCATOR(position.longitude, position.latitude)
    return np.multiply([0.5 + x / EQUATOR_M, 0.5 - y / EQUATOR_M], 256 * 2**zoom).astype(int)


def url_of(position, zoom):
    return "/tiles/{}/{}/{}.png".format(zoom, *world_pixel(position, zoom) // 256)


@pytest.fixture
def browser(client, admin_user):
    client.force_login(admin_user)
    return client


def picture(browser, url, **query):
    return Image.open(BytesIO(browser.get(url, query).content))


def colour_at(browser, position, zoom=17, **query):
    tile = picture(browser, url_of(position, zoom), **query)
    return "#" + bytes(tile.getpixel(tuple((world_pixel(position, zoom) % 256).tolist()))).hex()


def add_water(shape_in_metres):
    water = Coastline()
    water.place_at(in_degrees(shape_in_metres))
    water.save()
    revise(PLACES_TOPIC)


def test_tiles_are_for_those_who_are_signed_in(client, db):
    assert "sign-in" in client.get("/tiles/0/0/0.png").url


def test_an_empty_installation_has_blank_tiles_and_no_bounds(browser):
    tile = picture(browser, "/tiles/0/0/0.png")
    assert (tile.size, len(tile.getcolors()), city_bounds()) == ((256, 256), 1, None)


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("21/0/0.png", 404),
        ("2/4/0.png", 404),
        ("9" * 30 + "/0/0.png", 404),
        ("0/0/0.png?theme=x", 400),
    ],
)
def test_tiles_and_themes_that_do_not_exist_are_refused(browser, url, status):
    assert browser.get(f"/tiles/{url}").status_code == status


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("zoom", [17, 20])
def test_a_street_is_drawn_where_it_is(browser, theme, zoom):
    build_streets()
    Road.objects.update(name="")
    assert colour_at(browser, at(300, 300), zoom, theme=theme) == THEMES[theme].land
    assert colour_at(browser, at(20, 200), zoom, theme=theme) == THEMES[theme].roads[3][0]


def test_sea_lakes_and_islands_are_drawn(browser):
    build_streets()
    add_water(shapely.LineString([(-100, -50), (1100, -50), (1100, -400)]))
    add_water(shapely.box(220, 220, 380, 380) - shapely.box(280, 280, 320, 320))
    places = [at(500, -200), at(500, -25), at(250, 250), at(300, 300)]
    assert [colour_at(browser, place) for place in places] == [LIGHT.water, LIGHT.land] * 2


def test_a_browser_keeps_a_tile_until_roads_or_water_change(browser):
    url = url_of(at(300, 300), 16)
    first = browser.get(url)
    assert "private" in first["Cache-Control"]
    for change in (build_streets, lambda: add_water(shapely.box(220, 220, 380, 380))):
        known = {"If-None-Match": first["ETag"]}
        assert browser.get(url, headers=known).status_code == 304
        change()
        second = browser.get(url, headers=known)
        assert (second.status_code, second.content != first.content) == (200, True)
        first = second


def test_a_name_across_the_edge_of_a_tile_is_drawn_whole(browser, monkeypatch):
    monkeypatch.setitem(THEMES, "light", replace(LIGHT, text="#ff0000"))
    build_streets(2)
    x, y = world_pixel(at(100, 0), 17) // 256
    road = Road.objects.get(name="Street 0")
    Road.objects.exclude(pk=road.pk).delete()
    ink = []
    for shift_m in range(0, 240, 40):
        road.geometry = in_degrees(
            shapely.LineString([(shift_m, 0), (shift_m + 200, 0)])
        ).__geo_interface__
        road.name = "Avenida de la Constitución"
        road.save()
        revise(ROADS_TOPIC)
        tiles = [
            picture(browser, f"/tiles/17/{x + n}/{y + m}.png")
            for n in (-1, 0, 1, 2)
            for m in (-1, 0, 1)
        ]
        pixels = np.array(tiles, dtype=int)
        ink.append((pixels[..., 0] - pixels[..., 2] - 20).clip(0).sum(axis=(1, 2)))
    assert any(np.count_nonzero(tiles > 5000) > 1 for tiles in ink)
    assert np.sum(ink, axis=1) == pytest.approx(ink[0].sum(), rel=0.05)


def test_accents_have_letters_and_what_has_none_is_not_written():
    assert font_for("Türkoğlu São Łódź Hämeentie Οδός улица Đường", 30)
    assert font_for("\U0010fffd", 30) is None


def test_the_city_is_where_its_roads_are_but_for_a_stray_one(db):
    add_facility("Far away", 90_000, 0, "hospital")
    assert city_bounds().west == pytest.approx(at(90_000, 0).longitude)
    build_streets(8)
    Road.objects.filter(pk=Road.objects.first().pk).update(east=3.0)
    corner = at(1400, 1400)
    assert city_bounds() == pytest.approx((-4, 40, corner.longitude, corner.latitude))
