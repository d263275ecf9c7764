from routing.admin import conditions, profiles, roads

__all__ = ["conditions", "profiles", "roads"]
