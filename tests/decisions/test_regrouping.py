"""Merging and splitting incidents, with their cards and teams."""

import pytest

from decisions.models import Suggestion
from decisions.services.suggestions import accept, decline
from emergency.models import Dispatch, Incident, ProtocolLine, Report, Team
from emergency.services.incidents import close_incident
from emergency.services.regrouping import merge_incidents, split_incident
from emergency.services.teams import set_team_status
from tests.town import add_team, at, report

WEST, EAST = (200, 400), (800, 400)


@pytest.fixture(autouse=True)
def _services(town, rules):
    for number in range(1, 4):
        add_team(f"Engine {number}", 0, 0)
        add_team(f"Ambulance {number}", 0, 0, type="ambulance")
    rules("fire", "fire > 0", team_type="engine", priority=5)
    rules("big-fire", "fire >= 8", team_type="engine", team_count=2, priority=4)
    rules("patient", "illness > 0 OR injured > 0", team_type="ambulance", priority=5)


def merge(merged, kept):
    return merge_incidents(incident_of(merged), incident_of(kept), "dora")


def incident_of(call):
    return Report.objects.get(pk=call.pk).incident_id


def card_for(call, cards):
    return next(card for card in cards() if call.pk in card.report_ids)


def route_end(dispatch):
    dispatch.refresh_from_db()
    return tuple(dispatch.route["geometry"]["coordinates"][-1])


def degrees(place):
    return pytest.approx(at(*place).point.coords[0], abs=1e-5)


def test_a_merge_leaves_one_card_with_all_the_reports(api, cards):
    west, east = report("fire", 5, *WEST), report("fire", 5, *EAST)
    older, newer = cards()

    answer = api("dispatcher").post(
        f"/api/v1/incidents/{west.incident_id}/merge/", {"into": east.incident_id}
    )

    assert answer.json()["id"] == east.incident_id
    [card] = cards()
    assert (card.pk, card.incident_id) == (older.pk, east.incident_id)
    assert (card.report_ids, card.position) == ([west.pk, east.pk], east.position)
    newer.refresh_from_db()
    assert newer.state == "withdrawn"
    assert f"#{older.pk}" in newer.note
    merged = api("viewer").get(f"/api/v1/incidents/{west.incident_id}/").json()
    assert (merged["status"], merged["merged_into"]) == ("merged", east.incident_id)
    assert ProtocolLine.objects.get(event="incident.merged").actor == "key:test dispatcher"


def test_a_team_follows_a_merge_and_no_second_one_is_suggested(cards):
    west, east = report("fire", 5, *WEST), report("fire", 5, *EAST)
    sent = accept(card_for(west, cards).pk, "dora")

    merge(west, east)

    assert cards() == []
    dispatch = Dispatch.objects.get(ended_at=None, incident=east.incident_id)
    assert dispatch.team.status == "assigned"
    assert route_end(dispatch) == degrees(EAST)
    close_incident(east.incident_id, "dora")
    sent.refresh_from_db()
    assert (sent.progress, Team.objects.exclude(status="free").count()) == ("done", 0)


def test_a_team_at_each_half_counts_as_two(cards):
    west, east = report("fire", 5, *WEST), report("fire", 9, *EAST)
    accept(card_for(west, cards).pk, "dora")
    accept(card_for(east, cards).pk, "dora")
    assert len(cards()) == 1

    merge(west, east)

    assert cards() == []
    assert Dispatch.objects.filter(ended_at=None, incident=east.incident_id).count() == 2


def test_the_need_returns_when_a_team_that_was_merged_in_drops_out(cards):
    west, east = report("fire", 5, *WEST), report("fire", 5, *EAST)
    sent = accept(card_for(west, cards).pk, "dora")
    merge(west, east)
    set_team_status(sent.plan["team"], "out_of_service", "dora")
    assert [card.incident_id for card in cards()] == [east.incident_id]


def test_a_no_to_one_half_does_not_silence_the_other(cards):
    west, east = report("fire", 5, *WEST), report("fire", 5, *EAST)
    decline(card_for(east, cards).pk, "dora")
    merge(west, east)
    assert [card.report_ids for card in cards()] == [[west.pk, east.pk]]


