import json

import pytest
from django.core.exceptions import ValidationError

from decisions.services.suggestions import accept
from emergency.errors import Conflict
from emergency.models import Installation, OutboxMessage, Webhook, WebhookCall
from emergency.services.edits import record_edit
from emergency.services.webhooks import send, signature
from tests.town import report


@pytest.fixture
def doors(db, web):
    return Webhook.objects.create(
        slug="doors", name="Doors", enabled=True, endpoint=web.answer("/")
    )


@pytest.fixture
def card(doors, rules, cards):
    rules("open-doors", "fire > 5", then="webhook", webhook="doors")
    report("fire", 8)
    [card] = cards()
    return card


def change(webhook, **fields):
    for name, value in fields.items():
        setattr(webhook, name, value)
    webhook.save()
    record_edit(webhook, "ada", {}, created=False)


def set_mode(mode):
    Installation.objects.update_or_create(pk=1, defaults={"mode": mode})


def progress(card):
    card.refresh_from_db()
    return card.progress


def test_the_signature_is_the_one_of_the_standard_webhooks_test_vector():
    signed = signature(
        "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw",
        "msg_p5jXN8AQM9LWM0D4loKWxJek",
        1614265330,
        b'{"test": 2432232314}',
    )
    assert signed == "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="


def test_accepting_posts_signed_json_once_and_is_followed_to_done(card, doors, web, cards):
    assert web.asked == []
    assert accept(card.pk, "dana").progress == "running"
    assert cards() == []
    send(WebhookCall.objects.get().pk)
    [(method, _, headers, body)] = web.asked
    data = json.loads(body)["data"]
    assert (method, data["accepted_by"], data["reports"][0]["value"]) == ("POST", "dana", 8)
    assert headers["webhook-signature"] == signature(
        doors.secret, headers["webhook-id"], int(headers["webhook-timestamp"]), body
    )
    assert progress(card) == "done"


def test_a_retry_has_the_same_key_and_body(card, web, do_work, wait):
    web.answer("/", status=503)
    accept(card.pk, "dana")
    do_work()
    assert progress(card) == "running" and "503" in card.progress_note
    web.answer("/")
    wait(seconds=3)
    do_work()
    first, second = ((asked.headers["Idempotency-Key"], asked.body) for asked in web.asked)
    assert first == second and progress(card) == "done"


def test_a_call_is_never_sent_after_its_time(card, web, do_work, wait):
    accept(card.pk, "dana")
    wait(minutes=11)
    do_work()
    assert (web.asked, progress(card)) == ([], "failed")


def test_a_refused_call_fails_at_once_and_a_person_is_asked_again(doors, rules, web, cards):
    rules("open-doors", "fire > 5", then="webhook", webhook="doors", automatic=True)
    web.answer("/", status=403)
    report("fire", 8)
    cards()
    [again] = cards()
    assert len(web.asked) == 1
    assert again.plan["last_failure"].endswith("127.0.0.1 answered 403 Forbidden.")


def test_a_dispatcher_sends_a_failed_call_again(card, web, do_work, api):
    web.answer("/", status=404)
    accept(card.pk, "dana")
    do_work()
    url = f"/api/v1/webhook-calls/{WebhookCall.objects.get().pk}/retry/"
    dispatcher = api("dispatcher")
    web.answer("/")
    assert [client.post(url).status_code for client in (api("viewer"), dispatcher)] == [403, 200]
    do_work()
    assert (progress(card), dispatcher.post(url).status_code) == ("done", 409)


def test_a_card_says_when_its_webhook_is_off(card, doors, cards):
    change(doors, enabled=False)
    assert "turned off" in cards()[0].obstacle
    with pytest.raises(Conflict, match="turned off"):
        accept(card.pk, "dana")


def test_a_rule_must_name_its_webhook(rules):
    with pytest.raises(ValidationError, match="Choose the webhook"):
        rules("open-doors", "fire > 5", then="webhook")


@pytest.mark.parametrize("modes", ["exercise exercise", "live exercise", "exercise live"])
def test_nothing_that_touches_an_exercise_is_sent(card, web, do_work, api, modes):
    when_queued, when_due = modes.split()
    set_mode(when_queued)
    accept(card.pk, "dana")
    set_mode(when_due)
    do_work()
    [message] = api("viewer").get("/api/v1/outbox/").data["results"]
    assert (message["recipient"], json.loads(message["body"])["data"]["id"]) == ("Doors", card.pk)
    assert (web.asked, progress(card)) == ([], "done")


def test_subscribed_events_arrive_in_order_across_an_outage(doors, web, do_work, wait):
    change(doors, events=["report.*"])
    web.answer("/", status=500)
    ids = [str(report("flood_depth", cm).pk) for cm in (1, 2, 3)]
    do_work()
    web.answer("/")
    wait(seconds=3)
    do_work()
    assert [json.loads(asked.body)["data"]["subject"] for asked in web.asked] == [ids[0], *ids]


@pytest.mark.parametrize("mode", ["live", "exercise"])
def test_a_webhook_that_hears_everything_does_not_hear_itself(doors, web, do_work, mode):
    set_mode(mode)
    web.answer("/", status=410)
    change(doors, events=["*"])
    do_work()
    assert WebhookCall.objects.get().event == "webhook.changed"
    assert OutboxMessage.objects.count() + len(web.asked) == 1
    change(doors, enabled=False)
    assert WebhookCall.objects.count() == 1
