"""The web application. Reports come in by a lane of their own, which no page can hold up."""

import os
from typing import Any

from django.core.asgi import get_asgi_application

from emergency.site.intake import IntakeLane

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emergency.site.settings")

INTAKE = ("POST", "/api/v1/reports/")

_pages = get_asgi_application()
_intake = IntakeLane()


async def application(scope: Any, receive: Any, send: Any) -> None:
    is_report = (scope.get("method"), scope.get("path")) == INTAKE
    await (_intake if is_report else _pages)(scope, receive, send)
