from decisions.models.rules import RULES_TOPIC, Rule, RuleVersion
from decisions.models.settings import DecisionSettings
from decisions.models.suggestions import Suggestion

__all__ = ["RULES_TOPIC", "DecisionSettings", "Rule", "RuleVersion", "Suggestion"]
