"""The one way out over HTTP. Nothing else in Tocsin imports an HTTP library."""

from emergency.http.client import Client, basic_authorization, check_url, fetch
from emergency.http.messages import HttpError, Limits, Request, Response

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
