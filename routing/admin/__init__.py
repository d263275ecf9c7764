from routing.admin import conditions, coverage, profiles, roads

__all__ = ["conditions", "coverage", "profiles", "roads"]
