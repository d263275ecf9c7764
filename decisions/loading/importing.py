"""Checking rule files together with the book in force, and publishing all of them or nothing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from decisions.loading.entries import Entry, RuleFile
from decisions.loading.rows import VariableDraft, fault_in, rule_of, variable_of
from decisions.models import RULES_TOPIC
from decisions.services.publishing import publish_rule
from decisions.services.rule_checks import Draft
from decisions.services.trials import broken_examples
from emergency.errors import BadInput
from emergency.models import InferenceRule, Variable
from emergency.models.fuzzy import FUZZY_TOPIC
from emergency.services.edits import record_edit
from emergency.services.fuzzy import rules_broken_by, vocabulary
from emergency.services.protocol import state_change
from emergency.services.revisions import current_stamps

MAX_FAULTS_LISTED = 5

T = TypeVar("T")


class RuleImport:
    """Making one checks the files, and raises `BadInput` if anything in them is wrong."""

    def __init__(self, files: Sequence[RuleFile]) -> None:
        self._files = files
        self._check()

    def _check(self) -> None:
        self._stamps, words = _stamps(), vocabulary.get()
        self._origins: dict[tuple[str, str], tuple[str, Entry]] = {}
        self._variables = self._read("variables", variable_of)
        self._rules = self._read("rules", lambda entry: rule_of(entry, words.quantities))
        carried = {each.row.name: each.compiled() for each in self._variables}
        words = replace(words, variables={**words.variables, **carried})
        self._draft = Draft(self._rules, words)
        self._refuse([*self._faults_of_rules(), *self._faults_of_variables()])
        replaced = {f"the rule {rule.slug}" for rule in self._rules}
        if broken := [name for name in rules_broken_by(words) if name not in replaced]:
            names = ", ".join(file.name for file in self._files if file.variables)
            raise BadInput(f"{names}: its variables would break {', '.join(broken)}")

    def _read(self, section: str, convert: Callable[[Entry], T]) -> list[T]:
        rows, faults = [], []
        for file in self._files:
            for entry in getattr(file, section):
                name, first = self._origins.setdefault((entry.noun, entry.name), (file.name, entry))
                try:
                    if first is not entry:
                        raise BadInput(entry.fault(f"it stands in {name}, {first.where}, already"))
                    rows.append(convert(entry))
                except BadInput as error:
                    faults.append(f"{file.name}: {error}")
        self._refuse(faults)
        return rows

    def _faults_of_rules(self) -> Iterator[str]:
        for rule in self._rules:
            file_name, entry = self._origins["rule", rule.slug]
            for field, problem in self._draft.problems_of(rule).items():
                within = problem.removeprefix("line 1, ")  # of the condition, not of the file
                yield f"{file_name}: {fault_in(entry, field, within)}"

    def _faults_of_variables(self) -> Iterator[str]:
        for row, terms in self._variables:
            file_name, entry = self._origins["variable", row.name]
            concluding = InferenceRule.objects.filter(conclusion__variable__name=row.name)
            needed = set(concluding.values_list("conclusion__name", flat=True))
            kept = {term.name for term in terms if row.kind == Variable.Kind.FUZZY}
            if lost := ", ".join(sorted(needed - kept)):
                problem = f"inference rules conclude on {lost}, which must stay a fuzzy term"
                yield f"{file_name}: {entry.fault(problem, 'terms')}"

    def _refuse(self, faults: Sequence[str]) -> None:
        if faults:
            unlisted = len(faults) - MAX_FAULTS_LISTED
            more = [f"and {unlisted:,} more"] if unlisted > 0 else []
            raise BadInput("\n".join([*faults[:MAX_FAULTS_LISTED], *more]))

    def warnings(self) -> list[str]:
        stored = Draft().rows
        changed = [r for r in self._rules if r.pk is None or r.content != stored[r.slug].content]
        reshaped = {each.row.name for each in self._variables if _changes(each)}
        readers = [s for s in self._draft.rows if reshaped & self._draft.kinds_named_by(s)]
        notes = {
            "new rules": [rule.slug for rule in changed if rule.pk is None],
            "rules that get a new version": [rule.slug for rule in changed if rule.pk],
            "new or changed variables": sorted(reshaped),
            "AUTOMATIC, so carried out with no dispatcher's decision": [
                rule.slug for rule in changed if rule.automatic
            ],
        }
        return [
            *(f"{what}: {', '.join(names)}" for what, names in notes.items() if names),
            *broken_examples(self._draft, [*(rule.slug for rule in changed), *readers]),
        ]

    @state_change()
    def publish(self, actor: str) -> int:
        """Returns how many rules changed or, for files without rules, how many variables."""
        if _stamps() != self._stamps:
            self._check()
        variables = sum(_store_variable(each, actor) for each in self._variables)
        rules = sum(
            publish_rule(rule, actor, f", from {self._origins['rule', rule.slug][0]}")
            for rule in self._rules
        )
        return rules if self._rules else variables


def _stamps() -> list[str | None]:
    return list(map(current_stamps().get, (RULES_TOPIC, FUZZY_TOPIC)))


def _described(draft: VariableDraft) -> dict[str, object]:
    return draft.fields | {f"term {term.name}": term.numbers for term in draft.terms}


def _changes(draft: VariableDraft) -> dict[str, tuple[object, object]]:
    stored = Variable.objects.filter(name=draft.row.name).first()
    old = _described(VariableDraft(stored, list(stored.terms.all()))) if stored else {}
    new = _described(draft)
    pairs = {name: (old.get(name), new.get(name)) for name in old | new}
    return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}


def _store_variable(draft: VariableDraft, actor: str) -> bool:
    if not (changes := _changes(draft)):
        return False
    variable, created = Variable.objects.update_or_create(
        name=draft.row.name, defaults=draft.fields
    )
    variable.terms.exclude(name__in=[term.name for term in draft.terms]).delete()
    for term in draft.terms:
        variable.terms.update_or_create(name=term.name, defaults={"points": term.points})
    record_edit(variable, actor, changes, created=created)
    return True
