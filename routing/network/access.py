"""What OpenStreetMap's tags mean for one vehicle: on a road, at a barrier, at a turn."""

import math
from enum import IntEnum
from typing import NamedTuple

from routing.network import quantities
from routing.network.profiles import Profile, VehicleClass
from routing.network.roadmap import Tags

#: For a path that is not meant for the vehicle, but that a tag opens to it.
CRAWL_KMH = 10.0
MAX_TIMES_CLASS_SPEED = 2


class Access(IntEnum):
    BARRED = 0
    RESTRICTED = 1
    FREE = 2


_OPEN_TO_ALL = {"yes", "designated", "permissive", "official", "public", "true", "1"}
_OPEN_FOR_A_REASON = {"destination", "delivery", "customers", "discouraged"}
_OPEN_TO_OTHERS = {
    *("private", "permit", "residents", "agricultural", "forestry", "psv", "bus", "taxi"),
    *("military", "restricted", "employees", "staff"),
}
_NOT_BUILT = {"construction", "proposed", "planned", "abandoned", "razed", "disused"}
_NEVER_DRIVEN = {"steps", "elevator", "corridor", "platform", "via_ferrata"}
_ROUGH_SPEEDS_KMH = {
    **dict.fromkeys(("compacted", "fine_gravel", "sett", "paving_stones"), 50.0),
    **dict.fromkeys(("unpaved", "gravel", "cobblestone", "pebblestone"), 30.0),
    **dict.fromkeys(("dirt", "earth", "ground", "grass", "unhewn_cobblestone"), 20.0),
    **dict.fromkeys(("sand", "mud"), 10.0),
}

_NO_OBSTACLES = {
    *("no", "entrance", "cattle_grid", "toll_booth", "border_control", "height_restrictor"),
    *("sally_port", "arch", "coupure", "spikes"),
}
_GATES = {
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam", "bump_gate"),
    *("hampshire_gate", "barrier_board"),
}
_OPENED_BY_CREWS = {"chain", "rope", "bus_trap", "sump_buster"}
_MOVABLE_BOLLARDS = {"rising", "removable", "foldable", "flexible", "retractable"}
_WALLS = {"wall", "fence", "hedge", "retaining_wall", "ditch", "city_wall"}


class Passage(NamedTuple):
    """How a vehicle gets along a road. A speed of 0 is none."""

    forward_kmh: float = 0
    backward_kmh: float = 0
    #: Whether that direction is against a one-way street.
    forward_is_contraflow: bool = False
    backward_is_contraflow: bool = False
    restricted: bool = False


def passage(tags: Tags, profile: Profile) -> Passage:
    rules = profile.rules
    class_kmh = _class_speed_kmh(tags, profile)
    access = _stated_access(tags, rules)
    if not class_kmh or access is Access.BARRED or not _fits(tags, profile):
        return Passage()
    speeds, against = [], []
    for direction, is_with_traffic in zip(
        ("forward", "backward"), _directions(tags, rules), strict=True
    ):
        # Nobody is sent against the traffic of a motorway, whatever they opt in to.
        is_out = not is_with_traffic and (rules.walks or _is_motorway(tags))
        speeds.append(0 if is_out else _speed_kmh(tags, direction, class_kmh, profile))
        against.append(not is_with_traffic)
    return Passage(speeds[0], speeds[1], against[0], against[1], access is Access.RESTRICTED)


def barrier_delay_s(tags: Tags, profile: Profile) -> float:
    """How long a node holds the vehicle up: infinite if it cannot pass."""
    if not _fits(tags, profile):
        return math.inf
    barrier, rules = tags.get("barrier", "no"), profile.rules
    is_flat = barrier == "kerb" and tags.get("kerb") != "raised"
    if barrier in _NO_OBSTACLES or is_flat:
        return math.inf if _stated_access(tags, rules) is Access.BARRED else 0
    return profile.gate_delay_s if _passes_barrier(barrier, tags, rules) else math.inf


def turn_rule(tags: Tags, rules: VehicleClass) -> str:
    """`no` or `only` for a turn restriction that binds the vehicle, else ""."""
    if _values(tags.get("except", "")) & set(rules.access_keys):
        return ""
    keys = [f"restriction:{key}" for key in rules.access_keys]
    kind = tags.get("type", "restriction")
    if kind in keys or (kind == "restriction" and not rules.walks):
        keys.append("restriction")
    # One that holds at certain hours is kept at all hours.
    for key in (*keys, *(f"{key}:conditional" for key in keys)):
        if key in tags:
            rule, _, turn = tags[key].strip().lower().partition("_")
            return rule if rule in ("no", "only") and "on_red" not in turn else ""
    return ""


def is_roundabout(tags: Tags) -> bool:
    return tags.get("junction") in ("roundabout", "circular")


def _is_motorway(tags: Tags) -> bool:
    return tags.get("highway") in ("motorway", "motorway_link")


def _values(text: str) -> set[str]:
    return {value.strip().lower() for value in text.replace(",", ";").split(";")}


