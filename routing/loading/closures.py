"""Closures from a file: lines across roads, such as a fault's rupture, or areas around them."""

from collections.abc import Iterator
from datetime import datetime
from functools import partial
from zoneinfo import ZoneInfo

from emergency.errors import BadInput
from emergency.loading.fields import Fields, Row
from emergency.loading.identity import row_key
from emergency.loading.registry import PREVIEW_ROWS, Context, Kind, Prepared
from emergency.models import Installation
from emergency.reading.columns import plain, spellings
from emergency.reading.dataset import Dataset, Record, Skipped
from emergency.reading.limits import check_count
from emergency.reading.times import TimeReader, find_date_order
from routing.models import Closure, RoadSettings, RoadState
from routing.models.conditions import CAUTIOUS_STATES, MAX_REASON_LENGTH
from routing.services.conditions.deciding import add_closures
from routing.services.hazards import roads_under

#: Live reports wait while a load is stored.
MAX_CLOSURES = 10_000

_SPELLINGS = {
    "reason": spellings("cause description comment name motivo raison grund"),
    "state": (),
    "expires_at": spellings("expires expiry until valid_until end_date end_time"),
}


class _ClosureReader:
    def __init__(self, dataset: Dataset, context: Context) -> None:
        self.fields = fields = Fields(dataset, context, _SPELLINGS)
        fields.require_positions()
        order = context.date_order
        if not order:
            order, doubt = find_date_order(fields.headings.filled(fields.columns.get("expires_at")))
            fields.warnings += [doubt] if doubt else []
        zone = context.time_zone
        self._times = TimeReader(
            ZoneInfo(zone) if zone else Installation.current().zone_info, order
        )
        self._usual_expiry = RoadSettings.current().usual_expiry()

    def read(self, record: Record) -> Closure:
        row = Row(self.fields, record)
        shape = row.shape
        if shape.geom_type not in Closure.geometry_types:
            raise BadInput(f"a closure is a line or an area, and this is a {shape.geom_type}")
        reason = row.text("reason", MAX_REASON_LENGTH) or f"from {self.fields.context.file_name}"
        closure = Closure(
            state=self._state(row), reason=reason[:MAX_REASON_LENGTH], expires_at=self._expiry(row)
        )
        closure.place_at(shape)
        return closure

    def _state(self, row: Row) -> str:
        word = plain(row.text("state"))
        if word == RoadState.OPEN:
            raise BadInput("its state is open, so it closes nothing")
        if word and word not in dict(CAUTIOUS_STATES):
            doubt = "a state that is neither closed nor precaution was read as closed"
            self.fields.doubt(doubt, row.record.where)
        return RoadState.PRECAUTION if word == RoadState.PRECAUTION else RoadState.CLOSED

    def _expiry(self, row: Row) -> datetime:
        return row.optional("expires_at", self._times.parse) or self._usual_expiry


def _prepare(dataset: Dataset, context: Context) -> Prepared:
    check_count(len(dataset.records), MAX_CLOSURES, "closures")
    reader = _ClosureReader(dataset, context)
    closures, skipped = [], []
    preview: list[Record] = []
    for record in dataset.records:
        try:
            closures.append(closure := reader.read(record))
        except BadInput as error:
            skipped.append(Skipped(record.where, str(error)))
            continue
        if len(preview) < PREVIEW_ROWS:
            preview.append(_as_record(record.where, closure))
    warnings = reader.fields.all_warnings()
    if idle := sum(not roads_under(closure.shape) for closure in closures):
        warnings.append(f"{idle:,} of the {len(closures):,} closures touch no road that is loaded")
    keyed = {_key(closure): closure for closure in closures}
    return Prepared(len(closures), partial(_store, keyed), preview, skipped, warnings)


def _key(closure: Closure) -> str:
    return row_key("closure", {"state": closure.state}, closure.shape)


def _store(closures: dict[str, Closure], actor: str) -> int:
    in_force = set(map(_key, Closure.objects.in_force()))
    new = [closure for key, closure in closures.items() if key not in in_force]
    if new:
        add_closures(new, actor)
    return len(new)


def _as_record(where: str, closure: Closure) -> Record:
    values = {
        "reason": closure.reason,
        "state": str(closure.state),
        "expires_at": closure.expires_at.isoformat(),
    }
    return Record(where, values, closure.shape)


def _export() -> Iterator[Record]:
    for closure in Closure.objects.in_force().order_by("pk"):
        yield _as_record(f"closure {closure.pk}", closure)


CLOSURES = Kind("closures", _prepare, _export, tuple(_SPELLINGS))
