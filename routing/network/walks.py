"""From many places to each of a few, as in an evacuation."""

from collections.abc import Sequence

import numpy as np

from emergency.geometry import Position
from routing.network.dijkstra import Tree
from routing.network.passable import Stop
from routing.network.route import Route
from routing.network.snapping import Snap
from routing.network.traveller import Journey, Traveller, best_journey, preference_ms


class Walks:
    """One search per shelter serves every origin."""

    def __init__(
        self, traveller: Traveller, origins: Sequence[Position], shelters: Sequence[Position]
    ) -> None:
        self._traveller, self._roads = traveller, traveller.roads
        self._origins = traveller.snap_origins(origins)
        self._shelters = traveller.snap_destinations(shelters)
        self._starts = {
            number: self._roads.departure(snap) for number, snap in enumerate(self._origins) if snap
        }
        self._searches = [self._search_back_from(snap) if snap else [] for snap in self._shelters]

        #: A row per origin and a column per shelter, infinite where there is no way.
        self.times_s = self._times_ms() / 1000

    def route(self, origin: int, shelter: int) -> Route | None:
        """The route that takes `times_s[origin, shelter]`."""
        origin_snap, shelter_snap = self._origins[origin], self._shelters[shelter]
        if origin_snap is None or shelter_snap is None:
            return None
        start = self._starts[origin]
        journey = best_journey(self._journey(start, *search) for search in self._searches[shelter])
        return journey and Route(self._traveller, journey, (origin_snap, shelter_snap))

    def _search_back_from(self, snap: Snap) -> list[tuple[Stop, Tree]]:
        roads = self._roads
        return [
            (finish, Tree(roads.graph, roads.arc_ms, finish.ends(), backward=True))
            for finish in roads.arrivals(snap)
        ]

    def _journey(self, start: Stop, finish: Stop, tree: Tree) -> Journey | None:
        path = self._roads.quickest(start, tree.best_way(start.ends()), finish)
        return path and Journey(path, start, finish)

    def _times_ms(self) -> np.ndarray:
        links = [
            (number, link.state, link.ms)
            for number, start in self._starts.items()
            for link in start.links
        ]
        numbers, states, link_ms = np.array(links, dtype=np.int64).reshape(-1, 3).T
        origins_on_road: dict[int, list[int]] = {}
        for number, start in self._starts.items():
            origins_on_road.setdefault(start.road, []).append(number)

        times_ms = np.full((len(self._origins), len(self._shelters)), np.inf)
        for shelter, searches in enumerate(self._searches):
            best_ms = np.full(len(self._origins), np.inf)
            for finish, tree in searches:
                found_ms = np.full(len(self._origins), np.inf)
                np.minimum.at(found_ms, numbers, link_ms + tree.times_ms[states])
                for number in origins_on_road.get(finish.road, ()):
                    if direct := self._roads.direct(self._starts[number], finish):
                        found_ms[number] = min(found_ms[number], direct.total_ms)
                is_better = preference_ms(found_ms, finish) < best_ms
                times_ms[is_better, shelter] = found_ms[is_better]
                best_ms = np.minimum(best_ms, preference_ms(found_ms, finish))
        return times_ms
