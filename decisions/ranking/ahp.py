"""Weights from pairwise judgments (Saaty's AHP, as Ribeiro and Longaray, 2024, apply it).

`matrix[i, j]` says how many times more criterion i matters than criterion j.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

#: Judgments with this consistency ratio, or a higher one, contradict each other too much.
CONSISTENCY_LIMIT = 0.1
STRONGEST = 9
#: Saaty's scale, from "the first matters extremely more" to "the second does".
SCALE = (*range(STRONGEST, 0, -1), *(1 / times for times in range(2, STRONGEST + 1)))
#: The consistency index of random judgments, by the number of criteria.
RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12, 6: 1.24, 7: 1.32, 8: 1.41, 9: 1.45}
MAX_COMPARED = max(RANDOM_INDEX)


class Blame(NamedTuple):
    row: int
    column: int
    #: The value that fits the other judgments best, and the ratio that it would give.
    better: float
    ratio: float


def weights(matrix: np.ndarray) -> np.ndarray:
    """The row means of the column-normalised matrix."""
    return (matrix / matrix.sum(axis=0)).mean(axis=1)


def consistency_ratio(matrix: np.ndarray) -> float:
    size = len(matrix)
    if size < min(RANDOM_INDEX):
        return 0.0
    greatest = np.linalg.eigvals(matrix).real.max()
    return max(0.0, float(greatest - size) / (size - 1) / RANDOM_INDEX[size])


def most_to_blame(matrix: np.ndarray) -> Blame:
    """The one judgment whose change lowers the ratio most."""
    repairs = (
        Blame(row, column, value, consistency_ratio(_with(matrix, row, column, value)))
        for row, column in combinations(range(len(matrix)), 2)
        for value in SCALE
    )

    def merit(repair: Blame) -> tuple[float, float]:
        # Among three criteria any judgment can mend the other two; suspect the boldest.
        return round(repair.ratio, 6), -abs(np.log(matrix[repair.row, repair.column]))

    return min(repairs, key=merit)


def _with(matrix: np.ndarray, row: int, column: int, value: float) -> np.ndarray:
    changed = matrix.astype(float)
    changed[row, column], changed[column, row] = value, 1 / value
    return changed
