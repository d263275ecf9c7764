import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emergency.api.access import caller
from emergency.api.errors import ErrorSerializer
from emergency.api.filters import IdFilter
from emergency.models import OutboxMessage, WebhookCall
from emergency.models.accounts import DISPATCHERS
from emergency.services.webhooks import send_again


class WebhookCallSerializer(serializers.ModelSerializer):
    class Meta:
        model = WebhookCall
        fields = [
            *("id", "webhook", "key", "event", "suggestion", "state", "attempts", "error"),
            *("created_at", "finished_at"),
        ]


class WebhookCallFilter(django_filters.FilterSet):
    suggestion = IdFilter("suggestion")

    class Meta:
        model = WebhookCall
        fields = ["webhook", "state"]


class WebhookCallViewSet(viewsets.ReadOnlyModelViewSet):
    """Each call of a webhook, and what became of it."""

    queryset = WebhookCall.objects.all()
    serializer_class = WebhookCallSerializer
    filterset_class = WebhookCallFilter
    write_roles = DISPATCHERS

    @extend_schema(request=None, responses={200: WebhookCallSerializer, 409: ErrorSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Send a failed call again, with the same idempotency key."""
        call = send_again(self.get_object(), caller(request).actor)
        return Response(self.get_serializer(call).data)


class OutboxMessageSerializer(serializers.ModelSerializer):
    class Meta:
        model = OutboxMessage
        fields = ["id", "channel", "recipient", "subject", "body", "created_at"]


class OutboxViewSet(viewsets.ReadOnlyModelViewSet):
    """What would have been sent, had this not been an exercise."""

    queryset = OutboxMessage.objects.all()
    serializer_class = OutboxMessageSerializer
    filterset_fields = ["channel"]
