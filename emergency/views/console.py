"""The dispatcher's screen. The page is a frame, which its modules fill through the API."""

from typing import cast

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from emergency.models import User
from emergency.models.accounts import READERS
from emergency.views.policy import with_content_policy


@require_safe
@never_cache
def console(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    if user.role not in READERS:
        return with_content_policy(render(request, "console/not_a_reader.html", status=403))
    return with_content_policy(render(request, "console/console.html"))
