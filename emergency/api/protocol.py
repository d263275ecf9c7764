import django_filters
from rest_framework import serializers, viewsets

from emergency.api.filters import IdFilter
from emergency.models import ProtocolLine


class ProtocolLineSerializer(serializers.ModelSerializer):
    class Meta:
        model = ProtocolLine
        fields = ["id", "at", "actor", "event", "subject", "text", "incident", "data"]


class ProtocolFilter(django_filters.FilterSet):
    event = django_filters.CharFilter()
    without = django_filters.CharFilter("event", exclude=True, help_text="An event to leave out.")
    actor = django_filters.CharFilter()
    incident = IdFilter("incident_id")
    after = IdFilter("id", "gt", help_text="Only lines with a higher id.")


class ProtocolViewSet(viewsets.ReadOnlyModelViewSet):
    """Every change of state: who, what and when."""

    queryset = ProtocolLine.objects.all()
    serializer_class = ProtocolLineSerializer
    filterset_class = ProtocolFilter
