from routing.admin import profiles

__all__ = ["profiles"]
