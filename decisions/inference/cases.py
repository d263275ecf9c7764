"""Which incidents and places some reports bear on, and which rules fire there.

The outcome depends on the reports that hold, never on the order in which they came.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import NamedTuple

from decisions.inference.facts import Board, Fact
from decisions.inference.findings import Finding, Scene
from decisions.inference.rules import Book, Family, Limits, Rule, Scope


class Firing(NamedTuple):
    rule: Rule
    finding: Finding
    scene: Scene


@dataclass(frozen=True)
class Site:
    """Reports that lie together, and the rules that were judged there."""

    anchors: frozenset[Fact]
    rules: Sequence[Rule]
    firings: Sequence[Firing]


@dataclass(frozen=True)
class Situation:
    book: Book
    board: Board
    now: datetime

    def incidents_concerned(self, changed: Iterable[Fact]) -> set[int]:
        incidents: set[int | None] = set()
        for fact in changed:
            incidents.add(fact.incident)
            if fact.incident is not None or fact.kind not in self.book.incident_rules:
                continue
            reach_m = max(limits.within_m for limits in self.book.incident_rules[fact.kind])
            for kind in self.book.incident_rules:
                incidents.update(near.incident for near in self.board.near(fact, kind, reach_m))
        return {incident for incident in incidents if incident is not None}

    def judge_incident(self, incident: int) -> list[Firing]:
        """An incident's rules see its own reports, and nearby ones that belong to no incident."""
        own = self.board.of_incident(incident)
        scene = Scene(self.book, partial(self._gather_for_incident, own))
        rules = {
            rule: None
            for kind in sorted({fact.kind for fact in own})
            for group in self.book.incident_rules.get(kind, {}).values()
            for rule in group
        }
        firings = self._firings(rules, scene)
        return [firing for firing in firings if not firing.finding.facts.isdisjoint(own)]

    def judge_sites(self, changed: Iterable[Fact]) -> Iterator[Site]:
        """Judge the area and report rules that read these reports, wherever they reach."""
        triggers: dict[Family, list[Fact]] = defaultdict(list)
        rules: dict[Family, dict[Rule, None]] = defaultdict(dict)
        for fact in changed:
            for family, readers in self.book.readers.get(fact.kind, {}).items():
                if family.scope != Scope.INCIDENT:
                    triggers[family].append(fact)
                    rules[family].update(dict.fromkeys(readers))
        for family, facts in triggers.items():
            for anchors in self._groups(family, facts):
                scene = Scene(self.book, partial(self._gather_for_site, anchors, family.leading))
                yield Site(anchors, list(rules[family]), self._firings(rules[family], scene))

    def _firings(self, rules: Iterable[Rule], scene: Scene) -> list[Firing]:
        findings = ((rule, scene.judge(rule)) for rule in rules)
        return [Firing(rule, found, scene) for rule, found in findings if found.degree]

    def _groups(self, family: Family, triggers: Iterable[Fact]) -> Iterator[frozenset[Fact]]:
        """The family's leading reports near the triggers: one by one, or linked by nearness."""
        seeds: set[Fact] = set()
        for trigger in triggers:
            seeds.update(self._near(trigger, family.leading, family.limits, seeds))
        grouped: set[Fact] = set()
        for seed in sorted(seeds, key=lambda fact: fact.id):
            if seed not in grouped:
                group = {seed} if family.scope == Scope.REPORT else self._linked(seed, family)
                grouped |= group
                yield frozenset(group)

    def _linked(self, seed: Fact, family: Family) -> set[Fact]:
        group, waiting = {seed}, [seed]
        while waiting:
            found = self._near(waiting.pop(), family.leading, family.limits, group)
            group.update(found)
            waiting += found
        return group

    def _near(
        self, origin: Fact, kinds: Iterable[str], limits: Limits, but: Collection[Fact]
    ) -> list[Fact]:
        near = (f for kind in kinds for f in self.board.near(origin, kind, limits.within_m, but))
        return self._admitted(near, limits)

    def _around(self, origins: Iterable[Fact], kind: str, limits: Limits) -> set[Fact]:
        found: set[Fact] = set()
        for origin in origins:
            found.update(self._near(origin, [kind], limits, found))
        return found

    def _admitted(self, facts: Iterable[Fact], limits: Limits) -> list[Fact]:
        return [fact for fact in facts if limits.admit(fact, self.now, self.book.zone)]

    def _gather_for_incident(self, own: Collection[Fact], kind: str, limits: Limits) -> list[Fact]:
        facts = self._admitted((fact for fact in own if fact.kind == kind), limits)
        if self.board.has_loose(kind):
            facts += (fact for fact in self._around(own, kind, limits) if fact.incident is None)
        return facts

    def _gather_for_site(
        self, anchors: Collection[Fact], leading: Collection[str], kind: str, limits: Limits
    ) -> list[Fact]:
        if kind in leading:
            return self._admitted((fact for fact in anchors if fact.kind == kind), limits)
        return list(self._around(anchors, kind, limits))
