"""Which incidents and places some reports bear on, and which rules fire there.

The outcome depends on the reports that hold, never on the order in which they came.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Set
from datetime import datetime
from functools import cache, partial
from typing import NamedTuple

from decisions.inference.book import Book
from decisions.inference.facts import Board, Fact, within_reach
from decisions.inference.findings import Finding, Scene
from decisions.inference.rules import Limits, Rule, Scope

#: With more of a kind than this, looking at them all costs more than it saves.
FEW_REPORTS = 50


class Firing(NamedTuple):
    rule: Rule
    finding: Finding
    scene: Scene


class Site(NamedTuple):
    """A rule's leading reports that lie together, and what it finds there."""

    rule: Rule
    anchors: frozenset[Fact]
    firing: Firing | None


class Situation:
    """One moment. Make a new one when the board changes."""

    def __init__(self, book: Book, board: Board, now: datetime) -> None:
        self.book, self.board, self.now = book, board, now
        self._ignored: dict[Rule, set[Fact]] = defaultdict(set)
        self._near = cache(self._find_near)
        self._has_grounds = cache(self._find_grounds)

    def incidents_concerned(self, changed: Iterable[Fact]) -> set[int]:
        incidents: set[int | None] = set()
        for fact in changed:
            incidents.add(fact.incident)
            if fact.incident is None:
                for rule in self._may_fire(self.book.concerned(fact).of_incidents, fact):
                    incidents.update(near.incident for near in self._partners(rule, fact))
        return {incident for incident in incidents if incident is not None}

    def _may_fire(self, rules: Iterable[Rule], changed: Fact) -> Iterable[Rule]:
        """A report that has gone may end a firing, so for it every rule is looked at."""
        if not self.board.holds(changed):
            return rules
        return filter(self._has_grounds, rules)

    def _find_grounds(self, rule: Rule) -> bool:
        """False if it cannot fire anywhere, as a rule about heat while no station is hot."""
        needs = self.book.needs[rule.slug]
        return needs.required <= self.board.kinds and all(
            len(facts := self.board.of_kind(kind)) > FEW_REPORTS
            or any(needs.is_swayed_by(kind, fact.value) for fact in facts)
            for kind in needs.required
        )

    def _partners(self, rule: Rule, measurement: Fact) -> Iterator[Fact]:
        """The reports of the incidents for which the rule may see this measurement."""
        needs = self.book.needs[rule.slug]
        for kind in needs.kinds:
            if self.book.traits_of(kind).opens_incident:
                near = self._near(measurement, kind, rule.limits)
                yield from (fact for fact in near if needs.is_swayed_by(kind, fact.value))

    def judge_incident(self, incident: int) -> list[Firing]:
        """A rule sees an incident's reports, and the measurements near those that it reads."""
        own = self.board.of_incident(incident)
        at_hand = {fact.kind for fact in own} | self.board.loose_kinds
        read: dict[Rule, list[Fact]] = defaultdict(list)
        for fact in own:
            for rule in self.book.concerned(fact).of_incidents:
                if self.book.needs[rule.slug].required <= at_hand:
                    read[rule].append(fact)
        scenes: dict[frozenset[Fact], Scene] = {}
        firings = []
        for rule, facts in read.items():
            origins = frozenset(facts)
            if origins not in scenes:
                scenes[origins] = Scene(self.book, partial(self._gather_for_incident, own, origins))
            finding = scenes[origins].judge(rule)
            if not finding.facts.isdisjoint(origins):
                firings.append(Firing(rule, finding, scenes[origins]))
        return firings

    def judge_sites(self, changed: Iterable[Fact]) -> Iterator[Site]:
        """Judge the area and report rules that these reports can sway, wherever they reach."""
        triggers: dict[Rule, list[Fact]] = defaultdict(list)
        for fact in changed:
            for rule in self._may_fire(self.book.concerned(fact).of_areas, fact):
                triggers[rule].append(fact)
        for rule, facts in triggers.items():
            leading = self.book.needs[rule.slug].leading
            for anchors in self._groups(rule, facts):
                scene = Scene(self.book, partial(self._gather_for_site, anchors, leading))
                finding = scene.judge(rule)
                yield Site(rule, anchors, Firing(rule, finding, scene) if finding.degree else None)

    def _groups(self, rule: Rule, triggers: Collection[Fact]) -> Iterator[frozenset[Fact]]:
        """The rule's leading reports near the triggers: one by one, or linked by nearness."""
        seeds = self._anchors_near(rule, triggers, set())
        grouped: set[Fact] = set()
        for seed in sorted(seeds, key=lambda fact: fact.id):
            if seed not in grouped:
                group = {seed} if rule.scope == Scope.REPORT else self._linked(rule, seed)
                grouped |= group
                yield frozenset(group)

    def _linked(self, rule: Rule, seed: Fact) -> set[Fact]:
        group, newest = {seed}, [seed]
        while newest := self._anchors_near(rule, newest, group):
            group.update(newest)
        return group

    def _anchors_near(self, rule: Rule, origins: Collection[Fact], known: Set[Fact]) -> list[Fact]:
        needs, ignored = self.book.needs[rule.slug], self._ignored[rule]
        candidates: set[Fact] = set()
        for kind in needs.leading:
            around = self.board.around(origins, kind, rule.limits.within_m) - known - ignored
            idle = {v for v in {fact.value for fact in around} if not needs.is_swayed_by(kind, v)}
            ignored.update(fact for fact in around if fact.value in idle)
            candidates |= around - ignored
        return self._admitted(within_reach(origins, candidates, rule.limits.within_m), rule.limits)

    def _find_near(self, origin: Fact, kind: str, limits: Limits) -> list[Fact]:
        return self._around([origin], kind, limits)

    def _around(self, origins: Collection[Fact], kind: str, limits: Limits) -> list[Fact]:
        return self._admitted(self.board.near(origins, kind, limits.within_m), limits)

    def _admitted(self, facts: Iterable[Fact], limits: Limits) -> list[Fact]:
        return [fact for fact in facts if limits.admit(fact, self.now, self.book.zone)]

    def _gather_for_incident(
        self, own: Collection[Fact], origins: Collection[Fact], kind: str, limits: Limits
    ) -> list[Fact]:
        facts = self._admitted((fact for fact in own if fact.kind == kind), limits)
        if kind in self.board.loose_kinds:
            around = self._around(self._admitted(origins, limits), kind, limits)
            facts += (fact for fact in around if fact.incident is None)
        return facts

    def _gather_for_site(
        self, anchors: Collection[Fact], leading: Collection[str], kind: str, limits: Limits
    ) -> list[Fact]:
        if kind in leading:
            return self._admitted((fact for fact in anchors if fact.kind == kind), limits)
        return self._around(anchors, kind, limits)
