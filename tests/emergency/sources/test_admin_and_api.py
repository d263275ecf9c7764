import json
from base64 import b64encode

import pytest
from lxml import html
from rest_framework.test import APIClient

from emergency.models import ProtocolLine, Report, Source, UnreadableRecord, Webhook
from emergency.sources.editing import renew_secret
from emergency.sources.health import note_failure, review_health
from tests.admin_forms import errors_of, submit
from tests.emergency.sources.conftest import GAUGES, gauge, send

SOURCES = "/admin/emergency/source/"
INBOX = "/api/v1/sources/river/inbox/"
FORM = {
    "name": "River",
    "slug": "river",
    "kind": "flood_depth",
    "value_path": "cm",
    "enabled": "on",
    "geometry": "",
}


def post(body, secret="", url=INBOX, scheme="Bearer"):
    headers = {"Authorization": f"{scheme} {secret}"} if secret else {}
    client = APIClient(enforce_csrf_checks=True)
    return client.post(url, body, content_type="text/plain", headers=headers)


def secret_on(page):
    return html.fromstring(page.content).xpath("string(//code[@class='secret'])")


def test_an_inbound_webhook_shows_its_secret_once_and_takes_only_that(admin_client):
    first = secret_on(submit(admin_client, f"{SOURCES}add/", **FORM, transport="webhook"))
    page, body = f"{SOURCES}{Source.objects.get().pk}/change/", json.dumps([gauge(5), gauge("?")])
    assert first not in admin_client.get(page).text + str(Source.objects.values().get())
    assert post(body, first).json() == {
        "records": 2,
        "stored": 1,
        "unreadable": [{"where": "record 2", "why": "cm: “?” is not a number"}],
    }
    second = secret_on(submit(admin_client, page, **FORM, button="_new_secret"))
    assert [post(body, secret).status_code for secret in ("", first, second)] == [401, 401, 200]


def test_the_secret_may_come_as_a_password_or_in_the_address(add_source):
    secret, body = renew_secret(add_source(**GAUGES), "ada"), json.dumps(gauge(5))
    assert post(body, b64encode(f"x:{secret}".encode()).decode(), scheme="Basic").status_code == 200
    assert post(body, url=f"{INBOX}?secret={secret}").status_code == 200


def test_the_inbox_says_why_it_takes_nothing(add_source):
    secret = renew_secret(add_source(**GAUGES), "ada")
    assert post(b" " * (10 * 2**20 + 1), secret).status_code == 413
    assert "the JSON is broken" in post('{"id": ', secret).json()["detail"]
    assert UnreadableRecord.objects.get().text == '{"id": '
    Source.objects.update(enabled=False)
    assert post(json.dumps(gauge(5)), secret).status_code == 409
    assert not Report.objects.exists()


def test_credentials_are_kept_but_never_shown_again(admin_client, web):
    secrets = {"password": "hush-1", "secret_headers": "X-Key: hush-2"}
    answer = submit(
        admin_client, f"{SOURCES}add/", **FORM, **secrets, endpoint=f"{web.url}/path-key"
    )
    assert answer.status_code == 302
    page = f"{SOURCES}{Source.objects.get().pk}/change/"
    submit(admin_client, page, **FORM | {"name": "Renamed"})
    assert Source.objects.values("name", *secrets).get() == {"name": "Renamed", **secrets}
    protocol = str(list(ProtocolLine.objects.values()))
    assert "hush" not in admin_client.get(page).text + protocol
    assert "path-key" not in protocol
    submit(admin_client, page, **FORM, forget_secrets="on")
    assert Source.objects.values_list(*secrets).get() == ("", "")


