"""Each real file's roads, against what other libraries read from it."""

from itertools import pairwise

import networkx as nx
import osmium
import pyogrio.raw
import pyproj
import pytest
import shapely

from emergency.loading.export import export_kind
from routing.loading.kind import ROADS
from routing.models import Road
from tests.routing.loading.network import content, length_m, parts

SPHERE = pyproj.Geod(a=6_371_008.8, f=0)
MAIN_CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary", "residential", "service")


@pytest.mark.parametrize(
    "name",
    [
        "andorra.osm.pbf",
        "baltimore.osm.pbf",
        "beatty.osm",
        "campo-grande.osm.gz",
        "fiji-ferry.osm.pbf",
        "helsinki.osm.pbf",
        "monaco-old.osm.gz",
        "monaco.osm.pbf",
        "west-oakland.osm.bz2",
    ],
)
def test_an_extract_has_the_length_and_the_parts_that_osmium_finds(load, real_file, name):
    path = real_file(f"roads/{name}")
    expected = nx.MultiGraph()
    for way in osmium.FileProcessor(path).with_locations():
        if way.is_way() and way.tags.get("highway") in MAIN_CLASSES:
            for a, b in pairwise(way.nodes):
                if a.location.valid() and b.location.valid() and a.ref != b.ref:
                    metres = SPHERE.line_length([a.lon, b.lon], [a.lat, b.lat])
                    expected.add_edge(a.ref, b.ref, weight=metres)
    load(path)
    Road.objects.exclude(highway__in=MAIN_CLASSES).delete()
    assert length_m() == pytest.approx(expected.size("weight"), rel=1e-5)
    assert parts() == nx.number_connected_components(expected)


@pytest.mark.parametrize("name", ["nairobi-roads.geojson", "seaside-roads.shp.zip"])
def test_plain_lines_keep_their_length_and_all_their_connections(load, real_file, name):
    path = real_file(f"roads/{name}")
    facts, _, shapes, _ = pyogrio.raw.read(path)
    to_degrees = pyproj.Transformer.from_crs(facts["crs"], 4326, always_xy=True).transform
    lines = shapely.transform(shapely.from_wkb(shapes), to_degrees, interleaved=False)
    shared_points = nx.Graph(pair for line in lines for pair in pairwise(line.coords))
    assert load(path).skipped == []
    assert length_m() == pytest.approx(sum(map(SPHERE.geometry_length, lines)), rel=1e-3)
    assert parts() <= nx.number_connected_components(shared_points)


def test_a_graph_has_the_length_that_osmnx_measured_in_each_direction(load, real_file):
    path = real_file("roads/turkoglu-osmnx.graphml")
    load(path)
    expected_m = sum(float(length) for *_, length in nx.read_graphml(path).edges(data="length"))
    driven_m = sum(
        road.length_m * (1 if road.tags.get("oneway") == "yes" else 2)
        for road in Road.objects.all()
    )
    assert (driven_m, parts()) == (pytest.approx(expected_m, rel=1e-5), 1)


def test_a_real_city_survives_being_exported(load, real_file, tmp_path):
    load(real_file("roads/helsinki.osm.pbf"))
    before = content()
    (tmp_path / "export").write_text("".join(export_kind(ROADS)), encoding="utf-8")
    Road.objects.all().delete()
    load(tmp_path / "export")
    assert content() == before
