"""The same middleware and views as for any request, on threads that last.

Under ASGI Django gives each request a new thread and a new database connection, and changes threads
at every middleware. That costs more than storing a report does.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.db import connection
from django.http.response import HttpResponseBase

#: As many requests as this can share one commit.
THREADS = 8


def _keep_connection() -> None:
    lasting = {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
    connection.settings_dict = connection.settings_dict | lasting


class IntakeLane(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._threads = ThreadPoolExecutor(THREADS, "intake", _keep_connection)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        loop = asyncio.get_running_loop()
        response = await loop.run_in_executor(self._threads, self._answer, scope, body)
        await self.send_response(response, send)

    def _answer(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        signals.request_started.send(sender=type(self), scope=scope)
        with body:
            request, refusal = self.create_request(scope, body)
            response = refusal if request is None else self.get_response(request)
        assert response is not None
        response.close()
        return response
