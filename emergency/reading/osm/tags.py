"""What OpenStreetMap's tags say about streets and water."""

from collections.abc import Mapping
from functools import lru_cache

from emergency.reading.osm.elements import Tags

#: The classes that some vehicle or walker may use, the most important first.
HIGHWAYS = (
    "motorway", "motorway_link", "trunk", "trunk_link", "primary", "primary_link",
    "secondary", "secondary_link", "tertiary", "tertiary_link", "unclassified", "residential",
    "road", "living_street", "busway", "service", "track", "pedestrian", "cycleway", "footway",
    "path", "bridleway", "steps", "corridor", "platform", "elevator", "ferry",
)  # fmt: skip

#: Each also stands for its variants, such as `oneway:foot` and `maxspeed:forward`.
ROUTING_KEYS = frozenset({
    "oneway", "junction", "maxspeed", "access", "vehicle", "motor_vehicle", "motorcar", "emergency",
    "foot", "hgv", "psv", "bus", "service", "surface", "smoothness", "tracktype", "bridge",
    "tunnel", "layer", "ford", "duration", "maxheight", "maxweight", "maxwidth", "maxlength",
    "width", "lanes", "ref", "route", "area", "motorroad", "sidewalk", "impassable", "sac_scale",
    "barrier", "bollard", "kerb", "locked", "traffic_calming", "traffic_signals", "direction",
})  # fmt: skip

NODE_HIGHWAYS = frozenset({"traffic_signals", "stop", "give_way", "mini_roundabout", "ford"})
RESTRICTION_KEYS = ("restriction", "except", "type", "day_o", "hour_o")


@lru_cache(maxsize=4096)
def bears_on_routes(key: str) -> bool:
    return key.partition(":")[0] in ROUTING_KEYS or key in ("source:maxspeed", "zone:maxspeed")


def street_tags(tags: Mapping[str, str]) -> Tags | None:
    """The tags to keep, with the class in `highway`, or None if nobody can travel on this."""
    highway = _highway(tags)
    if highway not in HIGHWAYS:
        return None
    kept = {key: value for key, value in tags.items() if bears_on_routes(key) or key == "name"}
    return kept | {"highway": highway}


def _highway(tags: Mapping[str, str]) -> str:
    if tags.get("route") == "ferry":
        return "ferry"
    if "highway" not in tags and tags.get("man_made") == "pier" and tags.get("area") != "yes":
        return "footway"
    highway = tags.get("highway", "").partition(";")[0].strip().lower()
    return "road" if highway in ("yes", "ford", "minor", "unsurfaced") else highway


def node_tags(tags: Tags) -> Tags | None:
    """The tags to keep of a node that stops or slows traffic."""
    kept = {key: value for key, value in tags.items() if bears_on_routes(key) and key != "ref"}
    if tags.get("highway") in NODE_HIGHWAYS:
        return kept | {"highway": tags["highway"]}
    if tags.get("railway") == "level_crossing":
        return kept | {"railway": "level_crossing"}
    return kept if kept.keys() & {"barrier", "ford", "traffic_calming"} else None


def is_restriction(tags: Tags) -> bool:
    return tags.get("type", "").startswith("restriction")


def is_coast(tags: Tags) -> bool:
    return tags.get("natural") == "coastline"


def is_water(tags: Tags) -> bool:
    return tags.get("covered") != "yes" and (
        tags.get("natural") == "water"
        or tags.get("waterway") in ("riverbank", "dock")
        or tags.get("landuse") == "reservoir"
    )
