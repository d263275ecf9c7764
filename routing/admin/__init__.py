from routing.admin import conditions, coverage, evacuation, profiles, roads

__all__ = ["conditions", "coverage", "evacuation", "profiles", "roads"]
