from django.contrib import admin

from emergency.admin.base import AttributedAdmin
from emergency.admin.places import ReadOnlyPlaceAdmin
from emergency.models import MoveUp
from routing.models import CoverageStandard

MOVE_UP_COLUMNS = ("team", "place", "sent_by", "sent_at", "arrived_at", "ended_at", "note")


@admin.register(CoverageStandard)
class CoverageStandardAdmin(AttributedAdmin):
    list_display = ["team_type", "minutes", "least_people", "wanted_free", "event_minutes"]
    autocomplete_fields = ["standby_places"]
    fieldsets = [
        (None, {"fields": ["team_type"]}),
        ("Gaps", {"fields": ["minutes", "least_people", "least_street_km"]}),
        (
            "Events",
            {
                "description": "An event is an open incident, or a large crowd.",
                "fields": ["wanted_free", "event_minutes", "crowd_from"],
            },
        ),
        ("Move-ups", {"fields": ["standby_places"]}),
    ]


@admin.register(MoveUp)
class MoveUpAdmin(ReadOnlyPlaceAdmin):
    list_display = MOVE_UP_COLUMNS
    list_select_related = ["team"]
    search_fields = ["team__name", "place"]
    fields = [*MOVE_UP_COLUMNS, "suggestion", "place_on_map"]
