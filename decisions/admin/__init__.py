from decisions.admin import (
    hospitals,
    rankings,
    rules,
    suggestions,
    team_scores,
    variables,
    versions,
)

__all__ = ["hospitals", "rankings", "rules", "suggestions", "team_scores", "variables", "versions"]
