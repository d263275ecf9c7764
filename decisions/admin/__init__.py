from decisions.admin import (
    hospitals,
    rankings,
    rules,
    shelters,
    suggestions,
    team_scores,
    variables,
    versions,
)

__all__ = [
    "hospitals",
    "rankings",
    "rules",
    "shelters",
    "suggestions",
    "team_scores",
    "variables",
    "versions",
]
