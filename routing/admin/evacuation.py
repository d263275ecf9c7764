from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from emergency.admin.base import SettingsAdmin
from emergency.admin.places import ReadOnlyPlaceAdmin
from routing.models import EvacuationPlan, EvacuationSettings

admin.site.register(EvacuationSettings, SettingsAdmin)


@admin.register(EvacuationPlan)
class EvacuationPlanAdmin(ReadOnlyPlaceAdmin):
    """Plans are asked for in the console."""

    list_display = ["id", "area_name", "wave_min", "state", "asked_by", "asked_at", "on_paper"]
    list_display_links = ["id", "area_name"]
    readonly_fields = ["on_paper", "place_on_map"]
    fields = [
        "area_name",
        "wave_min",
        "delay_min",
        "who",
        "people",
        "assumed_capacity",
        "asked_by",
        "made_at",
        "state",
        "error",
        *readonly_fields,
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).defer("features", "summary")

    @admin.display(description="On paper")
    def on_paper(self, plan: EvacuationPlan) -> str:
        if plan.state != EvacuationPlan.State.READY:
            return ""
        return format_html('<a href="{}">Print</a>', reverse("evacuation-print", args=[plan.pk]))