def test_trying_a_source_uses_unsaved_settings_and_stores_nothing(admin_client, add_source, web):
    url = web.answer("/feed", [gauge(0.5, note="<b>bridge</b>"), gauge("?")])
    source = add_source(**GAUGES, transport="poll", endpoint=url, password="hush", enabled=False)
    [form] = html.fromstring(admin_client.get(f"{SOURCES}{source.pk}/change/").content).xpath(
        "//form[@id='source_form']"
    )
    before = Source.objects.values().get(), ProtocolLine.objects.count()
    values = dict(form.form_values()) | {"scale": 100, "geometry": ""}
    shown = admin_client.post(f"{SOURCES}try/?id={source.pk}", values).text
    assert "Flood depth 50 cm" in shown and "is not a number" in shown and "<b>" not in shown
    assert web.asked[0].headers["Authorization"] == "Bearer hush"
    assert (Source.objects.values().get(), ProtocolLine.objects.count()) == before
    assert not (Report.objects.exists() or UnreadableRecord.objects.exists())


def test_deleting_a_failing_source_ends_its_fault_and_keeps_its_reports(admin_client, add_source):
    source = add_source(**GAUGES)
    send(source, [gauge(5), gauge("?", "G2")])
    note_failure(source, "broken", permanent=True)
    review_health()
    admin_client.post(f"{SOURCES}{source.pk}/delete/", {"post": "yes"})
    assert not Source.objects.exists()
    held = dict(Report.objects.holding().values_list("kind", "value"))
    assert held == {"flood_depth": 5, "source_fault": 0}


def test_viewers_see_health_and_only_admins_see_and_retry_records(api, add_source):
    send(add_source(**GAUGES, password="hush"), gauge("dry"))
    viewer, admin = api("viewer"), api("admin")
    answer = viewer.get("/api/v1/sources/river/")
    assert (answer.data["health"], answer.data["unreadable"]) == ("ok", 1)
    assert "hush" not in answer.text
    assert viewer.get("/api/v1/unreadable-records/").status_code == 403
    [kept] = admin.get("/api/v1/unreadable-records/").data["results"]
    Source.objects.update(value_table="dry = 0")
    assert admin.post(f"/api/v1/unreadable-records/{kept['id']}/retry/").status_code == 204
    assert Report.objects.get().value == 0


@pytest.mark.parametrize(
    "wrong", [{"endpoint": "doors"}, {"events": "Incident opened"}, {"secret_headers": "no colon"}]
)
def test_a_webhook_is_checked_and_starts_turned_off(admin_client, web, wrong):
    page, fields = "/admin/emergency/webhook/add/", {"name": "D", "slug": "d", "endpoint": web.url}
    assert errors_of(submit(admin_client, page, **fields | wrong))
    secret = secret_on(submit(admin_client, page, **fields))
    assert Webhook.objects.values_list("secret", "enabled").get() == (secret, False)
    assert secret not in admin_client.get("/admin/emergency/webhook/d/change/").text


def act(client, page, action, row):
    return client.post(page, {"action": action, "_selected_action": row.pk}, follow=True).text


def test_an_admin_reads_retries_and_throws_away_kept_records(admin_client, add_source):
    send(add_source(**GAUGES), [gauge("dry"), gauge("<wet>", "G2")])
    page, (dry, wet) = "/admin/emergency/unreadablerecord/", UnreadableRecord.objects.order_by("pk")
    assert "&lt;wet&gt;" in admin_client.get(f"{page}{wet.pk}/change/").text
    Source.objects.update(value_table="dry = 0")
    assert "Read: 1" in act(admin_client, page, "try_again", dry)
    assert "still cannot be read" in act(admin_client, page, "try_again", wet)
    act(admin_client, page, "throw_away", wet)
    assert (Report.objects.count(), UnreadableRecord.objects.count()) == (1, 0)


def test_an_admin_tests_a_webhook_and_deletes_it_once_no_call_waits(admin_client, web, do_work):
    page = "/admin/emergency/webhook/"
    webhook = Webhook.objects.create(slug="d", name="D", enabled=True, endpoint=web.answer("/"))
    act(admin_client, page, "send_test", webhook)
    assert "which is waiting" in admin_client.post(f"{page}d/delete/", {"post": "yes"}).text
    do_work()
    assert json.loads(web.asked[0].body)["type"] == "test"
    assert "Delivered" in admin_client.get(page).text
    admin_client.post(f"{page}d/delete/", {"post": "yes"})
    assert not Webhook.objects.exists()
