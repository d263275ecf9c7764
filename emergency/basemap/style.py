"""The base map is quiet, so that incidents, teams and routes stand out on it."""

from dataclasses import dataclass
from enum import IntEnum


class Rank(IntEnum):
    """Higher ranks are drawn over lower ones, and named first."""

    FERRY = 0
    PATH = 1
    SERVICE = 2
    STREET = 3
    TERTIARY = 4
    PRIMARY = 5
    MOTORWAY = 6


_CLASSES = {
    Rank.FERRY: "ferry",
    Rank.PATH: "footway path cycleway bridleway steps corridor platform elevator track",
    Rank.SERVICE: "service pedestrian busway",
    Rank.TERTIARY: "tertiary tertiary_link secondary_link primary_link trunk_link motorway_link",
    Rank.PRIMARY: "primary secondary",
    Rank.MOTORWAY: "motorway trunk",
}
_RANKS = {highway: rank for rank, names in _CLASSES.items() for highway in names.split()}


def rank_of(highway: str) -> Rank:
    return _RANKS.get(highway, Rank.STREET)


@dataclass(frozen=True)
class Stroke:
    from_zoom: int
    named_from_zoom: int
    width_px_at_16: float
    thinnest_px: float

    def width_px(self, zoom: int) -> float:
        return max(self.width_px_at_16 * 1.6 ** (zoom - 16), self.thinnest_px)


STROKES = {
    Rank.FERRY: Stroke(11, 99, 0.2, 0.7),
    Rank.PATH: Stroke(15, 18, 0.6, 0.7),
    Rank.SERVICE: Stroke(14, 17, 2.4, 0.7),
    Rank.STREET: Stroke(9, 16, 4.6, 0.4),
    Rank.TERTIARY: Stroke(9, 15, 5.6, 0.7),
    Rank.PRIMARY: Stroke(0, 14, 7.2, 1.0),
    Rank.MOTORWAY: Stroke(0, 14, 8.4, 1.4),
}


@dataclass(frozen=True)
class Theme:
    #: Beyond the loaded city.
    unknown: str
    land: str
    water: str
    text: str
    halo: str
    #: By rank: a wide road's surface, its edge, and the colour of a road too thin for both.
    roads: tuple[tuple[str, str, str], ...]


THEMES = {
    "light": Theme(
        unknown="#e3e6e8",
        land="#eeede8",
        water="#bfd6e2",
        text="#4d5761",
        halo="#fbfbf9",
        roads=(
            ("#a3c0d1", "#a3c0d1", "#a3c0d1"),
            ("#d6d2c8", "#d6d2c8", "#d3cfc5"),
            ("#fafaf8", "#dedcd5", "#dad8d1"),
            ("#ffffff", "#d2d0c8", "#d0cec6"),
            ("#ffffff", "#c6c3ba", "#bdbab1"),
            ("#fdf6e0", "#cabf9d", "#c4b895"),
            ("#f6e3b9", "#c9b17c", "#c2a76c"),
        ),
    ),
    "dark": Theme(
        unknown="#151b21",
        land="#1e252c",
        water="#0c1a28",
        text="#b0bbc6",
        halo="#232b33",
        roads=(
            ("#1c3247", "#1c3247", "#1c3247"),
            ("#323b44", "#323b44", "#323b44"),
            ("#2d363f", "#1a2026", "#2f3841"),
            ("#37424c", "#181e24", "#39444f"),
            ("#424e5a", "#181e24", "#46525f"),
            ("#525e6a", "#161b21", "#586572"),
            ("#6b6a62", "#161b21", "#737166"),
        ),
    ),
}
