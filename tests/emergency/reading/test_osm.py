import bz2
import gzip
import json

import pytest

from emergency.errors import BadInput
from emergency.geometry import Bounds, Position
from emergency.reading.osm import read_osm
from tests.osm_files import Osm, grid
from tests.town import at


@pytest.fixture(params=["xml", "pbf", "overpass"])
def read(request, tmp_path):
    def read_back(osm, clip=None, backwards=False):
        return read_osm(osm.save(tmp_path / "city", request.param, backwards), request.param, clip)

    return read_back


def nodes_of(dataset):
    return sorted((way.id, way.node_ids.tolist()) for way in dataset.streets.ways)


def values_of(dataset, kind):
    return [record.values for record in dataset.records_by_kind.get(kind, [])]


def row_of_nodes(numbers):
    osm = Osm()
    for number in numbers:
        osm.node(number, 100 * abs(number), 0)
    return osm


def test_a_street_keeps_its_place_and_the_tags_that_bear_on_routes(read):
    kept = {"name": "Rua São João", "oneway": "-1", "maxspeed:forward": "30", "maxheight": "3"}
    [way] = read(row_of_nodes([1, 2]).street(7, [1, 2], source="survey", **kept)).streets.ways
    assert way.tags == kept | {"highway": "residential"}
    assert Position(*way.coordinates[1][::-1]).distance_m(at(200, 0)) < 0.02


def test_ferries_and_paths_are_streets_but_plans_and_rivers_are_not(read):
    osm = row_of_nodes([1, 2]).way(1, [1, 2], route="ferry").way(2, [1, 2], highway="steps")
    osm.way(3, [1, 2], highway="proposed").way(4, [1, 2], waterway="river")
    assert [way.tags["highway"] for way in read(osm).streets.ways] == ["ferry", "steps"]


def test_a_street_is_cut_at_a_missing_node_and_never_bridged(read):
    dataset = read(row_of_nodes([1, 2, 4, 5, 7]).street(1, [1, 2, 3, 4, 5, 6, 7]).street(2, [7, 8]))
    assert nodes_of(dataset) == [(1, [1, 2]), (1, [4, 5])]
    assert [skipped.where for skipped in dataset.skipped] == ["way 2"]
    assert "nodes that the file lacks" in dataset.warnings[0]


def test_the_order_of_a_file_does_not_matter(read):
    assert nodes_of(read(grid(), backwards=True)) == nodes_of(read(grid()))


def test_objects_that_were_never_uploaded_have_negative_ids(read):
    [way] = read(row_of_nodes([-1, 2, -3]).street(-5, [-1, 2, -3])).streets.ways
    assert Position(*way.coordinates[2][::-1]).distance_m(at(300, 0)) < 0.02


def test_what_was_deleted_in_josm_is_gone(tmp_path):
    osm = grid(2).node(9, 0, 0, amenity="hospital")
    osm.ways[101]["action"] = osm.nodes[9]["action"] = "delete"
    dataset = read_osm(osm.save(tmp_path / "edited.osm"), "xml")
    assert {way.id for way in dataset.streets.ways} == {102, 201, 202}
    assert dataset.records_by_kind == {}


def test_a_clip_box_keeps_what_reaches_into_it(read):
    osm = row_of_nodes(range(1, 7)).street(1, list(range(1, 7)))
    osm.node(8, 350, 5, amenity="hospital", name="In").node(9, 50, 5, amenity="hospital")
    low, high = at(290, -10), at(390, 10)
    dataset = read(osm, Bounds(low.longitude, low.latitude, high.longitude, high.latitude))
    assert nodes_of(dataset) == [(1, [2, 3, 4])]
    assert [values["name"] for values in values_of(dataset, "hospitals")] == ["In"]


def test_a_clip_box_that_misses_the_file_is_refused(read):
    with pytest.raises(BadInput, match="clip box"):
        read(grid(), Bounds(10, 10, 11, 11))


def test_barriers_signals_and_both_kinds_of_turn_restriction_are_read(read):
    osm = grid().node(12, 100, 0, barrier="gate").node(22, 100, 100, highway="traffic_signals")
    osm.node(99, 50, 50, barrier="gate")
    for number, via in ((1, ("node", 12, "via")), (2, ("way", 201, "via"))):
        members = [("way", 101, "from"), via, ("way", 102, "to")]
        osm.relation(number, members, type="restriction", restriction="no_u_turn")
    streets = read(osm).streets
    assert streets.node_tags == {12: {"barrier": "gate"}, 22: {"highway": "traffic_signals"}}
    assert [(each.via_node, each.via_ways) for each in streets.restrictions] == [
        (12, ()),
        (None, (201,)),
    ]


def test_a_hospital_mapped_as_grounds_building_and_point_is_one_hospital(read):
    osm = Osm().square(1, 0, 0, 200, amenity="hospital").square(2, 9, 9, 50, amenity="hospital")
    osm.node(3, 150, 150, amenity="hospital", name="General")
    osm.node(4, 900, 0, amenity="hospital", name="General")
    assert [values["name"] for values in values_of(read(osm), "hospitals")] == ["General"] * 2


def test_neighbours_with_different_names_or_kinds_stay_apart(read):
    osm = Osm().node(1, 0, 0, amenity="school", name="A").node(2, 5, 0, amenity="school", name="B")
    osm.node(3, 0, 0, social_facility="nursing_home", name="A").node(4, 9, 9, amenity="police")
    assert sorted((each["kind"], each["name"]) for each in values_of(read(osm), "facilities")) == [
        ("care_home", "A"),
        ("police_station", "Police station"),
        ("school", "A"),
        ("school", "B"),
    ]


