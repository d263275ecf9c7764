"""Painting one tile. It is drawn larger and then reduced, which smooths its edges."""

import math
from collections.abc import Iterable
from io import BytesIO
from itertools import groupby, pairwise

import numpy as np
import shapely
from PIL import Image, ImageColor, ImageDraw, ImageFilter

from emergency.basemap.labels import SUPERSAMPLE, Label, Labels
from emergency.basemap.layers import StreetLayer, WaterLayer
from emergency.basemap.lettering import font_for
from emergency.basemap.mercator import TILE_PX, Tile
from emergency.basemap.style import STROKES, Rank, Theme

#: Roads at least this wide have an edge.
EDGED_FROM_PX = 2.2
EDGE_PX = 0.7
#: From here on, roads have edges and bridges pass over them. Before, they are plain, thinner lines.
DETAIL_FROM_ZOOM = 15
THIN_SHARE = 0.8
#: Pillow rounds towards zero, so it would draw a line differently once it leaves the canvas.
_BORDER_PX = 8
_CANVAS_PX = (TILE_PX + 2 * _BORDER_PX) * SUPERSAMPLE


def paint_tile(
    tile: Tile, theme: Theme, streets: StreetLayer, water: WaterLayer, labels: Labels
) -> bytes:
    canvas = _Canvas(tile, theme)
    canvas.paint_water(water.on(tile))
    canvas.paint_streets(streets)
    for label in labels.on(tile):
        canvas.paint_label(label)
    inner = (_BORDER_PX, _BORDER_PX, _BORDER_PX + TILE_PX, _BORDER_PX + TILE_PX)
    image = canvas.image.reduce(SUPERSAMPLE).crop(inner)
    image.paste(theme.unknown, mask=_beyond_the_city(tile, water))
    png = BytesIO()
    image.save(png, "PNG", compress_level=4)
    return png.getvalue()


class _Canvas:
    def __init__(self, tile: Tile, theme: Theme) -> None:
        self.tile, self.theme = tile, theme
        self.image = Image.new("RGB", (_CANVAS_PX, _CANVAS_PX), theme.land)
        self._draw = ImageDraw.Draw(self.image)

    def paint_water(self, areas: np.ndarray) -> None:
        # From the largest down, so that a lake on an island shows.
        for area in sorted(areas, key=lambda area: -shapely.Polygon(area.exterior).area):
            outline, *islands = self._paths(shapely.get_rings(area))
            self._draw.polygon(outline, self.theme.water)
            for island in islands:
                self._draw.polygon(island, self.theme.land)

    def paint_streets(self, streets: StreetLayer) -> None:
        zoom = self.tile.zoom
        margin_px = STROKES[Rank.MOTORWAY].width_px(zoom) + _BORDER_PX
        rows = streets.shown_on(self.tile, margin_px)[::-1]
        levels = streets.levels[rows].clip(max=zoom >= DETAIL_FROM_ZOOM)
        for level in (-1, 0, 1):
            by_rank = groupby(rows[levels == level], key=lambda row: int(streets.ranks[row]))
            layers = [
                (Rank(rank), self._paths(streets.lines[list(same)])) for rank, same in by_rank
            ]
            self._paint_level(layers, level)

    def _paint_level(self, layers: list[tuple[Rank, list[list[float]]]], level: int) -> None:
        """All edges and then all surfaces, so that roads run into each other at junctions."""
        surfaces = []
        for rank, paths in layers:
            width_px = STROKES[rank].width_px(self.tile.zoom)
            colours = self.theme.roads[rank]
            surface, edge, thin = map(self._faded, colours) if level < 0 else colours
            if self.tile.zoom < DETAIL_FROM_ZOOM:
                surfaces.append((paths, thin, width_px * THIN_SHARE))
            elif width_px < EDGED_FROM_PX or rank <= Rank.PATH:
                self._stroke(paths, thin, width_px)
            else:
                self._stroke(paths, edge, width_px + 2 * EDGE_PX, round_ends=level <= 0)
                surfaces.append((paths, surface, width_px))
        for paths, colour, width_px in surfaces:
            self._stroke(paths, colour, width_px)

    def paint_label(self, label: Label) -> None:
        font = font_for(label.text, label.size_px * SUPERSAMPLE)
        width = math.ceil(font.getlength(label.text)) if font else 0
        letters = Image.new("L", (width + 8 * SUPERSAMPLE, 2 * label.size_px * SUPERSAMPLE))
        middle = (letters.width / 2, letters.height / 2)
        ImageDraw.Draw(letters).text(middle, label.text, 255, font, anchor="mm")
        halo = letters.filter(ImageFilter.BoxBlur(SUPERSAMPLE + 1)).point(lambda grey: 6 * grey)
        for mask, colour in ((halo, self.theme.halo), (letters, self.theme.text)):
            turned = mask.rotate(-label.angle_degrees, Image.Resampling.BILINEAR, expand=True)
            corner = self._on_canvas(np.array(label.centre)) - np.array(turned.size) // 2
            self.image.paste(colour, tuple(corner.astype(int).tolist()), turned)

    def _stroke(
        self, paths: Iterable[list[float]], colour: str, width_px: float, round_ends: bool = True
    ) -> None:
        width, ink = max(round(width_px * SUPERSAMPLE), 1), ImageColor.getrgb(colour)
        for path in paths:
            self._draw.line(path, ink, width)
            if width > 4:
                corners = path if round_ends else path[2:-2]
                for corner in zip(corners[::2], corners[1::2], strict=True):
                    self._draw.circle(corner, (width - 1) / 2, ink)

    def _faded(self, colour: str) -> str:
        own, land = (np.array(ImageColor.getrgb(each)) for each in (colour, self.theme.land))
        return "#" + bytes(((own * 2 + land * 3) // 5).tolist()).hex()

    def _on_canvas(self, world_px: np.ndarray) -> np.ndarray:
        return np.rint((world_px - self.tile.corner_px + _BORDER_PX) * SUPERSAMPLE)

    def _paths(self, lines: np.ndarray) -> list[list[float]]:
        points = self._on_canvas(shapely.get_coordinates(lines) * self.tile.world_px)
        flat = points.ravel().tolist()
        limits = [0, *(2 * shapely.get_num_coordinates(lines).cumsum()).tolist()]
        return [flat[start:end] for start, end in pairwise(limits)]


def _beyond_the_city(tile: Tile, water: WaterLayer) -> Image.Image:
    """A mask that thickens from the edge of the data outwards, fastest where a coast is guessed."""
    if water.known is None or water.frame is None:
        return Image.new("L", (TILE_PX, TILE_PX), 255)
    if water.known.contains(tile.box()):
        return Image.new("L", (TILE_PX, TILE_PX), 0)
    places = (tile.corner_px + np.arange(TILE_PX)[:, None] + 0.5) / tile.world_px

    def distance_to(box: shapely.Geometry) -> np.ndarray:
        low, high = np.reshape(box.bounds, (2, 2))
        across, down = (places - places.clip(low, high)).T
        return np.hypot(across[None, :], down[:, None])

    margin = np.abs(np.subtract(water.frame.bounds, water.known.bounds)).min()
    reach = np.full((TILE_PX, TILE_PX), margin)
    for guess in water.guessed_coasts:
        reach = np.minimum(reach, margin / 12 + distance_to(guess))
    depth = (distance_to(water.known) / reach).clip(max=1)
    return Image.fromarray((255 * depth**2 * (3 - 2 * depth)).round().astype(np.uint8))
