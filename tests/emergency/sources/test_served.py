"""Sources and webhooks through a real served process, its workers and real brokers."""

import json
import threading
import time

import pika
import pytest
from paho.mqtt import publish

from tests import brokers
from tests.emergency.sources.conftest import gauge
from tests.served import Served, free_port, wait_for

pytestmark = pytest.mark.served

CALLS = {"kind_id": "fire", "id_path": "id", "value_path": "cm", "enabled": True}
LOGIN = {"username": brokers.USER, "password": brokers.PASSWORD}
PATIENCE_S = 90


@pytest.fixture
def tocsin(tmp_path):
    with Served(tmp_path) as served:
        yield served


def store(tocsin, *rows):
    """Each row is a model's name and its fields."""
    lines = [f"{model}.objects.create(**{fields!r})" for model, fields in rows]
    tocsin.run("shell", "-c", "\n".join(lines))


def source(slug, **fields):
    return "Source", {"slug": slug, "name": slug, **CALLS, **fields}


def listed(tocsin, path, **query):
    return tocsin.api("admin").get(f"{path}/", params=query).json()["results"]


def card_for(tocsin, external_id):
    def find():
        ids = [row["id"] for row in listed(tocsin, "reports") if row["external_id"] == external_id]
        return ids and listed(tocsin, "suggestions", state="open", report=ids[0])

    return wait_for(find, f"a card for {external_id}", PATIENCE_S)[0]


def wait_for_problem(tocsin, slug, words):
    def find():
        return words in tocsin.api("admin").get(f"sources/{slug}/").json()["problem"]

    wait_for(find, f"{slug} to say {words}", PATIENCE_S)


def test_a_polled_source_yields_a_card_and_a_webhook_call_while_another_hangs(tocsin, web):
    released = threading.Event()
    web.routes["/slow"] = lambda handler: released.wait(PATIENCE_S)
    hook = {"slug": "log", "name": "Log", "enabled": True, "events": ["incident.opened"]}
    store(
        tocsin,
        source("a-slow", endpoint=f"{web.url}/slow"),
        source("calls", endpoint=web.answer("/calls", [gauge(8, "F1")]), interval_s=2),
        ("Webhook", hook | {"endpoint": web.answer("/hook")}),
    )
    tocsin.api("admin")
    tocsin.start()
    assert card_for(tocsin, "F1")["action"] == "dispatch"
    wait_for(lambda: listed(tocsin, "webhook-calls", state="delivered"), "the webhook call")
    wait_for(lambda: [asked.path for asked in web.asked].count("/calls") > 2, "further polls")
    released.set()
    paths = [asked.path for asked in web.asked]
    assert (paths.count("/slow"), paths.count("/hook")) == (1, 1)
    assert len(listed(tocsin, "reports", kind="fire")) == 1


@pytest.mark.services
def test_an_mqtt_topic_yields_cards_across_restarts_of_either_side(tocsin, tmp_path):
    port = free_port()

    def send(name, payload=None, **options):
        payload = payload or json.dumps(gauge(8, name))
        where = {"hostname": "127.0.0.1", "port": port, "auth": dict(LOGIN)}
        publish.single(f"calls/{name}/new", payload, qos=1, **where, **options)

    broker = {"transport": "mqtt", "endpoint": f"mqtt://127.0.0.1:{port}", "topic": "calls/+/#"}
    with brokers.mosquitto(tmp_path, port):
        store(tocsin, source("calls", **broker, **LOGIN), source("stranger", **broker))
        send("F1", retain=True)
        tocsin.start()
        assert card_for(tocsin, "F1")["action"] == "dispatch"
        wait_for_problem(tocsin, "stranger", "refused the connection")
        tocsin.stop()
        send("broken", "{not json")
        send("F2")
        second_listener = tocsin.spawn("listen")
        tocsin.start()
        card_for(tocsin, "F2")
        time.sleep(2)  # for two listeners to throw each other out, if they were going to
        assert (tmp_path / "output.log").read_text().count("already connected") == 0
        tocsin.stop(second_listener)
    wait_for_problem(tocsin, "calls", "cannot be reached")
    with brokers.mosquitto(tmp_path, port):
        send("F3", retain=True)
        card_for(tocsin, "F3")
        wait_for(lambda: listed(tocsin, "sources", health="ok"), "the source to recover")
    assert len(listed(tocsin, "reports", kind="fire")) == 3
    assert [row["times_seen"] for row in listed(tocsin, "unreadable-records")] == [1]
    assert brokers.PASSWORD not in tocsin.log


@pytest.mark.services
def test_a_rabbitmq_queue_yields_a_card_and_is_emptied(tocsin, tmp_path):
    port = free_port()
    broker = {"transport": "rabbitmq", "endpoint": f"amqp://127.0.0.1:{port}", "topic": "calls"}
    login = pika.PlainCredentials(**LOGIN)
    parameters = pika.ConnectionParameters("127.0.0.1", port, credentials=login, heartbeat=0)
    with brokers.rabbitmq(tmp_path, port), pika.BlockingConnection(parameters) as sender:
        store(tocsin, source("calls", **broker, **LOGIN), source("stranger", **broker))
        tocsin.start()
        wait_for_problem(tocsin, "stranger", "refused the user name")
        wait_for_problem(tocsin, "calls", "no queue 'calls'")
        channel = sender.channel()
        channel.queue_declare("calls", durable=True)
        for body in ("{not json", *[json.dumps(gauge(8, "F1"))] * 2, json.dumps(gauge(8, "F2"))):
            channel.basic_publish("", "calls", body.encode())
        assert card_for(tocsin, "F2")["action"] == "dispatch"
        assert len(listed(tocsin, "reports", kind="fire")) == 2
        assert len(listed(tocsin, "unreadable-records")) == 1
        tocsin.stop()
        # What had not been acknowledged would be back in the queue.
        wait_for(lambda: not channel.queue_declare("calls", True).method.consumer_count, "its end")
        assert channel.queue_declare("calls", True).method.message_count == 0
    assert brokers.PASSWORD not in tocsin.log
