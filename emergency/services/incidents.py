"""Opening, joining and closing incidents."""

from datetime import timedelta

from django.db.models import Max
from django.utils import timezone

from emergency import registry
from emergency.errors import Conflict
from emergency.geometry import Bounds, Position
from emergency.models import Address, Incident, IncidentType, Report, Team
from emergency.services.protocol import SYSTEM, record, state_change
from emergency.services.teams import set_team_status

ADDRESS_REACH_M = 40


def name_place(position: Position) -> str:
    """The nearest address, else the nearest street, else nothing."""
    around = Bounds(*position.point.bounds).widened(ADDRESS_REACH_M)
    if addresses := list(Address.objects.touching(around)):
        return str(min(addresses, key=lambda address: position.distance_m(address.position)))
    return next(filter(None, (namer(position) for namer in registry.street_namers)), "")


def find_incident(report: Report) -> Incident | None:
    """The open incident that a report belongs to: the nearest, its own type first."""
    reach_m = IncidentType.objects.aggregate(reach=Max("join_radius_m"))["reach"] or 0
    around = Bounds(*report.position.point.bounds).widened(reach_m)
    nearby = Incident.objects.touching(around).filter(status=Incident.Status.OPEN)
    return min(
        (incident for incident in nearby.select_related("type") if _belongs(report, incident)),
        key=lambda incident: (
            incident.type_id != report.kind.incident_type_id,
            report.position.distance_m(incident.position),
            incident.pk,
        ),
        default=None,
    )


def _belongs(report: Report, incident: Incident) -> bool:
    kind, limits = report.kind, incident.type
    window = timedelta(minutes=limits.join_window_min)
    return (
        (kind.joins_any_incident or incident.type_id == kind.incident_type_id)
        and report.observed_at <= incident.last_report_at + window
        and report.position.distance_m(incident.position) <= limits.join_radius_m
    )


@state_change()
def open_or_join(report: Report, place: str) -> Incident | None:
    """Find or make the incident for a report that is about to be stored."""
    incident_type = report.kind.incident_type
    if incident_type is None:
        return None
    if incident := find_incident(report):
        incident.last_report_at = max(incident.last_report_at, report.observed_at)
        incident.save(update_fields=["last_report_at"])
        return incident
    incident = Incident(type=incident_type, place=place, last_report_at=report.observed_at)
    incident.place_at(report.position.point)
    incident.save()
    record(
        SYSTEM,
        "incident.opened",
        f"opened incident {incident}",
        subject=incident,
        incident=incident,
    )
    return incident


def note_changed(incident: Incident) -> None:
    """Call this in the transaction that changes its place or its reports."""
    for listener in registry.incident_changed_listeners:
        listener(incident)


@state_change()
def close_incident(incident_id: int, actor: str, reason: str = "") -> Incident:
    """Close it and free its teams."""
    incident = Incident.objects.get(pk=incident_id)
    if not incident.is_open:
        raise Conflict(f"Incident #{incident.pk} is already closed.")
    incident.status, incident.closed_at = Incident.Status.CLOSED, timezone.now()
    incident.save(update_fields=["status", "closed_at"])
    text = f"closed incident {incident}" + (f": {reason}" if reason else "")
    record(actor, "incident.closed", text, subject=incident, incident=incident)
    for listener in registry.incident_closed_listeners:
        listener(incident, actor)
    for dispatch in incident.dispatches.filter(ended_at=None):
        set_team_status(dispatch.team_id, Team.Status.FREE, actor)
    return incident
