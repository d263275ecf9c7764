"""Shores and water, for the base map."""

import shapely
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.loading.fields import Row
from emergency.loading.naming import NAMES
from emergency.loading.places import PlaceLoader, parts_of
from emergency.models import Coastline


class CoastlineLoader(PlaceLoader):
    model = Coastline
    spellings = {"name": NAMES}

    def build(self, row: Row) -> tuple[Coastline, BaseGeometry]:
        return Coastline(name=row.text("name")), _shore(row.shape)


def _shore(shape: BaseGeometry) -> BaseGeometry:
    if shape.geom_type in Coastline.geometry_types:
        return shape
    if polygons := parts_of(shape, "Polygon"):
        return shapely.union_all(polygons)
    if lines := parts_of(shape, "LineString"):
        return shapely.MultiLineString(lines)
    raise BadInput(f"coastline is a line or an area, and this is a {shape.geom_type}")
