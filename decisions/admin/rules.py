from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from decisions.actions import actions
from decisions.models import DecisionSettings, Rule
from decisions.services.publishing import delete_rule, publish_rule
from decisions.services.rule_checks import rules_fed_by
from emergency.admin.base import AttributedAdmin, SettingsAdmin, actor_of

admin.site.register(DecisionSettings, SettingsAdmin)


@admin.register(Rule)
class RuleAdmin(AttributedAdmin):
    list_display = ["title", "condition", "action", "priority", "enabled", "automatic", "version"]
    list_filter = ["topic", "action", "enabled", "automatic"]
    search_fields = ["slug", "title", "condition"]
    fieldsets = [
        (None, {"fields": ["slug", "title", "topic", "enabled"]}),
        ("When", {"fields": ["condition", "min_quality", "scope", "within_m", "window_min"]}),
        ("Season and hour", {"fields": ["months", "hours"]}),
        ("What to suggest", {"fields": ["action", "priority", "advice", "automatic"]}),
        *((a.label, {"fields": a.rule_fields}) for a in actions.values() if a.rule_fields),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["slug"] if obj else []

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        publish_rule(obj, actor_of(request))

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        """Publishing has written the protocol line."""

    def in_the_way_of_deleting(self, obj: Any) -> list[str]:
        return [f"the rule {slug}, which it feeds" for slug in rules_fed_by(obj.slug)]

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        delete_rule(obj, actor_of(request))
