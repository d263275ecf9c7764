"""The Celery application."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emergency.site.settings")


def make_app() -> Celery:
    """Celery keeps a worker's queues on its app, so each worker in a process needs its own."""
    celery = Celery("tocsin", set_as_current=False, fixups=[])
    celery.config_from_object("django.conf:settings", namespace="CELERY")
    return celery


app = make_app()
app.set_default()
