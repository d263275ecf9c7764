"""Starting, playing and stopping a drill. The next report is a row of pending work."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from emergency.drill.places import find_places
from emergency.drill.scenario import Scenario
from emergency.errors import BadInput, Conflict
from emergency.geometry import Position
from emergency.models import Drill, Installation, Work
from emergency.services.protocol import record, state_change
from emergency.services.reports import KindIndex, NewReport, submit_report
from emergency.services.work import Job, Queue, enqueue, register_job

ACTOR = "drill"


def _unstopped() -> QuerySet[Drill]:
    return Drill.objects.filter(stopped_at=None)


def running_drill() -> Drill | None:
    """Never one in a live installation, whatever it was when the drill began."""
    drill = _unstopped().first()
    return drill if drill and Installation.current().is_exercise else None


def start_drill(scenario: Scenario, actor: str) -> Drill:
    """Find the scenario's places in this city, and play it instead of any earlier drill."""
    if not Installation.current().is_exercise:
        raise Conflict("A drill plays in an exercise only, and this installation is live.")
    places = find_places(scenario.places, seed=Drill.objects.count())
    steps = [asdict(step) | asdict(places[step.place]) for step in scenario.steps]
    for step in steps:
        _report(step, drill_id=0)  # refuses now what would fail in the middle of the drill
    with state_change():
        drill = Drill.objects.create(name=scenario.name, steps=steps)
        for earlier in _unstopped().exclude(pk=drill.pk):
            earlier.crews.update(drill=drill)
            _stop(earlier, actor)
        record(actor, "drill.started", f"started the drill “{drill}”", subject=drill)
        _schedule_next(drill)
    return drill


@state_change()
def stop_drill(actor: str) -> None:
    """No more reports come, and every team stays where it is."""
    for drill in _unstopped():
        _stop(drill, actor)


def _stop(drill: Drill, actor: str) -> None:
    drill.stopped_at = timezone.now()
    drill.save(update_fields=["stopped_at"])
    drill.crews.all().delete()
    Work.objects.filter(job=PLAY.name, subject=drill.pk).delete()
    record(actor, "drill.stopped", f"stopped the drill “{drill}”", subject=drill)


def _wait_for_next(drill: Drill) -> timedelta:
    """Counted from the step before, so that a restart brings no heap of reports at once."""
    previous_s = drill.steps[drill.played - 1]["at_s"] if drill.played else 0
    return timedelta(seconds=drill.steps[drill.played]["at_s"] - previous_s)


def _schedule_next(drill: Drill) -> None:
    wait = _wait_for_next(drill)
    enqueue(PLAY.name, drill.pk, drill.played_at + wait if wait else None)


@state_change()
def play_next(drill_id: int) -> None:
    drill, now = running_drill(), timezone.now()
    if drill is None or drill.pk != drill_id or not drill.has_steps_left:
        return
    if now < drill.played_at + _wait_for_next(drill):
        return  # this work ran before, and the next step has a row of its own
    try:
        submit_report(_report(drill.steps[drill.played], drill.pk), ACTOR)
    except BadInput as error:  # an admin has changed its kind of report since the start
        record(ACTOR, "drill.skipped", f"left out a report: {error}", subject=drill)
    drill.played, drill.played_at = drill.played + 1, now
    drill.save(update_fields=["played", "played_at"])
    if drill.has_steps_left:
        _schedule_next(drill)
    else:
        record(ACTOR, "drill.played", f"sent the last report of “{drill}”", subject=drill)


def _report(step: dict[str, Any], drill_id: int) -> NewReport:
    return NewReport(
        kind=KindIndex().require(step["kind"]),
        shape=Position(step["latitude"], step["longitude"]).point,
        value=step["value"],
        radius_m=step["radius_m"],
        source=f"{step['source']} (drill)",
        external_id=step["id"] and f"drill-{drill_id}-{step['id']}",
        text=step["text"],
    )


PLAY = register_job(Job("drill.play", play_next, Queue.BULK))
