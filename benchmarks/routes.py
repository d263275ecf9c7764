"""Routes on Porto beside networkx, scipy and Valhalla; their accuracy; growth with the network.

    python -m benchmarks.routes [--valhalla-python PYTHON] [--no-growth]

Times are medians of CPU time. Ours are those of the service, with its look at the database,
snapping and geometry. Valhalla needs pyvalhalla 3.6 or later, which has no wheel for Python 3.11:
there, name a Python that has it.
"""

import argparse
import csv
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from benchmarks.harness import print_table, real_file, scratch_home, start_django
from benchmarks.route_growth import print_growth
from benchmarks.route_peers import NetworkX, Valhalla, valhalla_on
from emergency.geometry import Position
from routing.network.conditions import Conditions
from routing.network.obstacles import NoRoute
from routing.network.router import Router

Pair = tuple[Position, Position]

TEAMS = 50
CLOSURES = 100
#: The routers take turns at this many questions each, so that all meet the same load. In
#: short turns, each would be timed mostly on processor caches that the one before had emptied.
TURN = 100
#: The least that each peer's time must be, in multiples of ours.
TARGETS = {
    ("a route", "networkx"): 50,
    ("a route", "Valhalla"): 10,
    ("nearest of 50 teams", "Valhalla"): 100,
    ("100 roads closed and a route", "Valhalla"): 5,
}


def references(city: str) -> list[tuple[Pair, dict[str, float]]]:
    with real_file(f"roads/{city}.reference-routes.csv").open() as file:
        rows = [
            {key: float(text or "nan") for key, text in row.items()} for row in csv.DictReader(file)
        ]
    ends = ("origin", "dest")
    return [
        (tuple(Position(row[f"{end}_lat"], row[f"{end}_lon"]) for end in ends), row) for row in rows
    ]


def load(city: str) -> None:
    from emergency.loading import load_files
    from routing.services.routes import warm_up

    load_files([real_file(f"roads/{city}.osm.pbf")], "benchmark")
    warm_up()


def accuracy(city: str) -> tuple[str, str, str]:
    from routing.services.routes import find_route

    near, ratios, rows = 0, [], references(city)
    for pair, row in rows:
        with suppress(NoRoute):
            route = find_route(*pair, "car")
            distances_m = row["osrm_distance_m"], row["valhalla_distance_m"]
            near += any(abs(route.distance_m - other) <= 0.1 * other for other in distances_m)
            ratios.append(route.duration_s / row["osrm_duration_s"])
    return city.title(), f"{near} of {len(rows)}", f"{statistics.median(ratios):.2f}"


def cpu_s(work: Callable[..., object], *arguments: object) -> float | None:
    started = time.process_time()
    try:
        work(*arguments)
    except NoRoute:
        return None
    return time.process_time() - started


class Race:
    """Each method gives, by router, a function from a pair to the seconds that it took."""

    def __init__(self, pairs: list[Pair], valhalla: Valhalla | None) -> None:
        from routing.services import network, routes

        self.pairs, self.valhalla, self.routes = pairs, valhalla, routes
        self.profiles = network.read_profiles()
        self.plain_network = network.read_network(fast=False)
        self.scipy = self.scipy_router([])
        self.networkx = NetworkX(self.scipy.traveller("car"))

    def scipy_router(self, closed: list[int]) -> Router:
        rows = [(road, "closed", 1.0, "closed", 1.0) for road in closed]
        return Router(self.plain_network, self.profiles, Conditions(self.plain_network.map, rows))

    def ours(self, pair: Pair) -> object:
        return self.routes.find_route(*pair, "car").geometry

    def route(self) -> dict[str, Callable]:
        return {
            "Tocsin": lambda pair: cpu_s(self.ours, pair),
            "on scipy": lambda pair: cpu_s(lambda: self.scipy.route(*pair, "car").geometry),
            "networkx": lambda pair: cpu_s(self.networkx.route, *map(self.networkx.junction, pair)),
            "Valhalla": lambda pair: self.valhalla and self.valhalla.route_s(*pair),
        }

    def nearest_team(self) -> dict[str, Callable]:
        teams = [origin for origin, _ in self.pairs[-TEAMS:]]
        return {
            "Tocsin": lambda pair: cpu_s(self.routes.travel_times, teams, pair[1], "car"),
            "on scipy": lambda pair: cpu_s(self.scipy.travel_times, teams, pair[1], "car"),
            "networkx": lambda pair: cpu_s(self.networkx.times_to, self.networkx.junction(pair[1])),
            "Valhalla": lambda pair: self.valhalla and self.valhalla.matrix_s(teams, pair[1]),
        }

    def closures(self) -> dict[str, Callable]:
        roadmap = self.plain_network.map
        drivable = self.scipy.traveller("car").costs.usable.nonzero()[0].tolist()

        def roads(pair: Pair) -> list[int]:
            return random.Random(str(pair)).sample(drivable, CLOSURES)

        def ours(pair: Pair) -> float | None:
            close_only([])
            self.routes.travel_times(pair, pair[1], "car")
            close_only(roadmap.ids[roads(pair)].tolist())
            return cpu_s(self.ours, pair)

        def on_scipy(pair: Pair) -> float | None:
            closed = roadmap.ids[roads(pair)].tolist()
            return cpu_s(lambda: self.scipy_router(closed).route(*pair, "car").geometry)

        def valhalla(pair: Pair) -> float | None:
            middles = [Position(*roadmap.point(2 * road, 0.5)[::-1]) for road in roads(pair)]
            return self.valhalla and self.valhalla.route_s(*pair, middles)

        return {"Tocsin": ours, "on scipy": on_scipy, "Valhalla": valhalla}


