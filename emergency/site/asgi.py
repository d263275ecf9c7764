"""The web application. Reports come in by a lane of their own, which no page can hold up."""

import os
from typing import Any

from a2wsgi import WSGIMiddleware
from django.core.asgi import get_asgi_application
from django.core.wsgi import get_wsgi_application
from django.db import connection

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emergency.site.settings")

INTAKE = ("POST", "/api/v1/reports/")
INTAKE_THREADS = 4

_pages = get_asgi_application()
_wsgi = get_wsgi_application()


def _take_report(environ: Any, start_response: Any) -> Any:
    """The same views, on threads that last and so can keep their database connection.

    Under ASGI Django gives each request a new thread and a new connection, which costs more than
    storing the report does.
    """
    lasting = {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
    connection.settings_dict = connection.settings_dict | lasting
    return _wsgi(environ, start_response)


_intake: Any = WSGIMiddleware(_take_report, workers=INTAKE_THREADS)


async def application(scope: Any, receive: Any, send: Any) -> None:
    is_report = (scope.get("method"), scope.get("path")) == INTAKE
    await (_intake if is_report else _pages)(scope, receive, send)
