"""Today's state of every road, as arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from routing.network.profiles import VehicleClass
from routing.network.roadmap import RoadMap

STATES = ("open", "precaution", "closed")
OPEN, PRECAUTION, CLOSED = range(3)

#: A road's id, state and time factor, then the last two again with the tsunami level left out.
ConditionRow = tuple[int, str, float, str, float]


class RoadStates(NamedTuple):
    state: np.ndarray
    time_factor: np.ndarray

    def barred_to(self, rules: VehicleClass) -> np.ndarray:
        return self.state > (PRECAUTION if rules.takes_precaution_roads else OPEN)


class Conditions:
    def __init__(self, roadmap: RoadMap, rows: Sequence[ConditionRow] = ()) -> None:
        """A road without a row is open. A row for a road that is not on the map is ignored."""
        ids, *columns = zip(*rows, strict=True) if rows else ((),) * 5
        roads = roadmap.ids.searchsorted(ids)
        known = np.append(roadmap.ids, -1)[roads] == ids

        def spread(states: Sequence[str], factors: Sequence[float]) -> RoadStates:
            result = RoadStates(np.zeros(len(roadmap), np.int8), np.ones(len(roadmap)))
            result.state[roads[known]] = np.array([STATES.index(name) for name in states])[known]
            result.time_factor[roads[known]] = np.maximum(factors, 1)[known]
            return result

        self.normal = spread(*columns[:2])
        self.escape = spread(*columns[2:])

    def in_hazard(self) -> np.ndarray:
        """The roads that the tsunami level makes worse."""
        return (self.normal.state != self.escape.state) | (
            self.normal.time_factor != self.escape.time_factor
        )