def _stated_access(tags: Tags, rules: VehicleClass) -> Access | None:
    """What the most specific tag that can be read says."""
    for key in rules.access_keys:
        if key not in tags:
            continue
        values = _values(tags[key])
        if values & _OPEN_TO_ALL or (rules.is_emergency and "emergency" in values):
            return Access.FREE
        if values & _OPEN_FOR_A_REASON:
            return Access.RESTRICTED
        if values & _OPEN_TO_OTHERS:
            return Access.RESTRICTED if rules.is_emergency or rules.walks else Access.BARRED
        if values & {"no", "emergency"}:
            return Access.RESTRICTED if _is_a_rule_for_others(key, tags, rules) else Access.BARRED
    if tags.get("service") == "emergency_access" and not rules.walks:
        return Access.FREE if rules.is_emergency else Access.BARRED
    return None


def _is_a_rule_for_others(key: str, tags: Tags, rules: VehicleClass) -> bool:
    """Where buses or cars drive, a sign alone does not stop an emergency vehicle."""
    buses_drive = any(tags.get(mode) in _OPEN_TO_ALL for mode in ("psv", "bus"))
    if key == "hgv":
        without_sign = {name: value for name, value in tags.items() if name != "hgv"}
        return _stated_access(without_sign, rules) is not Access.BARRED
    return rules.is_emergency and key != "emergency" and buses_drive


def _is_invited(tags: Tags, rules: VehicleClass) -> bool:
    """Whether a tag lets this very kind of traffic in, which `access=yes` does not."""
    welcome = _OPEN_TO_ALL | _OPEN_FOR_A_REASON
    if rules.is_emergency:
        if tags.get("service") == "emergency_access" or tags.get("access") == "emergency":
            return True
        welcome = welcome | {"emergency"}
    return any(_values(tags[key]) & welcome for key in rules.access_keys[:-1] if key in tags)


def _class_speed_kmh(tags: Tags, profile: Profile) -> float:
    highway, rules = tags.get("highway", "road"), profile.rules
    if highway == "ferry":
        takes_vehicle = rules.walks or _is_invited(tags, rules)
        return profile.speeds_kmh.get("ferry", 0) if takes_vehicle else 0
    is_impassable = tags.get("impassable") == "yes" or (
        tags.get("smoothness") == "impassable" and not rules.walks
    )
    if highway in _NOT_BUILT or is_impassable or (highway in _NEVER_DRIVEN and not rules.walks):
        return 0
    is_for_motors = rules.walks and tags.get("motorroad") == "yes"
    if highway in profile.speeds_kmh and not is_for_motors:
        return profile.speeds_kmh[highway]
    return min(CRAWL_KMH, profile.top_speed_kmh) if _is_invited(tags, rules) else 0


def _speed_kmh(tags: Tags, direction: str, class_kmh: float, profile: Profile) -> float:
    if profile.rules.walks:
        return class_kmh
    speed_kmh = class_kmh
    for key in (f"maxspeed:{direction}", "maxspeed", "maxspeed:type", "zone:maxspeed"):
        if key in tags and (limit_kmh := quantities.speed_kmh(tags[key])):
            # A town's limit of 50 holds in its alleys too, where nobody reaches it.
            speed_kmh = min(
                limit_kmh * profile.speed_limit_share, class_kmh * MAX_TIMES_CLASS_SPEED
            )
            break
    rough_kmh = _ROUGH_SPEEDS_KMH.get(tags.get("surface", ""), math.inf)
    return min(speed_kmh, rough_kmh, profile.top_speed_kmh)


def _directions(tags: Tags, rules: VehicleClass) -> tuple[bool, bool]:
    """Whether the vehicle may go with the road's line, and against it."""
    keys = [f"oneway:{key}" for key in rules.access_keys] + ([] if rules.walks else ["oneway"])
    oneway = next((tags[key].strip().lower() for key in keys if key in tags), "")
    if oneway in ("yes", "true", "1"):
        return True, False
    if oneway in ("-1", "reverse"):
        return False, True
    if oneway == "reversible":
        # Its direction changes with the hour, and the map does not say which holds now.
        return False, False
    if oneway in ("no", "false", "0", "alternating") or rules.walks:
        return True, True
    return True, not (is_roundabout(tags) or tags.get("highway") == "motorway")


def _fits(tags: Tags, profile: Profile) -> bool:
    limits = (
        ("maxheight", quantities.size_m, profile.height_m),
        ("maxheight:physical", quantities.size_m, profile.height_m),
        ("maxwidth", quantities.size_m, profile.width_m),
        ("maxwidth:physical", quantities.size_m, profile.width_m),
        ("maxweight", quantities.weight_t, profile.weight_t),
    )
    return all((read(tags[key]) or math.inf) >= own for key, read, own in limits if key in tags)


def _passes_barrier(barrier: str, tags: Tags, rules: VehicleClass) -> bool:
    access = _stated_access(tags, rules)
    if access is Access.BARRED:
        return False
    if _is_invited(tags, rules):
        return True
    if tags.get("locked") == "yes":
        return False
    if rules.walks:
        return barrier not in _WALLS or access is not None
    if barrier in _GATES:
        return True
    is_movable = barrier in _OPENED_BY_CREWS or tags.get("bollard") in _MOVABLE_BOLLARDS
    return is_movable and (rules.is_emergency or access is not None)
