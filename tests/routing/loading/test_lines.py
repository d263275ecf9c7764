import random

import networkx as nx
import pytest
import shapely

from emergency.errors import BadInput
from routing.models import Road
from tests.osm_files import grid
from tests.routing.loading.network import content, graph, length_m, parts

EAST = [(0, 0), (200, 0)]
ACROSS = [(100, -100), (100, 100)]


def rows_with(column, values):
    return [([(0, 50 * n), (200, 50 * n)], {column: value}) for n, value in enumerate(values)]


def tag_of_each(key):
    return [road.tags.get(key) for road in Road.objects.order_by("south")]


@pytest.mark.parametrize(
    ("other", "roads", "pieces"),
    [
        ([(200, 0), (300, 0)], 2, 1),
        ([(201.5, 0), (300, 0)], 2, 1),
        ([(204, 0), (300, 0)], 2, 2),
        ([(100, 0), (100, 100)], 3, 1),
        ([(100, 1.5), (100, 100)], 3, 1),
        ([(100, -1.5), (100, 100)], 3, 1),
        ([(100, 4), (100, 100)], 2, 2),
        (ACROSS, 4, 1),
        ((ACROSS, {"bridge": "yes"}), 2, 2),
        ((ACROSS, {"TUNNEL": "T"}), 2, 2),
        ((ACROSS, {"layer": -1}), 2, 2),
        ((ACROSS, {"highway": "motorway"}), 2, 2),
        ((ACROSS, {"bridge": "F", "Layer": "Streets"}), 4, 1),
    ],
)
@pytest.mark.parametrize("order", ["together", "after", "before"])
def test_lines_are_joined_where_they_meet_on_the_ground(load, other, roads, pieces, order):
    files = {"together": [[EAST, other]], "after": [[EAST], [other]], "before": [[other], [EAST]]}
    for lines in files[order]:
        load(lines)
    assert (Road.objects.count(), parts()) == (roads, pieces)


def test_a_crossing_in_a_file_that_has_its_junctions_is_an_overpass(load):
    steps = range(0, 400, 100)
    rows = [[(x, y) for x in steps] for y in steps]
    load([*rows, *([point[::-1] for point in row] for row in rows), [(50, -50), (50, 50)]])
    assert parts() == 2


def test_a_line_that_ends_on_itself_is_joined_there(load):
    load([[(0, 0), (200, 0), (200, 100), (100, 100), (100, 1)]])
    assert not nx.is_forest(graph())


def test_a_curve_of_very_short_lines_does_not_collapse(load):
    load([[(x, 0), (x + 1, 0)] for x in range(30)])
    assert (parts(), length_m()) == (1, pytest.approx(30, abs=4))


@pytest.mark.parametrize("seed", range(6))
def test_a_shakily_drawn_grid_has_all_its_blocks(load, seed):
    chance = random.Random(seed)

    def near(x, y):
        return 100 * x + chance.uniform(-0.6, 0.6), 100 * y + chance.uniform(-0.6, 0.6)

    lines = [[near(x, y), near(x + 1, y)] for x in range(4) for y in range(5)]
    lines += [[near(y, x), near(y, x + 1)] for x in range(4) for y in range(5)]
    chance.shuffle(lines)
    load(lines)
    assert nx.is_isomorphic(nx.Graph(graph()), nx.grid_2d_graph(5, 5))
    assert Road.objects.count() == 40


@pytest.mark.parametrize("seed", range(6))
def test_lines_thrown_at_random_keep_their_length_and_meet_wherever_they_cross(load, seed):
    chance = random.Random(seed)
    lines = [[(chance.uniform(0, 900), chance.uniform(0, 900)) for _ in "ab"] for _ in range(25)]
    load(lines[:15])
    load(lines[15:])
    shapes = shapely.linestrings(lines)
    touching = nx.Graph(shapely.STRtree(shapes).query(shapes, "dwithin", 2).T.tolist())
    assert parts() == nx.number_connected_components(touching)
    assert length_m() == pytest.approx(shapely.length(shapes).sum(), rel=0.002)
    before = content()
    assert load(lines).new["roads"] == 0
    assert content() == before


