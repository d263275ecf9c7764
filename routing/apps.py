from django.apps import AppConfig


class RoutingConfig(AppConfig):
    name = "routing"
    verbose_name = "Roads and routes"

    def ready(self) -> None:
        from emergency.loading.registry import register_kind
        from routing.loading.kind import ROADS

        register_kind(ROADS)
