"""The base map, drawn from our own roads and water so that it works offline."""

from emergency.basemap.atlas import atlas
from emergency.basemap.layers import Street

__all__ = ["Street", "city_bounds", "use_streets"]

city_bounds = atlas.city_bounds
use_streets = atlas.use_streets
