"""Reports recommend, people decide, and nothing reopens by itself."""

from datetime import timedelta
from random import Random

import pytest
import shapely
from django.utils import timezone

from emergency.models import ProtocolLine, Term
from emergency.services.edits import record_edit
from routing.models import Road, RoadCondition
from routing.services.hazards import score_waiting_reports
from routing.services.routes import find_route
from tests.town import at, in_degrees, report

GAUGE = {"source": "gauge", "external_id": "7"}
ACROSS_STREET_2 = shapely.LineString([(500, 380), (500, 420)])


def along_street_2_m(vehicle="standard"):
    return round(find_route(at(0, 400), at(1000, 400), vehicle).distance_m, -1)


def hours_ahead(hours):
    return (timezone.now() + timedelta(hours=hours)).isoformat()


def test_the_very_next_route_avoids_deep_water_with_no_worker_and_nobody_confirming(desk):
    assert along_street_2_m() == 1000
    report("flood_depth", 80)
    assert along_street_2_m() == 1400
    assert desk.look() == ("closed", "unconfirmed")


@pytest.mark.parametrize(
    ("shape", "roads"),
    [
        (shapely.Point(400, 400), 4),
        (shapely.LineString([(500, 100), (500, 700)]), 3),
        (shapely.box(350, 350, 650, 450), 7),
    ],
)
def test_a_point_a_line_or_an_area_is_one_card_for_all_the_roads_it_touches(desk, shape, roads):
    debris = report("debris", 9, shape=in_degrees(shape))
    [card] = desk.cards()
    assert card.plan["states"] == {"closed": roads}
    assert RoadCondition.objects.count() == roads
    found = desk.client.get("/api/v1/suggestions/", {"state": "open", "report": debris.pk})
    assert [(s["id"], debris.pk in s["reports"]) for s in found.json()["results"]] == [
        (card.pk, True)
    ]


def test_a_card_grows_with_its_area_and_a_distant_flood_gets_its_own(desk):
    report("flood_depth", 80, 100, 0)
    [first] = desk.cards()
    report("flood_depth", 30, 300, 0)
    report("flood_depth", 80, 900, 1000)
    grown, distant = desk.cards()
    assert (grown.pk, grown.plan["states"]) == (first.pk, {"closed": 1, "precaution": 1})
    assert (grown.title, distant.title) == ("Close Street 0", "Close Street 5")


def test_accepting_confirms_the_roads_and_the_road_says_who_did(desk):
    flood = report("flood_depth", 80)
    desk.accept(*desk.cards(), reason="crew saw it")
    road = desk.road()
    assert (road["flood_cm"], road["reports"]) == (80, [flood.pk])
    assert road["score"] == pytest.approx(8.238, abs=0.002)
    assert road["decision"]["reason"] == "crew saw it"
    assert "test dispatcher" in road["decision"]["decided_by"]
    assert desk.look() == ("closed", "settled")
    report("flood_depth", 90)
    assert desk.cards() == []


def test_roads_that_join_an_area_while_it_is_accepted_get_a_card_of_their_own(desk):
    report("flood_depth", 80)
    [card] = desk.cards()
    report("flood_depth", 80, 700, 400)
    desk.accept(card)
    assert desk.look(700, 400) == ("closed", "unconfirmed")
    assert [card.plan["states"] for card in desk.cards()] == [{"closed": 1}]


def test_declining_leaves_the_roads_cautious_and_the_card_returns_only_for_worse(desk):
    report("flood_depth", 30, **GAUGE)
    [card] = desk.cards()
    assert "To open them" in card.advice
    desk.post(f"suggestions/{card.pk}/decline")
    report("flood_depth", 32, **GAUGE)
    assert (desk.cards(), desk.look()) == ([], ("precaution", "unconfirmed"))
    report("flood_depth", 70, **GAUGE)
    assert [card.title for card in desk.cards()] == ["Close Street 2"]


def test_an_override_holds_until_new_evidence_comes(desk):
    report("flood_depth", 80)
    desk.accept(*desk.cards(), state="open", reason="only the pavement")
    assert (along_street_2_m(), desk.cards()) == (1000, [])
    report("flood_depth", 60)
    assert (desk.look(), len(desk.cards())) == (("closed", "unconfirmed"), 1)


