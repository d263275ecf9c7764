"""What Tocsin finds out about roads, kept in step as reports of its own."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from shapely.geometry.base import BaseGeometry

from emergency.models import Report, ReportKind
from emergency.models.reports import ReportQuerySet
from emergency.services.protocol import SYSTEM
from emergency.services.reports import NewReport, submit_reports


class Finding(NamedTuple):
    value: float
    shape: BaseGeometry
    text: str
    details: dict[str, Any]


def own_reports(*kinds: str) -> ReportQuerySet:
    """Anybody may send a report of these kinds, but only Tocsin's own have the details."""
    return Report.objects.filter(kind__in=kinds, source=SYSTEM, reported_by=SYSTEM, value__gt=0)


def standing_findings(kind: str) -> dict[str, Report]:
    """Those that are not over, by external id."""
    reports = own_reports(kind).holding()
    return {report.external_id: report for report in reports.order_by("pk")}


def publish_findings(kind: str, findings: Mapping[str, Finding], ending: str) -> None:
    """Report what is new, correct what has changed, and end all others of the kind."""
    report_kind = ReportKind.objects.filter(slug=kind).first()
    if report_kind is None:  # an admin has deleted it, and so wants no such reports
        return
    standing = standing_findings(kind)
    changes = {
        key: Finding(0, report.shape, ending, {})
        for key, report in standing.items()
        if key not in findings
    }
    for key, finding in findings.items():
        known = standing.get(key)
        if not known or (known.text, known.details) != (finding.text, finding.details):
            changes[key] = finding
    reports = [
        NewReport(report_kind, source=SYSTEM, external_id=key, **finding._asdict())
        for key, finding in changes.items()
    ]
    if reports:
        submit_reports(reports, SYSTEM)
