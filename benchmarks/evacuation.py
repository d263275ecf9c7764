"""An evacuation plan for all of Porto, with 200,000 made-up people and 60 made-up shelters.

    python -m benchmarks.evacuation

Times are CPU seconds. The peer is networkx's network simplex, which gets the same walking times
for one in ten of the pieces of street and must reach the same result.
"""

import time
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
import shapely

from benchmarks.harness import print_table, real_file, scratch_home, start_django
from routing.evacuation.assignment import assign

PEOPLE = 200_000
SHELTERS = 60
CAPACITIES = (3700, 1500)
WAVE_MIN = 20
PEER_STEP = 10
LATE_COST, UNPLACED_COST = 10**18, 10**18 + 10**9


def timed(run: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    started = time.process_time()
    return run(*arguments), time.process_time() - started


def add_shelters() -> shapely.Polygon:
    """Gives the area of the whole city."""
    from emergency.models import Facility
    from routing.services.network import current_network

    junctions = current_network().map.junction_coordinates()
    for number, place in enumerate(np.random.default_rng(1).choice(junctions, SHELTERS), 1):
        shelter = Facility(name=f"Tower {number}", kind=Facility.Kind.SHELTER, storeys=10)
        shelter.place_at(shapely.Point(place))
        shelter.save()
    return shapely.MultiPoint(junctions).convex_hull


def time_plans(area: shapely.Polygon) -> None:
    from routing.services.evacuation.plans import Question, ask_for_plan, work_out

    rows = []
    for capacity in CAPACITIES:
        question = Question(WAVE_MIN, geometry=area, people=PEOPLE, assumed_capacity=capacity)
        plan = ask_for_plan(question, "benchmark", for_worker=False)
        _, cpu_s = timed(work_out, plan.pk)
        plan.refresh_from_db()
        summary: Any = plan.summary
        people = [f"{summary[name]:,}" for name in ("in_time", "late", "no_place", "no_route")]
        rows.append((f"{capacity * SHELTERS:,}", *people, f"{cpu_s:.1f}"))
    print_table(["places", "in time", "late", "no place", "no route", "whole plan, s"], rows)


def by_networkx(times_s: np.ndarray, people: np.ndarray, capacities: np.ndarray) -> int:
    """The total walking time."""
    graph = nx.DiGraph()
    graph.add_node("end", demand=int(people.sum()))
    for shelter, capacity in enumerate(capacities.tolist()):
        graph.add_edge(("shelter", shelter), "end", capacity=capacity)
    for home, count in enumerate(people.tolist()):
        graph.add_node(home, demand=-count)
        graph.add_edge(home, "end", weight=UNPLACED_COST)
        for shelter in np.flatnonzero(np.isfinite(times_s[home])).tolist():
            walk_s = int(times_s[home, shelter])
            cost = walk_s + LATE_COST * (walk_s > WAVE_MIN * 60)
            graph.add_edge(home, ("shelter", shelter), weight=cost)
    return nx.min_cost_flow_cost(graph) % (UNPLACED_COST - LATE_COST)


def compare_assignment(area: shapely.Polygon) -> None:
    from emergency.models import Facility
    from routing.evacuation.homes import homes_in
    from routing.evacuation.walking import evacuee, walking_times_s
    from routing.services.network import current_router

    traveller = evacuee(current_router())
    homes = homes_in(area, traveller.costs, [], PEOPLE)
    doors = [shelter.position for shelter in Facility.objects.filter(name__startswith="Tower ")]
    _, times_s = walking_times_s(traveller, homes.positions[::PEER_STEP], doors)
    question = times_s, homes.people[::PEER_STEP], np.full(len(doors), CAPACITIES[0] // PEER_STEP)
    found, own_s = timed(assign, *question, WAVE_MIN * 60)
    least_s, peer_s = timed(by_networkx, *question)
    assert times_s[found.homes, found.shelters] @ found.people == least_s
    row = f"{len(times_s):,}", f"{own_s:.2f}", f"{peer_s:.1f}", f"{peer_s / own_s:.0f}"
    print_table(["pieces of street", "assignment, s", "networkx, s", "times quicker"], [row])


def main() -> None:
    porto = real_file("roads/porto.osm.pbf")
    with scratch_home():
        start_django()
        from emergency.loading import load_files

        load_files([porto], "benchmark")
        area = add_shelters()
        time_plans(area)
        print()
        compare_assignment(area)


if __name__ == "__main__":
    main()
