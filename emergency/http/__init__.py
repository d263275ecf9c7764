"""The one way out over HTTP. Nothing else in Tocsin imports an HTTP library."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from emergency.http.messages import HttpError, Limits, Request, Response

if TYPE_CHECKING:
    from emergency.http.client import Client, basic_authorization, check_url, fetch

__all__ = [
    "Client",
    "HttpError",
    "Limits",
    "Request",
    "Response",
    "basic_authorization",
    "check_url",
    "fetch",
]


def __getattr__(name: str) -> Any:
    """httpx is slow to import, and most commands never call out. So write `http.fetch(...)`."""
    if name not in __all__:
        raise AttributeError(name)
    return getattr(import_module("emergency.http.client"), name)
