"""Storing a source's reports: a repeat changes nothing, and a change is a correction."""

import time
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from emergency.geometry import centre_of
from emergency.models import Report, SeenRecord, Source
from emergency.services.incidents import name_place
from emergency.services.protocol import state_change
from emergency.services.reports import NewReport, submit_report
from emergency.sources.mapping import is_measurement

#: Calls and suggestions wait while a batch is written.
BATCH = 20
#: SQLite gives its lock to whoever asks next, so without a pause a long feed would keep it.
PAUSE_S = 0.05


def store_reports(source: Source, reports: Iterable[NewReport], heard_at: datetime | None) -> int:
    """Gives the number stored. `heard_at` is None for a repeat of unknown age."""
    newest = _newest_of_each(reports)
    stored = 0
    for start in range(0, len(newest), BATCH):
        batch = newest[start : start + BATCH]
        # Most polls bring no news, and then need not wait for the write lock.
        if any(_is_news(source, new, seen, heard_at) for new, seen in _with_seen(source, batch)):
            time.sleep(PAUSE_S if stored else 0)
            if not is_measurement(batch[0].kind):
                name_place(centre_of(batch[0].shape))  # loads the streets outside the lock
            stored += _store_batch(source, batch, heard_at)
    return stored


def _newest_of_each(reports: Iterable[NewReport]) -> list[NewReport]:
    """A feed may list a gauge's last hours, in any order."""
    newest: dict[str, NewReport] = {}
    for new in reports:
        rival = newest.get(new.external_id)
        if not (rival and _is_before(new.observed_at, rival.observed_at)):
            newest[new.external_id] = new
    return list(newest.values())


def _is_before(one: datetime | None, other: datetime | None) -> bool:
    return one is not None and other is not None and one < other


def _with_seen(
    source: Source, batch: Sequence[NewReport]
) -> list[tuple[NewReport, SeenRecord | None]]:
    rows = source.seen.filter(external_id__in=[new.external_id for new in batch])
    seen = {row.external_id: row for row in rows.select_related("report__incident")}
    return [(new, seen.get(new.external_id)) for new in batch]


def _is_news(
    source: Source, new: NewReport, seen: SeenRecord | None, heard_at: datetime | None
) -> bool:
    if seen is None or _is_before(seen.dated, new.observed_at):
        return True
    return _next_version(source, new, seen, heard_at) is not None


@state_change()
def _store_batch(source: Source, batch: Sequence[NewReport], heard_at: datetime | None) -> int:
    stored = 0
    for new, seen in _with_seen(source, batch):
        version = _next_version(source, new, seen, heard_at)
        row = seen or SeenRecord(source=source, external_id=new.external_id)
        if version:
            row.report = submit_report(version, source.actor)
            stored += 1
        if version or _is_before(row.dated, new.observed_at):
            row.dated = new.observed_at or row.dated
            row.save()
    return stored


def _next_version(
    source: Source, new: NewReport, seen: SeenRecord | None, heard_at: datetime | None
) -> NewReport | None:
    """The report to store for this record, if any."""
    observed_at = heard_at if _lists_current(source) else new.observed_at or heard_at
    if seen is None:
        return replace(new, observed_at=observed_at)
    last = seen.report
    is_overtaken = new.observed_at is None and _is_before(heard_at, last.observed_at)
    if is_overtaken or _is_before(new.observed_at, seen.dated):
        return None
    if new.digest != last.content_digest:
        return replace(new, observed_at=_time_of_correction(new, last, observed_at))
    if observed_at and _is_due_again(source, new, seen, observed_at):
        return replace(new, observed_at=observed_at)
    return None


def _time_of_correction(new: NewReport, last: Report, given: datetime | None) -> datetime | None:
    if given is None:
        return None
    observed_at = max(given, last.observed_at)
    # With its old time, a return to an earlier value would pass for a second delivery.
    versions = Report.objects.filter(source=new.source, external_id=new.external_id)
    is_return = versions.filter(observed_at=observed_at, content_digest=new.digest).exists()
    return None if is_return else observed_at


def _is_closed(report: Report) -> bool:
    """A person has ended its incident, which a feed that lags behind must not open again."""
    return report.incident is not None and not report.incident.is_open


def _is_due_again(source: Source, new: NewReport, seen: SeenRecord, observed_at: datetime) -> bool:
    """Whether the same content needs a new report all the same."""
    last = seen.report
    if is_measurement(new.kind) or _lists_current(source):
        half_life = timedelta(minutes=new.kind.holds_min) / 2
        return observed_at - last.observed_at >= half_life and not _is_closed(last)
    # An alarm panel sends the same words each time that it goes off.
    is_pushed = source.transport != Source.Transport.POLL
    is_sent_anew = _is_before(seen.dated, new.observed_at) or not (source.id_path or seen.dated)
    is_over = last.valid_until <= observed_at or _is_closed(last)
    return is_pushed and is_sent_anew and is_over


def _lists_current(source: Source) -> bool:
    return source.lists_current and source.transport == Source.Transport.POLL


def end_unlisted(source: Source, listed: Collection[str], now: datetime) -> int:
    """What a complete list no longer holds is over, which a correction to 0 says."""
    if not _lists_current(source):
        return 0
    holding = source.seen.filter(report__valid_until__gt=now, report__kind__low_is_bad=False)
    rows = holding.exclude(report__value=0).select_related("report__kind", "report__incident")
    gone = [row.report for row in rows if not _is_listed(row, listed)]
    endings = [
        NewReport(
            kind=report.kind,
            shape=report.shape,
            value=0,
            radius_m=report.radius_m,
            source=report.source,
            external_id=report.external_id,
            text=f"No longer listed. {report.text}"[:1000].strip(),
            reliability=source.reliability,
        )
        for report in gone
        if report.kind.allows(0) and not _is_closed(report)
    ]
    return store_reports(source, endings, now)


def _is_listed(seen: SeenRecord, listed: Collection[str]) -> bool:
    own_id = seen.external_id.removesuffix(f" {seen.report.kind_id}")
    return seen.external_id in listed or own_id in listed
