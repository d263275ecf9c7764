import random

import pytest

from emergency.geometry import Bounds
from emergency.loading.export import export_kind
from emergency.services.revisions import current_stamps
from routing.loading.kind import ROADS
from routing.models import ROADS_TOPIC, Road, RoadNode, TurnRestriction
from routing.services.routes import NoRoute, find_route
from tests.osm_files import Osm, grid
from tests.routing.loading.network import content, length_m, links, parts
from tests.town import at, report

NO_LEFT_TURN = [("way", 101, "from"), ("node", 12, "via"), ("way", 202, "to")]


def town():
    """A grid with a gate in Row 3, a signal and a forbidden turn."""
    osm = grid().node(1, 50, 200, barrier="gate").node(22, 100, 100, highway="traffic_signals")
    osm.street(103, [31, 1, 32, 33], name="=Row 3", oneway="-1", maxspeed="20 mph")
    return osm.relation(1, NO_LEFT_TURN, type="restriction", restriction="no_left_turn")


def long_street():
    osm = Osm()
    for node in range(1, 6):
        osm.node(node, 100 * node, 0)
    return osm.street(1, [1, 2, 3, 4, 5])


def forget_everything():
    for model in (Road, RoadNode, TurnRestriction):
        model.objects.all().delete()


def test_ways_are_split_at_junctions_and_barriers_but_not_at_bends_or_signals(load):
    osm = long_street().node(2, 200, 0, highway="traffic_signals").node(3, 300, 0, barrier="gate")
    result = load(osm.node(6, 400, 100).street(2, [4, 6]))
    assert links() == [(1, 1, 3), (1, 3, 4), (1, 4, 5), (2, 4, 6)]
    assert result.loaded == {"roads": 4}
    road = Road.objects.get(start_node=1)
    assert road.length_m == pytest.approx(200, abs=0.05)
    assert road.position.distance_m(at(200, 0)) < 0.05
    assert road.bounds == road.shape.bounds


def test_a_ring_becomes_two_roads_and_a_repeated_node_is_dropped(load):
    load(Osm().square(1, 0, 0, 100).street(1, [10, 10, 11, 12, 13, 10]).street(2, [11, 11]))
    assert links() == [(1, 10, 12), (1, 12, 10)]


def test_streets_that_cross_without_a_shared_node_stay_apart_and_are_warned_of(load):
    result = load(long_street().node(6, 250, -50).node(7, 250, 50).street(2, [6, 7]))
    assert parts() == 2
    assert "0.1 of 0.5 km of these roads form an island" in result.warnings[0]


def test_loading_twice_changes_nothing_and_keeps_edits(load):
    load(town())
    Road.objects.filter(way_id=101).update(name="Renamed")
    before = list(Road.objects.values()), current_stamps()[ROADS_TOPIC]
    result = load(town())
    assert (list(Road.objects.values()), current_stamps()[ROADS_TOPIC]) == before
    assert (result.loaded["roads"], result.new["roads"]) == (13, 0)


def test_a_later_file_joins_in_the_middle_of_a_stored_road(load):
    load(long_street())
    load(Osm().node(3, 300, 0).node(6, 300, 100).street(2, [3, 6]))
    assert links() == [(1, 1, 3), (1, 3, 5), (2, 3, 6)]


def test_two_files_in_one_load_join_up(load):
    load(long_street(), Osm().node(3, 300, 0).node(6, 300, 100).street(2, [3, 6]))
    assert links() == [(1, 1, 3), (1, 3, 5), (2, 3, 6)]


@pytest.mark.parametrize("seed", range(8))
def test_overlapping_extracts_give_the_same_roads_as_the_whole(load, seed):
    load(grid(6))
    whole = content()
    forget_everything()
    chance = random.Random(seed)
    x, y = chance.uniform(0, 500), chance.uniform(0, 500)
    boxes = [(-9, -9, x, y), (x, -9, 509, y), (-9, y, x, 509), (x, y, 509, 509)]
    for west, south, east, north in chance.sample(boxes * 2, 8):
        low, high = at(west - 1, south - 1), at(east + 1, north + 1)
        load(grid(6), clip=Bounds(low.longitude, low.latitude, high.longitude, high.latitude))
    assert content() == whole


def test_a_newer_extract_updates_what_changed_and_roads_keep_their_ids(load):
    load(town())
    ids = set(Road.objects.filter(way_id=101).values_list("pk"))
    newer = (
        grid().street(101, [11, 12, 13], oneway="yes").way(203, [13, 33], highway="construction")
    )
    load(newer)
    assert set(Road.objects.filter(way_id=101, tags__oneway="yes").values_list("pk")) == ids
    assert not Road.objects.filter(way_id=203).exists()
    assert length_m() == pytest.approx(1000, abs=0.5)
    assert (RoadNode.objects.count(), TurnRestriction.objects.count()) == (0, 0)


def test_a_barrier_that_is_new_on_an_unchanged_way_splits_it(load):
    load(long_street())
    load(long_street().node(2, 200, 0, barrier="bollard"))
    assert links() == [(1, 1, 2), (1, 2, 5)]


def test_ways_that_were_merged_in_a_newer_extract_are_not_doubled(load):
    load(long_street().street(1, [1, 2, 3]).street(2, [3, 4, 5]))
    load(long_street())
    assert links() == [(1, 1, 5)]


def test_an_overpass_answer_without_nodes_leaves_barriers_in_place(load, tmp_path):
    load(long_street().node(2, 200, 0, barrier="bollard"))
    load(long_street().save(tmp_path / "answer", "overpass"))
    assert RoadNode.objects.get().tags == {"barrier": "bollard"}


@pytest.mark.parametrize("sign", [1, -1])
def test_files_that_use_the_same_ids_for_different_places_do_not_get_mixed_up(load, sign):
    for north_m in (0, 5000, 5000):
        osm = Osm().node(sign, 0, north_m).node(2 * sign, 100, north_m)
        load(osm.street(sign, [sign, 2 * sign]))
    assert (Road.objects.count(), parts()) == (2, 2)


def test_a_street_carries_on_across_the_date_line(load):
    osm = long_street().street(1, [1, 2]).street(2, [3, 4])
    for node, longitude in enumerate((179.999, 180, -180, -179.999), 1):
        osm.nodes[node]["lon"] = longitude
    load(osm)
    assert parts() == 1


def test_a_flooded_road_stays_closed_when_a_later_file_splits_it(load, do_work):
    load(long_street())
    report("flood_depth", 90, 450, 0, radius_m=10)
    do_work()
    load(Osm().node(3, 300, 0).node(6, 300, 100).street(2, [3, 6]))
    assert Road.objects.get(start_node=3, end_node=5).condition.state == "closed"


def test_a_road_that_is_loaded_into_reported_water_is_closed(load, do_work):
    report("flood_depth", 90, 450, 0, radius_m=10)
    do_work()
    load(long_street())
    with pytest.raises(NoRoute):
        find_route(at(100, 0), at(500, 0))


@pytest.mark.parametrize("file_format", ["geojson", "csv"])
def test_an_export_loads_back_with_the_same_routes(load, tmp_path, file_format):
    load(town().node(2, 150, -50).node(3, 150, 50).street(5, [2, 3]))
    before, route = content(), find_route(at(50, 0), at(100, 50), "car")
    assert route.distance_m > 200
    path = tmp_path / "export"
    path.write_text("".join(export_kind(ROADS, file_format)), encoding="utf-8")
    assert load(path).new["roads"] == 0
    forget_everything()
    load(path)
    assert content() == before
    assert find_route(at(50, 0), at(100, 50), "car").duration_s == route.duration_s
