import django_filters
from rest_framework import serializers, viewsets

from emergency.models import Facility, Zone


class ZoneSerializer(serializers.ModelSerializer):
    codes = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Zone
        fields = ["id", "name", "kind", "residents", "workers", "codes", "geometry", "attributes"]


class ZoneViewSet(viewsets.ReadOnlyModelViewSet):
    """Districts and inundation zones."""

    queryset = Zone.objects.all()
    serializer_class = ZoneSerializer
    filterset_fields = ["kind"]


class FacilitySerializer(serializers.ModelSerializer):
    class Meta:
        model = Facility
        fields = [
            "id",
            "name",
            "kind",
            "address",
            "capacity",
            "storeys",
            "sensitive",
            "confirmed",
            "latitude",
            "longitude",
            "attributes",
        ]


class FacilityFilter(django_filters.FilterSet):
    kind = django_filters.MultipleChoiceFilter(
        choices=Facility.Kind.choices, distinct=False, help_text="Repeat it for several kinds."
    )

    class Meta:
        model = Facility
        fields = ["confirmed", "sensitive"]


class FacilityViewSet(viewsets.ReadOnlyModelViewSet):
    """Stations, hospitals, shelters and sensitive sites."""

    queryset = Facility.objects.all()
    serializer_class = FacilitySerializer
    filterset_class = FacilityFilter
