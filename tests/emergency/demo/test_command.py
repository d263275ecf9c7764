import re
import signal
import socket
import time

import httpx
import pytest

from emergency.demo.city import CADIZ_FILES
from tests.served import Served, wait_for

pytestmark = pytest.mark.served

# Two rounds of the sweep, which is what moves crews.
SWEEPS_S = 5


def results(api, path):
    return api.get(path).raise_for_status().json()["results"]


def signs_in(tocsin, password):
    with httpx.Client(base_url=tocsin.url, follow_redirects=True, trust_env=False) as browser:
        form = browser.get("/")
        fields = {"username": "demo", "password": password}
        fields["csrfmiddlewaretoken"] = browser.cookies["csrftoken"]
        return browser.post(form.url, data=fields).url.path == "/"


def test_the_demo_plays_drives_ends_on_ctrl_c_and_comes_back_at_rest(tmp_path):
    with Served(tmp_path) as tocsin:
        key_made_meanwhile = tocsin.spawn("apikey", "meanwhile", "--role", "viewer")
        api = tocsin.start("demo").api("dispatcher")
        assert key_made_meanwhile.wait() == 0
        assert f"{tocsin.url}/" in tocsin.log

        card = wait_for(lambda: results(api, "suggestions/?state=open"), "the first card")[-1]
        assert results(api, "dispatches/") == []
        api.post(f"suggestions/{card['id']}/accept/").raise_for_status()
        team_path = f"teams/{card['plan']['team']}/"
        wait_for(lambda: api.get(team_path).json()["status"] == "en_route", "the crew to leave")

        tocsin.server.send_signal(signal.SIGINT)
        assert tocsin.server.wait(20) == 0
        assert "Traceback" not in tocsin.log

        tocsin.start("demo", "--no-drill")
        before = results(api, "protocol/")
        time.sleep(SWEEPS_S)
        assert results(api, "protocol/") == before
        assert api.get(team_path).json()["status"] == "en_route"
        old, new = re.findall(r"Password: +(\S+)", tocsin.log)
        assert (signs_in(tocsin, old), signs_in(tocsin, new)) == (False, True)


def test_a_taken_port_is_told_before_anything_is_stored(tmp_path):
    with Served(tmp_path) as tocsin, socket.create_server(("127.0.0.1", tocsin.port)):
        assert tocsin.spawn("demo", "--port", tocsin.port).wait(60) == 1
        assert "Try another --port" in tocsin.log
        assert not (tocsin.home / "tocsin.sqlite3").exists()


def test_a_live_installation_is_refused(tmp_path):
    with Served(tmp_path) as tocsin:
        tocsin.run("load", CADIZ_FILES["zones"], "--as", "zones")
        assert tocsin.spawn("demo", "--port", tocsin.port).wait(60) == 1
        assert "holds a live installation" in tocsin.log
