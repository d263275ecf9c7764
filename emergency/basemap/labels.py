"""Where street names go.

A name's place depends only on the streets around it, never on the tile that is being drawn, so
two tiles always agree about a name on their common edge.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from emergency.basemap.layers import StreetLayer
from emergency.basemap.lettering import font_for
from emergency.basemap.mercator import Tile
from emergency.basemap.style import STROKES, Rank

SPACING_PX = 340
LONGEST_PX = 260
#: How far the street may stray from under its name.
STRAY_PX = 4
SAME_NAME_APART_PX = 110
#: Where along its share of the street a name is tried, from the middle outwards.
TRIES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0, 1)
SUPERSAMPLE = 3


@dataclass(frozen=True)
class Label:
    text: str
    size_px: int
    #: In the pixels of the whole world at this zoom.
    centre: tuple[float, float]
    #: Clockwise, and never upside down.
    angle_degrees: float
    footprint: shapely.Polygon
    importance: tuple[int, float, str, tuple[float, float]]


class Labels:
    def __init__(self, streets: StreetLayer) -> None:
        self._streets = streets
        self._rows: dict[tuple[str, int], list[int]] = defaultdict(list)
        for row in np.flatnonzero(streets.levels >= 0).tolist():
            if streets.names[row]:
                self._rows[streets.names[row], int(streets.ranks[row])].append(row)
        self._candidates = lru_cache(maxsize=4096)(self._find_candidates)

    def on(self, tile: Tile) -> list[Label]:
        """The names that reach into the tile and give way to no more important one."""
        streets = self._streets
        if all(tile.zoom < stroke.named_from_zoom for stroke in STROKES.values()):
            return []
        rows = streets.near(tile, 1.5 * LONGEST_PX + SAME_NAME_APART_PX + 2 * STRAY_PX)
        named = {(streets.names[row], int(streets.ranks[row])) for row in rows.tolist()}
        rivals = [
            label
            for name, rank in named & self._rows.keys()
            if tile.zoom >= STROKES[Rank(rank)].named_from_zoom
            for label in self._candidates(name, rank, tile.zoom)
        ]
        footprints = np.array([label.footprint for label in rivals], dtype=object)
        index = shapely.STRtree(footprints)
        view = shapely.transform(tile.box(), lambda square: square * tile.world_px)
        return [
            rivals[row]
            for row in index.query(view)
            if not any(
                _gives_way(rivals[row], rivals[other])
                for other in index.query(footprints[row], "dwithin", distance=SAME_NAME_APART_PX)
            )
        ]

    def _find_candidates(self, name: str, rank: int, zoom: int) -> list[Label]:
        size_px = 11 + (zoom >= 17) + (zoom >= 18)
        text = " ".join(name.split())
        font = font_for(text, size_px * SUPERSAMPLE)
        if font is None or (width_px := font.getlength(text) / SUPERSAMPLE) > LONGEST_PX:
            return []
        merged = shapely.line_merge(
            shapely.multilinestrings(self._streets.lines[self._rows[name, rank]])
        )
        labels = []
        for line in shapely.get_parts(merged):
            points = shapely.get_coordinates(line) * Tile(zoom, 0, 0).world_px
            for start, end in _straight_stretches(points, width_px):
                centre = tuple(((start + end) / 2).tolist())
                angle = (math.degrees(math.atan2(*(end - start)[::-1])) + 90) % 180 - 90
                footprint = shapely.LineString([start, end]).buffer(
                    size_px * 0.65, cap_style="square"
                )
                importance = (rank, line.length, text, centre)
                labels.append(Label(text, size_px, centre, angle, footprint, importance))
        return labels


def _straight_stretches(points: np.ndarray, width_px: float) -> Iterator[np.ndarray]:
    """Both ends of each place, evenly spread, where the line runs straight for long enough."""
    travelled = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    if travelled[-1] < width_px:
        return
    count = max(round(travelled[-1] / (SPACING_PX + width_px)), 1)
    share_px = travelled[-1] / count
    starts = np.arange(count)[:, None] * share_px + np.multiply(TRIES, share_px - width_px)
    along = starts[..., None] + np.linspace(0, width_px, 9)
    samples = np.stack([np.interp(along, travelled, axis) for axis in points.T], axis=-1)
    chords = np.linspace(samples[:, :, 0], samples[:, :, -1], 9, axis=2)
    strays = np.linalg.norm(samples - chords, axis=-1).max(axis=-1)
    for tries, fits in zip(samples, strays <= STRAY_PX, strict=True):
        if fits.any():
            yield tries[fits.argmax()][[0, -1]]


def _gives_way(label: Label, other: Label) -> bool:
    return other.importance > label.importance and (
        other.text == label.text or other.footprint.intersects(label.footprint)
    )
