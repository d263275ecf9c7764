from importlib import import_module

from django.apps import AppConfig


class RoutingConfig(AppConfig):
    name = "routing"
    verbose_name = "Roads and routes"

    def ready(self) -> None:
        from emergency import registry
        from emergency.loading.registry import register_kind
        from routing.loading.kind import ROADS
        from routing.services import routes

        register_kind(ROADS)
        import_module("routing.tasks")
        registry.route_finders.append(routes.find_route)
        registry.street_namers.append(routes.street_name)
        registry.warm_ups.append(routes.warm_up)
