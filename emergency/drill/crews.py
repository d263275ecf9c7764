"""Simulated crews: they drive where a dispatcher sends them, do the job and drive back."""

from datetime import timedelta

from django.utils import timezone

from emergency import registry
from emergency.drill.playing import running_drill
from emergency.drill.streets import RouteJSON, position_along, route_between
from emergency.models import Dispatch, MoveUp, SimulatedCrew, Team, Work
from emergency.services import move_ups
from emergency.services.protocol import state_change
from emergency.services.teams import move_team, set_team_status
from emergency.services.work import Job, Queue, enqueue, register_job

Status = Team.Status

ACTOR = "simulated crew"
TURNOUT = timedelta(seconds=3)
TIME_ON_SCENE = timedelta(seconds=60)
# The time that the server was down is not driven.
LONGEST_STRIDE_S = 10


def keep_crews_moving() -> None:
    """The sweep's chore. The driving is bulk work, so that it never delays a suggestion."""
    drill = running_drill()
    if drill and _teams_out() and not Work.objects.filter(job=DRIVE.name, failed=False).exists():
        enqueue(DRIVE.name, drill.pk)


def _teams_out() -> list[int]:
    sent = Dispatch.objects.filter(ended_at=None).values_list("team", flat=True)
    moving = move_ups.under_way().values_list("team", flat=True)
    return sorted({*sent, *moving, *SimulatedCrew.objects.values_list("team", flat=True)})


def drive_crews(drill_id: int) -> None:
    for team_id in _teams_out():
        _take_turn(drill_id, team_id)


@state_change()
def _take_turn(drill_id: int, team_id: int) -> None:
    drill, team = running_drill(), Team.objects.filter(pk=team_id).first()
    if drill is None or drill.pk != drill_id or team is None:
        return
    crew, _ = SimulatedCrew.objects.get_or_create(team=team, defaults={"drill": drill})
    if dispatch := team.dispatches.filter(ended_at=None).first():
        _do_job(crew, team, dispatch)
    elif move_up := move_ups.in_force().filter(team=team).first():
        _move_up(crew, move_up)
    elif team.status == Status.FREE:
        _drive_home(crew, team)
    else:
        crew.delete()


def _do_job(crew: SimulatedCrew, team: Team, dispatch: Dispatch) -> None:
    if dispatch.obstacle:  # it waits for a safe route
        return
    waited = timezone.now() - team.status_at
    if crew.homeward or crew.route != dispatch.route:
        _set_out(crew, dispatch.route, homeward=False)
    if team.status == Status.ASSIGNED and waited >= TURNOUT:
        _set_out(crew, dispatch.route, homeward=False)
        set_team_status(team.pk, Status.EN_ROUTE, ACTOR)
    elif team.status == Status.EN_ROUTE and _drive(crew):
        set_team_status(team.pk, Status.ON_SCENE, ACTOR)
    elif team.status == Status.ON_SCENE and waited >= TIME_ON_SCENE:
        set_team_status(team.pk, Status.FREE, ACTOR)


def _move_up(crew: SimulatedCrew, move_up: MoveUp) -> None:
    if not move_up.arrived_at and (crew.homeward or crew.route != move_up.route):
        _set_out(crew, move_up.route, homeward=False)
    elif move_up.arrived_at or _drive(crew):
        move_ups.note_arrival(move_up.pk, ACTOR)
        crew.delete()


def _drive_home(crew: SimulatedCrew, team: Team) -> None:
    """A team without a station, or without a safe way to it, stays where it is."""
    if team.station is None:
        crew.delete()
    elif crew.homeward:
        if _drive(crew):
            move_team(team.pk, team.station.position, ACTOR)
            crew.delete()
    elif route := route_between(team.position, team.station.position, team.vehicle):
        _set_out(crew, route, homeward=True)
    else:
        crew.delete()


def _set_out(crew: SimulatedCrew, route: RouteJSON, *, homeward: bool) -> None:
    """A route starts where the team is, also one that replaces another on the way."""
    crew.route, crew.homeward = route, homeward
    crew.driven_s, crew.moved_at = 0, timezone.now()
    crew.save()


def _drive(crew: SimulatedCrew) -> bool:
    """Move on at the pace that the route promises. True once it has arrived."""
    now = timezone.now()
    crew.driven_s += min((now - crew.moved_at).total_seconds(), LONGEST_STRIDE_S)
    crew.moved_at = now
    crew.save(update_fields=["driven_s", "moved_at"])
    if crew.driven_s >= crew.route["duration_s"]:
        return True
    share = crew.driven_s / crew.route["duration_s"]
    move_team(crew.team_id, position_along(crew.route, share), ACTOR)
    return False


DRIVE = register_job(Job("drill.drive", drive_crews, Queue.BULK))
registry.chores.append(keep_crews_moving)
