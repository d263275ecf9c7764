"""Who and what is round an incident or a report. It is worked out on reading."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from emergency.census import Census, District, Headcount
from emergency.geometry import Bounds, Plane, Position, centre_of, grown
from emergency.models import Facility, Installation, Webcam, Zone
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import Cached

MOST_LISTED = 20


class Nearby(NamedTuple):
    place: Facility | Webcam
    distance_m: int


@dataclass(frozen=True)
class Surroundings:
    radius_m: int
    zone: str
    residents: Headcount
    workers: Headcount
    sensitive_site_count: int
    sensitive_sites: list[Nearby]
    webcams: list[Nearby]


class _Districts:
    def __init__(self) -> None:
        zones = list(Zone.objects.filter(kind=Zone.Kind.DISTRICT).order_by("pk"))
        shapes = [zone.shape for zone in zones]
        self._names = [zone.name for zone in zones]
        self._tree = shapely.STRtree(shapes)
        self.residents, self.workers = (
            Census(
                District(shape, people)
                for zone, shape in zip(zones, shapes, strict=True)
                if (people := getattr(zone, figure)) is not None
            )
            for figure in ("residents", "workers")
        )

    def name_at(self, position: Position) -> str:
        """That of the smallest district there."""
        found = self._tree.query(position.point, "intersects").tolist()
        smallest = min(found, key=lambda index: self._tree.geometries[index].area, default=None)
        return "" if smallest is None else self._names[smallest]


_districts = Cached(_Districts, PLACES_TOPIC)


def surroundings_of(shape: BaseGeometry) -> Surroundings:
    """In the shape, and within the installation's radius of it."""
    radius_m, districts = Installation.current().surroundings_m, _districts.get()
    area, box = grown(shape, radius_m), Bounds(*shape.bounds).widened(radius_m)
    sites = _nearest(Facility.objects.touching(box).filter(sensitive=True), shape, radius_m)
    return Surroundings(
        radius_m=radius_m,
        zone=districts.name_at(centre_of(shape)),
        residents=districts.residents.count(area),
        workers=districts.workers.count(area),
        sensitive_site_count=len(sites),
        sensitive_sites=sites[:MOST_LISTED],
        webcams=_nearest(Webcam.objects.touching(box), shape, radius_m)[:MOST_LISTED],
    )


def _nearest(
    places: Iterable[Facility | Webcam], shape: BaseGeometry, radius_m: float
) -> list[Nearby]:
    centre = centre_of(shape)
    plane = Plane(centre)
    outline = plane.to_metres(shape)
    found = (
        Nearby(place, round(outline.distance(plane.to_metres(place.position.point))))
        for place in places
    )
    return sorted(
        (each for each in found if each.distance_m <= radius_m),
        key=lambda each: (each.distance_m, centre.distance_m(each.place.position), each.place.pk),
    )
