import numpy as np
import pytest
import shapely

from emergency.basemap.sea import sea_of

KNOWN, FRAME = shapely.box(0, 0, 10, 10), shapely.box(-5, -5, 15, 15)
ISLAND = [(4, 4), (6, 4), (6, 6), (4, 6), (4, 4)]


@pytest.mark.parametrize(
    ("coasts", "wet", "dry"),
    [
        ([[(0, 5), (10, 5)]], [(5, 1), (-3, 1)], [(5, 9), (13, 9)]),
        ([[(10, 5), (0, 5)]], [(5, 9)], [(5, 1)]),
        ([[(6, 5), (10, 5)], [(0, 5), (3, 5)], [(3, 5), (6, 5)]], [(5, 1)], [(5, 9)]),
        ([[(0, 5), (4, 5)], [(5, 5), (10, 5)]], [(4.5, 4)], [(4.5, 6)]),
        ([[(0, 5), (10, 5)]] * 2, [(5, 1)], [(5, 9)]),
        ([[(2, 5), (8, 5)]], [(1, 1)], [(9, 9)]),
        ([ISLAND], [(1, 1)], [(5, 5)]),
        ([[(0, 8), (10, 8)], ISLAND], [(1, 1), (5, 7)], [(5, 5), (5, 9)]),
        ([[(0, 6), (10, 6)], [(10, 4), (0, 4)]], [(5, 5)], [(5, 1), (5, 9)]),
    ],
    ids=[
        "land to the north",
        "land to the south",
        "pieces out of order",
        "a gap",
        "loaded twice",
        "ends inside the data",
        "an island",
        "an island off a coast",
        "a strait",
    ],
)
def test_the_land_is_on_the_left_of_the_coast(coasts, wet, dry):
    lines = np.array([shapely.LineString(coast) for coast in coasts])
    sea = shapely.union_all(sea_of(lines, KNOWN, FRAME, np.empty((0, 2))).areas)
    assert shapely.contains_xy(sea, wet).all()
    assert not shapely.contains_xy(sea, dry).any()


def test_a_city_is_not_drowned_by_an_island_whose_mainland_has_no_coast():
    streets = np.array([(1, 1), (2, 8), (9, 9)], dtype=float)
    assert sea_of(np.array([shapely.LineString(ISLAND)]), KNOWN, FRAME, streets).areas == []
