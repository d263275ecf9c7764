"""Joining a road that a person drew to the roads around it."""

import numpy as np
import shapely

from emergency.reading.ways import DECIMALS, id_by_shape, ids_by_position
from emergency.services.protocol import state_change
from routing.loading.joining import joined
from routing.loading.merging import changes_between
from routing.loading.rows import RoadWrites, stretches_of
from routing.loading.stretches import Vertices, split_at_junctions, without_repeats
from routing.models import Road

#: A hand with a mouse is less exact than a survey.
DRAWN_REACH_M = 10


@state_change()
def save_drawn_road(road: Road) -> bool:
    """Store a new or redrawn road, cut at its junctions. Returns whether it meets another road."""
    coordinates = shapely.get_coordinates(road.shape).round(DECIMALS)
    road.place_at(shapely.linestrings(coordinates))
    around = Road.objects.touching(road.bounds.widened(2 * DRAWN_REACH_M))
    road.start_node, *road.inner_nodes, road.end_node = _node_ids(road, coordinates)
    if road.pk is None:
        road.way_id, road.length_m = id_by_shape(coordinates), 0
    road.save()

    drawn = without_repeats(stretches_of(Road.objects.filter(pk=road.pk)))
    stored = stretches_of(around.exclude(pk=road.pk))
    network = joined(stored, drawn, loose=True, reach_m=DRAWN_REACH_M)
    meets = np.isin(Vertices(network[len(stored) :]).ids, Vertices(network[: len(stored)]).ids)
    RoadWrites(changes_between(stored, split_at_junctions(network, ()))).write()
    road.refresh_from_db()
    return bool(meets.any())


def _node_ids(road: Road, coordinates: np.ndarray) -> list[int]:
    """A point that was not moved stays the node that it was."""
    before = Vertices(stretches_of(Road.objects.filter(pk=road.pk)))
    known = dict(zip(ids_by_position(before.degrees).tolist(), before.ids.tolist(), strict=True))
    return [known.get(position, position) for position in ids_by_position(coordinates).tolist()]
