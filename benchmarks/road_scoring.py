"""Scoring all of Porto's roads beside scikit-fuzzy, and storing a report that covers the city.

    python -m benchmarks.road_scoring

Times are CPU seconds, the least of three runs; scikit-fuzzy runs once.
"""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
import skfuzzy
from skfuzzy import control

from benchmarks.harness import print_table, real_file, scratch_home, start_django
from routing.passability import HAZARD_KINDS, OUTPUT, assess

RUNS = 3
STEP = 0.1


def cpu_s(run: Callable[[], Any]) -> tuple[float, Any]:
    started = time.process_time()
    result = run()
    return time.process_time() - started, result


def peer_system() -> control.ControlSystem:
    """The shipped sets and the paper's three rules, in scikit-fuzzy."""
    from emergency.services.fuzzy import vocabulary

    def sampled(name: str, kind: type) -> Any:
        ours = vocabulary.get().variables[name]
        theirs = kind(np.arange(ours.low, ours.high + STEP / 2, STEP), name)
        for term in ours.terms.values():
            theirs[term.name] = skfuzzy.trapmf(theirs.universe, term.corners)
        return theirs

    flood, debris, tsunami = (sampled(name, control.Antecedent) for name in HAZARD_KINDS)
    path = sampled(OUTPUT, control.Consequent)
    safe = flood["low"] & debris["small"] & tsunami["info"]
    unsafe = flood["high"] | debris["large"] | tsunami["alert"]
    rules = (safe, "open"), (unsafe, "closed"), (~safe & ~unsafe, "precaution")
    return control.ControlSystem([control.Rule(cause, path[term]) for cause, term in rules])


def compare_scoring(road_count: int) -> None:
    """Every road has inputs of its own, so nothing is gained from roads that are alike."""
    from emergency.services.fuzzy import systems

    random = np.random.default_rng(1)
    highs = dict(zip(HAZARD_KINDS, (100, 10, 10), strict=True))
    inputs = {kind: random.uniform(0, high, road_count) for kind, high in highs.items()}
    system, peer = systems.get()[OUTPUT], control.ControlSystemSimulation(peer_system())

    def peer_scores() -> np.ndarray:
        peer.inputs(inputs)
        peer.compute()
        return peer.output[OUTPUT]

    ours_s = min(cpu_s(lambda: assess(system, inputs))[0] for _ in range(RUNS))
    peer_s, theirs = cpu_s(peer_scores)
    gap = np.abs(assess(system, inputs).scores - theirs).max()
    print_table(
        ["roads", "Tocsin", "scikit-fuzzy on arrays", "times faster", "largest difference"],
        [
            [
                f"{road_count:,}",
                f"{ours_s:.3f} s",
                f"{peer_s:.2f} s",
                round(peer_s / ours_s),
                f"{gap:.4f}",
            ]
        ],
    )


def time_reports() -> None:
    from emergency.models import ReportKind
    from emergency.services.reports import NewReport, submit_report
    from routing.services.conditions.looking import road_lines
    from routing.services.conditions.questions import ask_about_roads
    from routing.services.cut_off import find_cut_off
    from routing.services.hazards import score_waiting_reports
    from routing.services.network import current_network

    vertices, flood = current_network().map.vertices, ReportKind.objects.get(slug="flood_depth")
    places = {
        "one junction": shapely.Point(vertices[len(vertices) // 2]),
        "the whole city": shapely.box(*vertices.min(axis=0), *vertices.max(axis=0)),
    }
    steps = (score_waiting_reports, ask_about_roads, find_cut_off, road_lines.get)

    def flood_and_drain(shape: shapely.Geometry) -> list[float]:
        times_s = []
        for depth_cm in (80, 0):
            submit_report(NewReport(flood, shape, depth_cm, external_id="gauge"), "benchmark")
            times_s += [cpu_s(step)[0] for step in steps]
        return times_s[: len(steps)]

    rows = [
        [name, *(f"{s:.3f} s" for s in np.min([flood_and_drain(shape) for _ in range(RUNS)], 0))]
        for name, shape in places.items()
    ]
    header = ["a flood over", "scored and stored", "grouped", "cut-off places", "the map's lines"]
    print_table(header, rows)


def main() -> None:
    porto = real_file("roads/porto.osm.pbf")
    with scratch_home():
        start_django()
        from emergency.loading import load_files
        from routing.models import Road

        load_files([porto], "benchmark")
        compare_scoring(Road.objects.count())
        print()
        time_reports()


if __name__ == "__main__":
    main()
