"""The Content-Security-Policy of Tocsin's own pages."""

from typing import TypeVar

from django.http import HttpResponse

ResponseT = TypeVar("ResponseT", bound=HttpResponse)


def with_content_policy(response: ResponseT, *, outside_images: bool = False) -> ResponseT:
    """Allow no inline script or style, and nothing from another host but an admin's map tiles."""
    images = "'self' data: http: https:" if outside_images else "'self' data:"
    response["Content-Security-Policy"] = (
        f"default-src 'self'; img-src {images}; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    )
    return response
