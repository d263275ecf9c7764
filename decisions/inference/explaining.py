"""Why a rule fired, in a sentence."""

from collections.abc import Iterable

from decisions.inference.findings import Finding, Ground
from emergency.fuzzy.conditions import Compare, Is, Not

MAX_NUMBERS_LISTED = 6


def report_numbers(ids: Iterable[int]) -> str:
    numbers = [f"#{number}" for number in sorted(ids)]
    if len(numbers) > MAX_NUMBERS_LISTED:
        unlisted = len(numbers) - MAX_NUMBERS_LISTED + 1
        return f"{', '.join(numbers[: MAX_NUMBERS_LISTED - 1])} and {unlisted:,} more"
    return ", ".join(numbers)


def explain(title: str, finding: Finding) -> str:
    sentence = f"{title}: {'; '.join(dict.fromkeys(map(_clause, finding.grounds)))}."
    if finding.quality < finding.degree:
        sentence += f" The sources' reliability lowers the quality to {finding.quality:.2f}."
    return sentence


def _clause(ground: Ground) -> str:
    claim = f"{ground.text} ({ground.degree:.2f})"
    if isinstance(ground.statement, Not) or not ground.facts:
        return claim
    numbers = report_numbers(fact.id for fact in ground.facts)
    if all(fact.is_finding for fact in ground.facts) and _asks_only_whether(ground.statement):
        behind = {number for fact in ground.facts for number in fact.behind}
        basis = f", from {report_numbers(behind)}" if behind else ""
        return f"Tocsin’s own finding {numbers}{basis} ({ground.degree:.2f})"
    verb = "gives" if len(ground.facts) == 1 else "give"
    if len({fact.value for fact in ground.facts}) > 1 and not ground.statement.operand.function:
        values = [fact.value for fact in ground.facts]
        return f"{numbers} give {min(values):,.10g} to {max(values):,.10g}, so {claim}"
    return f"{numbers} {verb} {ground.value:,.10g}, so {claim}"


def _asks_only_whether(statement: Is | Compare) -> bool:
    return isinstance(statement, Compare) and (statement.sign, statement.limit) == (">", 0)
