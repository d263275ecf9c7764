"""Rankings and teams' scores, as an admin edits them."""

import pytest

from decisions.models import TeamRanking
from decisions.services.replanning import replan_if_roads_changed
from emergency.models import ProtocolLine
from tests.admin_forms import errors_of, submit
from tests.town import add_team, report

RANKINGS = "/admin/decisions/teamranking/"


def page_of(incident_type):
    return f"{RANKINGS}{TeamRanking.objects.get(incident_type=incident_type).pk}/change/"


def test_saving_a_ranking_unchanged_changes_nothing(admin_client):
    before = TeamRanking.objects.get(incident_type="hazmat").method
    assert submit(admin_client, page_of("hazmat")).status_code == 302
    assert TeamRanking.objects.get(incident_type="hazmat").method == before
    assert not ProtocolLine.objects.filter(event="teamranking.changed").exists()


def test_contradicting_judgments_are_refused_with_the_one_most_to_blame(admin_client):
    before = TeamRanking.objects.get(incident_type="hazmat").judgments

    answer = submit(admin_client, page_of("hazmat"), **{"judgment-accessories-vehicles": "9"})

    assert "must be below 0.1" in errors_of(answer)
    assert "Most to blame. “Vehicles matters 9 times more" in answer.text
    assert TeamRanking.objects.get(incident_type="hazmat").judgments == before


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"criteria": "Crew"}, "One criterion must be"),
        ({"criteria": "Travel time\nSkills"}, "means something else"),
        ({"incident_type": ""}, "any other incident already"),
        ({"weak_concordance": "0.9"}, "not be above the strong"),
        ({"weak_concordance": ""}, "required"),
        ({"time_span_s": "0"}, "greater than or equal to 1"),
    ],
)
def test_a_faulty_ranking_is_refused(admin_client, changes, complaint):
    assert complaint in errors_of(submit(admin_client, page_of("fire"), **changes))


def test_a_new_ranking_changes_the_cards_that_are_open(admin_client, town, rules, cards):
    rules("police", "road_accident > 0", team_type="police")
    add_team("Near", 400, 400, "police")
    add_team("Cones", 0, 400, "police", attributes={"traffic_cones": 9})
    report("road_accident", 5)
    replan_if_roads_changed()
    assert cards()[0].plan["team_name"] == "Near"
    fields = {"criteria": "Travel time\nTraffic cones", "judgment-traveltime-trafficcones": "1/4"}

    submit(admin_client, f"{RANKINGS}add/", incident_type="traffic", **fields)

    replan_if_roads_changed()
    assert cards()[0].plan["team_name"] == "Cones"
    stored = TeamRanking.objects.get(incident_type="traffic")
    assert stored.judgments == [["Traffic cones", "Travel time", 4]]


def test_names_of_criteria_stay_text(admin_client):
    answer = admin_client.post(f"{RANKINGS}judgments/", {"criteria": "Travel time\n<b>Gear</b>"})
    assert "&lt;b&gt;Gear" in answer.text
    assert "<b>" not in answer.text


def test_scores_are_edited_on_the_teams_page_beside_its_other_columns(admin_client):
    team = add_team("Engine", 0, 0, attributes={"TRAINING": "7,5", "radio": 3, "plate": "1-AB"})
    url = f"/admin/emergency/team/{team.pk}/change/"
    assert "less than or equal to 10" in errors_of(submit(admin_client, url, score_camera="11"))

    submit(admin_client, url, score_camera="9", score_radio="")

    team.refresh_from_db()
    assert team.attributes == {"TRAINING": 7.5, "Camera": 9, "plate": "1-AB"}
