"""Errors whose message is written for the person who caused them."""


class Refusal(Exception):
    """Tocsin will not do this. The message says why, and nothing was stored."""


class BadInput(Refusal, ValueError):
    """The request or file is at fault: 400 in the API."""


class Conflict(Refusal):
    """The situation has moved on since the request was made: 409 in the API."""
