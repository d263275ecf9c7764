from rest_framework import serializers, viewsets

from routing.models import RoadCondition


class RoadConditionSerializer(serializers.ModelSerializer):
    id = serializers.IntegerField(source="road_id")
    name = serializers.CharField(source="road")
    geometry = serializers.JSONField(source="road.geometry")
    reports = serializers.ListField(child=serializers.IntegerField())

    class Meta:
        model = RoadCondition
        fields = [
            "id",
            "name",
            "state",
            "geometry",
            "flood_cm",
            "debris",
            "tsunami_level",
            "score",
            "time_factor",
            "reports",
            "changed_at",
        ]


class RoadConditionViewSet(viewsets.ReadOnlyModelViewSet):
    """The roads that something is known against. All others are open."""

    queryset = RoadCondition.objects.select_related("road")
    serializer_class = RoadConditionSerializer
    filterset_fields = ["state"]
