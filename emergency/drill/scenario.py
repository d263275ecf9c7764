"""A scenario file: places that are found in any city, and the reports that come from them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml

from emergency.errors import BadInput

T = TypeVar("T")


@dataclass(frozen=True)
class PlaceWish:
    """What a place should be like. A city that has no such place gives the next best."""

    #: A kind of facility, or `inundation_zone`.
    near: str = ""
    #: How long the first team should need to get there.
    drive_s: float = 90
    #: An earlier place. This one lies on the quickest way there, where a detour exists.
    on_the_way_to: str = ""


@dataclass(frozen=True)
class Step:
    at_s: int
    kind: str
    place: str
    value: float | None = None
    radius_m: float | None = None
    source: str = "caller"
    text: str = ""
    #: A later step with the same source and id corrects this one.
    id: str = ""


@dataclass(frozen=True)
class Scenario:
    name: str
    places: Mapping[str, PlaceWish]
    steps: tuple[Step, ...]


def read_scenario(path: Path) -> Scenario:
    try:
        # The base loader leaves everything as text. Others read 1:30 as 90 but 0:30 as text.
        return _scenario(yaml.load(path.read_bytes(), yaml.BaseLoader))
    except yaml.reader.ReaderError as error:
        raise BadInput(
            f"{path.name}: byte {error.position} is not text; save it as UTF-8"
        ) from error
    except (OSError, yaml.YAMLError, BadInput) as error:
        raise BadInput(f"{path.name}: {error}") from error


def _scenario(content: Any) -> Scenario:
    match content:
        case {"name": str(name), "places": dict(wishes), "reports": [_, *_] as reports}:
            places = _places(wishes)
            steps = [_step(fields, f"report {n}", places) for n, fields in enumerate(reports, 1)]
            return Scenario(name, places, tuple(sorted(steps, key=lambda step: step.at_s)))
    raise BadInput("a scenario needs a name, places and a list of reports")


def _places(wishes: dict[str, Any]) -> dict[str, PlaceWish]:
    places: dict[str, PlaceWish] = {}
    for name, fields in wishes.items():
        wish = _build(PlaceWish, _values(fields or {}, f"place {name}"), f"place {name}")
        if wish.on_the_way_to and wish.on_the_way_to not in places:
            raise BadInput(f"place {name}: “{wish.on_the_way_to}” is not a place above it")
        places[name] = wish
    return places


def _step(fields: Any, where: str, places: Mapping[str, PlaceWish]) -> Step:
    values = _values(fields, where)
    time = re.fullmatch(r"(\d{1,4}):([0-5]\d)", values.pop("at", ""))
    if time is None:
        raise BadInput(f"{where}: `at` is minutes and seconds from the start, such as 1:30")
    step = _build(Step, values | {"at_s": int(time[1]) * 60 + int(time[2])}, where)
    if step.place not in places:
        raise BadInput(f"{where}: “{step.place}” is not one of the places")
    return step


def _values(fields: Any, where: str) -> dict[str, Any]:
    if not (isinstance(fields, dict) and all(isinstance(text, str) for text in fields.values())):
        raise BadInput(f"{where}: expected lines such as `name: value`")
    values = dict(fields)
    for name in values.keys() & {"value", "radius_m", "drive_s"}:
        try:
            values[name] = float(values[name])
        except ValueError:
            raise BadInput(f"{where}: {name} must be a number, not “{values[name]}”") from None
    return values


def _build(form: type[T], values: dict[str, Any], where: str) -> T:
    known = form.__annotations__.keys()
    if unknown := values.keys() - known:
        raise BadInput(f"{where}: `{min(unknown)}` is not understood")
    if missing := {name for name in known if not hasattr(form, name)} - values.keys():
        raise BadInput(f"{where}: `{min(missing)}` is missing")
    return form(**values)
