"""Mamdani inference: min implication, max aggregation, centroid.

The aggregate of clipped trapezoids is a polyline, so its centroid is found exactly from its
corners. That needs some twenty points for each case, where a sampled universe needs hundreds.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from emergency.fuzzy.conditions import Compare, Condition, Is, truth
from emergency.fuzzy.variables import FuzzyTerm, Variable

# Two Gauss points integrate x·f(x) exactly where f is straight, and never land on a step.
_GAUSS_POINTS = (0.5 - 0.5 / np.sqrt(3), 0.5 + 0.5 / np.sqrt(3))
_CASES_PER_PASS = 2048  # keeps the working arrays in the processor's cache


@dataclass(frozen=True)
class Implication:
    condition: Condition
    term: str


@dataclass(frozen=True)
class System:
    output: Variable
    rules: Sequence[Implication]

    def strengths(self, inputs: Mapping[str, ArrayLike]) -> dict[str, np.ndarray]:
        """How strongly the rules call for each term of the output."""
        arrays = dict(zip(inputs, np.broadcast_arrays(*inputs.values()), strict=True))
        unknown = np.full(next(iter(arrays.values())).shape, np.nan)
        known: dict[Is | Compare, np.ndarray] = {}

        def degree_of(statement: Is | Compare) -> np.ndarray:
            if statement not in known:
                known[statement] = statement.degree(arrays.get(statement.operand.name, unknown))
            return known[statement]

        strengths = {term.name: np.zeros(unknown.shape) for term in self._terms}
        for rule in self.rules:
            strengths[rule.term] = np.maximum(
                strengths[rule.term], truth(rule.condition, degree_of)
            )
        return strengths

    def infer(self, inputs: Mapping[str, ArrayLike]) -> np.ndarray:
        """The crisp output for each case, or NaN where no rule fires."""
        strengths = np.stack(list(self.strengths(inputs).values()), axis=-1)
        cases = strengths.reshape(-1, len(self._terms))
        result = np.empty(len(cases))
        for start in range(0, len(cases), _CASES_PER_PASS):
            part = slice(start, start + _CASES_PER_PASS)
            result[part] = self._centroids(cases[part])
        return result.reshape(strengths.shape[:-1])

    def _centroids(self, cuts: np.ndarray) -> np.ndarray:
        feet, runs = self._slopes.T
        where_cuts_meet_slopes = (feet + cuts[:, :, None] * runs).reshape(len(cuts), -1)
        fixed = np.broadcast_to(self._knots, (len(cuts), len(self._knots)))
        knots = np.concatenate([fixed, where_cuts_meet_slopes], axis=1)
        knots = np.sort(np.clip(knots, self.output.low, self.output.high), axis=1)
        starts, widths = knots[:, :-1], np.diff(knots, axis=1)
        area, moment = np.zeros(len(cuts)), np.zeros(len(cuts))
        for fraction in _GAUSS_POINTS:
            x = starts + fraction * widths
            strips = self._aggregate(x, cuts) * widths
            area += strips.sum(axis=1)
            moment += np.einsum("ij,ij->i", strips, x)
        return np.divide(moment, area, out=np.full(len(cuts), np.nan), where=area > 0)

    def _aggregate(self, x: np.ndarray, cuts: np.ndarray) -> np.ndarray:
        height = np.zeros_like(x)
        for index, term in enumerate(self._terms):
            a, b, c, d = term.corners
            rising = (x - a) * (1 / (b - a)) if b > a else x >= a
            falling = (d - x) * (1 / (d - c)) if d > c else x <= d
            clipped = np.minimum(np.minimum(rising, falling), cuts[:, index, None])
            np.maximum(height, clipped, out=height)
        return height

    @cached_property
    def _terms(self) -> list[FuzzyTerm]:
        return [term for term in self.output.terms.values() if isinstance(term, FuzzyTerm)]

    @cached_property
    def _slopes(self) -> np.ndarray:
        """Each sloping side as (foot, run): at height h it is at x = foot + h × run."""
        corners = [term.corners for term in self._terms]
        sides = [side for a, b, c, d in corners for side in ((a, b - a), (d, c - d)) if side[1]]
        return np.array(sides, dtype=float).reshape(-1, 2)

    @cached_property
    def _knots(self) -> np.ndarray:
        """The corners that do not depend on the cuts: the terms' own, and where two sides cross."""
        knots = {self.output.low, self.output.high}
        knots.update(corner for term in self._terms for corner in term.corners)
        for (foot, run), (other_foot, other_run) in combinations(self._slopes, 2):
            if run != other_run and 0 < (height := (other_foot - foot) / (run - other_run)) < 1:
                knots.add(foot + height * run)
        return np.array(sorted(knots))
