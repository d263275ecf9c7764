from importlib import import_module

from django.apps import AppConfig


class DecisionsConfig(AppConfig):
    name = "decisions"
    verbose_name = "Rules and suggestions"

    def ready(self) -> None:
        import_module("decisions.tasks")