def test_an_override_ends_at_its_expiry_while_the_evidence_holds(desk):
    report("debris", 9)
    desk.set_road("precaution", expires_at=hours_ahead(1))
    assert desk.look() == ("precaution", "settled")
    desk.wait(minutes=61)
    assert desk.look() == ("closed", "unconfirmed")


def test_withdrawing_a_false_report_reopens_an_unconfirmed_road_with_a_protocol_line(desk):
    report("flood_depth", 80, **GAUGE)
    assert desk.cards()
    report("flood_depth", 0, **GAUGE)
    assert (desk.cards(), along_street_2_m()) == ([], 1000)
    assert "1 road reopened" in ProtocolLine.objects.filter(event="road.changed").last().text


def test_a_confirmed_road_waits_for_a_person_when_the_water_falls(desk):
    report("flood_depth", 80, **GAUGE)
    desk.accept(*desk.cards())
    report("flood_depth", 0, **GAUGE)
    [card] = desk.cards()
    assert (card.title, desk.look()) == ("Reopen Street 2", ("closed", "unconfirmed"))
    desk.accept(card)
    assert (desk.cards(), along_street_2_m()) == ([], 1000)


@pytest.mark.parametrize("confirmed", [False, True])
def test_aged_evidence_asks_for_a_check_until_a_person_opens_the_road(desk, confirmed):
    report("flood_depth", 80)
    if confirmed:
        desk.accept(*desk.cards())
    desk.wait(hours=3)
    [check] = desk.cards()
    assert (check.title, desk.road()["state"]) == ("Check Street 2", "closed")
    desk.accept(check)
    assert (desk.cards(), desk.look()) == ([], ("closed", "settled"))
    desk.wait(days=3)
    desk.accept(*desk.cards(), state="open")
    desk.wait(days=3)
    assert (desk.cards(), RoadCondition.objects.count()) == ([], 0)


def test_a_puddle_that_barred_nobody_is_forgotten_when_it_ages(desk):
    report("flood_depth", 8)
    assert (desk.cards(), desk.road()["flood_cm"]) == ([], 8)
    desk.wait(hours=3)
    assert not RoadCondition.objects.exists()


def test_a_report_that_comes_in_as_history_closes_nothing(desk):
    report("flood_depth", 80, observed_at=timezone.now() - timedelta(days=2))
    assert (desk.cards(), along_street_2_m()) == ([], 1000)


def test_a_closure_stays_past_its_expiry_until_a_person_answers_the_check(desk):
    closure = desk.draw(ACROSS_STREET_2, expires_at=hours_ahead(1))
    report("flood_depth", 5)
    assert (desk.cards(), along_street_2_m("heavy")) == ([], 1400)
    desk.wait(minutes=61)
    assert desk.look() == ("closed", "unconfirmed")
    desk.accept(*desk.cards(), expires_at=hours_ahead(5))
    assert (desk.cards(), desk.look()) == ([], ("closed", "settled"))
    desk.wait(hours=6)
    desk.accept(*desk.cards(), state="open")
    assert along_street_2_m() == 1000
    desk.post(f"closures/{closure['id']}/lift", status=409)


def test_a_renewed_closure_still_opens_its_road_when_it_is_lifted(desk):
    closure = desk.draw(ACROSS_STREET_2, expires_at=hours_ahead(1))
    report("flood_depth", 5)
    desk.wait(minutes=61)
    desk.accept(*desk.cards())
    desk.post(f"closures/{closure['id']}/lift")
    assert desk.look() == ("open", "settled")


def test_a_gauge_that_changes_no_state_adds_no_line_about_roads(desk):
    for depth_cm in (80, 81, 95):
        report("flood_depth", depth_cm, **GAUGE)
        assert desk.road()["flood_cm"] == depth_cm
    assert ProtocolLine.objects.filter(event="road.changed").count() == 1


def test_after_any_reports_and_corrections_a_road_has_the_deepest_water_that_lies_on_it(desk):
    random, gauges = Random(3), {}
    for _ in range(40):
        name, place = str(random.randrange(8)), (random.uniform(0, 1000) for _ in "xy")
        depth_cm, radius_m = random.choice([0, 5, 30, 80]), random.uniform(20, 300)
        gauges[name] = report("flood_depth", depth_cm, *place, radius_m=radius_m, external_id=name)
        if random.random() < 0.5:
            score_waiting_reports()
    score_waiting_reports()
    stored = dict(RoadCondition.objects.values_list("pk", "flood_cm"))
    assert len(stored) > 10
    for road in Road.objects.all():
        depths_cm = [each.value for each in gauges.values() if each.area.intersects(road.shape)]
        assert stored.get(road.pk, 0) == max(depths_cm, default=0)


