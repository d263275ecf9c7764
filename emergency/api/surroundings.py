from rest_framework import serializers, viewsets

from emergency.models import Webcam


class HeadcountSerializer(serializers.Serializer):
    people = serializers.IntegerField(allow_null=True, help_text="Null when it is not known.")
    known_share = serializers.FloatField(help_text="How much of the area the figure is for.")


class NearbySerializer(serializers.Serializer):
    id = serializers.IntegerField(source="place.pk")
    name = serializers.CharField(source="place.name")
    latitude = serializers.FloatField(source="place.latitude")
    longitude = serializers.FloatField(source="place.longitude")
    distance_m = serializers.IntegerField()


class NearbySiteSerializer(NearbySerializer):
    kind = serializers.CharField(source="place.kind")


class NearbyWebcamSerializer(NearbySerializer):
    link = serializers.CharField(source="place.link")


class SurroundingsSerializer(serializers.Serializer):
    radius_m = serializers.IntegerField()
    zone = serializers.CharField(help_text="The smallest district there, or empty.")
    residents = HeadcountSerializer()
    workers = HeadcountSerializer()
    sensitive_site_count = serializers.IntegerField()
    sensitive_sites = NearbySiteSerializer(many=True, help_text="The nearest 20.")
    webcams = NearbyWebcamSerializer(many=True, help_text="The nearest 20.")


class WebcamSerializer(serializers.ModelSerializer):
    class Meta:
        model = Webcam
        fields = ["id", "name", "link", "latitude", "longitude", "attributes"]


class WebcamViewSet(viewsets.ReadOnlyModelViewSet):
    """Cameras that dispatchers can open."""

    queryset = Webcam.objects.all()
    serializer_class = WebcamSerializer
