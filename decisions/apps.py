from importlib import import_module

from django.apps import AppConfig


class DecisionsConfig(AppConfig):
    name = "decisions"
    verbose_name = "Rules and suggestions"

    def ready(self) -> None:
        from decisions.loading.kind import RULES
        from emergency.loading.registry import register_kind

        register_kind(RULES)
        import_module("decisions.tasks")
