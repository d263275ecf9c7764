from decisions.admin import rules, suggestions

__all__ = ["rules", "suggestions"]
