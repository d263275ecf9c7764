"""Ranked teams on cards, with real roads and the shipped rankings."""

import pytest
import shapely

from decisions.models import Suggestion, TeamRanking
from decisions.services import team_choice
from decisions.services.replanning import replan
from decisions.services.suggestions import accept, decline
from emergency.loading import LoadOptions, load_files
from emergency.models import Dispatch, ProtocolLine, Team, Zone
from emergency.services.teams import set_team_status
from tests.town import add_team, at, build_streets, in_degrees, report

EQUIPPED = {"Hazardous goods vehicle": 9, "chemical_absorbents": "8,5"}


@pytest.fixture
def long_town(db):
    build_streets(size=12)


@pytest.fixture
def ranking_of(api):
    viewer = api("viewer")
    return lambda card: viewer.get(f"/api/v1/suggestions/{card.pk}/ranking/").json()


def teams_on(cards):
    return [card.plan.get("team_name") for card in cards]


def test_every_shipped_ranking_is_valid_and_calls_itself_a_starting_point(db):
    assert TeamRanking.objects.filter(incident_type=None).exists()
    for ranking in TeamRanking.objects.all():
        ranking.full_clean()
        assert "starting point" in ranking.note
        names = {name for group in ranking.hierarchy.groups for name in group.names}
        assert {name for judgment in ranking.judgments for name in judgment[:2]} <= names


def test_scores_from_a_file_put_a_slower_team_first_and_the_card_says_why(
    town, rules, cards, tmp_path
):
    rules("leak", "hazmat > 0", team_type="hazmat", priority=4)
    near, far = at(400, 400), at(0, 400)
    (tmp_path / "teams.csv").write_text(
        "name;type;latitude;longitude;HAZARDOUS_GOODS_VEHICLE\n"
        f"Near;hazmat;{near.latitude};{near.longitude};\n"
        f"Able;hazmat;{far.latitude};{far.longitude};8,5\n"
    )
    load_files([tmp_path / "teams.csv"], "test", LoadOptions(kind="teams"))
    report("hazmat", 5)

    [card] = cards()

    assert [each["team_name"] for each in card.plan["ranking"]] == ["Able", "Near"]
    assert "better on Hazardous goods vehicle (8.5 against 5) than Near" in card.plan["why"]


def test_scores_count_only_for_the_incident_types_that_use_them(town, rules, cards):
    rules("any", "hazmat > 0 OR fire > 0", team_type="hazmat", priority=4)
    add_team("Near", 400, 400, "hazmat")
    add_team("Able", 0, 400, "hazmat", attributes=EQUIPPED)
    report("fire", 5)
    assert teams_on(cards()) == ["Near"]


@pytest.mark.parametrize(("priority", "first"), [(5, "Near"), (6, "Able")])
def test_where_life_is_at_risk_a_team_over_two_minutes_behind_cannot_win(
    long_town, rules, cards, ranking_of, priority, first
):
    rules("leak", "hazmat > 0", team_type="hazmat", priority=priority)
    add_team("Near", 400, 400, "hazmat")
    add_team("Able", 2200, 800, "hazmat", attributes=EQUIPPED)
    report("hazmat", 5)

    [card] = cards()

    rows = {row["team_name"]: row for row in ranking_of(card)["ranking"]}
    assert 120 < rows["Able"]["duration_s"] - rows["Near"]["duration_s"] < 390
    assert card.plan["team_name"] == first
    assert rows["Able"]["cause"] == ("too_slow" if first == "Near" else None)


def test_the_ranking_accounts_for_every_team_of_the_type(town, rules, cards, ranking_of):
    rules("ladder", "fire > 0", team_type="engine", capabilities=["ladder"], priority=7)
    rules("major", "collapse > 0", team_type="engine", priority=3)
    for name, place in {"First": (400, 400), "Second": (0, 400), "Kept": (1000, 0)}.items():
        add_team(name, *place, capabilities=["ladder"])
    add_team("Cut off", 0, 1000, capabilities=["ladder"])
    add_team("Broken", 400, 400, capabilities=["ladder"], status="out_of_service")
    add_team("Pump", 400, 400)
    add_team("Medic", 400, 400, "ambulance")
    for place in ((300, 1000), (200, 900), (0, 900)):
        report("flood_depth", 90, *place)
    report("collapse", 5, 900, 0)
    report("fire", 5)
    urgent, card = cards()

    found = ranking_of(card)

    assert [row["team_name"] for row in found["ranking"]] == ["First", "Second"]
    assert [(row["team_name"], row["cause"], row["note"]) for row in found["left_out"]] == [
        ("Kept", "reserved", f"Kept for suggestion #{urgent.pk}, which is more urgent (P3)"),
        ("Cut off", "no_route", "No safe route"),
        ("Pump", "not_capable", "Lacks ladder"),
        ("Broken", "busy", "Out of service"),
    ]
    assert (found["method"], found["why"]) == ("Fire", card.plan["why"])
    assert sum(criterion["weight"] for criterion in found["criteria"]) == pytest.approx(1)


