"""The rule book, indexed so that a report meets only the rules that it can sway."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import UTC, tzinfo
from functools import lru_cache
from typing import NamedTuple

import networkx as nx

from decisions.inference.facts import Fact
from decisions.inference.rules import Rule, Scope, rule_graph
from emergency.fuzzy.conditions import COMPARISONS, And, Compare, Condition, Is, Not, Or, RuleHolds

_VALUES_REMEMBERED = 2**14


@lru_cache(_VALUES_REMEMBERED)
def _membership(statement: Is, value: float) -> float:
    return float(statement.degree(value))


def degree_of(statement: Is | Compare, value: float) -> float:
    if isinstance(statement, Is):
        return _membership(statement, value)
    return float(COMPARISONS[statement.sign](value, statement.limit))


class Traits(NamedTuple):
    """What the rules need to know about a kind of report."""

    duplicate_radius_m: float = 0
    low_is_bad: bool = False
    opens_incident: bool = False


class Needs(NamedTuple):
    """What a condition asks of the reports, through the rules that feed it too."""

    statements: tuple[Is | Compare, ...] = ()
    #: The kinds of report that say where it applies: the first that it names.
    leading: frozenset[str] = frozenset()
    #: The kinds without which it cannot hold.
    required: frozenset[str] = frozenset()

    @property
    def kinds(self) -> set[str]:
        return {statement.operand.name for statement in self.statements}

    def is_swayed_by(self, kind: str, value: float) -> bool:
        return any(
            statement.operand.function or degree_of(statement, value)
            for statement in self.statements
            if statement.operand.name == kind
        )


class Concerned(NamedTuple):
    of_incidents: list[Rule]
    of_areas: list[Rule]


class Book:
    def __init__(
        self, rules: Iterable[Rule], traits: Mapping[str, Traits] | None = None, zone: tzinfo = UTC
    ) -> None:
        self.rules = {rule.slug: rule for rule in rules}
        self.traits = traits or {}
        self.zone = zone
        self.graph = rule_graph({slug: rule.fed_by for slug, rule in self.rules.items()})
        self.needs: dict[str, Needs] = {}
        for slug in nx.topological_sort(self.graph):
            rule = self.rules.get(slug)
            self.needs[slug] = self._needs_of(rule.condition) if rule else Needs()
        self._readers: dict[str, list[Rule]] = defaultdict(list)
        for rule in self.rules.values():
            for kind in self.needs[rule.slug].kinds if rule.acts else ():
                self._readers[kind].append(rule)
        self._concerned = lru_cache(_VALUES_REMEMBERED)(self._find_concerned)

    def traits_of(self, kind: str) -> Traits:
        return self.traits.get(kind) or Traits()

    def concerned(self, fact: Fact) -> Concerned:
        """The acting rules for which it makes a difference whether this report is there."""
        return self._concerned(fact.kind, fact.value)

    def _find_concerned(self, kind: str, value: float) -> Concerned:
        found = Concerned([], [])
        for rule in self._readers.get(kind, ()):
            if self.needs[rule.slug].is_swayed_by(kind, value):
                (found.of_incidents if rule.scope == Scope.INCIDENT else found.of_areas).append(
                    rule
                )
        return found

    def _needs_of(self, condition: Condition) -> Needs:
        match condition:
            case RuleHolds(slug):
                return self.needs[slug]
            case Not(part):
                return Needs(self._needs_of(part).statements)
            case And(parts) | Or(parts):
                return _joined([self._needs_of(part) for part in parts], isinstance(condition, And))
            case _:
                kind = frozenset({condition.operand.name})
                holds_for_none = condition.operand.function and degree_of(condition, 0)
                return Needs((condition,), kind, frozenset() if holds_for_none else kind)


def _joined(parts: list[Needs], needs_all: bool) -> Needs:
    statements = tuple(dict.fromkeys(each for part in parts for each in part.statements))
    leading, required = [part.leading for part in parts], [part.required for part in parts]
    if needs_all:
        first = next(filter(None, leading), frozenset())
        return Needs(statements, first, frozenset.union(*required))
    return Needs(statements, frozenset.union(*leading), frozenset.intersection(*required))
