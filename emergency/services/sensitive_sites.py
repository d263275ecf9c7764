"""Schools, hospitals and whatever else an admin has marked as sensitive."""

import numpy as np
import shapely

from emergency.geometry import Position, great_circle_m
from emergency.models import Facility
from emergency.models.places import PLACES_TOPIC
from emergency.services.revisions import Cached


class SensitiveSites:
    def __init__(self) -> None:
        sites = Facility.objects.filter(sensitive=True).order_by("pk")
        rows = list(sites.values_list("name", "longitude", "latitude"))
        self._names = [row[0] for row in rows]
        self._degrees = np.array([row[1:] for row in rows], dtype=float).reshape(-1, 2)
        self._tree = shapely.STRtree(shapely.points(self._degrees))

    def around(self, latitude: float, longitude: float, within_m: float) -> list[tuple[float, str]]:
        """The distance and name of each, nearest first."""
        box = Position(latitude, longitude).surroundings(within_m)
        found = self._tree.query(shapely.box(*box))
        if not len(found):
            return []
        longitudes, latitudes = self._degrees[found].T
        distances_m = great_circle_m(latitude, longitude, latitudes, longitudes).tolist()
        named = zip(distances_m, (self._names[index] for index in found), strict=True)
        return sorted(site for site in named if site[0] <= within_m)


sensitive_sites = Cached(SensitiveSites, PLACES_TOPIC)
