from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emergency.api.access import caller
from emergency.api.errors import ErrorSerializer
from emergency.models import Incident
from emergency.models.accounts import DISPATCHERS
from emergency.services.incidents import close_incident


class IncidentSerializer(serializers.ModelSerializer):
    title = serializers.CharField()

    class Meta:
        model = Incident
        fields = [
            "id",
            "title",
            "type",
            "place",
            "status",
            "latitude",
            "longitude",
            "opened_at",
            "last_report_at",
            "closed_at",
        ]


class ClosingSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=1000, allow_blank=True, default="")


class IncidentViewSet(viewsets.ReadOnlyModelViewSet):
    """What reports are about. A report opens an incident or joins one."""

    queryset = Incident.objects.select_related("type")
    serializer_class = IncidentSerializer
    filterset_fields = ["status", "type"]
    write_roles = DISPATCHERS

    @extend_schema(
        request=ClosingSerializer, responses={200: IncidentSerializer, 409: ErrorSerializer}
    )
    @action(["post"], detail=True)
    def close(self, request: Request, pk: str) -> Response:
        """Close it. Its teams become free and its open suggestions are withdrawn."""
        closing = ClosingSerializer(data=request.data)
        closing.is_valid(raise_exception=True)
        reason = closing.validated_data["reason"]
        incident = close_incident(self.get_object().pk, caller(request).actor, reason)
        return Response(IncidentSerializer(incident).data)
