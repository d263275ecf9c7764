"""Draw the demo's coast, zones, roads and addresses: python -m tools.made_up_cadiz"""

import csv
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import shapely
import yaml
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from emergency.geometry import Plane, Position, to_geojson
from tools.made_up_cadiz.curves import curved
from tools.made_up_cadiz.streets import (
    Street,
    blocks_within,
    doors,
    interrupted,
    side_streets,
    with_junctions,
)

HERE = Path(__file__).parent
CITY = HERE.parents[1] / "emergency/demo/cadiz"
MADE_UP = "Made up for Tocsin's demo. It resembles Cádiz, and is of no use for real work."
PLANE = Plane(Position(36.52672, -6.2891))
OUTLINE = yaml.safe_load((HERE / "outline.yaml").read_bytes())
STREETS = yaml.safe_load((HERE / "streets.yaml").read_bytes())
ROADS_WITHOUT_HOUSES = {"trunk", "footway", "unclassified"}


def points(places: Iterable[str | list[float]]) -> list[Point]:
    pairs = (OUTLINE["corners"][place] if isinstance(place, str) else place for place in places)
    return [PLANE.to_metres(Position(*pair).point) for pair in pairs]


def in_degrees(shape: BaseGeometry) -> BaseGeometry:
    return shapely.transform(PLANE.to_degrees(shape), lambda degrees: degrees.round(6))


def write_geojson(name: str, features: Iterable[tuple[BaseGeometry, Mapping[str, Any]]]) -> None:
    """One feature a line, so that a change reads well."""
    lines = ",\n".join(
        json.dumps(
            {"type": "Feature", "properties": values, "geometry": to_geojson(in_degrees(shape))},
            ensure_ascii=False,
            separators=(",", ":"),
        )
        for shape, values in features
    )
    head = f'"type":"FeatureCollection","description":"{MADE_UP}"'
    (CITY / name).write_text(f'{{{head},"features":[\n{lines}\n]}}\n', encoding="utf-8")


def write_land() -> None:
    coast = curved(LineString(points(OUTLINE["coast"]))).simplify(2)
    far_inland = points([[36.1, -5.9], [36.8, -5.9]])
    land = Polygon([*coast.coords, *(point.coords[0] for point in far_inland)])
    zones = [
        (
            Polygon(points(zone["area"])).intersection(land),
            {
                "name": f"Zone {number}, {zone['name']}",
                "code": str(number),
                "residents": zone["residents"],
                "workers": zone["workers"],
            },
        )
        for number, zone in enumerate(OUTLINE["zones"], start=1)
    ]
    high_ground = Polygon(curved(Polygon(points(OUTLINE["high_ground"])).exterior).simplify(2))
    low_ground = shapely.union_all([area for area, _ in zones]).difference(high_ground)
    write_geojson("coastline.geojson", [(coast, {"name": "Bay of Cádiz"})])
    write_geojson("zones.geojson", zones)
    write_geojson("inundation-zones.geojson", [(low_ground, {"name": "Low ground (made up)"})])


def draw_main_roads() -> Iterator[Street]:
    lines = [LineString(points(road["through"])) for road in STREETS["main_roads"]]
    uses = Counter(point for line in lines for point in line.coords)
    junctions = {point for point, count in uses.items() if count > 1}
    for road, line in zip(STREETS["main_roads"], lines, strict=True):
        tags = {tag: value for tag, value in road.items() if tag != "through"}
        yield Street(curved(line, junctions), tags)


def draw_streets() -> list[Street]:
    main_roads = list(draw_main_roads())
    streets = list(main_roads)
    for quarter in STREETS["quarters"]:
        corners, bend_m = points(quarter["corners"]), quarter.get("bend_m", 0)
        area = blocks_within(corners, main_roads)
        turned = [corners[0], *reversed(corners[1:])]
        streets += side_streets(corners, area, quarter.get("across", []), bend_m)
        for street in side_streets(turned, area, quarter.get("along", []), bend_m):
            streets.append(interrupted(street, streets))
    return with_junctions(streets)


def write_addresses(streets: Iterable[Street]) -> None:
    with (CITY / "addresses.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["street", "number", "latitude", "longitude", "note"])
        for street in streets:
            if street.tags["highway"] in ROADS_WITHOUT_HOUSES:
                continue
            for number, door in doors(street):
                place = in_degrees(door)
                table.writerow([street.tags["name"], number, place.y, place.x, "made up"])


def main() -> None:
    write_land()
    streets = draw_streets()
    write_geojson(
        "roads.geojson",
        [(part, street.tags) for street in streets for part in shapely.get_parts(street.line)],
    )
    write_addresses(streets)


if __name__ == "__main__":
    main()
