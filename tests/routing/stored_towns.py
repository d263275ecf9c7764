"""Small towns in the database, for the tests that go through services, the API or a command."""

import shapely

from emergency.services.revisions import revise
from routing.models import CONDITIONS_TOPIC, ROADS_TOPIC, Road, RoadCondition


def store(town):
    for row in town.roads:
        tags = dict(row.tags)
        road = Road(id=row.id, name=row.name, highway=tags.pop("highway"), tags=tags)
        road.way_id, road.start_node, road.end_node, road.length_m = row[1:5]
        road.place_at(shapely.LineString(row.line))
        road.save()
    revise(ROADS_TOPIC)
    return town


def set_state(town, state, *roads, escape_state=None):
    for road in roads:
        RoadCondition.objects.create(
            road_id=town.ids[road], state=state, escape_state=escape_state or state
        )
    revise(CONDITIONS_TOPIC)


def typed(position):
    return f"{position.latitude:.9f},{position.longitude:.9f}"
