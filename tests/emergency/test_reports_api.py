from datetime import timedelta
from itertools import permutations

import pytest
from django.utils import timezone

from emergency.models import Incident, ProtocolLine, Report, Work
from tests.town import at, report

REPORTS = "/api/v1/reports/"
FIRE = {"kind": "fire", "value": 7, "latitude": 36.5297, "longitude": -6.2927}


@pytest.fixture
def post(api):
    source = api("source")
    return lambda body: source.post(REPORTS, body)


def test_a_report_is_numbered_opens_an_incident_and_is_in_the_protocol(post):
    answer = post(FIRE | {"text": "<b>Smoke</b>"})
    stored = Report.objects.get(pk=answer.json()["id"])
    assert (answer.status_code, stored.text, stored.incident.type_id) == (
        201,
        "<b>Smoke</b>",
        "fire",
    )
    assert ProtocolLine.objects.get(event="report.received").actor == "key:test source"


def test_the_same_source_and_id_is_the_same_report_or_its_correction(post):
    named = FIRE | {"source": "112", "external_id": "A7"}
    first = post(named).json()["id"]
    again = post(named)
    assert (again.status_code, again.json()["id"]) == (200, first)

    assert post(named | {"value": 2}).json()["corrects"] == first
    assert post(named | {"source": "other"}).json()["corrects"] is None
    assert Report.objects.get(pk=first).value == 7


def test_an_old_version_delivered_again_does_not_undo_its_correction(post):
    now = timezone.now()
    named = FIRE | {"external_id": "A7"}
    old = named | {"observed_at": (now - timedelta(minutes=2)).isoformat()}
    post(old)
    post(named | {"value": 2, "observed_at": now.isoformat()})
    post(old)
    assert Report.objects.holding().get().value == 2


def test_an_old_version_that_arrives_late_does_not_replace_the_newer_one(post):
    now = timezone.now()
    named = FIRE | {"external_id": "A7"}
    post(named | {"value": 9, "observed_at": now.isoformat()})
    late = post(named | {"value": 2, "observed_at": (now - timedelta(minutes=2)).isoformat()})
    assert late.status_code == 201
    assert Report.objects.holding().get().value == 9

    post(named | {"value": 4})
    assert Report.objects.holding().get().value == 4


def test_a_list_is_stored_whole_or_not_at_all(post):
    refused = post([FIRE, FIRE | {"value": 11}])
    assert refused.status_code == 400
    assert "item 2: a fire value must be from 0 to 10" in refused.json()["detail"]
    assert not Report.objects.exists()
    assert len(post([FIRE, FIRE]).json()) == Report.objects.count() == 2


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kind": "fier"}, "did you mean fire"),
        ({"kind": "flood_depth", "value": None}, "needs a value"),
        ({"value": "NaN"}, "value: A valid number"),
        ({"latitude": None}, "needs latitude and longitude"),
        ({"latitude": -122.3, "longitude": 47.6}, "swapped"),
        ({"geometry": {"type": "Polygon", "coordinates": 3}}, "geometry"),
        ({"radius_m": -1}, "radius_m must be"),
        ({"observed_at": "2999-01-01T00:00:00Z"}, "in the future"),
        ({"observed_at": "0001-01-01T00:00:00+10:00"}, "observed_at"),
        ({"text": "x" * 10_001}, "longer than 10,000"),
        ({"text": "a\0b"}, "Null characters"),
    ],
)
def test_a_bad_report_is_refused_with_its_cause(post, change, cause):
    answer = post(FIRE | change)
    assert answer.status_code == 400
    assert cause in answer.json()["detail"]
    assert not Report.objects.exists()


@pytest.mark.parametrize("body", [b"{", b"[" * 100_000, b"7", b"null", b'{"kind": "\\ud800"}'])
def test_a_body_that_is_no_report_is_refused(api, body):
    assert api("source").post(REPORTS, body, content_type="application/json").status_code == 400


class TestIncidents:
    def test_nearby_reports_join_and_distant_or_different_ones_do_not(self, db):
        fire = report("fire", 5).incident
        assert report("fire", 5, 640, 400).incident == fire
        assert report("injured", 2, 520, 400).incident == fire
        assert report("fire", 5, 500, 560).incident != fire
        assert report("injured", 2, 600, 400).incident != fire
        assert report("power_outage", 5).incident != fire
        assert report("flood_depth", 20).incident is None

    def test_measurements_can_be_listed_apart_from_calls(self, api):
        report("fire", 5)
        reading = report("visitors", 20)
        listed = api("viewer").get(REPORTS, {"has_incident": "false"}).json()["results"]
        assert [each["id"] for each in listed] == [reading.pk]

    @pytest.mark.parametrize("kinds", list(permutations(["injured", "fire", "collapse"])))
    def test_one_event_is_one_incident_named_by_its_gravest_part(self, db, kinds):
        for kind in kinds:
            report(kind, 5)
        assert Incident.objects.get().type_id == "fire"

    def test_a_closed_incident_is_not_joined(self, api):
        closed = report("fire", 5).incident
        dispatcher = api("dispatcher")
        assert dispatcher.post(f"/api/v1/incidents/{closed.pk}/close/").status_code == 200
        assert dispatcher.post(f"/api/v1/incidents/{closed.pk}/close/").status_code == 409
        assert report("fire", 5).incident != closed

    def test_a_report_that_has_run_out_is_history(self, db):
        stored = report("fire", 5, observed_at=timezone.now() - timedelta(days=400))
        assert stored.position == at(500, 400)
        assert not Incident.objects.exists()
        assert not Work.objects.exists()


def test_a_list_of_history_and_live_reports_is_numbered_in_its_order(post):
    old = FIRE | {"observed_at": "2020-01-01T00:00:00Z"}
    sent = [old, old | {"external_id": "1"}, FIRE, old | {"external_id": "1", "value": 2}, old]
    stored = post([*sent, sent[1]]).json()
    first = stored[0]["id"]
    assert [each["id"] - first for each in stored] == [0, 1, 2, 3, 4, 1]
    assert stored[3]["corrects"] == first + 1
    assert ProtocolLine.objects.filter(event="report.received").count() == 5
