import pytest

from decisions.models import RULES_TOPIC, Rule, Suggestion
from decisions.services.evaluation import review_due
from decisions.services.publishing import publish_rule, rule_from
from emergency.services.revisions import revise
from tests.town import build_streets


@pytest.fixture
def town(db):
    build_streets()


@pytest.fixture
def rules(db):
    """Publishes a rule. The shipped ones are gone, so a test sees only its own."""
    Rule.objects.all().delete()
    revise(RULES_TOPIC)

    def publish(slug, condition, **fields):
        content = {"slug": slug, "title": slug, "if": condition, "then": "notice"}
        if "team_type" in fields:
            content["then"] = "dispatch"
        rule = rule_from(content | fields)
        rule.full_clean()
        publish_rule(rule, "test")
        return rule

    return publish


@pytest.fixture
def cards(do_work):
    """The open suggestions, most urgent first, once the worker has caught up."""

    def open_now():
        do_work()
        review_due()
        do_work()
        return list(Suggestion.objects.filter(state="open").order_by("priority", "pk"))

    return open_now
