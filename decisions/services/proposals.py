"""From the rules that fire at one place to the measures that they ask for. Nothing is stored."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from decisions.actions import actions
from decisions.actions.base import Measure
from decisions.inference.book import Book
from decisions.inference.cases import Firing
from decisions.inference.explaining import explain
from decisions.inference.facts import Fact
from decisions.inference.gravity import Gravity, gravity_of
from decisions.inference.priority import Priority, prioritise
from decisions.inference.rules import Scope
from decisions.models import Rule
from decisions.services.rulebook import Rulebook
from emergency.services.sensitive_sites import SensitiveSites

#: The centre of a wider report, such as a storm warning, says nothing about what is close by.
MAX_LOCAL_RADIUS_M = 1000


@dataclass(frozen=True)
class Proposal:
    measure: str
    parameters: dict[str, Any]
    #: The most urgent of the rules that ask for it.
    rule: Rule
    priority: int
    quality: float
    reasons: list[str]
    facts: frozenset[Fact]
    gravity: Gravity
    automatic: bool
    #: When the first of its reports runs out.
    review_at: datetime | None

    @property
    def report_ids(self) -> list[int]:
        return sorted({pk for fact in self.facts for pk in (fact.id, *fact.behind)})


class _Request(NamedTuple):
    firing: Firing
    row: Rule
    measure: Measure
    priority: Priority


class Proposer:
    def __init__(self, rulebook: Rulebook, sites: SensitiveSites) -> None:
        self._rulebook = rulebook
        self._sites = sites
        self._nearest_sites: dict[Fact, list[tuple[float, str]]] = {}

    def propose(self, firings: Iterable[Firing]) -> list[Proposal]:
        """The most urgent first, then in the order of the rule book."""
        requests = [request for firing in firings for request in self._requests(firing)]
        requests.sort(key=lambda r: (r.priority.level, r.row.priority, r.row.pk or 0))
        by_measure: dict[str, list[_Request]] = {}
        for request in requests:
            by_measure.setdefault(request.measure.key, []).append(request)
        return [_merged(group, self._rulebook.book) for group in by_measure.values()]

    def _requests(self, firing: Firing) -> list[_Request]:
        rule, finding, scene = firing
        row = self._rulebook.rows[rule.slug]
        counted = self._rulebook.casualty_kinds
        if rule.scope != Scope.INCIDENT:  # it is judged again only for the kinds that it names
            counted &= self._rulebook.book.needs[rule.slug].kinds
        casualties = sum(scene.total(kind, rule.limits) for kind in counted)
        priority = prioritise(
            rule.priority,
            self._rulebook.settings.steps,
            reports=max(len(ground.facts) for ground in finding.grounds),
            casualties=casualties,
            sensitive_site=self._sensitive_site(finding.facts),
        )
        measures = actions[row.action].measures(row, firing, casualties)
        return [_Request(firing, row, measure, priority) for measure in measures]

    def _sensitive_site(self, facts: set[Fact]) -> str:
        reach_m = self._rulebook.settings.sensitive_site_m
        local = [f for f in facts if f.outline is None and f.radius_m <= MAX_LOCAL_RADIUS_M]
        for fact in local:
            if fact not in self._nearest_sites:
                sites = self._sites.around(fact.latitude, fact.longitude, reach_m + fact.radius_m)
                self._nearest_sites[fact] = sites[:1]
        return min((s for fact in local for s in self._nearest_sites[fact]), default=(0, ""))[1]


def _merged(requests: Sequence[_Request], book: Book) -> Proposal:
    first = requests[0]
    firings = [request.firing for request in requests]
    ends = (firing.rule.limits.ends(fact) for firing in firings for fact in firing.finding.facts)
    return Proposal(
        measure=first.measure.key,
        parameters=first.measure.parameters,
        rule=first.row,
        priority=first.priority.level,
        quality=round(max(firing.finding.quality for firing in firings), 3),
        reasons=[
            *(explain(request.row.title, request.firing.finding) for request in requests),
            first.priority.explanation,
        ],
        facts=frozenset().union(*(firing.finding.facts for firing in firings)),
        gravity=gravity_of(firings, book),
        automatic=any(request.row.automatic for request in requests),
        review_at=min(ends, default=None),
    )
