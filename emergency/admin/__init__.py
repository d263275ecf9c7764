from emergency.admin import accounts, fuzzy, incidents, installation, loads, places, reports, teams

__all__ = ["accounts", "fuzzy", "incidents", "installation", "loads", "places", "reports", "teams"]
