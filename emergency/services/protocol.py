"""Changing state: one transaction at a time, each with its line in the protocol."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, models, transaction

from emergency.models import Incident, ProtocolLine

SYSTEM = "Tocsin"
_WRITER_LOCK = 0x70C5


@contextmanager
def state_change() -> Iterator[None]:
    """A transaction that no other state change overlaps. Use it as a decorator or with `with`.

    SQLite has one writer anyway. On PostgreSQL a lock gives the same order, so what is read inside
    stays true until the commit, and protocol lines become visible in the order of their ids.
    Keep slow work outside.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_WRITER_LOCK])
        yield


def record(
    actor: str,
    event: str,
    text: str,
    *,
    subject: models.Model | None = None,
    incident: Incident | None = None,
    **data: Any,
) -> ProtocolLine:
    """Add a line. `event` is `noun.verb`; `text` reads on from the actor's name."""
    with state_change():
        return ProtocolLine.objects.create(
            actor=actor,
            event=event,
            text=text,
            subject="" if subject is None else str(subject.pk),
            incident=incident,
            data=data,
        )
