import json
import threading

import pytest
from django.db import DatabaseError
from paho.mqtt import publish

from emergency import registry
from emergency.models import Report
from emergency.services.listening import Supervisor
from emergency.sources import mqtt, subscriptions
from tests import brokers
from tests.emergency.sources.conftest import GAUGES, gauge
from tests.served import free_port, wait_for


def test_a_listener_runs_in_one_process_and_moves_when_that_one_stalls(db, monkeypatch, wait):
    started, wanted = [], {"version": 1}

    def run(stop):
        started.append(stop)
        stop.wait(30)

    def offer():
        return [registry.Listener("stream", run, version) for version in wanted.values()]

    def running_after(supervisor, starts):
        wait_for(lambda: supervisor.review() or len(started) == starts, f"{starts} starts")
        return [not stop.is_set() for stop in started]

    monkeypatch.setattr(registry, "listeners", [offer])
    first, second = Supervisor(), Supervisor()
    assert running_after(first, 1) == running_after(second, 1) == [True]
    wanted["version"] = 2
    assert running_after(first, 2) == [False, True]
    wait(seconds=9)
    running_after(second, 3)
    assert running_after(first, 3) == [False, False, True]
    wanted.clear()
    assert not any(running_after(second, 3))


@pytest.mark.services
def test_an_mqtt_message_that_was_not_stored_comes_again(add_source, tmp_path, monkeypatch):
    port, login = free_port(), {"username": brokers.USER, "password": brokers.PASSWORD}
    endpoint = f"mqtt://127.0.0.1:{port}"
    source = add_source(**GAUGES, **login, transport="mqtt", endpoint=endpoint, topic="river")
    take_in, stop = subscriptions.take_in, threading.Event()
    patience = threading.Timer(30, stop.set)

    def send_one(source):
        publish.single(
            "river", json.dumps(gauge(7)), 1, hostname="127.0.0.1", port=port, auth=login
        )

    def fail(*arguments, **options):
        raise DatabaseError("the disk is full")

    with brokers.mosquitto(tmp_path, port), monkeypatch.context() as patch:
        patience.start()
        patch.setattr(mqtt.health, "note_connected", send_one)
        patch.setattr(subscriptions, "take_in", fail)
        with pytest.raises(DatabaseError):
            mqtt.subscribe(source, stop)
        patch.undo()
        patch.setattr(subscriptions, "take_in", lambda *a, **k: (take_in(*a, **k), stop.set()))
        mqtt.subscribe(source, stop)
    patience.cancel()
    assert Report.objects.get().value == 7
