"""How time and memory grow from one city to a generated region of ten.

The region is copies of the city in two rows, each joined to its neighbours by twenty main roads.
"""

import math
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import psutil

from benchmarks.harness import print_table
from emergency.geometry import Position, great_circle_m
from routing.network.conditions import Conditions
from routing.network.network import Network
from routing.network.obstacles import NoRoute
from routing.network.profiles import Profile
from routing.network.roadmap import RoadMap, RoadRow
from routing.network.router import Router

COPIES = 10
JOINS = 20
JOINING_TAGS = {"highway": "primary"}


class Region:
    def __init__(self, city: RoadMap, main_roads: np.ndarray, copies: int) -> None:
        self._city, self._copies = city, copies
        self._places = city.junction_coordinates()
        self._junctions = city.edge_tail[2 * main_roads]
        self._size = np.ptp(self._places[self._junctions], axis=0)

    def roads(self) -> Iterator[RoadRow]:
        for number, road in enumerate(self._unnumbered()):
            yield RoadRow(number, number, *road)

    def random_place(self, chance: random.Random) -> Position:
        place = self._places[chance.choice(self._junctions)]
        longitude, latitude = place + self._shift(chance.randrange(self._copies))
        return Position(latitude, longitude)

    def _shift(self, copy: int) -> np.ndarray:
        return self._size * divmod(copy, 2)

    def _unnumbered(self) -> Iterator[tuple]:
        city = self._city
        for copy in range(self._copies):
            vertices = city.vertices + self._shift(copy)
            ends = (city.edge_tail + copy * city.junction_count).reshape(-1, 2)
            for road in range(len(city)):
                line = vertices[city.first_vertex[road] : city.first_vertex[road + 1]].tolist()
                yield *ends[road], city.length_m[road], city.names[road], city.tags(road), line
            if copy >= 2:
                yield from self._joins(copy - 2, copy, axis=0)
            if copy % 2:
                yield from self._joins(copy - 1, copy, axis=1)

    def _joins(self, first: int, second: int, axis: int) -> Iterator[tuple]:
        """Along the border, the outermost junction of each strip to the one that faces it."""
        along_border = self._junctions[self._places[self._junctions, 1 - axis].argsort()]
        count = self._city.junction_count
        for strip in np.array_split(along_border, JOINS):
            across = self._places[strip, axis]
            start, end = strip[across.argmax()], strip[across.argmin()]
            line = [
                self._places[start] + self._shift(first),
                self._places[end] + self._shift(second),
            ]
            length_m = great_circle_m(*line[0][::-1], *line[1][::-1])
            yield start + first * count, end + second * count, length_m, "", JOINING_TAGS, line


def measure(region: Region, profiles: dict[str, Profile]) -> dict[str, float]:
    chance, before = random.Random(1), psutil.Process().memory_info().rss
    started = time.process_time()
    network = Network(RoadMap(region.roads()))
    network.prepare()
    router = Router(network, profiles, Conditions(network.map))
    router.traveller("standard").engine()
    prepare_s = time.process_time() - started

    def route_ms(closures: int) -> float:
        ends = region.random_place(chance), region.random_place(chance)
        closed = chance.sample(range(len(network.map)), closures)
        if closed:
            router.travel_times(ends, ends[1], "standard")  # takes back the last closures
        rows = [(road, "closed", 1.0, "closed", 1.0) for road in closed]
        started = time.process_time()
        today = Router(network, profiles, Conditions(network.map, rows)) if rows else router
        try:
            assert today.route(*ends, "standard").geometry
        except NoRoute:
            return route_ms(closures)
        return (time.process_time() - started) * 1000

    return {
        "roads": len(network.map),
        "prepare (s)": prepare_s,
        "memory (MB)": (psutil.Process().memory_info().rss - before) / 1e6,
        "a route (ms)": statistics.median(route_ms(0) for _ in range(200)),
        "100 roads closed and a route (ms)": statistics.median(route_ms(100) for _ in range(20)),
    }


def print_growth(city: RoadMap, mainland: np.ndarray, profiles: dict[str, Profile]) -> None:
    is_main = city.by_road([tags["highway"] in ("primary", "secondary") for tags in city.kinds])
    main_roads = np.flatnonzero(is_main & mainland)
    # Each size has a new process, so that neither inherits the other's memory.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        small, large = (
            pool.submit(measure, Region(city, main_roads, copies), profiles).result()
            for copies in (1, COPIES)
        )
    few, many = small.pop("roads"), large.pop("roads")
    bound = many * math.log(many) / (few * math.log(few))
    print_table(
        ["", f"{few:,} roads", f"{many:,} roads", f"growth (n log n is {bound:.1f})"],
        [
            (name, f"{small[name]:.1f}", f"{large[name]:.1f}", f"{large[name] / small[name]:.1f}")
            for name in small
        ],
    )
