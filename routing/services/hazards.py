"""From reports of water, debris and tsunami level to the state of each road that they touch."""

from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np
import shapely
from django.db import connection
from django.db.models import Q
from django.utils import timezone

from emergency.geometry import Bounds, to_shape
from emergency.models import Report, Work, Zone
from emergency.services.fuzzy import systems
from emergency.services.protocol import SYSTEM, record, state_change
from emergency.services.revisions import revise
from routing.models import CONDITIONS_TOPIC, Road, RoadCondition, RoadState
from routing.passability import DEBRIS, FLOOD, HAZARD_KINDS, OUTPUT, TSUNAMI, assess

SCORE = "routing.score"


def is_hazard(report: Report) -> bool:
    kinds = [report.kind_id, report.corrects.kind_id if report.corrects else ""]
    return any(kind in HAZARD_KINDS for kind in kinds)


def score_waiting_reports(_: int = 0) -> None:
    """Score what the worker has not reached yet, so that no route misses a reported hazard."""
    with connection.cursor() as cursor:  # asked before every route, where the ORM is too slow
        cursor.execute("SELECT 1 FROM emergency_work WHERE job = %s LIMIT 1", [SCORE])
        if cursor.fetchone() is None:
            return
    with state_change():
        waiting = Work.objects.filter(job=SCORE)
        ids = list(waiting.values_list("subject", flat=True))
        waiting.delete()
        reports = Report.objects.filter(Q(pk__in=ids) | Q(correction__in=ids))
        _score_around([report for report in reports if report.kind_id in HAZARD_KINDS])


def _reach(report: Report) -> shapely.Geometry:
    """A tsunami level applies inside the inundation zones alone."""
    if report.kind_id != TSUNAMI:
        return report.area
    zones = Zone.objects.touching(report.bounds).filter(kind=Zone.Kind.INUNDATION)
    return shapely.union_all([zone.shape for zone in zones]).intersection(report.area)


def _score_around(reports: Sequence[Report]) -> None:
    lines: dict[int, shapely.Geometry] = {}
    for report in reports:
        reach = _reach(report)
        nearby = Road.objects.touching(report.bounds).values_list("pk", "geometry")
        lines |= {pk: line for pk, raw in nearby if reach.intersects(line := to_shape(raw))}
    if not lines:
        return
    before = RoadCondition.objects.in_bulk(lines)
    # Evidence that has aged still counts: a road never reopens just because time has passed.
    aged = {pk for condition in before.values() for pk in condition.reports}
    evidence = (
        Report.objects.uncorrected()
        .filter(Q(valid_until__gt=timezone.now()) | Q(pk__in=aged), kind__in=HAZARD_KINDS)
        .touching(Bounds(*shapely.total_bounds(list(lines.values()))))
    )
    _store(_conditions(lines, evidence.order_by("pk")), before)


def _conditions(
    lines: dict[int, shapely.Geometry], evidence: Collection[Report]
) -> list[RoadCondition]:
    tree = shapely.STRtree(list(lines.values()))
    inputs = {kind: np.zeros(len(lines)) for kind in HAZARD_KINDS}
    reports: list[list[int]] = [[] for _ in lines]
    for report in evidence:
        touched = tree.query(_reach(report), predicate="intersects")
        np.maximum.at(inputs[report.kind_id], touched, report.value)
        for index in touched:
            reports[index].append(report.pk)
    system = systems.get()[OUTPUT]
    now = assess(system, inputs)
    escaping = assess(system, inputs | {TSUNAMI: np.zeros(len(lines))})
    return [
        RoadCondition(
            road_id=road_id,
            flood_cm=inputs[FLOOD][index],
            debris=inputs[DEBRIS][index],
            tsunami_level=inputs[TSUNAMI][index],
            reports=reports[index],
            score=now.scores[index],
            state=now.states[index],
            time_factor=now.time_factors[index],
            escape_state=escaping.states[index],
            escape_time_factor=escaping.time_factors[index],
        )
        for index, road_id in enumerate(lines)
    ]


def _store(conditions: Sequence[RoadCondition], before: dict[int, RoadCondition]) -> None:
    RoadCondition.objects.filter(pk__in=before).delete()
    RoadCondition.objects.bulk_create(condition for condition in conditions if condition.reports)
    revise(CONDITIONS_TOPIC)
    changes = Counter(
        condition.state
        for condition in conditions
        if condition.state != getattr(before.get(condition.pk), "state", RoadState.OPEN)
    )
    if changes:
        counts = ", ".join(f"{count:,} {state}" for state, count in changes.items())
        record(SYSTEM, "road.changed", f"scored roads from reports: {counts}")
