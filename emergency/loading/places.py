"""What loading zones, facilities, teams, addresses and coastline has in common."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from typing import Any, ClassVar

import shapely
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import QuerySet
from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.geometry import Bounds, centre_of
from emergency.loading.fields import Fields, Row, Spellings
from emergency.loading.identity import row_key
from emergency.loading.registry import PREVIEW_ROWS, Context, Kind, Prepared
from emergency.models.places import PLACES_TOPIC
from emergency.reading.dataset import Dataset, Record, Skipped
from emergency.services.revisions import revise

_BATCH = 2_000

#: Stores those that it is given, of the places that it was made for.
Writer = Callable[[list[Any]], None]


class PlaceLoader:
    """A subclass says how a row becomes a place, and which values stand for a stored one."""

    model: ClassVar[Any]
    spellings: ClassVar[Spellings]

    def __init__(self, name: str) -> None:
        self.name = name

    def as_kind(self) -> Kind:
        def prepare(dataset: Dataset, context: Context) -> Prepared:
            return copy(self)._prepare(dataset, context)  # what it learns holds for one file

        return Kind(self.name, prepare, self.export, tuple(self.spellings))

    def find_columns(self, fields: Fields) -> None:
        """Settle the fields that `spellings` left open, or refuse the file."""
        fields.require_positions()

    def build(self, row: Row) -> tuple[Any, BaseGeometry]:
        """The unsaved place and its shape. Raises `BadInput` to skip the row."""
        raise NotImplementedError

    def values(self, place: Any) -> dict[str, Any]:
        return {field: getattr(place, field) for field in self.spellings}

    def stored(self) -> QuerySet:
        return self.model.objects.all()

    def writer(self, places: list[Any]) -> Writer:
        """Makes the rows ready now. `bulk_create` would do that while every report waits."""
        database = connections[DEFAULT_DB_ALIAS]
        fields = [field for field in self.model._meta.concrete_fields if not field.primary_key]
        rows = {
            place.load_key: [
                field.get_db_prep_save(getattr(place, field.attname), database) for field in fields
            ]
            for place in places
        }
        columns = ", ".join(database.ops.quote_name(field.column) for field in fields)
        marks = ", ".join(["%s"] * len(fields))
        insert = f"INSERT INTO {self.model._meta.db_table} ({columns}) VALUES ({marks})"

        def write(chosen: list[Any]) -> None:
            with database.cursor() as cursor:
                cursor.executemany(insert, [rows[place.load_key] for place in chosen])

        return write

    def export(self) -> Iterator[Record]:
        for place in self.stored().order_by("pk").iterator(_BATCH):
            yield self._record(str(place), place)

    def _prepare(self, dataset: Dataset, context: Context) -> Prepared:
        fields = Fields(dataset, context, self.spellings)
        self.find_columns(fields)
        places, skipped = self._build_all(fields)
        fresh = self.without_stored_twins(self._unknown([place for _, place in places]), fields)
        write = self.writer(fresh)
        return Prepared(
            count=len(places),
            store=lambda actor: self._store(fresh, write),
            preview=[self._record(*each) for each in places[:PREVIEW_ROWS]],
            skipped=skipped,
            warnings=fields.all_warnings(),
        )

    def _record(self, where: str, place: Any) -> Record:
        return Record(where, self.values(place) | {"attributes": place.attributes}, place.shape)

    def _build_all(self, fields: Fields) -> tuple[list[tuple[str, Any]], list[Skipped]]:
        places, skipped = [], []
        first_seen: dict[str, str] = {}
        records = fields.dataset.records
        for index, record in enumerate(records):
            if index % _BATCH == 0:
                fields.context.progress(index / len(records), f"Checking {self.name}")
            try:
                place = self._build_one(Row(fields, record))
                if earlier := first_seen.get(place.load_key):
                    raise BadInput(f"it is the same as {earlier}")
            except BadInput as error:
                skipped.append(Skipped(record.where, str(error)))
                continue
            first_seen[place.load_key] = record.where
            places.append((record.where, place))
        return places, skipped

    def _build_one(self, row: Row) -> Any:
        place, shape = self.build(row)
        place.place_at(shape)
        place.attributes = row.others()
        scope = str(getattr(place, "kind", ""))
        place.load_key = row_key(scope, row.record.values, row.record.shape)
        return place

    def _unknown(self, places: Sequence[Any]) -> list[Any]:
        """Those whose row was never loaded. Editing a place does not change its key."""
        known: set[str] = set()
        for start in range(0, len(places), _BATCH):
            keys = [place.load_key for place in places[start : start + _BATCH]]
            known.update(
                self.model.objects.filter(load_key__in=keys).values_list("load_key", flat=True)
            )
        return [place for place in places if place.load_key not in known]

    def without_stored_twins(self, places: list[Any], fields: Fields) -> list[Any]:
        """Leaves out those that match a stored place as it is now, as an export's rows do."""
        if not places:
            return []
        extent = shapely.total_bounds(
            shapely.points([(each.longitude, each.latitude) for each in places])
        )
        nearby = self.stored().touching(Bounds(*extent).widened(1))  # type: ignore[attr-defined]
        spots = {_spot(place) for place in places}
        neighbours = [each for each in nearby.iterator(_BATCH) if _spot(each) in spots]
        twins, taken = set(map(self._content_key, neighbours)), set(map(_spot, neighbours))
        fresh = [
            each
            for each in places
            if _spot(each) not in taken or self._content_key(each) not in twins
        ]
        for place in fresh:
            if _spot(place) in taken:
                fields.doubt(
                    f"some {self.name} differ from a stored one of the same name and position, "
                    "and both are kept",
                    str(place),
                )
        return fresh

    def _content_key(self, place: Any) -> str:
        record = self._record("", place)
        return row_key("", record.values, record.shape)

    def _store(self, places: list[Any], write: Writer) -> int:
        # Asked again, for another file of this load or another load may have stored some.
        if fresh := self._unknown(places):
            write(fresh)
            revise(PLACES_TOPIC)
        return len(fresh)


def _spot(place: Any) -> tuple[str, float, float]:
    name = str(getattr(place, "name", place))
    return " ".join(name.split()), round(place.latitude, 6), round(place.longitude, 6)


def point_of(row: Row) -> BaseGeometry:
    return row.shape if row.shape.geom_type == "Point" else centre_of(row.shape).point


def parts_of(shape: BaseGeometry, geometry_type: str) -> list[BaseGeometry]:
    """The single shapes of one type in a shape, however deep they lie."""
    if not hasattr(shape, "geoms"):
        return [shape] if shape.geom_type == geometry_type and not shape.is_empty else []
    return [single for part in shape.geoms for single in parts_of(part, geometry_type)]
