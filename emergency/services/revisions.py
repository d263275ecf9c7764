"""Copies of database content, kept in a process for as long as they are true."""

import threading
import uuid
from collections.abc import Callable
from typing import Generic, TypeVar

from django.db import connection

from emergency.models import Revision

T = TypeVar("T")

Stamps = dict[str, str]


def revise(topic: str) -> None:
    """Call this in the transaction that changes the topic's data."""
    Revision.objects.update_or_create(topic=topic, defaults={"stamp": uuid.uuid4().hex})


def current_stamps() -> Stamps:
    # Asked before every route, where the ORM would take longer than the search.
    with connection.cursor() as cursor:
        cursor.execute("SELECT topic, stamp FROM emergency_revision")
        return dict(cursor.fetchall())


class Cached(Generic[T]):
    """What `build` returns, built again once any process has revised one of the topics."""

    def __init__(self, build: Callable[[], T], *topics: str) -> None:
        self._build = build
        self._topics = topics
        self._lock = threading.RLock()
        self._entry: tuple[tuple[str | None, ...], T] | None = None

    def get(self, stamps: Stamps | None = None) -> T:
        stamps = current_stamps() if stamps is None else stamps
        wanted = tuple(stamps.get(topic) for topic in self._topics)
        with self._lock:
            if self._entry is None or self._entry[0] != wanted:
                self._entry = (wanted, self._build())
            return self._entry[1]
