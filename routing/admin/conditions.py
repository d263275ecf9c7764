from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from emergency.admin.base import ReadOnlyAdmin, SettingsAdmin, apply_to_each
from emergency.admin.places import ReadOnlyPlaceAdmin
from routing.models import Closure, RoadCondition, RoadSettings
from routing.services.conditions.deciding import lift_closure


@admin.register(RoadSettings)
class RoadSettingsAdmin(SettingsAdmin):
    fieldsets = [
        (
            "Scores",
            {
                "description": "The sets and inference rules of the variable “path” give a road "
                "its score. An edit scores all roads again, and a dispatcher is asked before any "
                "is reopened.",
                "fields": ["precaution_from", "closed_from"],
            },
        ),
        ("Suggestions", {"fields": ["decision_holds_min", "area_gap_m", "cut_off_percent"]}),
    ]


@admin.register(RoadCondition)
class RoadConditionAdmin(ReadOnlyAdmin):
    list_display = [
        "road",
        "state",
        "question",
        "flood_cm",
        "debris",
        "tsunami_level",
        "rounded_score",
        "decision",
    ]
    list_filter = ["state", "question"]
    list_select_related = ["road", "decision"]
    search_fields = ["road__name"]
    exclude = ["review_at"]

    @admin.display(description="score", ordering="score")
    def rounded_score(self, condition: RoadCondition) -> str:
        return f"{condition.score:.2f}"


@admin.register(Closure)
class ClosureAdmin(ReadOnlyPlaceAdmin):
    """Closures are drawn in the console, or loaded from a file."""

    list_display = ["id", "reason", "state", "decided_by", "expires_at", "lifted_at"]
    list_display_links = ["id", "reason"]
    list_filter = ["state", ("lifted_at", admin.EmptyFieldListFilter)]
    search_fields = ["reason"]
    fields = [
        "reason",
        "state",
        "decided_by",
        "decided_at",
        "expires_at",
        "lifted_by",
        "lifted_at",
        "place_on_map",
    ]
    actions = ["lift"]

    @admin.action(description="Lift the selected closures")
    def lift(self, request: HttpRequest, closures: QuerySet[Any]) -> None:
        apply_to_each(request, closures.values_list("pk", flat=True), lift_closure, "Lifted")
