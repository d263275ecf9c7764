"""Which reports tell of the same thing. It is worked out on reading, so intake pays nothing."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from django.utils import timezone

from emergency.geometry import METRES_PER_DEGREE, Bounds, great_circle_m
from emergency.likeness import about_equal
from emergency.models import Report


class _Sighting(NamedTuple):
    id: int
    value: float
    latitude: float
    longitude: float


class _Group:
    """The reports of one kind that hold at one incident, or at none."""

    def __init__(self, sightings: list[_Sighting]) -> None:
        self._sightings = sorted(sightings, key=lambda sighting: sighting.latitude)
        self._ids, _, self._latitudes, self._longitudes = np.array(self._sightings).T

    def first_like(self, report: Report) -> int | None:
        radius_m = report.kind.duplicate_radius_m
        margin = radius_m / METRES_PER_DEGREE
        edges = [report.latitude - margin, report.latitude + margin]
        band = np.arange(*np.searchsorted(self._latitudes, edges))
        earlier = band[self._ids[band] < report.pk]
        gaps_m = great_circle_m(
            report.latitude, report.longitude, self._latitudes[earlier], self._longitudes[earlier]
        )
        near = earlier[gaps_m <= radius_m]
        by_number = (self._sightings[index] for index in near[self._ids[near].argsort()])
        return next((s.id for s in by_number if about_equal(s.value, report.value)), None)


def originals_of(reports: Iterable[Report]) -> dict[int, int]:
    """For each duplicate among them, the number of the first report that it repeats. One query.

    Reports at different incidents are never duplicates: each incident is answered by itself.
    """
    now = timezone.now()
    asked = [each for each in reports if each.valid_until > now and each.kind.duplicate_radius_m]
    if not asked:
        return {}
    rows = (
        Report.objects.holding(now)
        .filter(kind__in={each.kind_id for each in asked}, pk__lte=max(each.pk for each in asked))
        .touching(_reach_of(asked))
        .values_list("kind", "incident", *_Sighting._fields)
    )
    sightings = defaultdict(list)
    for kind, incident, *sighting in rows:
        sightings[kind, incident].append(_Sighting(*sighting))
    holding = {sighting.id for some in sightings.values() for sighting in some}
    groups = {key: _Group(some) for key, some in sightings.items() if len(some) > 1}
    return {
        report.pk: original
        for report in asked
        if report.pk in holding
        and (group := groups.get((report.kind_id, report.incident_id)))
        and (original := group.first_like(report))
    }


def _reach_of(reports: list[Report]) -> Bounds:
    places = np.array([(report.longitude, report.latitude) for report in reports])
    extent = Bounds(*places.min(axis=0).tolist(), *places.max(axis=0).tolist())
    return extent.widened(max(report.kind.duplicate_radius_m for report in reports))
