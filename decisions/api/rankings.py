"""The whole ranking of teams for one suggestion."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from decisions.models import Suggestion
from decisions.services.team_standings import Cause, standings_for
from emergency.api.errors import ErrorSerializer


class CriterionSerializer(serializers.Serializer):
    name = serializers.CharField()
    weight = serializers.FloatField()


class StandingSerializer(serializers.Serializer):
    team = serializers.IntegerField(source="team.id")
    team_name = serializers.CharField(source="team.name")
    duration_s = serializers.FloatField(allow_null=True)
    scores = serializers.SerializerMethodField(help_text="By criterion, where it has one.")
    cause = serializers.ChoiceField(
        [cause.value for cause in Cause],
        allow_null=True,
        help_text="Why it does not compete for first place.",
    )
    note = serializers.CharField(help_text="The cause, in words.")
    needs_authorisation = serializers.BooleanField(
        help_text="It has a route if `enter_hazard` is given when accepting."
    )

    def get_scores(self, standing: Any) -> dict[str, float]:
        scores = standing.team.scores
        return {name: scores[key] for key, name in self.context["criteria"] if key in scores}


class RankingSerializer(serializers.Serializer):
    method = serializers.CharField(source="method.name")
    criteria = CriterionSerializer(many=True, source="method.criteria")
    why = serializers.CharField(help_text="Why the first is the first.")
    ranking = StandingSerializer(many=True)
    left_out = StandingSerializer(many=True)


class RankingView(generics.GenericAPIView):
    queryset = Suggestion.objects.select_related("incident")

    @extend_schema(responses={200: RankingSerializer, 409: ErrorSerializer})
    def get(self, request: Request, pk: int) -> Response:
        """Every team of the type that it needs: those that could go in order, then the others.

        409 unless it is an open suggestion to send a team.
        """
        standings = standings_for(self.get_object())
        scored = [(c.key, c.name) for c in standings.method.criteria if not c.is_travel_time]
        return Response(RankingSerializer(standings, context={"criteria": scored}).data)
