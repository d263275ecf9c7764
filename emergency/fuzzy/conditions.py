"""Conditions: statements joined by AND (the least), OR (the greatest) and NOT (1 − x)."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from emergency.fuzzy.variables import Variable

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    ">": operator.gt,
    ">=": operator.ge,
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
}


@dataclass(frozen=True)
class Operand:
    """A quantity, or a function of it such as SUM."""

    name: str
    function: str = ""

    def __str__(self) -> str:
        return f"{self.function}({self.name})" if self.function else self.name


@dataclass(frozen=True)
class Is:
    operand: Operand
    variable: Variable
    term: str
    #: IS NOT speaks of a known value, so unlike NOT it is false when nothing is known.
    negated: bool = False

    def __str__(self) -> str:
        return f"{self.operand} IS {'NOT ' if self.negated else ''}{self.term}"

    def degree(self, values: ArrayLike) -> np.ndarray:
        membership = self.variable.membership(self.term, values)
        if self.negated:
            return np.where(np.isnan(np.asarray(values, float)), 0.0, 1 - membership)
        return membership


@dataclass(frozen=True)
class Compare:
    operand: Operand
    sign: str
    limit: float

    def __str__(self) -> str:
        return f"{self.operand} {self.sign} {self.limit:.10g}"

    def degree(self, values: ArrayLike) -> np.ndarray:
        return np.asarray(COMPARISONS[self.sign](np.asarray(values, float), self.limit), float)


@dataclass(frozen=True)
class RuleHolds:
    """As true as another rule."""

    rule: str

    def __str__(self) -> str:
        return f"RULE({self.rule})"


@dataclass(frozen=True)
class Not:
    part: "Condition"


@dataclass(frozen=True)
class And:
    parts: tuple["Condition", ...]


@dataclass(frozen=True)
class Or:
    parts: tuple["Condition", ...]


Statement = Is | Compare | RuleHolds
Condition = Statement | Not | And | Or


def truth(condition: Condition, degree_of: Callable[[Any], Any]) -> Any:
    """How true it is, given how true each statement is, as numbers or as arrays."""
    match condition:
        case Not(part):
            return 1 - truth(part, degree_of)
        case And(parts):
            return reduce(np.minimum, (truth(part, degree_of) for part in parts))
        case Or(parts):
            return reduce(np.maximum, (truth(part, degree_of) for part in parts))
        case _:
            return degree_of(condition)


def statements(condition: Condition) -> Iterator[Statement]:
    match condition:
        case Not(part):
            yield from statements(part)
        case And(parts) | Or(parts):
            for part in parts:
                yield from statements(part)
        case _:
            yield condition


def describe(condition: Condition) -> str:
    """The condition as text that parses back to it."""
    match condition:
        case Not(part):
            return f"NOT {_bracketed(part)}"
        case And(parts):
            return " AND ".join(map(_bracketed, parts))
        case Or(parts):
            return " OR ".join(map(_bracketed, parts))
        case _:
            return str(condition)


def _bracketed(condition: Condition) -> str:
    return f"({describe(condition)})" if isinstance(condition, And | Or) else describe(condition)
