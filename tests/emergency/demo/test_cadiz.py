import json
from itertools import combinations, pairwise

import networkx as nx
import pytest
import shapely

from emergency.demo.city import CADIZ_FILES
from emergency.geometry import Position, gap_m, to_shape
from emergency.loading import LoadOptions, load_files
from emergency.models import Facility, Team, TeamType
from tools.made_up_cadiz import __main__ as generator

# Díaz et al. give this for Cádiz.
CADIZ = Position(36.52672, -6.2891)


def features(kind):
    content = json.loads(CADIZ_FILES[kind].read_bytes())
    return [(each["properties"], to_shape(each["geometry"])) for each in content["features"]]


@pytest.fixture(scope="module")
def zones():
    return {int(values["code"]): area for values, area in features("zones")}


def test_every_file_loads_without_a_skipped_row_or_a_warning(db):
    for kind, path in CADIZ_FILES.items():
        result = load_files([path], "test", LoadOptions(kind=kind))
        assert (kind, result.skipped, result.warnings) == (kind, [], [])
        assert result.new[kind] > 0


@pytest.mark.parametrize("path", CADIZ_FILES.values(), ids=CADIZ_FILES)
def test_every_file_says_that_it_is_made_up(path):
    assert "made up" in path.read_text("utf-8")[:200].lower()


def test_twelve_zones_share_out_the_city(zones):
    assert sorted(zones) == list(range(1, 13))
    assert zones[12].contains(CADIZ.point)
    for one, other in combinations(zones.values(), 2):
        assert one.intersection(other).area < one.area / 1000


@pytest.mark.parametrize("way", [(12, 6), (12, 11, 6), (12, 8, 7, 6)])
def test_the_papers_ways_lead_from_zone_to_neighbouring_zone(zones, way):
    for here, there in pairwise(way):
        crossing = shapely.intersection(zones[here].buffer(1e-5), zones[there])
        assert crossing.length > 0.002  # a border of about 100 m, not a corner


def test_every_street_can_be_reached_from_every_other_despite_the_one_way_streets():
    network = nx.DiGraph()
    for values, line in features("roads"):
        nx.add_path(network, line.coords)
        if "oneway" not in values:
            nx.add_path(network, line.coords[::-1])
    assert network.number_of_edges() < 2 * network.to_undirected().number_of_edges()
    assert nx.is_strongly_connected(network)


def test_only_the_two_bridges_cross_the_coast():
    [(_, coast)] = features("coastline")
    crossing = {values["name"] for values, line in features("roads") if line.intersects(coast)}
    assert crossing == {"Puente de Carranza", "Puente de la Constitución de 1812"}


def test_stations_and_shelters_stand_where_the_paper_wants_them(cadiz, zones):
    [(_, low_ground)] = features("inundation-zones")
    streets = shapely.union_all([line for _, line in features("roads")])
    assert zones[11].contains(Facility.objects.get(name="Parque de Bomberos").shape)
    assert zones[12].contains(Facility.objects.get(kind="ambulance_station").shape)
    assert all(s.storeys >= 7 and s.capacity for s in Facility.objects.filter(kind="shelter"))
    assert all(gap_m(facility.shape, streets) < 60 for facility in Facility.objects.all())
    assert {team.type for team in Team.objects.all()} == set(TeamType.objects.all())
    assert not any(low_ground.contains(team.station.shape) for team in Team.objects.all())


def test_the_files_are_what_their_generator_draws(tmp_path, monkeypatch):
    monkeypatch.setattr(generator, "CITY", tmp_path)
    generator.main()
    for kind in ("coastline", "roads", "zones", "inundation-zones"):
        drawn = shapely.from_geojson((tmp_path / CADIZ_FILES[kind].name).read_bytes())
        kept = shapely.from_geojson(CADIZ_FILES[kind].read_bytes())
        # Another version of GEOS may round differently.
        assert shapely.length(drawn) == pytest.approx(shapely.length(kept), rel=1e-4)