def test_calls_from_a_merged_place_follow_every_merge_until_the_close(cards):
    west = report("fire", 5, *WEST, external_id="call 1")
    east, north = report("injured", 1, *EAST), report("fire", 5, 800, 1000)
    assert merge(west, east).type_id == "fire"
    kept = merge(east, north)

    assert report("fire", 6, 230, 400).incident == kept
    assert report("fire", 7, 210, 400, external_id="call 1").incident == kept
    close_incident(kept.pk, "dora")
    assert report("fire", 6, *WEST).incident.pk > kept.pk


def test_a_second_patient_who_is_split_off_gets_a_place_and_a_card(api, cards):
    first = report("illness", 5, *WEST)
    accept(cards()[0].pk, "dora")
    second = report("illness", 5, 230, 400)
    assert cards() == []

    answer = api("dispatcher").post(
        f"/api/v1/incidents/{first.incident_id}/split/", {"reports": [second.pk]}
    )

    assert answer.status_code == 201
    [card] = cards()
    assert (card.incident_id, card.report_ids) == (answer.json()["id"], [second.pk])
    assert card.position == second.position
    assert Dispatch.objects.get().incident_id == first.incident_id


def test_a_team_goes_with_the_reports_that_it_was_sent_for(cards):
    fire, hurt = report("fire", 5, *WEST), report("injured", 1, 240, 400)
    accept(card_for(hurt, cards).pk, "dora")

    new = split_incident(fire.incident_id, [hurt.pk], "dora")

    assert [card.report_ids for card in cards()] == [[fire.pk]]
    assert (new.type_id, Dispatch.objects.get().incident) == ("medical", new)


def test_what_stays_is_named_and_placed_anew_when_the_first_call_leaves(cards):
    fire, hurt = report("fire", 5, *WEST), report("injured", 1, 240, 400)
    before = {card.pk for card in cards()}
    split_incident(fire.incident_id, [fire.pk], "dora")
    old = Incident.objects.get(pk=hurt.incident_id)
    assert (old.type_id, old.position) == ("medical", hurt.position)
    assert {card.pk for card in cards()} == before


def test_every_version_of_a_call_leaves_and_its_corrections_follow(db):
    first = report("illness", 5, *WEST)
    early = report("illness", 4, *WEST, external_id="b")
    late = report("illness", 6, *WEST, external_id="b")
    new = split_incident(first.incident_id, [late.pk], "dora")
    assert incident_of(early) == new.pk
    assert report("critical_patient", 1, 195, 400, external_id="b").incident == new


def test_a_split_undoes_a_wrong_merge(cards):
    west, east = report("fire", 5, *WEST), report("fire", 5, *EAST)
    accept(card_for(west, cards).pk, "dora")
    merge(west, east)
    cards()

    new = split_incident(east.incident_id, [west.pk], "dora")

    assert [card.report_ids for card in cards()] == [[east.pk]]
    assert route_end(Dispatch.objects.get(incident=new)) == degrees(WEST)
    assert report("fire", 5, *WEST).incident == new


def test_what_cannot_be_regrouped_is_refused_in_words_and_changes_nothing(api, cards):
    west, east, gone = report("fire", 5, *WEST), report("fire", 5, *EAST), report("fire", 5, 0, 0)
    merge(gone, east)
    cards()
    before = (
        ProtocolLine.objects.filter(incident__isnull=False).count(),
        Suggestion.objects.count(),
    )
    dispatcher, path = api("dispatcher"), f"/api/v1/incidents/{west.incident_id}"
    for verb, body, status, words in [
        ("merge", {"into": west.incident_id}, 400, "itself"),
        ("merge", {"into": 10**30}, 400, "into"),
        ("merge", {"into": 9999}, 400, "no incident #9999"),
        ("merge", {"into": gone.incident_id}, 409, f"merged into #{east.incident_id}"),
        ("split", {"reports": []}, 400, "Choose"),
        ("split", {"reports": [east.pk]}, 409, "does not belong"),
        ("split", {"reports": [west.pk]}, 409, "must stay"),
    ]:
        answer = dispatcher.post(f"{path}/{verb}/", body)
        assert (answer.status_code, words in answer.json()["detail"]) == (status, True), body
    assert api("viewer").post(f"{path}/merge/", {"into": east.incident_id}).status_code == 403
    after = (
        ProtocolLine.objects.filter(incident__isnull=False).count(),
        Suggestion.objects.count(),
    )
    assert after == before
