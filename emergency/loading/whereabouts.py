"""Comparing a file's place with the city's, because swapped axes are often still on the globe."""

import numpy as np
import shapely
from django.db.models import Avg

from emergency.errors import BadInput
from emergency.geometry import Position
from emergency.loading.options import LoadOptions
from emergency.models import Address, Facility, Zone
from emergency.reading.dataset import Dataset

FAR_M = 500_000
NEAR_M = 100_000
_SAMPLE = 1_000


def check_whereabouts(dataset: Dataset, options: LoadOptions) -> list[str]:
    """Warns of a file that lies far away, and refuses one that would lie here if swapped."""
    shapes = [row.shape for row in dataset.records[:_SAMPLE] if row.shape is not None]
    if not shapes or (city := _city_centre()) is None:
        return []
    longitude, latitude = np.median(shapely.bounds(shapes)[:, :2], axis=0)
    distance_m = city.distance_m(Position(latitude, longitude))
    if distance_m < FAR_M:
        return []
    far = f"it lies {distance_m / 1000:,.0f} km from what is loaded already"
    is_settled = options.crs or options.swap_axes or dataset.kind
    if (
        not is_settled
        and abs(longitude) <= 90
        and city.distance_m(Position(longitude, latitude)) < NEAR_M
    ):
        raise BadInput(
            f"{far}, but would lie here with latitude and longitude swapped; "
            "use --swap-axes, or --crs EPSG:4326 if it is right as it is"
        )
    return [far]


def _city_centre() -> Position | None:
    for model in (Facility, Zone, Address):
        mean = model.objects.aggregate(north=Avg("latitude"), east=Avg("longitude"))
        if mean["north"] is not None:
            return Position(mean["north"], mean["east"])
    from emergency.basemap import city_bounds  # last, because it reads every road

    roads = city_bounds()
    return Position(roads.south, roads.west) if roads else None
