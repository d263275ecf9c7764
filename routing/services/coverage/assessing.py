"""Today's coverage by one type of team, in the terms of the API and of reports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shapely.geometry.base import BaseGeometry

from emergency.geometry import Position, grown
from emergency.models import Report
from routing.coverage.areas import Area
from routing.coverage.fleet import Standard
from routing.coverage.moves import Move, MoveIds
from routing.coverage.survey import SAME_SHORTAGE_M, Shortage, Survey
from routing.models import CoverageStandard
from routing.services.conditions.findings import standing_findings
from routing.services.coverage.inputs import current_city, read_events, read_fleet, read_posts

COVERAGE_GAP, STREETS_UNCOVERED, TEAM_SHORTAGE = (
    "coverage_gap",
    "streets_uncovered",
    "team_shortage",
)
KINDS = (COVERAGE_GAP, STREETS_UNCOVERED, TEAM_SHORTAGE)

#: For each type of team, of gaps and of shortages. Further gaps are drawn only.
MOST_REPORTED = 3
#: A gap that has been reported stays one down to this share of the least.
STAYS_DOWN_TO = 0.8
SHORTAGE_RADIUS_M = 250


@dataclass(frozen=True)
class Lack:
    """A gap or a shortage."""

    #: People, kilometres of street, or missing teams.
    amount: float
    shape: BaseGeometry
    centre: Position
    #: The report that already tells of it.
    report: Report | None = None
    move_up: dict[str, Any] | None = None
    #: The names of the teams that are moving up to where they reach it.
    coming: Sequence[str] = ()
    shortage: Shortage | None = None


class Assessment:
    def __init__(self, row: CoverageStandard, minutes: float | None = None) -> None:
        """With `minutes` other than the standard's, nothing is matched with reports."""
        city = current_city()
        self.row, self.minutes = row, minutes or row.minutes
        self.counts_people = city.grid.streets.counts_people
        self.gap_kind = COVERAGE_GAP if self.counts_people else STREETS_UNCOVERED
        least = row.least_people if self.counts_people else row.least_street_km
        standard = Standard(60 * self.minutes, least, row.wanted_free, 60 * row.event_minutes)
        self.survey = Survey(city, standard, read_fleet(row.pk), read_events(row))
        self._grid, self._planner = city.grid, self.survey.planner(read_posts(row))
        self.gaps = list(self._gaps())
        self.shortages = list(self._shortages())

    @cached_property
    def remote(self) -> list[Lack]:
        return [
            Lack(self.rounded(area.weight), self._grid.outline(area), area.centre)
            for area in self.survey.remote
        ]

    def rounded(self, weight: float) -> float:
        """People are an estimate, so three digits are plenty."""
        return round(float(f"{weight:.3g}"), 0 if self.counts_people else 1)

    def _standing(self, kind: str) -> list[Report]:
        reports = standing_findings(kind).values() if self.minutes == self.row.minutes else ()
        return [report for report in reports if report.details.get("team_type") == self.row.pk]

    def _gaps(self) -> Iterator[Lack]:
        standing, least, count = self._standing(self.gap_kind), self.survey.standard.least, 0
        for area in self.survey.gaps(least * STAYS_DOWN_TO):
            report = self._take_overlapping(standing, area)
            if report or area.weight >= least:
                count += 1
                is_reported = count <= MOST_REPORTED
                move = self._planner.for_gap(area.pieces, _named(report)) if is_reported else None
                yield Lack(
                    self.rounded(area.weight),
                    self._grid.outline(area),
                    area.centre,
                    report if is_reported else None,
                    self._described(move),
                    self.survey.coming(area.pieces, self.survey.standard.within_s),
                )

    def _take_overlapping(self, standing: list[Report], area: Area) -> Report | None:
        shared = {report: self._grid.weight_within(area, report.shape) for report in standing}
        if not any(shared.values()):
            return None
        return standing.pop(standing.index(max(shared, key=shared.__getitem__)))

    def _shortages(self) -> Iterator[Lack]:
        standing, within_s = self._standing(TEAM_SHORTAGE), self.survey.standard.event_within_s
        for shortage in self.survey.shortages(MOST_REPORTED):
            centre = shortage.event.position
            near = (each for each in standing if each.position.distance_m(centre) < SAME_SHORTAGE_M)
            if report := next(near, None):
                standing.remove(report)
            move_up = self._described(self._planner.for_event(shortage.piece, _named(report)))
            coming = self.survey.coming([shortage.piece], within_s)
            shape = grown(centre.point, SHORTAGE_RADIUS_M).simplify(2e-5)
            yield Lack(shortage.missing, shape, centre, report, move_up, coming, shortage)

    def _described(self, move: Move | None) -> dict[str, Any] | None:
        if move is None:
            return None
        return {
            "team": move.team.id,
            "team_name": move.team.name,
            "place": move.post.id,
            "place_name": move.post.name,
            "gained": self.rounded(move.gained),
            "uncovered": self.rounded(move.uncovered),
        }


def move_ids(move_up: dict[str, Any] | None) -> MoveIds | None:
    return (move_up["team"], move_up["place"]) if move_up else None


def _named(report: Report | None) -> MoveIds | None:
    return move_ids(report.details.get("move_up")) if report else None