@pytest.mark.parametrize("lines_first", [True, False])
def test_lines_join_streets_from_openstreetmap(load, lines_first):
    for each in [[[(50, -1), (50, -100)]], grid(2)][:: 1 if lines_first else -1]:
        load(each)
    assert (Road.objects.count(), parts()) == (6, 1)


def test_a_changed_column_updates_the_road_and_its_junctions_hold(load):
    load([(EAST, {"name": "Old"}), ACROSS, [(50, 1), (50, 100)]])
    load([(EAST, {"name": "New"}), ACROSS, [(50, 1), (50, 100)]])
    assert set(Road.objects.values_list("name", flat=True)) == {"New", ""}
    assert (Road.objects.count(), parts()) == (6, 1)


def test_a_line_that_is_there_once_in_each_direction_is_one_road(load):
    load([EAST, EAST[::-1]])
    assert Road.objects.count() == 1


@pytest.mark.parametrize(
    ("values", "tags"),
    [
        (["yes", "-1", "no", None], ["yes", "-1", None, None]),
        (["FT", "TF", "B"], ["yes", "-1", None]),
        (["F", "T", "B"], ["yes", "-1", None]),
        (["T", "F"], ["yes", None]),
        (["F", "F"], [None, None]),
        ([True, False], ["yes", None]),
        ([1.0, 0.0, -1.0], ["yes", None, "-1"]),
        (["east", "Westbound", "two-way"], ["yes", "-1", None]),
    ],
)
def test_directions_are_understood_as_files_spell_them(load, values, tags):
    load(rows_with("ONE_WAY", values))
    assert tag_of_each("oneway") == tags


def test_the_north_in_a_street_s_name_is_not_a_direction_of_travel(load):
    load(rows_with("DIR", ["North", "East", ""]))
    assert tag_of_each("oneway") == [None] * 3


def test_a_direction_that_is_not_understood_is_named_in_a_warning(load):
    result = load(rows_with("Direction", ["uphill"]))
    assert "“uphill” in the column “Direction” count as two-way" in result.warnings[0]


def test_classes_are_understood_and_planned_roads_are_skipped(load):
    result = load(rows_with("RoadClass", ["Minor Arterial", "living street", "A41", "proposed"]))
    classes = Road.objects.order_by("south").values_list("highway", flat=True)
    assert list(classes) == ["primary", "living_street", "road"]
    assert [skipped.where for skipped in result.skipped] == ["feature 4"]


def test_a_speed_column_may_name_its_unit(load):
    load(rows_with("Speed_MPH", [25, 0]))
    assert tag_of_each("maxspeed") == ["25 mph", None]


def test_map_names_the_columns_that_are_not_found_by_themselves(load):
    lines = [(EAST, {"name": "7", "VIA": "Calle Sol", "V": 30})]
    load(lines, columns={"name": "via", "speed": "V"})
    assert Road.objects.values_list("name", "tags").get() == ("Calle Sol", {"maxspeed": "30"})
    with pytest.raises(BadInput, match="no column “nope”"):
        load(lines, columns={"name": "nope"})


def test_a_table_with_wkt_gives_roads_and_says_which_rows_are_none(load, tmp_path):
    (tmp_path / "roads.csv").write_text(
        "Street Name;WKT\n"
        "A;MULTILINESTRING ((1 1, 1.001 1), (1.001 1, 1.001 1.001))\n"
        "B;POINT (1 1)\n"
    )
    result = load(tmp_path / "roads.csv")
    assert list(Road.objects.values_list("name", flat=True)) == ["A", "A"]
    assert [skipped.why for skipped in result.skipped] == ["it is a Point, and a road is a line"]


def test_a_file_without_lines_is_refused(load, tmp_path):
    (tmp_path / "places.csv").write_text("name,lat,lon\nA,1,2\n")
    with pytest.raises(BadInput, match=r"no roads.*Point"):
        load(tmp_path / "places.csv")
