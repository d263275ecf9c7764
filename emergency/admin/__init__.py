from emergency.admin import (
    accounts,
    fuzzy,
    incidents,
    installation,
    loads,
    places,
    reports,
    sources,
    teams,
    webhooks,
)

__all__ = [
    "accounts",
    "fuzzy",
    "incidents",
    "installation",
    "loads",
    "places",
    "reports",
    "sources",
    "teams",
    "webhooks",
]
