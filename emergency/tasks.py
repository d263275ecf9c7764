"""The two Celery tasks. What they run, apps register as jobs and chores."""

import logging

from emergency import registry
from emergency.services import work
from emergency.site.celery import app

logger = logging.getLogger(__name__)


@app.task
def run_work(work_id: int) -> None:
    work.run_work(work_id)


@app.task
def sweep() -> None:
    work.note_heartbeat(work.Queue.URGENT)
    work.announce_stranded()
    for chore in registry.chores:
        try:
            chore()
        except Exception:  # one app's fault must not stop the others' chores
            logger.exception("The chore %s failed", chore.__name__)
