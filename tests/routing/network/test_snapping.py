import random

import numpy as np
import pytest
import shapely

from emergency.geometry import Position
from routing.network.obstacles import OffNetwork
from routing.network.roadmap import RoadMap, RoadRow
from routing.network.snapping import RoadIndex
from tests.routing.network.towns import Town, at, ladder


@pytest.mark.parametrize("seed", range(5))
def test_the_snap_is_the_nearest_usable_point_that_shapely_finds(seed):
    chance = random.Random(seed)

    def place():
        return chance.uniform(0, 3000), chance.uniform(0, 3000)

    town, lines = Town(**{f"{n}": place() for n in range(60)}), []
    for ends in zip(map(str, range(30)), map(str, range(30, 60)), strict=True):
        bends = [place() for _ in range(chance.randrange(3))]
        town.road(ends, bends=bends)
        lines.append(shapely.LineString([town.junctions[ends[0]], *bends, town.junctions[ends[1]]]))
    usable = np.array([chance.random() < 0.3 for _ in lines])
    points = [shapely.Point(place()) for _ in range(100)]
    snaps = town.network().index.snap([at(point.x, point.y) for point in points], usable, 200)
    for point, snap in zip(points, snaps, strict=True):
        distance_m, road = min((lines[n].distance(point), n) for n in np.flatnonzero(usable))
        share = lines[road].project(point, normalized=True)
        assert snap == (pytest.approx((road, share, distance_m), abs=0.01) if snap else None)
        assert (snap is None) == (distance_m > 200)


def test_a_road_across_the_date_line_is_found_and_cut_where_it_lies():
    roadmap = RoadMap([RoadRow(1, 1, 1, 2, 2130, "", {}, [(179.99, -16.8), (-179.99, -16.8)])])
    [snap] = RoadIndex(roadmap).snap([Position(-16.8, -179.995)], np.array([True]))
    assert snap == pytest.approx((0, 0.75, 0), abs=0.001)
    assert roadmap.point(0, snap.share) == pytest.approx((-179.995, -16.8))


def test_an_island_a_private_drive_and_a_footway_are_passed_over_and_the_distance_told():
    town = ladder()
    town.junctions |= {"I": (140, 80), "J": (160, 80), "K": (150, 70), "L": (150, 75)}
    town.road("IJ").road("BK", access="private").road("CL", highway="footway")
    route = town.router().route(town["A"], at(150, 80), "car")
    assert route.destination_snap_m == pytest.approx(80, abs=0.01)
    assert route.warnings == ["The destination is 80 m from the nearest usable road."]


def test_an_island_far_from_all_else_has_its_own_routes():
    town = ladder()
    town.junctions |= {"I": (5000, 0), "J": (5100, 0)}
    assert town.road("IJ").router().route(town["I"], town["J"], "car").distance_m == 100


def test_a_position_beyond_the_limit_is_refused():
    with pytest.raises(OffNetwork, match=r"The start \(.*\) is more than 500 m from") as raised:
        ladder().router().route(at(0, 501), at(0), "car")
    assert "swapped" not in str(raised.value)


def test_swapped_coordinates_are_pointed_out():
    with pytest.raises(OffNetwork, match=r"destination .* swapped: did you mean 0.00000, 10.00"):
        ladder().router().route(at(0), Position(10.001, 0), "car")


def test_with_no_roads_or_none_for_the_vehicle_the_refusal_says_so():
    with pytest.raises(OffNetwork, match="No roads are loaded"):
        Town().router().route(at(0), at(1), "car")
    with pytest.raises(OffNetwork, match="None of the loaded roads"):
        Town(A=(0, 0), B=(9, 0)).road("AB", highway="steps").router().route(at(0), at(1), "car")
