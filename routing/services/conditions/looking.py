"""Road states as a map needs them."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from emergency.geometry import GeoJSON, Position
from emergency.services.revisions import Cached
from routing.models import CONDITIONS_TOPIC, ROADS_TOPIC, Road, RoadCondition
from routing.network.areas import vertices_of
from routing.services.conditions.ledger import GROUNDS_TOPIC
from routing.services.network import current_network

DECIMALS = 6


class RoadLines(NamedTuple):
    """All the roads that look alike on the map."""

    id: str
    state: str
    unconfirmed: bool
    geometry: GeoJSON


def road_near(position: Position, within_m: float) -> Road | None:
    network = current_network()
    [snap] = network.index.snap([position], np.ones(len(network.map), dtype=bool), within_m)
    return Road.objects.filter(pk=network.map.ids.item(snap.road)).first() if snap else None


def _read_road_lines() -> list[RoadLines]:
    alike: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for pk, state, question in RoadCondition.objects.values_list("pk", "state", "question"):
        alike[state, bool(question)].append(pk)
    return [
        RoadLines(f"{state}-unconfirmed" if waits else state, state, waits, _lines(road_ids))
        for (state, waits), road_ids in sorted(alike.items())
    ]


def _lines(road_ids: list[int]) -> GeoJSON:
    roadmap = current_network().map
    vertices, owners = vertices_of(roadmap, np.flatnonzero(np.isin(roadmap.ids, road_ids)))
    points, ends = vertices.round(DECIMALS).tolist(), np.bincount(owners).cumsum().tolist()
    lines = [points[start:end] for start, end in zip([0, *ends], ends, strict=False)]
    return {"type": "MultiLineString", "coordinates": lines}


road_lines = Cached(_read_road_lines, GROUNDS_TOPIC, CONDITIONS_TOPIC, ROADS_TOPIC)
