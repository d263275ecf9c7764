"""The rules as the database defines them now. Every process sees an edit before its next report."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from django.db.models import Max

from decisions.inference.book import Book, Traits
from decisions.models import RULES_TOPIC, DecisionSettings, Rule, RuleVersion
from emergency.errors import BadInput
from emergency.fuzzy.parser import Vocabulary, parse_condition
from emergency.models import Installation, ReportKind
from emergency.models.fuzzy import FUZZY_TOPIC
from emergency.models.installation import INSTALLATION_TOPIC
from emergency.services.fuzzy import vocabulary
from emergency.services.revisions import Cached

logger = logging.getLogger(__name__)

FUNCTIONS = ("SUM", "COUNT", "RULE")


@dataclass(frozen=True)
class Rulebook:
    book: Book
    rows: Mapping[str, Rule]
    #: The id of each rule's latest `RuleVersion`.
    versions: Mapping[str, int]
    settings: DecisionSettings
    casualty_kinds: frozenset[str]


def rule_words(words: Vocabulary, slugs: Iterable[str]) -> Vocabulary:
    """What a rule may say. A variable that no kind of report supplies would never have a value."""
    supplied = {name: found for name, found in words.variables.items() if name in words.quantities}
    return replace(words, variables=supplied, functions=FUNCTIONS, rules=frozenset(slugs))


def build_rulebook(rows: Iterable[Rule], words: Vocabulary) -> Rulebook:
    """For the stored rules, or for a draft of them."""
    by_slug = {row.slug: row for row in rows}
    words = rule_words(words, by_slug)
    compiled = []
    for row in by_slug.values():
        try:
            if row.enabled:
                compiled.append(row.compiled(parse_condition(row.condition, words)))
        except BadInput as error:  # edits refuse this, and one bad row must not stop the others
            logger.error("The rule %s cannot be read, and is left out: %s", row.slug, error)
    kinds = list(ReportKind.objects.all())
    traits = {
        kind.slug: Traits(kind.duplicate_radius_m, kind.low_is_bad, bool(kind.incident_type_id))
        for kind in kinds
    }
    return Rulebook(
        book=Book(compiled, traits, Installation.current().zone_info),
        rows=by_slug,
        versions=dict(RuleVersion.objects.values_list("slug").annotate(Max("pk"))),
        settings=DecisionSettings.current(),
        casualty_kinds=frozenset(kind.slug for kind in kinds if kind.counts_casualties),
    )


rulebook = Cached(
    lambda: build_rulebook(Rule.objects.select_related("team_type"), vocabulary.get()),
    RULES_TOPIC,
    FUZZY_TOPIC,
    INSTALLATION_TOPIC,
)