def test_only_an_open_dispatch_has_a_ranking(town, rules, cards, api, client):
    rules("engine", "fire > 0", team_type="engine")
    rules("note", "fire > 0")
    report("fire", 5)
    dispatch, notice = sorted(cards(), key=lambda card: card.action)
    viewer = api("viewer")
    assert client.get(f"/api/v1/suggestions/{dispatch.pk}/ranking/").status_code == 401
    decline(dispatch.pk, "ada")
    for pk, status in ((dispatch.pk, 409), (notice.pk, 409), (10**30, 404)):
        assert viewer.get(f"/api/v1/suggestions/{pk}/ranking/").status_code == status


def test_a_team_enters_the_tsunamis_reach_only_when_a_person_says_so(
    town, rules, cards, api, ranking_of
):
    rules("engine", "fire > 0", team_type="engine")
    team = add_team("Engine", 0, 400)
    shore = Zone(name="Shore", kind="inundation")
    shore.place_at(in_degrees(shapely.box(450, -50, 1050, 1050)))
    shore.save()
    report("tsunami_level", 9, radius_m=5000)
    report("fire", 5, 900, 400)
    [card] = cards()
    [row] = ranking_of(card)["left_out"]
    assert (row["cause"], row["needs_authorisation"]) == ("no_route", True)
    dispatcher, url = api("dispatcher"), f"/api/v1/suggestions/{card.pk}/accept/"

    assert dispatcher.post(url, {"team": team.pk}).status_code == 409
    assert dispatcher.post(url, {"team": team.pk, "enter_hazard": True}).status_code == 200


class TestCompetingIncidents:
    @pytest.fixture(autouse=True)
    def engines(self, town, rules):
        rules("engine", "fire > 0", team_type="engine", priority=5)

    def test_the_first_gives_up_the_only_vehicle_that_can_reach_the_second(self, cards):
        add_team("Heavy", 0, 400, vehicle="heavy")
        add_team("Light", 0, 1000)
        report("fire", 5, 100, 400)
        assert teams_on(cards()) == ["Heavy"]

        report("flood_depth", 30, 1000, 400, radius_m=350)
        report("fire", 5, 1000, 400)

        assert teams_on(cards()) == ["Light", "Heavy"]

    def test_a_plan_stays_for_a_gain_of_seconds_and_changes_for_one_of_minutes(self, cards):
        add_team("Planned", 1000, 1000)
        report("fire", 5, 100, 0)
        cards()
        for name, place, expected in (("Bit", (1000, 800), "Planned"), ("Much", (0, 0), "Much")):
            newcomer = add_team(name, *place, status="out_of_service")
            set_team_status(newcomer.pk, "free", "test")
            assert teams_on(cards()) == [expected]

    def test_checking_settled_plans_again_tells_the_screens_nothing(self, cards):
        for number in range(4):
            add_team(f"Engine {number}", 200 * number, 1000)
        for number in range(6):
            report("fire", 5, 200 * number, 0)
        assert teams_on(cards()).count(None) == 2
        lines = ProtocolLine.objects.count()
        replan()
        assert ProtocolLine.objects.count() == lines

    def test_with_no_team_left_nothing_is_routed(self, cards, monkeypatch):
        add_team("Only", 0, 0)
        report("fire", 5, 100, 0)
        cards()
        monkeypatch.setattr(team_choice, "current_journeys", pytest.fail)
        report("fire", 5, 900, 1000)
        assert teams_on(cards()) == ["Only", None]

    def test_the_fallback_spares_a_team_that_another_card_counts_on(self, cards):
        taken = add_team("Taken", 0, 0)
        add_team("Theirs", 400, 0)
        add_team("Spare", 1000, 1000)
        report("fire", 5, 100, 0)
        report("fire", 5, 500, 0)
        first, _ = cards()
        Team.objects.filter(pk=taken.pk).update(status="out_of_service")

        accept(first.pk, "ada")

        assert Dispatch.objects.get().team.name == "Spare"

    def test_an_incident_gets_a_team_of_each_type_that_it_needs(self, rules, cards):
        rules("medic", "fire > 0", team_type="ambulance", priority=5)
        add_team("Engine", 0, 0)
        add_team("Medic", 0, 0, "ambulance")
        report("fire", 5)
        assert teams_on(cards()) == ["Engine", "Medic"]
        assert Suggestion.objects.values("incident").distinct().count() == 1
