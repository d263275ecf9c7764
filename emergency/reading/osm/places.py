"""Stations, hospitals, sensitive sites, shelters and addresses among OpenStreetMap's objects."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from emergency.geometry import METRES_PER_DEGREE, centre_of
from emergency.reading.dataset import Record
from emergency.reading.osm.elements import Tags

SHELTER_STOREYS = 7
STOREY_M = 3
FOOT_M = 0.3048
SAME_NAME_WITHIN_M = 100

#: The kind that loads a tag, and the kind of facility.
FACILITIES = {
    ("amenity", "fire_station"): ("fire-stations", "fire_station"),
    ("emergency", "fire_station"): ("fire-stations", "fire_station"),
    ("emergency", "ambulance_station"): ("ambulance-stations", "ambulance_station"),
    ("amenity", "ambulance_station"): ("ambulance-stations", "ambulance_station"),
    ("amenity", "hospital"): ("hospitals", "hospital"),
    ("healthcare", "hospital"): ("hospitals", "hospital"),
    ("amenity", "police"): ("facilities", "police_station"),
    ("amenity", "school"): ("facilities", "school"),
    ("amenity", "kindergarten"): ("facilities", "school"),
    ("amenity", "childcare"): ("facilities", "school"),
    ("amenity", "nursing_home"): ("facilities", "care_home"),
    ("amenity", "retirement_home"): ("facilities", "care_home"),
    ("social_facility", "nursing_home"): ("facilities", "care_home"),
    ("social_facility", "assisted_living"): ("facilities", "care_home"),
    ("social_facility", "group_home"): ("facilities", "care_home"),
    ("social_facility", "hospice"): ("facilities", "care_home"),
}
PLACE_KEYS = {key for key, _ in FACILITIES} | {
    "addr:housenumber", "building:levels", "height", "building:height", "emergency:social_facility",
}  # fmt: skip
SHELTER_EMERGENCIES = ("assembly_point", "shelter", "evacuation_centre", "evacuation_center")
UNFIT_FOR_SHELTER = frozenset({
    "no", "roof", "construction", "ruins", "collapsed", "tower", "water_tower", "silo", "chimney",
    "storage_tank", "church", "cathedral", "chapel", "mosque", "temple", "hangar", "ship", "bridge",
})  # fmt: skip
_NUMBER = re.compile(r"\s*(\d{1,6}(?:[.,]\d+)?)\s*(ft|feet|')?")

Values = dict[str, Any]


def places_in(tags: Tags) -> list[tuple[str, Values]]:
    """Each thing that one object is: the kind that loads it, and its values."""
    if PLACE_KEYS.isdisjoint(tags):
        return []
    street = tags.get("addr:street") or tags.get("addr:place", "")
    number = tags.get("addr:housenumber", "")
    address = f"{street} {number}".strip() if street else ""
    named = {"name": tags.get("name", ""), "address": address}
    places: list[tuple[str, Values]] = [
        (kind, named | {"kind": facility})
        for kind, facility in sorted({FACILITIES[tag] for tag in tags.items() & FACILITIES.keys()})
    ]
    if shelter := _shelter(tags):
        places.append(("shelters", named | shelter))
    if street and number:
        places.append(("addresses", {"street": street, "number": number}))
    return places


def _shelter(tags: Tags) -> Values | None:
    """Anybody can edit the map, so even a marked shelter waits for a person to confirm it."""
    storeys = _storeys(tags)
    marked = tags.get("emergency") in SHELTER_EMERGENCIES or (
        tags.get("emergency:social_facility") == "shelter"
    )
    fit = tags.get("building", "no") not in UNFIT_FOR_SHELTER and "man_made" not in tags
    if not (marked or (fit and storeys >= SHELTER_STOREYS)):
        return None
    capacity = tags.get("capacity", "") if marked else ""
    return {
        "kind": "shelter",
        "storeys": storeys or None,
        "capacity": int(capacity) if capacity.isdecimal() and len(capacity) < 8 else None,
        "confirmed": False,
    }


def _storeys(tags: Tags) -> int:
    storeys = 0.0
    if levels := _NUMBER.match(tags.get("building:levels", "")):
        storeys = float(levels[1].replace(",", "."))
    elif height := _NUMBER.match(tags.get("height") or tags.get("building:height", "")):
        storeys = float(height[1].replace(",", ".")) * (FOOT_M if height[2] else 1) / STOREY_M
    return int(storeys) if storeys < 200 else 0


@dataclass
class Found:
    """A place, with the outline that it was mapped by."""

    where: str
    values: Values
    outline: BaseGeometry

    @property
    def label(self) -> str:
        values = self.values
        return values.get("name", f"{values.get('street')} {values.get('number')}").casefold()

    def is_same_as(self, other: "Found") -> bool:
        """For two that lie close. Grounds, buildings and a point often all carry the tag."""
        if self.values.get("kind") != other.values.get("kind"):
            return False
        if self.label and other.label:
            return self.label == other.label
        return bool(self.outline.intersects(centre_of(other.outline).point))


def one_record_each(found: list[Found]) -> Iterator[Record]:
    """A record for each real thing, however many objects stand for it."""
    found = sorted(found, key=lambda place: (-place.outline.area, place.where))
    near = _neighbours(found)
    merged: set[int] = set()
    for index, place in enumerate(found):
        if index in merged:
            continue
        for other in near[index]:
            if other not in merged and place.is_same_as(found[other]):
                merged.add(other)
                place.values |= {
                    name: value
                    for name, value in found[other].values.items()
                    if not place.values[name]
                }
        if "name" in place.values and not place.values["name"]:
            place.values["name"] = _stand_in_name(place.values)
        yield Record(place.where, place.values, centre_of(place.outline).point)


def _neighbours(found: list[Found]) -> dict[int, list[int]]:
    """For each place, the later ones that lie close enough to be the same."""
    groups = defaultdict(list)
    for index, place in enumerate(found):
        groups[place.values.get("kind") or place.label].append(index)
    near = defaultdict(list)
    for group in groups.values():
        if len(group) > 1:
            outlines = np.array([found[index].outline for index in group])
            reach = SAME_NAME_WITHIN_M / METRES_PER_DEGREE
            pairs = shapely.STRtree(outlines).query(outlines, "dwithin", distance=reach)
            for first, second in sorted(pairs.T.tolist()):
                if first < second:
                    near[group[first]].append(group[second])
    return near


def _stand_in_name(values: Values) -> str:
    what = values["kind"].replace("_", " ").capitalize()
    if values.get("storeys"):
        what = f"Building of {values['storeys']} storeys"
    return f"{what}, {values['address']}" if values["address"] else what
