from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, views
from rest_framework.request import Request
from rest_framework.response import Response

from emergency.api.errors import ErrorSerializer
from emergency.api.fields import GeometryField
from emergency.errors import BadInput
from emergency.geometry import Position
from routing.network.alternatives import MAX_ALTERNATIVES
from routing.network.profiles import VEHICLES
from routing.services.pairs import parse_position
from routing.services.routes import NoRoute, OffNetwork, find_route


class PositionField(serializers.CharField):
    def run_validation(self, *args: Any) -> Position:
        try:
            return parse_position(super().run_validation(*args))
        except BadInput as error:
            raise serializers.ValidationError(str(error)) from error


class RouteQuerySerializer(serializers.Serializer):
    vehicle = serializers.ChoiceField(list(VEHICLES), default="standard")
    contraflow = serializers.BooleanField(
        default=False, help_text="Allow driving against one-way streets."
    )
    alternatives = serializers.IntegerField(min_value=0, max_value=MAX_ALTERNATIVES, default=0)
    enter_hazard = serializers.BooleanField(
        default=False, help_text="The route of a team that is authorised to enter the hazard."
    )

    def get_fields(self) -> dict[str, Any]:
        # `from` cannot be the name of an attribute.
        return {
            "from": PositionField(source="origin", help_text="LAT,LON", max_length=100),
            "to": PositionField(source="destination", help_text="LAT,LON", max_length=100),
            **super().get_fields(),
        }


class StepSerializer(serializers.Serializer):
    instruction = serializers.CharField()
    turn = serializers.CharField()
    street = serializers.CharField()
    distance_m = serializers.FloatField()
    duration_s = serializers.FloatField()
    location = serializers.ListField(child=serializers.FloatField(), help_text="[lon, lat]")


class StretchSerializer(serializers.Serializer):
    street = serializers.CharField()
    after_m = serializers.FloatField(help_text="How far along the route it begins.")
    distance_m = serializers.FloatField()
    roads = serializers.ListField(child=serializers.IntegerField())
    geometry = GeometryField()


class RouteSerializer(serializers.Serializer):
    """Describes `Route.as_json()` for the schema."""

    vehicle = serializers.CharField()
    distance_m = serializers.FloatField()
    duration_s = serializers.FloatField()
    state = serializers.CharField(help_text="`open` or `precaution`.")
    warnings = serializers.ListField(child=serializers.CharField())
    origin_snap_m = serializers.FloatField(help_text="From the start to its road.")
    destination_snap_m = serializers.FloatField(help_text="From the destination to its road.")
    starts_away_m = serializers.FloatField(help_text="Barred road before the route's beginning.")
    ends_short_m = serializers.FloatField(help_text="Barred road beyond the route's end.")
    way_out_m = serializers.FloatField(help_text="The way out of the tsunami hazard.")
    precautions = StretchSerializer(many=True)
    contraflow = serializers.BooleanField()
    contraflows = StretchSerializer(many=True)
    steps = StepSerializer(many=True)
    geometry = GeometryField()
    alternatives = serializers.ListField(child=serializers.DictField(), help_text="Routes.")


class BlockerSerializer(serializers.Serializer):
    road = serializers.IntegerField()
    street = serializers.CharField()
    state = serializers.CharField()
    tsunami = serializers.BooleanField(help_text="Barred by the tsunami level alone.")


class NoRouteSerializer(ErrorSerializer):
    error = serializers.CharField(help_text="The same as `detail`.")
    blockers = BlockerSerializer(many=True)
    heavy_would_pass = serializers.BooleanField()
    authorisation_would_pass = serializers.BooleanField()
    contraflow_would_pass = serializers.BooleanField()
    nearest = serializers.DictField(allow_null=True, help_text="latitude, longitude and gap_m.")
    way_out = RouteSerializer(allow_null=True)


class RouteView(views.APIView):
    @extend_schema(
        parameters=[RouteQuerySerializer],
        responses={200: RouteSerializer, 400: ErrorSerializer, 409: NoRouteSerializer},
    )
    def get(self, request: Request) -> Response:
        """The quickest safe route over today's roads. 409 says what blocks it."""
        query = RouteQuerySerializer(data=request.query_params.dict())
        query.is_valid(raise_exception=True)
        try:
            return Response(find_route(**query.validated_data).as_json())
        except OffNetwork:
            raise
        except NoRoute as refusal:
            return Response({"detail": str(refusal)} | refusal.as_json(), status.HTTP_409_CONFLICT)
