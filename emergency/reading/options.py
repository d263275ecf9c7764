"""What settles a file that can be read in more than one way."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from emergency.errors import BadInput
from emergency.geometry import Bounds, check_degrees


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    #: Our field, and the file's column that holds it.
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str = ""
    crs: str = ""
    clip: Bounds | None = None
    layer: str = ""
    swap_axes: bool = False


def parse_clip(text: str) -> Bounds:
    try:
        west, south, east, north = (float(part) for part in text.split(","))
    except ValueError as error:
        raise BadInput(f"--clip takes WEST,SOUTH,EAST,NORTH in degrees, not “{text}”") from error
    check_degrees(south, west)
    check_degrees(north, east)
    if west >= east or south >= north:
        raise BadInput(f"--clip takes WEST,SOUTH,EAST,NORTH, and “{text}” encloses nothing")
    return Bounds(west, south, east, north)


def choose_layer(names: list[str], wanted: str) -> str:
    """The one layer, sheet or list to read, of those that a file holds."""
    listed = ", ".join(f"“{name}”" for name in names[:20])
    if not names:
        raise BadInput("it holds no data")
    if not wanted:
        if len(names) > 1:
            raise BadInput(f"it holds {len(names)} layers ({listed}); choose one with --layer")
        return names[0]
    if wanted in names:
        return wanted
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    raise BadInput(f"it has no layer “{wanted}”; --layer can be {listed}")
