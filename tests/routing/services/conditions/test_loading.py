"""Closures and roads from files."""

import json
from io import StringIO

import networkx as nx
import shapely
from django.core.management import call_command

from emergency.geometry import to_geojson
from routing.models import Closure, RoadCondition
from tests.town import in_degrees, report


def load(path, *options):
    printed = StringIO()
    call_command("load", str(path), *options, "--json", stdout=printed, stderr=StringIO())
    return json.loads(printed.getvalue())


def write_features(path, *features):
    listed = [
        {"type": "Feature", "geometry": to_geojson(in_degrees(shape)), "properties": properties}
        for shape, properties in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": listed}))
    return path


def crossed_edges(graph_file, rupture_file):
    """Read with networkx and shapely alone. A two-way street is two edges."""
    graph = nx.read_graphml(graph_file, force_multigraph=True)
    rupture = shapely.from_geojson(rupture_file.read_text())
    points = {node: (float(at["x"]), float(at["y"])) for node, at in graph.nodes(data=True)}
    lines = [
        shapely.from_wkt(edge["geometry"])
        if "geometry" in edge
        else shapely.LineString([points[start], points[end]])
        for start, end, edge in graph.edges(data=True)
    ]
    return [lines[at] for at in set(shapely.STRtree(lines).query(rupture.geoms, "intersects")[1])]


def test_the_2023_rupture_closes_the_turkoglu_roads_that_it_crosses(db, real_file):
    roads = real_file("roads/turkoglu-osmnx.graphml")
    rupture = real_file("roads/turkey-2023-surface-rupture.geojson")
    load(roads)
    load(rupture, "--as", "closures")
    crossed = crossed_edges(roads, rupture)
    closed = [each.road.shape for each in RoadCondition.objects.filter(state="closed")]
    assert len(crossed) == 8
    assert shapely.union_all(closed).hausdorff_distance(shapely.union_all(crossed)) < 1e-6
    assert RoadCondition.objects.count() == len(closed)


def test_closures_load_once_and_what_is_no_closure_is_skipped(desk, tmp_path):
    across = shapely.LineString([(500, 380), (500, 420)])
    path = write_features(
        tmp_path / "works.geojson",
        (across, {"reason": "Gas main", "state": "Precaution", "until": "2031-05-01T10:00Z"}),
        (shapely.Point(500, 200), {}),
        (shapely.LineString([(300, 380), (300, 420)]), {"state": "open"}),
    )
    assert len(load(path, "--as", "closures")["skipped"]) == 2
    exported = tmp_path / "again.geojson"
    with exported.open("w") as file:
        call_command("export", "closures", stdout=file)
    load(exported, "--as", "closures")
    closure = Closure.objects.get()
    assert (closure.reason, closure.expires_at.year) == ("Gas main", 2031)
    assert desk.look() == ("precaution", "settled")


def test_a_road_that_is_loaded_later_takes_the_water_and_closures_that_lie_on_it(desk, tmp_path):
    report("flood_depth", 80, 1500, 0)
    desk.draw(shapely.LineString([(900, 1000), (1500, 300)]))
    desk.catch_up()
    lanes = [(shapely.LineString([(1000, y), (2000, y)]), {"name": "Lane"}) for y in (0, 400)]
    load(write_features(tmp_path / "lanes.geojson", *lanes), "--as", "roads")
    assert desk.look(1800, 0) == ("closed", "unconfirmed")
    assert desk.look(1800, 400) == ("closed", "settled")
