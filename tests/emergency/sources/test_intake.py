from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from emergency.errors import BadInput
from emergency.models import ProtocolLine, Report, Source, UnreadableRecord
from emergency.services.incidents import close_incident
from emergency.sources import unreadable
from emergency.sources.editing import save_source
from emergency.sources.intake import read_again
from tests.emergency.sources.conftest import GAUGES, gauge, send

POLLED = {"transport": "poll", "endpoint": "http://127.0.0.1/never-asked"}


def holding():
    return dict(Report.objects.holding().values_list("external_id", "value"))


def ago(minutes):
    return (timezone.now() - timedelta(minutes=minutes)).isoformat()


@pytest.mark.parametrize("time_path", ["", "at"])
def test_a_repeat_changes_nothing_and_a_change_corrects(add_source, time_path):
    source, at = add_source(**GAUGES, time_path=time_path), ago(5)
    stored = [send(source, gauge(cm, at=at)).stored for cm in (10, 10, 50, 10, 10)]
    assert stored == [1, 0, 1, 1, 0]
    assert holding() == {"G1": 10}


def test_a_late_reading_never_replaces_a_newer_one(add_source):
    source = add_source(**GAUGES, time_path="at")
    send(source, [gauge(10, at=ago(30)), gauge(99, at=ago(40))])
    send(source, gauge(10, at=ago(10)))
    send(source, gauge(50, at=ago(20)))
    assert list(Report.objects.values_list("value", flat=True)) == [10]


@pytest.mark.parametrize("time_path", ["", "at"])
def test_a_steady_gauge_holds_for_as_long_as_it_is_read(add_source, wait, time_path):
    source = add_source(**GAUGES, time_path=time_path)
    send(source, gauge(60, at=ago(0)))
    for _ in range(12):
        wait(minutes=25)
        assert holding() == {"G1": 60}
        send(source, gauge(60, at=ago(0)))
    assert Report.objects.count() == 5  # the first, and one each 75 minutes


def test_readings_go_on_after_a_wrong_time_zone_is_mended(add_source):
    source, now = add_source(**GAUGES, time_path="at"), f"{timezone.now():%Y-%m-%d %H:%M}"
    send(source, gauge(10, at=now))
    source.time_zone = "Europe/Istanbul"
    save_source(source)
    send(source, gauge(70, at=now))
    assert holding() == {"G1": 70}


def test_a_message_that_breaks_the_reader_is_kept_like_any_other(add_source, monkeypatch):
    monkeypatch.setattr("emergency.sources.intake.entries_of", lambda *arguments: 1 / 0)
    assert "ZeroDivisionError" in send(add_source(**GAUGES), gauge(1)).fault
    assert UnreadableRecord.objects.count() == 1


def test_a_gauge_whose_clock_stands_still_runs_out(add_source, wait):
    source, stuck = add_source(**GAUGES, time_path="at"), gauge(60, at=ago(0))
    send(source, stuck)
    wait(minutes=121)
    send(source, stuck)
    assert holding() == {}


def test_a_retained_message_renews_nothing(add_source, wait):
    source = add_source(**GAUGES)
    send(source, gauge(60))
    wait(minutes=121)
    send(source, gauge(60), is_replay=True)
    assert holding() == {}


def test_a_call_that_stays_listed_is_not_reported_again(add_source, wait):
    source = add_source(kind_id="fire", **POLLED)
    send(source, gauge(0))
    wait(days=1)
    assert send(source, gauge(0)).stored == 0


def test_an_alarm_that_goes_off_again_after_its_incident_is_a_new_call(add_source):
    source = add_source(kind_id="fire")
    assert [send(source, gauge(0)).stored for _ in range(2)] == [1, 0]
    close_incident(Report.objects.get().incident_id, "test")
    assert send(source, gauge(0)).stored == 1
    assert Report.objects.last().incident.is_open


def test_an_outage_holds_while_it_is_listed_and_ends_when_it_is_not(add_source):
    fields = GAUGES | POLLED | {"kind_id": "power_outage", "time_path": "at"}
    source, at = add_source(**fields, lists_current=True), ago(600)
    send(source, {"outages": [gauge(900, "A", at=at), gauge(40, "B", at=at)]})
    for excuse in ("<html>Down</html>", "Invalid, try later", {"error": "busy", "details": []}, {}):
        assert send(source, excuse).problem
    assert holding() == {"A": 900, "B": 40}
    send(source, {"outages": [gauge("lots", "A", at=at)]})
    assert holding() == {"A": 900, "B": 0}
    send(source, "id,cm,at,lat,lon")
    assert holding() == {"A": 0, "B": 0}
    send(source, {"outages": [gauge(900, "A", at=at)]})
    assert holding() == {"A": 900, "B": 0}


def test_an_unreadable_record_is_kept_once_and_stops_no_other(add_source):
    source = add_source(**GAUGES)
    for poll in range(3):
        send(source, [gauge("dry", "G2", poll=poll), 17, gauge(10)])
    assert holding() == {"G1": 10}
    assert set(UnreadableRecord.objects.values_list("reason", "times_seen")) == {
        ("cm: “dry” is not a number", 3),
        ("it has no fields", 3),
    }
    assert ProtocolLine.objects.filter(event="source.unreadable").count() == 1
    send(source, gauge(3, "G2"))
    assert UnreadableRecord.objects.get().text == "17"


def test_a_kept_record_is_read_as_of_when_it_came_once_the_mapping_is_mended(add_source, wait):
    source = add_source(**GAUGES)
    send(source, gauge("dry"))
    came_at = UnreadableRecord.objects.get().last_seen_at
    with pytest.raises(BadInput, match="still cannot be read"):
        read_again(UnreadableRecord.objects.get(), "ada")
    wait(minutes=30)
    Source.objects.update(value_table="dry = 0")
    read_again(UnreadableRecord.objects.get(), "ada")
    assert Report.objects.values_list("value", "observed_at").get() == (0, came_at)
    assert not UnreadableRecord.objects.exists()


def test_a_kept_message_does_not_undo_a_later_reading(add_source):
    source = add_source(**GAUGES)
    assert "several lists" in send(source, {"a": [gauge(5), gauge(6, "G2")], "b": [{}]}).fault
    send(source, gauge(80))
    Source.objects.update(records_path="a")
    read_again(UnreadableRecord.objects.get(), "ada")
    assert holding() == {"G1": 80, "G2": 6}


def test_what_is_kept_has_a_limit(add_source, monkeypatch):
    monkeypatch.setattr(unreadable, "MAX_KEPT", 2)
    source = add_source(**GAUGES)
    for broken in ("{1", "{2\0", "{3"):
        send(source, broken)
    assert {kept.text for kept in UnreadableRecord.objects.all()} == {"{2", "{3"}


@pytest.mark.django_db(transaction=True)
def test_the_same_message_in_several_threads_is_stored_once(add_source):
    source = add_source(**GAUGES)

    def deliver(_):
        try:
            return send(source, [gauge(n, f"G{n}") for n in range(5)] + [gauge("?")]).stored
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as threads:
        assert sum(threads.map(deliver, range(4))) == 5
    assert (Report.objects.count(), UnreadableRecord.objects.count()) == (5, 1)
