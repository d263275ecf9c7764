import pytest
from django.core.exceptions import ValidationError

from decisions.services.suggestions import accept
from emergency.models import ProtocolLine
from emergency.services.teams import set_team_status
from tests.town import add_team, report


@pytest.fixture
def checklist(rules, cards):
    rules("quake", "earthquake >= 5", scope="area", then="checklist", steps="Call\r\n\r\n Look \n")
    report("earthquake", 6)
    return cards()[0]


@pytest.fixture
def send(api, checklist):
    dispatcher = api("dispatcher")
    path = f"/api/v1/suggestions/{checklist.pk}"
    return lambda verb, **body: dispatcher.post(f"{path}/{verb}/", body)


def texts(plan):
    return [step["text"] for step in plan["steps"]]


def test_each_tick_is_signed_and_the_last_makes_it_done(checklist, send):
    assert texts(checklist.plan) == ["Call", "Look"]
    send("accept")

    half = send("tick", step=2).json()
    send("tick", step=2)
    whole = send("tick", step=1).json()

    assert (half["progress"], half["progress_note"]) == ("running", "1 of 2 done.")
    assert [step["done_by"] for step in half["plan"]["steps"]] == ["", "key:test dispatcher"]
    assert whole["progress"] == "done"
    lines = ProtocolLine.objects.filter(event__startswith="suggestion").order_by("pk")
    events = [line.event.removeprefix("suggestion.") for line in lines]
    assert events == ["opened", "accepted", "ticked", "ticked", "done"]


def test_a_tick_can_be_taken_back_while_it_runs(send):
    send("accept")
    send("tick", step=1)
    send("tick", step=1, done=False)
    assert send("tick", step=2).json()["progress"] == "running"


def test_steps_can_be_changed_before_accepting(send):
    assert send("accept", steps=[" ", ""]).status_code == 400
    assert texts(send("accept", steps=["Look", "", "Write"]).json()["plan"]) == ["Look", "Write"]


def test_only_a_step_of_a_running_checklist_can_be_ticked(api, checklist, send):
    assert send("tick", step=1).status_code == 409
    send("accept")
    assert [send("tick", step=step).status_code for step in (0, 3, "x")] == [400] * 3
    ticking = f"/api/v1/suggestions/{checklist.pk}/tick/"
    assert api("viewer").post(ticking, {"step": 1}).status_code == 403
    stopped = send("stop", reason="False alarm").json()
    assert stopped["progress_note"] == "Stopped early, with 0 of 2 done. False alarm"
    assert send("tick", step=1).status_code == 409


def test_editing_the_rule_changes_an_open_card_but_not_a_running_checklist(checklist, rules, cards):
    rules("quake", "earthquake >= 5", scope="area", then="checklist", steps="Duck")
    assert texts(cards()[0].plan) == ["Duck"]
    accept(checklist.pk, "dora")
    rules("quake", "earthquake >= 5", scope="area", then="checklist", steps="Run")
    report("earthquake", 7)
    assert cards() == []
    checklist.refresh_from_db()
    assert texts(checklist.plan) == ["Duck"]


@pytest.mark.parametrize("steps", ["", "x" * 301, "x\n" * 31], ids=["none", "long", "many"])
def test_a_rule_with_unfit_steps_is_refused(rules, steps):
    with pytest.raises(ValidationError, match="steps"):
        rules("bad", "fire > 0", then="checklist", steps=steps)


def test_a_failure_is_followed_until_somebody_has_seen_it(api, town, rules, cards):
    rules("fire", "fire > 0", team_type="engine")
    team, dispatcher = add_team("Engine 1", 0, 0), api("dispatcher")
    report("fire", 5)
    sent = accept(cards()[0].pk, "dora")
    acknowledging = f"/api/v1/suggestions/{sent.pk}/acknowledge/"

    def followed():
        rows = dispatcher.get("/api/v1/suggestions/?followed=true").json()["results"]
        return [row["progress"] for row in rows]

    assert (followed(), dispatcher.post(acknowledging).status_code) == (["running"], 409)
    set_team_status(team.pk, "out_of_service", "dora")
    assert followed() == ["failed"]
    assert dispatcher.post(acknowledging).json()["failure_seen_by"] == "key:test dispatcher"
    assert followed() == []
