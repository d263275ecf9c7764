"""This process's copy of the roads, kept true to the database."""

import json
from collections.abc import Iterator
from dataclasses import fields
from functools import cache

from django.db.models import TextField
from django.db.models.functions import Cast

from emergency.services.revisions import Cached, current_stamps
from routing.models import (
    CONDITIONS_TOPIC,
    PROFILES_TOPIC,
    ROADS_TOPIC,
    Road,
    RoadCondition,
    RoadNode,
    TurnRestriction,
    VehicleProfile,
)
from routing.network.conditions import Conditions
from routing.network.network import Network
from routing.network.profiles import Profile
from routing.network.restrictions import RestrictionRow
from routing.network.roadmap import NodeRow, RoadMap, RoadRow, Tags
from routing.network.router import Router


def current_network() -> Network:
    """The roads, whatever their condition."""
    return _network.get()


def current_router() -> Router:
    """The roads as the last committed change left them, in any process."""
    return _router.get()


def read_network(*, fast: bool = True) -> Network:
    nodes = RoadNode.objects.values_list("id", "latitude", "longitude", "tags")
    restrictions = TurnRestriction.objects.values_list(*RestrictionRow._fields)
    return Network(
        RoadMap(_road_rows(), (NodeRow(*row[:3], _as_text(row[3])) for row in nodes)),
        [RestrictionRow._make((*row[:4], _as_text(row[4]))) for row in restrictions],
        fast=fast,
    )


def read_profiles() -> dict[str, Profile]:
    names = [field.name for field in fields(Profile) if field.name != "speeds_kmh"]
    return {
        row.vehicle: Profile(
            speeds_kmh={speed.highway: speed.speed_kmh for speed in row.speeds.all()},
            **{name: getattr(row, name) for name in names},
        )
        for row in VehicleProfile.objects.prefetch_related("speeds")
    }


def _road_rows() -> Iterator[RoadRow]:
    # Tags are fetched as text, so that the many roads with the same ones are parsed once.
    @cache
    def tags_of(highway: str, text: str) -> Tags:
        return {**_as_text(json.loads(text)), "highway": highway}

    rows = Road.objects.order_by("id").values_list(
        *RoadRow._fields[:6], "highway", Cast("tags", TextField()), Cast("geometry", TextField())
    )
    for *plain, highway, tags, geometry in rows.iterator():
        yield RoadRow._make((*plain, tags_of(highway, tags), json.loads(geometry)["coordinates"]))


def _as_text(tags: object) -> Tags:
    """An admin may type `"maxspeed": 30` or `"oneway": true`."""
    if not isinstance(tags, dict):
        return {}
    return {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in tags.items()
    }


def _read_router() -> Router:
    stamps = current_stamps()
    network = _network.get(stamps)
    rows = RoadCondition.objects.values_list(
        "road_id", "state", "time_factor", "escape_state", "escape_time_factor"
    )
    return Router(network, _profiles.get(stamps), Conditions(network.map, list(rows)))


_network = Cached(read_network, ROADS_TOPIC)
_profiles = Cached(read_profiles, PROFILES_TOPIC)
_router = Cached(_read_router, ROADS_TOPIC, PROFILES_TOPIC, CONDITIONS_TOPIC)
