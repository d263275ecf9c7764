"""Zones for the made-up town."""

import shapely

from emergency.models import Zone
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import revise
from tests.town import in_degrees


def add_zone(name, box_m, **fields):
    zone = Zone(name=name, **fields)
    zone.place_at(in_degrees(shapely.box(*box_m)))
    zone.save()
    revise(PLACES_TOPIC)
    return zone
