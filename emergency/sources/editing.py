"""What an admin does to a source, and the secret of one that posts to Tocsin."""

import hashlib
import hmac
import secrets

from django.utils import timezone

from emergency.errors import Conflict
from emergency.models import Source
from emergency.services.protocol import record, state_change
from emergency.sources import health


@state_change()
def save_source(source: Source) -> None:
    """With new settings it starts afresh: it is read at once, and in full."""
    source.edited_at = source.next_poll_at = source.full_read_due_at = timezone.now()
    source.failures, source.newest_reading_at = 0, None
    if not source.enabled or source.transport == Source.Transport.WEBHOOK:
        source.error = ""
    _forget_misread_times(source)
    source.save()
    health.update_health(source.pk)


def _forget_misread_times(source: Source) -> None:
    """With a mended time zone, new readings could seem older than those stored."""
    timing = {name: getattr(source, name) for name in ("time_path", "time_zone", "date_order")}
    if source.pk and not Source.objects.filter(pk=source.pk, **timing).exists():
        source.seen.update(dated=None)


@state_change()
def poll_now(source: Source, actor: str) -> None:
    if not (source.enabled and source.transport == Source.Transport.POLL):
        raise Conflict(f"“{source}” is not a polled source that is turned on.")
    now = timezone.now()
    Source.objects.filter(pk=source.pk).update(next_poll_at=now, full_read_due_at=now)
    record(actor, "source.polled", f"asked to poll the source “{source}” now", subject=source)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


@state_change()
def renew_secret(source: Source, actor: str) -> str:
    """Only its hash is kept, so the caller shows it once."""
    secret = secrets.token_urlsafe(32)
    Source.objects.filter(pk=source.pk).update(secret_digest=_digest(secret))
    record(actor, "source.changed", f"made a new secret for the source “{source}”", subject=source)
    return secret


def source_for(slug: str, secret: str) -> Source | None:
    source = Source.objects.filter(slug=slug, transport=Source.Transport.WEBHOOK).first()
    return source if source and hmac.compare_digest(source.secret_digest, _digest(secret)) else None
