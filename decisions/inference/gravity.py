"""How bad things are, so that a declined suggestion returns only when they get worse."""

from collections.abc import Iterator, Mapping, Sequence

from decisions.inference.book import Book
from decisions.inference.cases import Firing
from decisions.inference.findings import Ground
from emergency.fuzzy.conditions import Compare, Is, Not
from emergency.fuzzy.variables import FuzzyTerm

URGENCY = "(urgency)"
VALUE_MARGIN = 0.1

#: A number for each thing that can get worse. Higher is worse.
Gravity = Mapping[str, float]


def gravity_of(firings: Sequence[Firing], book: Book) -> Gravity:
    levels = {URGENCY: -float(min(firing.rule.priority for firing in firings))}
    for ground in (ground for firing in firings for ground in firing.finding.grounds):
        for name, level in _levels(ground, book):
            levels[name] = max(level, levels.get(name, level))
    return levels


def _levels(ground: Ground, book: Book) -> Iterator[tuple[str, float]]:
    statement = ground.statement
    if isinstance(statement, Not):
        return
    operand = statement.operand
    values = [ground.value] if operand.function else [fact.value for fact in ground.facts]
    if book.traits_of(operand.name).low_is_bad and _asks_for_little(statement):
        yield f"-{operand}", -min(values)
    else:
        yield str(operand), max(values)


def _asks_for_little(statement: Is | Compare) -> bool:
    if isinstance(statement, Compare):
        return statement.sign in ("<", "<=")
    term, variable = statement.variable.terms[statement.term], statement.variable
    top_end = term.corners[2] if isinstance(term, FuzzyTerm) else max(term.values)
    return (top_end < (variable.low + variable.high) / 2) != statement.negated


def is_worse(now: Gravity, before: Gravity) -> bool:
    return any(
        name not in before or level > before[name] + _margin(name, before[name])
        for name, level in now.items()
    )


def _margin(name: str, level: float) -> float:
    if name == URGENCY:
        return 0
    if name.startswith("COUNT("):  # one more caller is not news; twice as many are
        return level - 1
    return VALUE_MARGIN * abs(level)
