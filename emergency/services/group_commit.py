"""Changes that wait for the writer at the same moment share one transaction.

The busier the intake is, the less each report then costs. Nobody is answered before the commit.
"""

import logging
import threading
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import connection

from emergency.services.protocol import state_change

logger = logging.getLogger(__name__)

T = TypeVar("T")


@dataclass
class _Change:
    make: Callable[[], Any]
    is_taken: bool = False
    is_stored: bool = False
    result: Any = None


_waiting: deque[_Change] = deque()
_turn = threading.Lock()


def commit_together(make: Callable[[], T]) -> T:
    """Run it in a state change, perhaps on another thread, and again if that one is rolled back."""
    if not connection.in_atomic_block:
        change = _Change(make)
        _waiting.append(change)
        with _turn:
            if not change.is_taken:
                _commit_waiting(change)
        if change.is_stored:
            return change.result
    with state_change():
        return make()


def _commit_waiting(own: _Change) -> None:
    group: list[_Change] = []
    try:
        with state_change():
            group = [_waiting.popleft() for _ in range(len(_waiting))]
            for change in group:
                change.is_taken = True
            written = [change.make() for change in group]
    except Exception:
        if not group:
            _waiting.remove(own)
        if len(group) <= 1:
            raise
        logger.warning("A shared transaction failed, so each of its changes is made by itself")
        return
    for change, result in zip(group, written, strict=True):
        change.result, change.is_stored = result, True
