"""What goes out, what comes back, and what can go wrong."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http import HTTPStatus

MAX_RETRY_AFTER_S = 3600
_WORTH_A_RETRY = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_EARLY, HTTPStatus.TOO_MANY_REQUESTS)


class HttpError(Exception):
    """Its message names the host at most, since a path or a header may hold a secret."""

    def __init__(self, message: str, *, permanent: bool = False, retry_after_s: float = 0) -> None:
        super().__init__(message)
        #: The same request would fail again, so a person must change something.
        self.permanent = permanent
        self.retry_after_s = retry_after_s


@dataclass(frozen=True)
class Limits:
    connect_s: float = 5
    #: The longest pause in an answer.
    read_s: float = 15
    #: From looking up the name to the last byte, redirects included.
    total_s: float = 30
    #: Both as it travels and once it is unpacked.
    body_bytes: int = 10 * 2**20
    redirects: int = 5


@dataclass(frozen=True, repr=False)
class Request:
    url: str
    method: str = "GET"
    headers: Mapping[str, str] = field(default_factory=dict)
    body: bytes = b""
    #: An admin typed the address, so it may be a private one. Where it redirects to may not.
    from_admin: bool = False
    limits: Limits = field(default_factory=Limits)


@dataclass(frozen=True, repr=False)
class Response:
    #: Where it came from after any redirects, which relative links start from.
    url: str
    host: str
    status: int
    #: Found in any letter case.
    headers: Mapping[str, str]
    body: bytes

    @property
    def is_unchanged(self) -> bool:
        return self.status == HTTPStatus.NOT_MODIFIED

    @property
    def conditions(self) -> dict[str, str]:
        """The headers that ask for the same address again only if it has changed."""
        asking = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}
        found = {name: self.headers.get(given, "") for name, given in asking.items()}
        return {name: value for name, value in found.items() if value and value.isascii()}

    def require_success(self) -> "Response":
        if 200 <= self.status < 300:
            return self
        answer = str(self.status)
        with suppress(ValueError):
            answer += f" {HTTPStatus(self.status).phrase}"
        raise HttpError(
            f"{self.host} answered {answer}",
            permanent=self.status < 500 and self.status not in _WORTH_A_RETRY,
            retry_after_s=_seconds_until(self.headers.get("Retry-After", "")),
        )


def _seconds_until(when: str) -> float:
    try:
        if when.isdigit():
            return min(int(when), MAX_RETRY_AFTER_S)
        wait_s = (parsedate_to_datetime(when) - datetime.now(UTC)).total_seconds()
    except (ValueError, TypeError, OverflowError):
        return 0
    return min(max(wait_s, 0), MAX_RETRY_AFTER_S)
