"""Calls and measurements from a file. They take the same way in as any other report."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any
from unicodedata import normalize
from zoneinfo import ZoneInfo

from emergency.errors import BadInput
from emergency.loading.fields import Fields, Row
from emergency.loading.identity import row_key, storable
from emergency.loading.registry import PREVIEW_ROWS, Context, Kind, Prepared
from emergency.loading.report_identity import ROW_KEY, store_exported, store_rows
from emergency.models import Installation, Report, ReportKind
from emergency.reading.columns import plain, spellings
from emergency.reading.dataset import Dataset, Record, Skipped
from emergency.reading.limits import check_count
from emergency.reading.numbers import parse_number
from emergency.reading.times import TimeReader, find_date_order, is_time_of_day
from emergency.services.reports import KindIndex, NewReport

#: Live reports wait while a load is stored.
MAX_REPORTS = 10_000
FALLBACK_KIND = "other_call"
FILE_SOURCE = "file"

_SPELLINGS = {
    "kind": spellings(
        "type call_type incident_type event_type report_type final_call_type initial_call_type "
        "category nature problem tipo tipo_de_incidente typ art einsatzart tür тип 種別"
    ),
    "value": spellings("severity valor valeur wert değer"),
    "observed_at": spellings(
        "datetime timestamp call_datetime incident_datetime received_at reported_at created_at "
        "fecha_hora fecha_y_hora data_hora zeitpunkt 日時 date call_date incident_date "
        "created_date fecha data datum tarih дата time call_time when"
    ),
    "time": spellings("call_time incident_time hora heure uhrzeit zeit ora saat время"),
    "radius_m": spellings("radius"),
    "source": spellings("fuente quelle"),
    "external_id": spellings(
        "incident_number incident_id incident_no call_id call_number event_id event_number "
        "report_id reference id"
    ),
    "text": spellings("description notes note comment comments remarks descripción observaciones"),
}
_TYPES_NAMED = 8


class _ReportReader:
    def __init__(self, dataset: Dataset, context: Context) -> None:
        self.fields = fields = Fields(dataset, context, _SPELLINGS)
        fields.require_positions()
        self.is_export = dataset.kind == REPORTS.name and "details" in fields.headings.names
        if self.is_export:  # another system's column of this name has a scale of its own
            fields.adopt("reliability", ["reliability"])
        self._kinds = KindIndex()
        self._unknown_types: Counter[str] = Counter()
        self._seen: Counter[str] = Counter()
        self._times = self._time_reader()
        for field, consequence in (
            ("kind", f"all are {FALLBACK_KIND}"),
            ("observed_at", "all count as observed now"),
        ):
            if dataset.records and field not in fields.columns:
                fields.warnings.append(
                    f"no column holds {field}, so {consequence}; use --map {field}=COLUMN"
                )

    def _time_reader(self) -> TimeReader:
        fields, context = self.fields, self.fields.context
        order = context.date_order
        if not order:
            order, warning = find_date_order(
                fields.headings.filled(fields.columns.get("observed_at"))
            )
            fields.warnings += [warning] if warning else []
        zone = (
            ZoneInfo(context.time_zone) if context.time_zone else Installation.current().zone_info
        )
        return TimeReader(zone, order)

    def read(self, record: Record) -> NewReport:
        row = Row(self.fields, record)
        kind, type_named = self._kind_of(row)
        text = storable(str(row.value("text") or ""))
        report = NewReport(
            kind=kind,
            shape=row.shape,
            value=self._number(row, "value"),
            radius_m=self._number(row, "radius_m"),
            observed_at=self._time_of(row),
            source=self._label(row, "source", 160) or FILE_SOURCE,
            external_id=self._label(row, "external_id", 160),
            text=": ".join(filter(None, (type_named, text))),
            reliability=self._reliability(row),
            details=row.others("details"),
        )
        if self.is_export:
            return report
        return replace(report, details={**report.details, ROW_KEY: self._key_of(record, report)})

    def _label(self, row: Row, field: str, max_length: int) -> str:
        return (
            storable(str(row.value(field) or "")) if self.is_export else row.text(field, max_length)
        )

    def _kind_of(self, row: Row) -> tuple[ReportKind, str]:
        """The kind, and the file's own word for it where that says more."""
        word = row.text("kind")
        if kind := self._kinds.find(word) or self._kinds.find(normalize("NFKC", word).strip(".")):
            return kind, "" if plain(word) in (plain(kind.slug), plain(kind.name)) else word
        if word:
            self._unknown_types[word] += 1
        return self._kinds.require(FALLBACK_KIND), word

    def _number(self, row: Row, field: str) -> float | None:
        if (value := row.value(field)) is None:
            return None
        mark = "." if self.is_export else self.fields.decimal_mark(field)
        try:
            return parse_number(value, mark or self.fields.dataset.decimal_mark)
        except BadInput as error:
            raise BadInput(f"{field}: {error}") from error

    def _reliability(self, row: Row) -> float:
        reliability = self._number(row, "reliability")
        if reliability is not None and not 0 <= reliability <= 1:
            raise BadInput(f"reliability must be from 0 to 1, not {reliability:g}")
        return 1 if reliability is None else reliability

    def _time_of(self, row: Row) -> datetime | None:
        if "observed_at" not in self.fields.columns:
            return None
        day, clock = row.value("observed_at"), row.value("time")
        if day is None:
            raise BadInput(f"{self.fields.columns['observed_at']} is empty")
        if clock is not None and is_time_of_day(clock):
            return self._times.parse_apart(day, clock)
        row.keep("time")
        return self._times.parse(day)

    def _key_of(self, record: Record, report: NewReport) -> str:
        """Two calls may look alike in every column. With an id, they are one call listed twice."""
        key = row_key("report", record.values, record.shape)[:24]
        self._seen[key] += 1
        if self._seen[key] == 1:
            return key
        if report.external_id:
            raise BadInput(f"it repeats an earlier row, with the id {report.external_id}")
        self.fields.doubt(
            "rows that repeat an earlier one were kept as further calls", record.where
        )
        return f"{key}-{self._seen[key]}"

    def warnings(self) -> list[str]:
        warnings = self.fields.all_warnings()
        if self._times.has_assumed_zone and not self.fields.context.time_zone:
            warnings.append(
                f"times that name no zone were read in the installation's, {self._times.zone}; "
                "for another, use --time-zone"
            )
        if types := self._unknown_types:
            named = ", ".join(
                f"“{word}” ({count:,})" for word, count in types.most_common(_TYPES_NAMED)
            )
            more = f" and {len(types) - _TYPES_NAMED} more" if len(types) > _TYPES_NAMED else ""
            warnings.append(
                f"types that no kind of report has became {FALLBACK_KIND}: {named}{more}; to map "
                "one, add it to a report kind's aliases in admin and load the file again"
            )
        return warnings