def close_only(road_ids: Iterable[int]) -> None:
    from emergency.services.protocol import state_change
    from emergency.services.revisions import revise
    from routing.models import CONDITIONS_TOPIC, RoadCondition

    with state_change():
        RoadCondition.objects.all().delete()
        RoadCondition.objects.bulk_create(
            RoadCondition(road_id=road, state="closed", escape_state="closed") for road in road_ids
        )
        revise(CONDITIONS_TOPIC)


def race_row(task: str, timers: dict[str, Callable], pairs: list[Pair]) -> list[str]:
    times_s: dict[str, list[float]] = {name: [] for name in timers}
    for first in range(0, len(pairs), TURN):
        for name, timer in timers.items():
            times_s[name] += filter(None, map(timer, pairs[first : first + TURN]))
    medians = {name: statistics.median(times) * 1000 for name, times in times_s.items() if times}
    cells = [task, f"{medians['Tocsin']:.2f}"]
    for name in ("on scipy", "networkx", "Valhalla"):
        target = f", target {TARGETS[task, name]}×" if (task, name) in TARGETS else ""
        ms = medians.get(name)
        cells.append(f"{ms:.1f} ({ms / medians['Tocsin']:.0f}×{target})" if ms else "–")
    return cells


def print_race(home: Path, valhalla_python: str) -> None:
    pairs = [pair for pair, _ in references("porto")]
    with valhalla_on(real_file("roads/porto.osm.pbf"), home / "tiles", valhalla_python) as valhalla:
        race = Race(pairs, valhalla)
        rows = [
            race_row("a route", race.route(), pairs),
            race_row("nearest of 50 teams", race.nearest_team(), pairs[:20]),
            race_row("100 roads closed and a route", race.closures(), pairs[:60]),
        ]
    peer = f"Valhalla {valhalla.version}" if valhalla else "Valhalla"
    print_table(["ms, on Porto", "Tocsin", "Tocsin on scipy", "networkx", peer], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--valhalla-python", default=sys.executable, metavar="PYTHON")
    parser.add_argument("--no-growth", action="store_true", help="spare two minutes and 2 GB")
    options = parser.parse_args()
    with scratch_home() as home:
        start_django()
        from routing.services.network import current_router, read_profiles

        load("porto")
        accuracies, porto = [accuracy("porto")], current_router().traveller("car")
        print_race(home, options.valhalla_python)
        close_only([])
        load("monaco")
        accuracies.append(accuracy("monaco"))
        print()
        header = ["car", "distance within 10% of OSRM's or Valhalla's", "median duration ÷ OSRM's"]
        print_table(header, accuracies)
        if not options.no_growth:
            print()
            print_growth(porto.network.map, porto.costs.leads_to_mainland, read_profiles())


if __name__ == "__main__":
    main()