@pytest.mark.parametrize(
    ("tags", "storeys"),
    [
        ({"building": "yes", "building:levels": "7"}, [7]),
        ({"building": "yes", "building:levels": "6", "height": "40"}, []),
        ({"building": "hotel", "height": "30,5 m"}, [10]),
        ({"building": "yes", "height": "60 ft"}, []),
        ({"building": "church", "height": "60"}, []),
        ({"building:part": "yes", "building:levels": "20"}, []),
        ({"emergency": "assembly_point"}, [None]),
        ({"amenity": "shelter"}, []),
    ],
)
def test_tall_buildings_and_assembly_points_are_candidate_shelters(read, tags, storeys):
    shelters = values_of(read(grid(2).square(5, 10, 10, 20, **tags)), "shelters")
    assert [shelter["storeys"] for shelter in shelters] == storeys
    assert not any(shelter["confirmed"] for shelter in shelters)


def test_shops_at_one_address_give_it_once(read):
    address = {"addr:street": "Calle Sol", "addr:housenumber": "4"}
    osm = Osm().square(1, 0, 0, 20, **address).node(2, 5, 5, **address)
    assert values_of(read(osm), "addresses") == [{"street": "Calle Sol", "number": "4"}]


def test_a_lake_is_put_together_from_its_banks_without_its_island(read):
    osm = Osm().square(1, 0, 0, 100).square(2, 25, 25, 50)
    osm.way(1, [10, 11, 12]).way(3, [10, 13, 12])
    members = [("way", 1, "outer"), ("way", 2, "inner"), ("way", 3, "outer")]
    osm.relation(1, members, type="multipolygon", natural="water")
    [lake] = read(osm).records_by_kind["coastline"]
    assert lake.shape.area / lake.shape.envelope.area == pytest.approx(0.75, abs=0.001)


def test_overpass_answers_may_carry_their_own_geometry_or_only_a_centre(tmp_path):
    points = [{"lat": 1, "lon": 2}, {"lat": 1, "lon": 2.001}, None]
    elements = [
        {
            "type": "way",
            "id": 1,
            "nodes": [5, 6, 7],
            "geometry": points,
            "tags": {"highway": "path"},
        },
        {"type": "way", "id": 2, "center": points[0], "tags": {"amenity": "fire_station"}},
    ]
    (tmp_path / "answer").write_text(json.dumps({"elements": elements}))
    dataset = read_osm(tmp_path / "answer", "overpass")
    assert dataset.streets.ways[0].coordinates.tolist() == [[2, 1], [2.001, 1]]
    assert dataset.records_by_kind["fire-stations"][0].shape.coords[0] == (2, 1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_xml_reads_the_same_after_an_editor_has_saved_it(tmp_path, encoding):
    path = row_of_nodes([1, 2]).street(1, [1, 2], name="Cádiz").save(tmp_path / "city")
    path.write_text(path.read_text("utf-8"), encoding)
    assert read_osm(path, "xml").streets.ways[0].tags["name"] == "Cádiz"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress])
def test_packed_xml_is_told_by_its_content(tmp_path, pack):
    path = grid().save(tmp_path / "city")
    packed = pack(path.read_bytes())
    path.write_bytes(packed)
    assert len(read_osm(path, "xml").streets.ways) == 6
    path.write_bytes(packed[:-20])
    with pytest.raises(BadInput, match="cut short"):
        read_osm(path, "xml")


@pytest.mark.parametrize("format", ["xml", "pbf", "overpass"])
def test_a_file_that_is_cut_short_anywhere_is_refused(tmp_path, format):
    path = grid().save(tmp_path / "city", format)
    whole = path.read_bytes().rstrip()
    between_blocks = {
        place - 6 for place in range(len(whole)) if whole.startswith(b"OSMData", place)
    }
    for size in set(range(1, len(whole), 1 + len(whole) // 300)) - between_blocks:
        path.write_bytes(whole[:size])
        with pytest.raises(BadInput, match="cut short"):
            read_osm(path, format)


@pytest.mark.parametrize(
    ("format", "text", "cause"),
    [
        ("xml", "<osm><remark> runtime error: Query timed out</remark></osm>", "timed out"),
        ("overpass", '{"elements": [], "remark": "runtime error: out of memory"}', "out of memory"),
        ("xml", '<osm>\n<node id="1" lat="1"/></osm>', "line 2.*'lon' is missing"),
        ("xml", '<!DOCTYPE osm [<!ENTITY a "b">]><osm/>', "entities"),
        ("xml", '<osm><node id="1" lat="NaN" lon="1"/></osm>', "not both numbers"),
        ("overpass", '{"elements": [{"type": "nod"}]}', "not node, way or relation"),
        ("xml", "<osmChange/>", "list of changes"),
        ("overpass", '{"elements": [7]}', "element 1"),
        ("xml", f'<osm><way id="{2**70}"/></osm>', "too large"),
        (
            "xml",
            '<osm><way id="1"><nd ref="1"/><tag k="highway" v="path"/></way></osm>',
            "out geom",
        ),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, format, text, cause):
    (tmp_path / "bad").write_text(text)
    with pytest.raises(BadInput, match=cause):
        read_osm(tmp_path / "bad", format)
