"""Rules, and the book that knows which of them a report can concern."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from enum import StrEnum
from typing import NamedTuple

import networkx as nx

from decisions.inference.facts import Fact
from emergency.errors import BadInput
from emergency.fuzzy.conditions import And, Condition, Not, Or, RuleHolds, statements

MAX_CHAIN = 12


class Scope(StrEnum):
    INCIDENT = "incident"
    AREA = "area"
    REPORT = "report"


class Limits(NamedTuple):
    """Which reports a rule looks at. Season and hour are those of each report's local time."""

    within_m: float = 0
    window: timedelta | None = None
    months: frozenset[int] | None = None
    hours: frozenset[int] | None = None

    def ends(self, fact: Fact) -> datetime:
        if self.window is None:
            return fact.valid_until
        return min(fact.valid_until, fact.observed_at + self.window)

    def admit(self, fact: Fact, now: datetime, zone: tzinfo) -> bool:
        if self.ends(fact) <= now:
            return False
        if self.months is None and self.hours is None:
            return True
        local = fact.observed_at.astimezone(zone)
        return (self.months is None or local.month in self.months) and (
            self.hours is None or local.hour in self.hours
        )


@dataclass(frozen=True, eq=False)
class Rule:
    slug: str
    condition: Condition
    scope: Scope
    limits: Limits
    min_quality: float = 0.5
    priority: int = 11
    #: False for a rule that only feeds others.
    acts: bool = True

    @property
    def fed_by(self) -> set[str]:
        return {part.rule for part in statements(self.condition) if isinstance(part, RuleHolds)}


class Traits(NamedTuple):
    """What the rules need to know about a kind of report."""

    duplicate_radius_m: float = 0
    low_is_bad: bool = False
    opens_incident: bool = False


class Family(NamedTuple):
    """What rules have in common when they can share one search for reports."""

    scope: Scope
    limits: Limits
    #: The kinds of report that say where the rule applies.
    leading: frozenset[str]


def rule_graph(feeders: Mapping[str, Iterable[str]]) -> nx.DiGraph:
    """An edge from each rule to those that it feeds. Refuses a cycle."""
    graph = nx.DiGraph()
    graph.add_nodes_from(feeders)
    graph.add_edges_from((feeder, slug) for slug, some in feeders.items() for feeder in some)
    if not nx.is_directed_acyclic_graph(graph):
        circle = [feeder for feeder, _ in nx.find_cycle(graph)]
        path = " → ".join([*circle, circle[0]])
        raise BadInput(f"rules may not feed each other in a circle: {path}")
    if nx.dag_longest_path_length(graph) >= MAX_CHAIN:
        raise BadInput(f"a chain of rules that feed each other is at most {MAX_CHAIN} long")
    return graph


class Book:
    def __init__(
        self,
        rules: Iterable[Rule],
        traits: Mapping[str, Traits] | None = None,
        zone: tzinfo = UTC,
    ) -> None:
        self.rules = {rule.slug: rule for rule in rules}
        self.traits = traits or {}
        self.zone = zone
        self.graph = rule_graph({slug: rule.fed_by for slug, rule in self.rules.items()})
        #: The kinds of report that each rule reads, through its feeders too.
        self.kinds: dict[str, frozenset[str]] = defaultdict(frozenset)
        self._leading: dict[str, frozenset[str]] = defaultdict(frozenset)
        for slug in nx.topological_sort(self.graph):
            if rule := self.rules.get(slug):
                self.kinds[slug] = self._kinds_in(rule.condition)
                self._leading[slug] = self._leading_kinds(rule.condition)
        #: For each kind of report, the acting rules that read it.
        self.readers: dict[str, dict[Family, list[Rule]]] = {}
        #: For each kind of report, the incident rules that read it.
        self.incident_rules: dict[str, dict[Limits, list[Rule]]] = {}
        for rule in self.rules.values():
            if rule.acts:
                self._index(rule)

    def traits_of(self, kind: str) -> Traits:
        return self.traits.get(kind) or Traits()

    def area_rules_reading(self, kind: str) -> list[str]:
        families = self.readers.get(kind, {}).items()
        return [r.slug for family, some in families if family.scope != Scope.INCIDENT for r in some]

    def _index(self, rule: Rule) -> None:
        family = Family(rule.scope, rule.limits, self._leading[rule.slug])
        for kind in self.kinds[rule.slug]:
            self.readers.setdefault(kind, {}).setdefault(family, []).append(rule)
            if rule.scope == Scope.INCIDENT:
                self.incident_rules.setdefault(kind, {}).setdefault(rule.limits, []).append(rule)

    def _kinds_in(self, condition: Condition) -> frozenset[str]:
        return frozenset().union(
            *(
                self.kinds[part.rule] if isinstance(part, RuleHolds) else {part.operand.name}
                for part in statements(condition)
            )
        )

    def _leading_kinds(self, condition: Condition) -> frozenset[str]:
        match condition:
            case Not():
                return frozenset()
            case And(parts):
                return next(filter(None, map(self._leading_kinds, parts)), frozenset())
            case Or(parts):
                return frozenset().union(*map(self._leading_kinds, parts))
            case RuleHolds(slug):
                return self._leading[slug]
            case _:
                return frozenset({condition.operand.name})


def needs_a_report(condition: Condition) -> bool:
    """False for a condition that would hold everywhere while nothing is reported."""
    match condition:
        case Not():
            return False
        case And(parts):
            return any(map(needs_a_report, parts))
        case Or(parts):
            return all(map(needs_a_report, parts))
        case _:
            return True
