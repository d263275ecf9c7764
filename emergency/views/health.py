from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from emergency.services.work import worker_is_alive


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when a report sent now would be stored and evaluated."""
    try:
        problem = "" if worker_is_alive() else "no worker is answering"
    except DatabaseError:
        problem = "the database is not answering"
    return JsonResponse({"status": problem or "ok"}, status=503 if problem else 200)
