"""What the rule form shows of a draft while it is typed."""

import re
from typing import Any

from django import forms

from decisions.admin.rule_graph import action_label, draw
from decisions.models import Rule
from decisions.services.rule_checks import Draft
from decisions.services.trials import broken_examples, read_values, try_values
from emergency.errors import BadInput
from emergency.fuzzy.parser import ConditionError
from emergency.models import ReportKind, Variable

#: A rule cannot be tried while one of these is wrong.
_NEEDED_FOR_A_TRIAL = (
    "condition",
    "min_quality",
    "scope",
    "within_m",
    "window_min",
    "months",
    "hours",
    "priority",
    "action",
)
_WORD = re.compile(r"[\w.-]+|\S|")


def panels(form: forms.ModelForm, values: str) -> dict[str, Any]:
    """`form` is bound to the draft, and has been validated."""
    rule = form.instance
    if not form.data.get("condition", "").strip():
        return {"waits_for": form["condition"].label, "is_empty": True}
    draft = Draft([rule])
    context: dict[str, Any] = {"rule": rule, "condition_errors": form.errors.get("condition")}
    try:
        draft.condition_of(rule.slug)
    except ConditionError as error:
        context["mistake"] = _mistake(rule.condition, error)
    if wrong := next((name for name in _NEEDED_FOR_A_TRIAL if name in form.errors), None):
        return context | {"waits_for": form[wrong].label, "why": form.errors[wrong][0]}
    return context | {
        "named": words(draft.kinds_named_by(rule.slug)),
        "graph": draw(draft, draft.downstream_of([rule.slug]), focus=rule.slug),
        "example_problems": [*form.errors.get("fires", ()), *form.errors.get("quiet", ())],
        "broken": broken_examples(draft, [rule.slug]),
        **_trial(draft, rule, values),
    }


def _mistake(text: str, error: ConditionError) -> dict[str, str]:
    before, rest = text[: error.offset], text[error.offset :]
    word = _WORD.findall(rest)[0]
    after = rest.removeprefix(word)
    mistake = {"before": before, "word": word, "after": after, "message": str(error)}
    if error.likely:
        mistake |= {"likely": error.likely, "mended": before + error.likely + after}
    return mistake


def _trial(draft: Draft, rule: Rule, values: str) -> dict[str, Any]:
    try:
        lines = read_values(values, draft.words.quantities)
    except BadInput as error:
        return {"values_problem": str(error)}
    if not lines:
        return {}
    trial, proposals = try_values(draft, rule.slug, lines)
    return {
        "trial": trial,
        "cards": proposals if rule.action else [],
        "action": action_label(rule) if rule.action else "",
    }


def words(only: set[str] | None = None) -> list[dict[str, Any]]:
    """The kinds of report that a condition can name, each with its terms."""
    kinds = ReportKind.objects.order_by("slug")
    variables = {row.name: row for row in Variable.objects.prefetch_related("terms")}
    return [
        {"kind": kind, "variable": variables.get(kind.slug)}
        for kind in kinds
        if only is None or kind.slug in only
    ]
