"""Reports as the rules see them, and a board on which to find them by place."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, KeysView, Set
from dataclasses import dataclass
from datetime import datetime
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from emergency.geometry import METRES_PER_DEGREE, Bounds, gap_m

CELL_DEGREES = 0.005
MAX_CELLS = 100  # what covers more is looked at in every search, and a wider search scans


@dataclass(frozen=True, slots=True, eq=False)
class Fact:
    id: int
    kind: str
    value: float
    latitude: float
    longitude: float
    observed_at: datetime
    valid_until: datetime
    radius_m: float = 0
    #: Its line or area. None for a point.
    outline: BaseGeometry | None = None
    incident: int | None = None
    corrects: int | None = None
    reliability: float = 1
    #: The same for a report and all its corrections.
    identity: str = ""
    #: Whether Tocsin found it out itself and, if so, the reports that it rests on.
    is_finding: bool = False
    behind: tuple[int, ...] = ()

    @property
    def shape(self) -> BaseGeometry:
        return self.outline or shapely.Point(self.longitude, self.latitude)

    def bounds(self, margin_m: float = 0) -> Bounds:
        box = self.outline.bounds if self.outline else (self.longitude, self.latitude) * 2
        return Bounds(*box).widened(self.radius_m + margin_m)

    def gap_m(self, other: "Fact") -> float:
        """The distance between what the two cover, the same whichever is asked."""
        if self.outline or other.outline:
            first, second = sorted((self, other), key=lambda fact: (fact.latitude, fact.longitude))
            between = gap_m(first.shape, second.shape)
        else:
            shrink = math.cos(math.radians((self.latitude + other.latitude) / 2))
            east = (self.longitude - other.longitude) * shrink
            between = math.hypot(east, self.latitude - other.latitude) * METRES_PER_DEGREE
        return max(between - self.radius_m - other.radius_m, 0)


Cell = tuple[int, int] | None


def _cells(bounds: Bounds) -> list[Cell]:
    """The grid cells under a box, or just None when they are too many."""
    west, south, east, north = (math.floor(edge / CELL_DEGREES) for edge in bounds)
    if (east - west + 1) * (north - south + 1) > MAX_CELLS:
        return [None]
    return list(product(range(west, east + 1), range(south, north + 1)))


class Board:
    """The reports that hold."""

    def __init__(self, facts: Iterable[Fact] = ()) -> None:
        self._by_id: dict[int, Fact] = {}
        self._by_identity: dict[str, set[Fact]] = defaultdict(set)
        self._by_incident: dict[int, set[Fact]] = defaultdict(set)
        self._by_kind: dict[str, set[Fact]] = defaultdict(set)
        self._loose: dict[str, set[Fact]] = defaultdict(set)
        self._by_cell: dict[tuple[str, Cell], set[Fact]] = defaultdict(set)
        for fact in facts:
            self.add(fact)

    def add(self, fact: Fact) -> None:
        """Put it up, in place of the report that it corrects."""
        if fact.corrects in self._by_id:
            self._remove(self._by_id[fact.corrects])
        self._by_id[fact.id] = fact
        for index, key in self._places_of(fact):
            index[key].add(fact)

    def drop_expired(self, now: datetime) -> None:
        for fact in [fact for fact in self._by_id.values() if fact.valid_until <= now]:
            self._remove(fact)

    def _remove(self, fact: Fact) -> None:
        del self._by_id[fact.id]
        for index, key in self._places_of(fact):
            index[key].discard(fact)
            if not index[key]:
                del index[key]

    def _places_of(self, fact: Fact) -> Iterator[tuple[dict, object]]:
        yield self._by_identity, fact.identity
        yield self._by_kind, fact.kind
        if fact.incident is None:
            yield self._loose, fact.kind
        else:
            yield self._by_incident, fact.incident
        for cell in _cells(fact.bounds()):
            yield self._by_cell, (fact.kind, cell)

    def get(self, identity: str) -> Fact | None:
        """The latest version of a report."""
        return next(iter(self._by_identity.get(identity, ())), None)

    def holds(self, fact: Fact) -> bool:
        return fact.id in self._by_id

    def of_incident(self, incident: int) -> Collection[Fact]:
        return self._by_incident.get(incident, ())

    @property
    def kinds(self) -> KeysView[str]:
        return self._by_kind.keys()

    @property
    def loose_kinds(self) -> KeysView[str]:
        """The kinds with a report that belongs to no incident."""
        return self._loose.keys()

    def around(self, origin: Fact, kind: str, within_m: float) -> Set[Fact]:
        """A coarse first cut: all that are so near, and some that are not."""
        if kind not in self._by_kind:
            return frozenset()
        cells = _cells(origin.bounds(within_m))
        if cells == [None] or len(self._by_kind[kind]) <= len(cells):
            return self._by_kind[kind]
        return set().union(*(self._by_cell.get((kind, cell), ()) for cell in [*cells, None]))

    def near(
        self, origin: Fact, kind: str, within_m: float, but: Set[Fact] = frozenset()
    ) -> list[Fact]:
        candidates = self.around(origin, kind, within_m) - but
        return [fact for fact in candidates if origin.gap_m(fact) <= within_m]
