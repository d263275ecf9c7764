from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from emergency.errors import Conflict
from emergency.models import Dispatch
from emergency.services.teams import assign_team, move_team
from tests.town import add_team, at, report


@pytest.fixture
def dispatch(db):
    team, incident = add_team("Engine 1", 0, 0), report("fire", 5).incident
    return assign_team(team.pk, incident.pk, {}, "ada")


def test_a_team_goes_from_assigned_to_the_scene_and_back(dispatch, api):
    dispatcher, url = api("dispatcher"), f"/api/v1/teams/{dispatch.team_id}/status/"
    for status in ("en_route", "on_scene"):
        assert dispatcher.post(url, {"status": status}).json()["status"] == status
    refused = dispatcher.post(url, {"status": "en_route"})
    assert (refused.status_code, "can only become free" in refused.json()["detail"]) == (409, True)

    team = dispatcher.post(url, {"status": "free"}).json()

    dispatch.refresh_from_db()
    assert dispatch.sent_at <= dispatch.departed_at <= dispatch.arrived_at <= dispatch.ended_at
    assert team["latitude"] == dispatch.incident.latitude


def test_a_team_is_never_given_two_jobs(dispatch):
    other = report("fire", 5, 2000, 0).incident
    with pytest.raises(Conflict, match="not free"):
        assign_team(dispatch.team_id, other.pk, {}, "ada")
    with pytest.raises(IntegrityError), transaction.atomic():
        Dispatch.objects.create(team=dispatch.team, incident=other, route={})


def test_a_position_that_arrives_late_is_ignored(dispatch):
    move_team(dispatch.team_id, at(100, 0), "gps")
    team = move_team(dispatch.team_id, at(50, 0), "gps", timezone.now() - timedelta(seconds=30))
    assert team.position == at(100, 0)
