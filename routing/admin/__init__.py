from routing.admin import profiles, roads

__all__ = ["profiles", "roads"]
