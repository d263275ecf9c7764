"""Keeping cards in step with the webhooks that they call."""

from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from decisions.actions.webhook import outcome_of
from decisions.services.suggestions import REPLAN, report_progress
from emergency.models import Webhook, WebhookCall
from emergency.services.work import enqueue_once


def follow_call(call: WebhookCall) -> None:
    if call.suggestion is not None:
        report_progress(call.suggestion, outcome_of(call))


@receiver(post_save, sender=Webhook)
def _follow_edit(**kwargs: Any) -> None:
    """A card says when its webhook is turned off."""
    enqueue_once(REPLAN)
