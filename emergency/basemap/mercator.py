"""Web Mercator on the unit square: x runs east from the date line, y south from the top."""

from typing import Any, NamedTuple

import numpy as np
import shapely

TILE_PX = 256
MAX_ZOOM = 20
_TOP_LATITUDE = 85.0511287798


def to_square(shapes: Any) -> Any:
    def project(degrees: np.ndarray) -> np.ndarray:
        latitude = np.radians(degrees[:, 1].clip(-_TOP_LATITUDE, _TOP_LATITUDE))
        down = 0.5 - np.arcsinh(np.tan(latitude)) / (2 * np.pi)
        return np.column_stack([degrees[:, 0] / 360 + 0.5, down])

    return shapely.transform(shapes, project)


class Tile(NamedTuple):
    zoom: int
    x: int
    y: int

    @property
    def exists(self) -> bool:
        return 0 <= self.zoom <= MAX_ZOOM and all(0 <= n < 2**self.zoom for n in (self.x, self.y))

    @property
    def world_px(self) -> int:
        return TILE_PX << self.zoom

    @property
    def corner_px(self) -> np.ndarray:
        return np.array([self.x, self.y]) * TILE_PX

    def box(self, margin_px: float = 0) -> shapely.Polygon:
        low, high = self.corner_px - margin_px, self.corner_px + TILE_PX + margin_px
        return shapely.box(*low / self.world_px, *high / self.world_px)
