import pytest
from lxml import html

from decisions.models import Rule, RuleVersion
from decisions.services.publishing import delete_rule
from decisions.services.suggestions import accept, decline
from emergency.admin import base
from emergency.models import Term, Variable
from tests.admin_forms import errors_of, submit
from tests.town import report

RULES = "/admin/decisions/rule/"


def page_of(row):
    return f"/admin/{row._meta.app_label}/{row._meta.model_name}/{row.pk}/change/"


def parsed(response):
    assert response.status_code == 200
    return html.fromstring(response.content.decode())


def text_of(element):
    return " ".join(element.text_content().split())


def values_of(client, url):
    return dict(parsed(client.get(url)).xpath("//form[contains(@id, '_form')]")[0].form_values())


@pytest.fixture
def ask(admin_client):
    """What the page's script gets for the form with these changes."""

    def post(url, what="preview", **changes):
        [address] = parsed(admin_client.get(url)).xpath(f"//@data-{what}-url")
        return parsed(admin_client.post(address, values_of(admin_client, url) | changes))

    return post


class TestWhileTyping:
    def test_a_mistake_is_marked_where_it_stands_with_the_likely_word(self, rules, ask):
        answer = ask(RULES + "add/", condition="fire > 1\r\nAND fire IS majr OR fire > 9")
        assert answer.xpath("//mark/text()") == ["majr"]
        assert "Line 2, column 13" in text_of(answer)
        assert answer.xpath("//@data-mended") == ["fire > 1\nAND fire IS major OR fire > 9"]

    def test_typed_markup_stays_text(self, rules, ask):
        assert ask(RULES + "add/", condition="<img src=x>").xpath("//img") == []

    def test_values_show_memberships_quality_priority_and_sentence(self, rules, ask):
        rule = rules("big", "fire IS major AND injured >= 1", priority=5, title="Big")
        # On paper: major rises from 7 to 9, so 8.5 is 0.75; 50 casualties lift P5 by one.
        shown = text_of(ask(page_of(rule), **{"try": "fire 8.5, injured 50"}))
        assert "fire IS major 0.75 injured >= 1 1.00 It fires, with quality 0.75." in shown
        assert "P4 Tell the dispatchers Big: #1 gives 8.5, so fire IS major (0.75)" in shown

    def test_a_rule_that_stays_quiet_says_how_far_off_it_is(self, rules, ask):
        shown = text_of(ask(RULES + "add/", condition="fire IS major", **{"try": "fire 7.5"}))
        assert "It stays quiet. The condition is 0.25 true, and it fires from 0.50." in shown

    def test_a_change_that_breaks_an_example_downstream_is_pointed_out(self, rules, ask):
        feeder = rules("feeder", "fire > 5", then="")
        rules("fed", "RULE(feeder)", examples={"fires": ["fire 6"]})
        shown = text_of(ask(page_of(feeder), condition="fire > 7"))
        assert "On its example “fire 6”, fed should fire, but does not." in shown

    def test_a_circle_is_named(self, rules, ask):
        feeder = rules("feeder", "fire > 5", then="")
        rules("fed", "RULE(feeder)")
        assert "in a circle" in text_of(ask(page_of(feeder), condition="RULE(fed)"))

    @pytest.mark.parametrize("typed", ["", "x", "-1", "1e400", "9" * 30])
    def test_no_half_typed_field_breaks_the_panels(self, rules, ask, admin_client, typed):
        url = page_of(rules("send", "fire > 5", team_type="engine"))
        values = values_of(admin_client, url) | {"try": "fire 9"}
        for name in values:
            parsed(admin_client.post(f"{RULES}preview/", values | {"slug": "new", name: typed}))


def test_the_graph_runs_from_kinds_through_feeders_to_actions(rules, admin_client):
    rules("feeder", "fire > 5", then="")
    rules("fed", "RULE(feeder) AND injured > 0")
    lines = parsed(admin_client.get(RULES + "graph/")).xpath("//path[@data-start]")
    assert {(line.get("data-start"), line.get("data-end")) for line in lines} == {
        ("kind:fire", "rule:feeder"),
        ("kind:injured", "rule:fed"),
        ("rule:feeder", "rule:fed"),
        ("rule:fed", "action:Tell the dispatchers"),
    }


def test_publishing_keeps_examples_and_forgets_another_actions_fields(rules, admin_client):
    rule = rules("send", "fire > 5", team_type="engine")
    submit(admin_client, page_of(rule), action="notice", team_count="", fires="fire 9,injured 2")
    rule.refresh_from_db()
    assert (rule.version, rule.team_type) == (2, None)
    assert rule.examples == {"fires": ["fire 9", "injured 2"]}


def test_publishing_any_shipped_rule_untouched_changes_nothing(admin_client):
    for rule in {rule.action: rule for rule in Rule.objects.all()}.values():
        assert submit(admin_client, page_of(rule)).status_code == 302
    assert not Rule.objects.filter(version__gt=1).exists()


def test_a_stale_form_does_not_undo_a_colleagues_edit(rules, admin_client):
    rule = rules("big", "fire > 5")
    stale = values_of(admin_client, page_of(rule))
    rules("big", "fire > 7")
    response = admin_client.post(page_of(rule), stale | {"title": "Mine"})
    assert "test changed this after you opened it" in errors_of(response)
    assert Rule.objects.get().condition == "fire > 7"


