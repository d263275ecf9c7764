"""From a report to a team on its way."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from decisions.models import Suggestion
from decisions.services.evaluation import evaluate_report
from decisions.services.suggestions import accept, decline
from emergency.errors import Conflict
from emergency.models import Dispatch, ProtocolLine, Team
from emergency.services.incidents import close_incident
from emergency.services.teams import set_team_status
from tests.town import add_team, at, build_streets, report


@pytest.fixture
def engines(town, rules):
    rules("engine", "fire > 0", team_type="engine", priority=5)
    return add_team("Near", 0, 400), add_team("Far", 1000, 1000)


def test_a_fire_report_becomes_a_card_and_accepting_it_sends_the_nearest_engine(town, api, do_work):
    near, _ = add_team("Engine 1", 0, 400), add_team("Engine 2", 1000, 1000)
    place = at(500, 400)
    body = {"kind": "fire", "value": 6, "latitude": place.latitude, "longitude": place.longitude}
    number = api("source").post("/api/v1/reports/", body).json()["id"]
    do_work()
    dispatcher = api("dispatcher")

    card = dispatcher.get(f"/api/v1/suggestions/?state=open&report={number}").json()["results"][0]
    assert (card["action"], card["reports"], card["quality"]) == ("dispatch", [number], 1)
    assert card["title"] == "Send Engine 1 to Fire, Street 2"
    assert f"#{number}" in card["reasons"][0]
    assert not Dispatch.objects.exists()

    assert dispatcher.post(f"/api/v1/suggestions/{card['id']}/accept/").status_code == 200
    assert dispatcher.post(f"/api/v1/suggestions/{card['id']}/accept/").status_code == 409
    assert dispatcher.post(f"/api/v1/suggestions/{card['id']}/decline/").status_code == 409
    [sent] = dispatcher.get("/api/v1/dispatches/").json()["results"]
    assert (sent["suggestion"], sent["team"]) == (card["id"], near.pk)
    assert sent["route"]["distance_m"] == pytest.approx(500, abs=2)
    assert ProtocolLine.objects.get(event="dispatch.sent").actor == "key:test dispatcher"


@pytest.mark.parametrize("role", ["viewer", "source"])
def test_only_dispatchers_decide(engines, cards, api, role):
    report("fire", 5)
    [card] = cards()
    for decision in ("accept", "decline"):
        assert api(role).post(f"/api/v1/suggestions/{card.pk}/{decision}/").status_code == 403
    assert cards() == [card]


def test_the_route_goes_round_a_flood_that_no_worker_has_seen_yet(engines, cards):
    report("fire", 5)
    [card] = cards()
    report("flood_depth", 90, 100, 400)
    set_team_status(engines[1].pk, "out_of_service", "test")

    accept(card.pk, "ada")

    assert Dispatch.objects.get().route["distance_m"] == pytest.approx(900, abs=2)


def test_two_incidents_are_never_promised_one_team_and_the_more_urgent_gets_it(
    engines, rules, cards
):
    rules("major", "fire >= 9", team_type="engine", priority=3)
    report("fire", 2, 100, 400)
    assert cards()[0].plan["team_name"] == "Near"

    report("fire", 9, 300, 0)
    report("fire", 2, 900, 0)

    major, first, last = cards()
    assert (major.plan["team_name"], first.plan["team_name"]) == ("Near", "Far")
    assert "planned for" in last.obstacle


def test_when_the_planned_team_is_taken_the_next_goes(engines, cards):
    report("fire", 5)
    [card] = cards()
    set_team_status(engines[0].pk, "out_of_service", "test")

    assert accept(card.pk, "ada").title.startswith("Send Far")


def test_a_dispatcher_can_send_another_team_than_the_planned_one(engines, cards, api):
    report("fire", 5)
    [card] = cards()
    api("dispatcher").post(f"/api/v1/suggestions/{card.pk}/accept/", {"team": engines[1].pk})
    assert Dispatch.objects.get().team == engines[1]


def test_a_need_is_shown_while_no_team_is_free_and_served_once_one_is(engines, cards):
    for engine in engines:
        set_team_status(engine.pk, "out_of_service", "test")
    report("fire", 5)
    [card] = cards()
    assert card.obstacle == "No fire engine is free."
    with pytest.raises(Conflict, match="No fire engine is free"):
        accept(card.pk, "ada")

    set_team_status(engines[1].pk, "free", "test")

    [same] = cards()
    assert (same.pk, same.obstacle, same.plan["team_name"]) == (card.pk, "", "Far")


def test_with_no_safe_route_the_card_says_so_and_nobody_is_sent(engines, cards):
    for east_m, north_m in ((300, 400), (500, 400), (400, 300), (400, 500)):
        report("flood_depth", 90, east_m + 200, north_m + 200, radius_m=260)
    report("fire", 5, 600, 600)
    [card] = cards()
    assert "cannot get there" in card.obstacle
    with pytest.raises(Conflict):
        accept(card.pk, "ada")
    assert not Dispatch.objects.exists()


def test_a_team_that_leaves_before_arriving_brings_the_need_back(engines, cards):
    report("fire", 5)
    [card] = cards()
    accept(card.pk, "ada")
    assert cards() == []

    set_team_status(engines[0].pk, "out_of_service", "crew")

    card.refresh_from_db()
    assert (card.progress, card.progress_note) == ("failed", "Near left the job before it arrived.")
    assert [again.plan["team_name"] for again in cards()] == ["Far"]


def test_after_a_finished_job_only_a_new_call_brings_a_new_card(engines, cards):
    report("fire", 5)
    accept(cards()[0].pk, "ada")
    report("fire", 8)
    for status in ("en_route", "on_scene", "free"):
        set_team_status(engines[0].pk, status, "crew")
    assert cards() == []
    assert Suggestion.objects.get().progress == "done"

    report("fire", 5)

    assert len(cards()) == 1


def test_closing_an_incident_withdraws_its_cards_and_frees_its_teams(engines, rules, cards):
    rules("two", "fire > 0", team_type="engine", team_count=2)
    incident = report("fire", 5).incident
    first, second = cards()
    accept(first.pk, "ada")

    close_incident(incident.pk, "ada")

    assert cards() == []
    with pytest.raises(Conflict, match="withdrawn: ada closed its incident"):
        accept(second.pk, "ada")
    assert set(Team.objects.values_list("status", flat=True)) == {"free"}


def test_one_ambulance_goes_for_each_so_many_casualties(town, rules, cards):
    fields = {"team_type": "ambulance", "team_count": 4, "casualties_per_team": 3}
    rules("ambulances", "SUM(injured) >= 1", **fields)
    report("injured", 7)
    assert len(cards()) == 3
    report("injured", 400)
    assert len(cards()) == 4


def test_only_a_team_with_the_capability_is_offered(engines, rules, cards):
    rules("engine", "fire > 0", team_type="engine", capabilities=["ladder"])
    Team.objects.filter(name="Far").update(capabilities=["Ladder"])
    report("fire", 5)
    assert [card.plan["team_name"] for card in cards()] == ["Far"]


class TestAutomaticRule:
    @pytest.fixture(autouse=True)
    def automatic(self, engines, rules):
        rules("engine", "fire > 0", team_type="engine", automatic=True)

    def test_it_sends_a_team_in_its_own_name(self, cards):
        report("fire", 5)
        assert cards() == []
        assert Dispatch.objects.get().sent_by == "rule:engine"

    def test_it_waits_for_a_team(self, engines, cards):
        for engine in engines:
            set_team_status(engine.pk, "out_of_service", "test")
        report("fire", 5)
        assert len(cards()) == 1
        set_team_status(engines[0].pk, "free", "test")
        assert cards() == []
        assert Dispatch.objects.count() == 1

    def test_it_does_not_overrule_a_person_who_called_the_team_back(self, engines, cards):
        report("fire", 5)
        cards()
        set_team_status(engines[0].pk, "free", "ada")
        assert len(cards()) == 1
        report("fire", 6)
        assert len(cards()) == 1
        assert Dispatch.objects.count() == 1


def at_once(*calls):
    start = Barrier(len(calls))

    def run(call):
        start.wait()
        try:
            return call()
        except Conflict:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return [result for result in pool.map(run, calls) if result]


@pytest.mark.django_db(transaction=True)
class TestSeveralScreens:
    def test_deciding_one_card_at_once_has_one_winner(self, cards):
        build_streets()
        for number in range(4):
            add_team(f"Engine {number}", number * 200, 0)
        report("fire", 1)
        [card] = cards()

        calls = [lambda: accept(card.pk, "ada")] * 6 + [lambda: decline(card.pk, "bo")]
        [winner] = at_once(*calls)

        assert Dispatch.objects.count() == (winner.state == "accepted")

    def test_the_last_team_gets_one_job(self, cards):
        build_streets()
        add_team("Engine 1", 0, 0)
        for east_m in (100, 500, 900):
            report("fire", 1, east_m, 400)

        winners = at_once(*(lambda pk=card.pk: accept(pk, "ada") for card in cards()))

        assert len(winners) == Dispatch.objects.count() == 1
        assert len(cards()) == 2


def test_in_a_flood_of_calls_cards_are_stored_first_and_planned_next(engines, cards):
    calls = [report("fire", 5, east, north) for east in (0, 400, 800) for north in (0, 400, 800)]
    evaluate_report(calls[0].pk)
    stored = Suggestion.objects.filter(state="open", planned_team=None, obstacle="")
    assert [card.title[:21] for card in stored] == ["Send a fire engine to"] * 9

    assert accept(stored.last().pk, "ada").plan["team_name"] == "Far"
    assert [card.plan.get("team_name") for card in cards() if not card.obstacle] == ["Near"]
