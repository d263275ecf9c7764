from decisions.admin import hospitals, rankings, rules, suggestions, team_scores

__all__ = ["hospitals", "rankings", "rules", "suggestions", "team_scores"]
