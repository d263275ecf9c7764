"""A made-up town for tests: a square grid of two-way streets, with teams and reports to order."""

import shapely

from emergency.geometry import Plane, Position
from emergency.models import Facility, Report, ReportKind, Team
from emergency.models.places import PLACES_TOPIC
from emergency.services.reports import NewReport, submit_report
from emergency.services.revisions import revise
from routing.models import ROADS_TOPIC, Road

BLOCK_M = 200
_PLANE = Plane(Position(40.0, -4.0))


def at(east_m, north_m):
    """A position, in metres from the town's south-west corner."""
    point = _PLANE.to_degrees(shapely.Point(east_m, north_m))
    return Position(point.y, point.x)


def in_degrees(shape_in_metres):
    return _PLANE.to_degrees(shape_in_metres)


def build_streets(size=6):
    """`Street N` runs east and `Avenue N` north, with junctions every 200 m."""
    roads = []
    for line in range(size):
        for step in range(size - 1):
            roads.append(_road(f"Street {line}", 100 + line, (step, line), (step + 1, line)))
            roads.append(_road(f"Avenue {line}", 200 + line, (line, step), (line, step + 1)))
    Road.objects.bulk_create(roads)
    revise(ROADS_TOPIC)


def _road(name, way_id, start, end):
    start_node, end_node = (1 + column * 1000 + row for column, row in (start, end))
    road = Road(
        name=name,
        highway="residential",
        length_m=BLOCK_M,
        way_id=way_id,
        start_node=start_node,
        end_node=end_node,
    )
    road.place_at(
        in_degrees(shapely.LineString([(x * BLOCK_M, y * BLOCK_M) for x, y in (start, end)]))
    )
    return road


def add_team(name, east_m, north_m, type="engine", **fields):
    team = Team(name=name, type_id=type, **fields)
    team.place_at(at(east_m, north_m).point)
    team.save()
    return team


def add_facility(name, east_m, north_m, kind, **fields):
    facility = Facility(name=name, kind=kind, **fields)
    facility.place_at(at(east_m, north_m).point)
    facility.save()
    revise(PLACES_TOPIC)
    return facility


def report(kind, value, east_m=500, north_m=400, **fields) -> Report:
    shape = fields.pop("shape", None) or at(east_m, north_m).point
    new = NewReport(ReportKind.objects.get(slug=kind), shape, value, **fields)
    return submit_report(new, "test")