def _prepare(dataset: Dataset, context: Context) -> Prepared:
    check_count(len(dataset.records), MAX_REPORTS, "reports")
    reader = _ReportReader(dataset, context)
    reports, skipped = [], []
    preview: list[Record] = []
    for record in dataset.records:
        try:
            reports.append(report := reader.read(record))
        except BadInput as error:
            skipped.append(Skipped(record.where, str(error)))
            continue
        if len(preview) < PREVIEW_ROWS:
            preview.append(Record(record.where, _values(report, report.stored_value), report.shape))
    store = partial(store_exported if reader.is_export else store_rows, reports)
    return Prepared(len(reports), store, preview, skipped, reader.warnings())


def _values(report: Report | NewReport, value: float) -> dict[str, Any]:
    return {
        "kind": report.kind.slug,
        "value": value,
        "radius_m": report.radius_m,
        "observed_at": report.observed_at.isoformat() if report.observed_at else None,
        "source": report.source,
        "external_id": report.external_id,
        "text": report.text,
    }


def _export() -> Iterator[Record]:
    for report in Report.objects.select_related("kind").order_by("pk").iterator():
        values = _values(report, report.value) | {
            "reliability": report.reliability,
            "details": report.details,
        }
        yield Record(f"report {report.pk}", values, report.shape)


REPORTS = Kind("reports", _prepare, _export, tuple(_SPELLINGS))
