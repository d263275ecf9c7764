"""The whole chain as several machines would run it: server, broker and worker apart."""

import shutil
import subprocess

import pytest
import redis

from emergency.demo.city import CADIZ_FILES
from tests.served import Served, free_port, wait_for

pytestmark = [pytest.mark.services, pytest.mark.served]

FIRE = {"kind": "fire", "value": 7, "latitude": 36.52672, "longitude": -6.2891}


def answers(broker):
    try:
        return broker.ping()
    except redis.ConnectionError:
        return False


@pytest.fixture
def redis_url(tmp_path):
    program = shutil.which("redis-server")
    assert program, "the `services` tests need redis-server on the PATH"
    port = free_port()
    command = [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as server:
        try:
            with redis.Redis("127.0.0.1", port) as broker:
                wait_for(lambda: answers(broker), "redis-server")
            yield f"redis://127.0.0.1:{port}/0"
        finally:
            server.terminate()


def test_a_report_waits_in_redis_for_a_separate_worker_and_ends_in_a_dispatch(tmp_path, redis_url):
    with Served(tmp_path, CELERY_BROKER_URL=redis_url) as tocsin:
        for kind in ("roads", "facilities", "teams"):
            tocsin.run("load", CADIZ_FILES[kind], "--as", kind)
        api = tocsin.api("dispatcher")
        tocsin.spawn("serve", "--no-worker", "--port", tocsin.port)
        wait_for(lambda: "Tocsin is at" in tocsin.log, "the server", 60)

        report = api.post("reports/", json=FIRE).raise_for_status().json()

        def cards():
            found = api.get("suggestions/", params={"state": "open", "report": report["id"]})
            return [card for card in found.json()["results"] if card["action"] == "dispatch"]

        with redis.Redis.from_url(redis_url) as broker:
            assert broker.llen("urgent") > 0
        assert cards() == []
        assert api.get(f"{tocsin.url}/healthz").status_code == 503

        tocsin.spawn("worker")
        card = wait_for(cards, "the worker's suggestion", 60)[0]
        assert api.post(f"suggestions/{card['id']}/accept/").status_code == 200

        [dispatch] = api.get("dispatches/").json()["results"]
        assert (dispatch["suggestion"], dispatch["incident"]) == (card["id"], report["incident"])
        assert dispatch["route"]["distance_m"] > 500
        assert api.get(f"teams/{dispatch['team']}/").json()["status"] == "assigned"
        wait_for(lambda: api.get(f"{tocsin.url}/healthz").is_success, "the worker's heartbeat")
