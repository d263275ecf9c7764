from rest_framework import serializers, viewsets

from decisions.models import Rule
from decisions.services.acceptance import with_acceptance


class RuleSerializer(serializers.ModelSerializer):
    code = serializers.CharField(source="slug")
    capabilities = serializers.ListField(child=serializers.CharField())
    accepted = serializers.IntegerField(help_text="Its suggestions that a person accepted.")
    declined = serializers.IntegerField()
    withdrawn = serializers.IntegerField()
    acceptance_rate = serializers.FloatField(
        allow_null=True, help_text="Accepted, as a share of accepted and declined."
    )

    class Meta:
        model = Rule
        fields = [
            "code",
            "version",
            *(field.name for field in Rule.content_fields() if field.name != "slug"),
            "accepted",
            "declined",
            "withdrawn",
            "acceptance_rate",
        ]


class RuleViewSet(viewsets.ReadOnlyModelViewSet):
    """The rules as they are published. They are changed in admin, or by loading a file."""

    queryset = with_acceptance(Rule.objects.all())
    serializer_class = RuleSerializer
    filterset_fields = ["topic", "action", "enabled", "automatic"]
    lookup_field = "slug"
    lookup_url_kwarg = "code"