def test_only_saving_takes_the_writer_lock(rules, admin_client, ask, monkeypatch):
    url, taken, real = page_of(rules("big", "fire > 5")), [], base.state_change
    monkeypatch.setattr(base, "state_change", lambda: taken.append(1) or real())
    ask(url)
    ask(url, "backtest")
    assert not taken
    submit(admin_client, url, title="Other")
    assert taken


class TestVersions:
    def test_the_list_says_who_changed_what(self, rules, admin_client):
        rule = rules("big", "fire > 5")
        submit(admin_client, page_of(rule), condition="fire > 7")
        page = parsed(admin_client.get(f"{RULES}{rule.pk}/history/", follow=True))
        version, standing, author, _, change = page.xpath("//*[@id='result_list']/tbody/tr")[0]
        assert [text_of(cell) for cell in (version, standing, author, change)] == [
            "big, version 2",
            "in force",
            "ada",
            "If: fire > 5 → fire > 7",
        ]

    def test_an_old_version_is_backtested_and_comes_back_as_a_new(self, rules, admin_client, ask):
        rules("big", "fire > 5")
        rules("big", "fire > 7")
        report("fire", 6)
        url = page_of(RuleVersion.objects.get(slug="big", number=1))
        assert "1 added" in text_of(ask(url, "backtest"))
        submit(admin_client, url)
        assert Rule.objects.values_list("condition", "version").get() == ("fire > 5", 3)

    def test_a_deleted_rule_comes_back(self, rules, admin_client):
        delete_rule(rules("big", "fire > 5"), "test")
        submit(admin_client, page_of(RuleVersion.objects.get(slug="big")))
        assert Rule.objects.get().condition == "fire > 5"

    def test_a_stale_roll_back_is_refused(self, rules, admin_client):
        for limit in (5, 6, 7):
            rules("big", f"fire > {limit}")
        admin_client.post(page_of(RuleVersion.objects.get(slug="big", number=1)), {"seen": 2})
        assert Rule.objects.get().version == 3


def test_acceptance_counts_the_decisions_of_people(rules, cards, admin_client, api):
    rule = rules("any", "fire > 0")
    for place in range(5):
        report("fire", 5, place * 1000, external_id=str(place))
    first, second, third, fourth, _ = cards()
    accept(first.pk, "dora")
    decline(second.pk, "dora", "A bonfire")
    decline(third.pk, "dora", "A bonfire")
    accept(fourth.pk, "rule:any")
    report("fire", 0, 4000, external_id="4")
    cards()

    listed = text_of(parsed(admin_client.get(RULES + "?o=4")))
    assert "33% 1 accepted, 2 declined, 1 withdrawn" in listed
    assert "starting point for local review" in listed
    assert "A bonfire2" in text_of(parsed(admin_client.get(page_of(rule))))
    shown = api("viewer").get("/api/v1/rules/any/").json()
    assert (shown["condition"], shown["acceptance_rate"]) == ("fire > 0", pytest.approx(1 / 3))
    assert api("admin").post("/api/v1/rules/", {}).status_code == 405


def test_a_backtest_wants_a_sound_form_and_period(rules, ask):
    url = page_of(rules("big", "fire > 5"))
    assert "Mend the form first. If: line 1" in text_of(ask(url, "backtest", condition="fire >"))
    assert "Check the dates" in text_of(ask(url, "backtest", **{"backtest-last": "2001-01-01"}))


def test_a_dropped_suggestion_says_what_was_decided_at_the_time(rules, cards, ask):
    url = page_of(rules("big", "fire > 5"))
    report("fire", 6)
    accept(cards()[0].pk, "dora")
    assert "Accepted at the time, by dora" in text_of(ask(url, "backtest", condition="fire > 7"))


class TestVariables:
    @pytest.fixture
    def fire(self, rules):
        rules("big", "fire IS major", examples={"fires": ["fire 8"]})
        return page_of(Variable.objects.get(name="fire"))

    def test_a_gap_a_broken_example_and_each_terms_rules_are_shown(self, fire, ask):
        assert "Every value is in a term" in text_of(ask(fire))
        shown = text_of(ask(fire, **{"terms-2-points": "9.5, 10, 10"}))
        assert "no term covers 9 to 9.5." in shown
        assert "big should fire, but does not" in shown
        assert "serious None major big" in shown

    def test_discrete_values_in_no_term_are_gaps(self, ask):
        url = page_of(Variable.objects.get(name="weather_level"))
        answer = ask(url, high="5")
        assert "no term covers 4; 5." in text_of(answer)
        assert len(answer.xpath("//circle")) >= 4

    @pytest.mark.parametrize("typed", ["", "x", "-1", "1e308", "1e-320", "discrete"])
    def test_no_half_typed_field_breaks_the_plot(self, fire, ask, typed):
        for name in ("name", "kind", "low", "high", "terms-0-name", "terms-0-points"):
            ask(fire, **{name: typed})
        ask("/admin/emergency/variable/add/", high=typed, **{"terms-0-points": "1 2 3"})

    def test_a_change_of_terms_is_backtested(self, fire, ask):
        report("fire", 6)
        assert "1 added" in text_of(ask(fire, "backtest", **{"terms-2-points": "4, 6, 10, 10"}))
        assert Term.objects.get(variable__name="fire", name="major").points == "7, 9, 10, 10"

    def test_a_stale_form_is_refused(self, fire, admin_client):
        stale = values_of(admin_client, fire)
        submit(admin_client, fire, **{"terms-2-points": "6, 9, 10, 10"})
        assert "after you opened it" in errors_of(admin_client.post(fire, stale))
