"""Rules as a file, with the rules that feed them and the variables that they use."""

from collections.abc import Collection, Iterator
from typing import Any

import yaml

from decisions.loading.rows import VariableDraft
from decisions.models import Rule
from decisions.services.publishing import FILE_SPELLINGS
from decisions.services.rule_checks import Draft
from emergency.models import Variable
from emergency.reading.dataset import KIND_LABEL, Record

_SPELT = {name: spelling for spelling, name in FILE_SPELLINGS.items()}
_LINE_WIDTH = 100


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_list(self, data: Any) -> yaml.SequenceNode:
        return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=True)


_Dumper.add_representer(list, _Dumper.represent_list)


def as_yaml(slugs: Collection[str] | None = None) -> str:
    """The whole book, or the given rules."""
    document = {KIND_LABEL: "rules", **_sections(slugs)}
    return yaml.dump(
        document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=_LINE_WIDTH
    )


def as_records() -> Iterator[Record]:
    for entries in _sections(None).values():
        for name, values in entries.items():
            yield Record(name, {"code": name, **values})


def _sections(slugs: Collection[str] | None) -> dict[str, dict[str, dict[str, Any]]]:
    book = Draft()
    chosen = book.rows if slugs is None else book.upstream_of(slugs)
    kinds = {kind for slug in chosen for kind in book.kinds_named_by(slug)}
    used = Variable.objects.filter(name__in=kinds).prefetch_related("terms")
    return {
        "variables": {variable.name: _variable(variable) for variable in used},
        "rules": {slug: _rule(rule) for slug, rule in book.rows.items() if slug in chosen},
    }


def _rule(rule: Rule) -> dict[str, Any]:
    """What differs from a new rule, and the priority of every rule that has an action."""
    blank = Rule().content | {"slug": rule.slug} | ({"priority": None} if rule.action else {})
    content = rule.content.items()
    return {_SPELT.get(name, name): _tidy(value) for name, value in content if value != blank[name]}


def _variable(variable: Variable) -> dict[str, Any]:
    draft = VariableDraft(variable, list(variable.terms.all()))
    terms = {term.name: list(map(_tidy, term.numbers)) for term in draft.terms}
    return {**{name: _tidy(value) for name, value in draft.fields.items()}, "terms": terms}


def _tidy(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value