def test_lifting_a_closure_leaves_what_another_closure_or_a_report_says(desk):
    wide = desk.draw(shapely.box(50, 390, 950, 410))
    desk.draw(ACROSS_STREET_2, state="precaution")
    report("flood_depth", 80, 700, 400)
    assert desk.cards() == []
    desk.post(f"closures/{wide['id']}/lift")
    states = [desk.road(east_m, 400)["state"] for east_m in (300, 500, 700)]
    assert states == ["open", "precaution", "closed"]


def test_the_later_of_a_closure_and_a_road_set_by_hand_counts(desk):
    desk.draw(ACROSS_STREET_2)
    desk.set_road("open")
    assert along_street_2_m() == 1000
    desk.draw(ACROSS_STREET_2)
    assert along_street_2_m() == 1400


@pytest.mark.parametrize(
    ("shape", "terms", "cause"),
    [
        (shapely.box(450, 450, 550, 550), {}, "touches no road"),
        (shapely.Point(500, 400), {}, "a line or an area"),
        (ACROSS_STREET_2, {"expires_at": "2020-01-01T00:00Z"}, "has passed"),
        (ACROSS_STREET_2, {"reason": " "}, "reason"),
    ],
)
def test_a_closure_that_makes_no_sense_is_refused_with_the_cause(desk, shape, terms, cause):
    assert cause in desk.draw(shape, status=400, **terms)["detail"]
    assert desk.client.get("/api/v1/closures/").json()["results"] == []


def test_a_viewer_cannot_set_a_road(desk, api):
    setting = {"roads": [desk.road()["id"]], "state": "closed", "reason": "mine"}
    assert api("viewer").post("/api/v1/road-conditions/set/", setting).status_code == 403


def test_a_lower_limit_closes_at_once_and_a_higher_one_asks_before_reopening(
    desk, client, admin_user
):
    def set_limits(precaution_from, closed_from):
        client.get("/admin/routing/roadsettings/")
        numbers = {"decision_holds_min": 240, "area_gap_m": 200, "cut_off_percent": 75}
        limits = {"precaution_from": precaution_from, "closed_from": closed_from}
        return client.post("/admin/routing/roadsettings/1/change/", numbers | limits).status_code

    client.force_login(admin_user)
    report("flood_depth", 30)  # scores 4.5
    assert set_limits(5, 4) == 200
    assert desk.road()["state"] == "precaution"
    assert set_limits(3, 4) == 302
    assert desk.road()["state"] == "closed"
    set_limits(5, 7)
    [card] = desk.cards()
    assert (card.title, desk.look()) == ("Reopen Street 2", ("closed", "unconfirmed"))
    desk.accept(card)
    assert desk.road()["state"] == "open"


def test_admin_lists_conditions_and_lifts_a_closure(desk, client, admin_user):
    closure = desk.draw(ACROSS_STREET_2, reason="Gas main")
    client.force_login(admin_user)
    pages = ("closure/", f"closure/{closure['id']}/change/", "roadcondition/")
    shown = [client.get(f"/admin/routing/{page}").text for page in pages]
    assert ["Gas main" in shown[0], "Gas main" in shown[1], "Street 2" in shown[2]] == [True] * 3
    client.post("/admin/routing/closure/", {"action": "lift", "_selected_action": closure["id"]})
    assert desk.look() == ("open", "settled")


def test_an_edited_set_is_in_force_for_the_next_route(desk):
    report("flood_depth", 30)
    assert desk.road()["state"] == "precaution"
    high = Term.objects.get(variable__name="flood_depth", name="high")
    high.points = "15, 25, 100, 100"
    high.save()
    record_edit(high.variable, "ada", {}, created=False)
    assert desk.road()["state"] == "closed"


def test_a_report_of_unsafe_roads_from_outside_sets_nothing(desk):
    report("road_unsafe", 1, source="Tocsin", details={"roads": [1], "behind": [999]})
    [card] = desk.cards()
    desk.post(f"suggestions/{card.pk}/accept", status=409)
