"""Sending a team to an incident."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from rest_framework import serializers

from decisions.actions.base import Action, Measure, Outcome
from decisions.inference.cases import Firing
from decisions.inference.gravity import Gravity
from decisions.models import Rule, Suggestion
from decisions.services.team_choice import Choice, Need, choose_team, route_for
from emergency.errors import Conflict
from emergency.models import Incident, Team
from emergency.services.teams import assign_team
from routing.services import routes


class DispatchChanges(serializers.Serializer):
    team = serializers.PrimaryKeyRelatedField(
        queryset=Team.objects.all(), required=False, help_text="Send this team, or none."
    )
    enter_hazard = serializers.BooleanField(
        default=False, help_text="Authorise this one team to enter the tsunami's reach."
    )


class SendTeam(Action):
    name = "dispatch"
    label = "Send a team"
    rule_fields = ("team_type", "team_count", "casualties_per_team", "capabilities")
    changes = DispatchChanges
    depends_on_the_moment = True

    def check(self, rule: Rule) -> dict[str, str]:
        problems = {}
        if rule.team_type_id is None:
            problems["team_type"] = "Say which type of team to send."
        if rule.scope != Rule.Scope.INCIDENT:
            problems["scope"] = "A team is sent to an incident, so judge this for each incident."
        return problems

    def measures(self, rule: Rule, firing: Firing, casualties: float) -> list[Measure]:
        assert rule.team_type is not None
        count = rule.team_count
        if rule.casualties_per_team:
            count = max(1, math.ceil(min(casualties / rule.casualties_per_team, count)))
        capabilities = sorted(set(rule.capabilities))
        need = {
            "team_type": rule.team_type.slug,
            "team_type_name": rule.team_type.name,
            "capabilities": capabilities,
        }
        key = "+".join([f"dispatch:{rule.team_type.slug}", *capabilities])[:290]
        return [Measure(f"{key}:{number}", need) for number in range(1, count + 1)]

    def warm_up(self) -> None:
        routes.warm_up()

    def plan(self, suggestions: Sequence[Suggestion]) -> list[Suggestion]:
        by_type: dict[str, list[Suggestion]] = defaultdict(list)
        for suggestion in suggestions:
            by_type[suggestion.parameters["team_type"]].append(suggestion)
        return [s for team_type, some in by_type.items() for s in _share_teams(team_type, some)]

    def carry_out(self, suggestion: Suggestion, actor: str, changes: Mapping[str, Any]) -> Outcome:
        incident = _incident_of(suggestion)
        enter_hazard = changes.get("enter_hazard", False)
        if team := changes.get("team"):
            choice = route_for(Team.objects.get(pk=team.pk), incident, enter_hazard=enter_hazard)
        else:
            choice = _planned_or_next(suggestion, enter_hazard)
        assign_team(choice.team.pk, incident.pk, choice.route, actor, suggestion.pk)
        _show(suggestion, choice)
        note = f"{choice.team} is assigned"
        note += ", and may enter the tsunami's reach." if enter_hazard else "."
        return Outcome(Suggestion.Progress.RUNNING, note)

    def returns(self, decided: Suggestion, gravity: Gravity, last_report_at: datetime) -> bool:
        if decided.progress == Suggestion.Progress.FAILED:
            return True
        if decided.finished_at:
            return last_report_at > decided.finished_at
        return super().returns(decided, gravity, last_report_at)


def _incident_of(suggestion: Suggestion) -> Incident:
    assert suggestion.incident is not None
    return suggestion.incident


def _fleet(team_type: str) -> list[Team]:
    return list(Team.objects.filter(type=team_type).defer("geometry", "attributes"))


def _open_for(team_type: str) -> Any:
    return Suggestion.objects.filter(
        state=Suggestion.State.OPEN, action=SendTeam.name, parameters__team_type=team_type
    )


def _planned_or_next(suggestion: Suggestion, enter_hazard: bool) -> Choice:
    """The team on the card. If that is taken or cut off, the next, sparing more urgent needs."""
    need, incident = Need.of(suggestion.parameters), _incident_of(suggestion)
    fleet = _fleet(need.team_type)
    planned = [team for team in fleet if team.pk == suggestion.planned_team_id]
    more_urgent = _open_for(need.team_type).filter(priority__lt=suggestion.priority)
    reserved = set(more_urgent.values_list("planned_team", flat=True))
    for teams, spared in ((planned, set()), (fleet, reserved)):
        try:
            return choose_team(need, incident, teams, spared, enter_hazard=enter_hazard)
        except Conflict:
            continue
    return choose_team(need, incident, fleet, enter_hazard=enter_hazard)


def _share_teams(team_type: str, stale: Sequence[Suggestion]) -> Iterator[Suggestion]:
    """Give each open suggestion its own team, the most urgent first. Yields those that change."""
    fleet = _fleet(team_type)
    free = {team.pk for team in fleet if team.status == Team.Status.FREE}
    to_plan = {suggestion.pk: suggestion for suggestion in stale}
    holders = _open_for(team_type).filter(planned_team__isnull=False).exclude(pk__in=to_plan)
    queue = [
        *holders.values_list("priority", "pk", "planned_team"),
        *((suggestion.priority, suggestion.pk, None) for suggestion in stale),
    ]
    reserved: set[int] = set()
    for _, pk, team_id in sorted(queue):
        if team_id in free and team_id not in reserved:
            reserved.add(team_id)
            continue
        suggestion = to_plan.get(pk) or Suggestion.objects.get(pk=pk)
        before = (suggestion.title, suggestion.plan, suggestion.obstacle)
        need = Need.of(suggestion.parameters)
        try:
            choice = choose_team(need, _incident_of(suggestion), fleet, reserved)
        except Conflict as obstacle:
            _show_unserved(suggestion, need, str(obstacle))
        else:
            _show(suggestion, choice)
            reserved.add(choice.team.pk)
        if before != (suggestion.title, suggestion.plan, suggestion.obstacle):
            yield suggestion


def _show(suggestion: Suggestion, choice: Choice) -> None:
    team = choice.team
    suggestion.title = f"Send {team} to {_incident_of(suggestion).title}"
    suggestion.planned_team_id, suggestion.obstacle = team.pk, ""
    suggestion.plan = {
        "team": team.pk,
        "team_name": team.name,
        "team_type": team.type_id,
        "route": choice.route,
    }


def _show_unserved(suggestion: Suggestion, need: Need, obstacle: str) -> None:
    article = "an" if str(need)[:1] in "aeio" else "a"
    suggestion.title = f"Send {article} {need} to {_incident_of(suggestion).title}"
    suggestion.planned_team_id, suggestion.obstacle = None, obstacle
    suggestion.plan = {"team_type": need.team_type}
