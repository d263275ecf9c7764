"""Where a record is: by its own coordinates, by a name, or at the source's fixed place."""

import json
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.geometry import check_degrees, to_shape
from emergency.models import Facility, Source
from emergency.reading.columns import plain
from emergency.reading.documents import read_json
from emergency.reading.options import ReadOptions
from emergency.reading.positions import find_positions
from emergency.reading.projection import bring_to_globe
from emergency.reading.shapes import parse_pair
from emergency.sources.messages import ENVELOPE, Entry
from emergency.sources.notation import folded, parse_table

#: A place, why the record's own cannot be used, or None when it has none.
Found: TypeAlias = BaseGeometry | BadInput | None


class Places:
    def __init__(self, source: Source) -> None:
        self._source = source
        paths = {
            "latitude": source.latitude_path,
            "longitude": source.longitude_path,
            "geometry": source.geometry_path,
        }
        self._paths = {field: path for field, path in paths.items() if path}

    def of(self, entries: Sequence[Entry]) -> list[BaseGeometry | BadInput]:
        # With a place named, a sensor's x and y are not mistaken for one.
        looks_inside = self._paths or not (self._source.place_path or self._fixed)
        own = self._own(entries) if looks_inside else [None] * len(entries)
        return [
            self._given(entry) if found is None else found
            for entry, found in zip(entries, own, strict=True)
        ]

    def _own(self, entries: Sequence[Entry]) -> list[Found]:
        """Those that fail together are read alone, in case another misled the reader."""
        try:
            together = self._read_together(entries)
        except BadInput:
            together = [None] * len(entries)
        return [
            found if _is_settled(found) else self._read_alone(entry)
            for entry, found in zip(entries, together, strict=True)
        ]

    def _read_alone(self, entry: Entry) -> Found:
        try:
            return self._read_together([entry])[0]
        except BadInput as error:
            return error

    def _read_together(self, entries: Sequence[Entry]) -> list[Found]:
        """As a file of these records would be read."""
        if not entries:
            return []
        envelope = entries[0].context.get(ENVELOPE, {})
        system = {key: envelope[key] for key in ("crs", "spatialReference") if key in envelope}
        items = [self._item(entry) for entry in entries]
        dataset = read_json(json.dumps({**system, "features": items}), "")
        find_positions(dataset, self._paths)
        if dataset.records:
            options = ReadOptions(crs=self._source.crs, swap_axes=self._source.swap_axes)
            bring_to_globe(dataset, options)
        found: list[Found] = [None] * len(entries)
        for record in dataset.records:
            found[_index(record.where)] = record.shape
        for where, why in dataset.skipped:
            found[_index(where)] = BadInput(why)
        return found

    def _item(self, entry: Entry) -> Any:
        if not self._paths:
            return entry.item
        return {path: entry.at(path) for path in self._paths.values()}

    def _given(self, entry: Entry) -> BaseGeometry | BadInput:
        path = self._source.place_path
        name = entry.at(path)
        if name is None:
            sought = path or " or ".join(self._paths.values())
            lack = f"it has no “{sought}”" if sought else "nothing in it says where it is"
            return self._fixed or BadInput(f"{lack}, and the source has no fixed place")
        try:
            return self.table.get(folded(name)) or self._facility_named(folded(name))
        except BadInput as error:
            return error

    @cached_property
    def _fixed(self) -> BaseGeometry | None:
        if self._source.facility:
            return self._source.facility.shape
        return to_shape(self._source.geometry) if self._source.geometry else None

    @cached_property
    def table(self) -> dict[str, BaseGeometry]:
        return parse_table(self._source.place_table, self._parse_place)

    def _parse_place(self, text: str) -> BaseGeometry:
        try:
            latitude, longitude = parse_pair(text)
        except BadInput:
            return self._facility_named(text)
        check_degrees(latitude, longitude)
        return shapely.Point(longitude, latitude)

    @cached_property
    def _facilities(self) -> dict[str, list[tuple[str, float, float]]]:
        by_name = defaultdict(list)
        for name, x, y in Facility.objects.values_list("name", "longitude", "latitude"):
            by_name[plain(name)].append((folded(name), x, y))
        return by_name

    def _facility_named(self, name: str) -> BaseGeometry:
        alike = self._facilities.get(plain(name), [])
        matches = [match for match in alike if match[0] == folded(name)] or alike
        points = {(x, y) for _, x, y in matches}
        if len(points) != 1:
            count = "several facilities are" if points else "no facility is"
            raise BadInput(f"{count} called “{name[:100]}”; say in the place table where it is")
        return shapely.Point(points.pop())


def _index(where: str) -> int:
    return int(where.split()[-1]) - 1


def _is_settled(found: Found) -> bool:
    """That one record has its axes swapped shows only beside the others."""
    return isinstance(found, BaseGeometry) or "swapped" in str(found)
