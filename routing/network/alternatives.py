"""Other ways to the same place, found by making the roads already used look slower."""

import numpy as np

from routing.network.traveller import Journey, Traveller

MAX_ALTERNATIVES = 2
MAX_TIMES_QUICKEST = 1.5
#: The most of its length that an alternative shares with any other route.
MAX_SHARED = 0.75
PENALTY_FACTOR = 1.4
ATTEMPTS = 6


def alternatives_to(traveller: Traveller, best: Journey, count: int) -> list[Journey]:
    """None is offered from inside the tsunami hazard, where only the quickest way out will do."""
    if best.escape_edges:
        return []
    roads, network = traveller.roads, traveller.network
    chosen, latest = [best], best.path
    factors = np.ones(len(network.map))
    for _ in range(ATTEMPTS):
        if len(chosen) > count:
            break
        factors[latest.edges >> 1] *= PENALTY_FACTOR
        arc_ms = roads.arc_ms * factors[network.graph.road]
        found = network.dijkstra.way(arc_ms, best.start.ends(), best.finish.ends())
        if found is None:
            break
        latest = roads.path(best.start, found, best.finish)
        lengths_m = network.map.length_m[latest.edges >> 1] * latest.shares()
        shared_m = max(
            lengths_m[np.isin(latest.edges >> 1, other.path.edges >> 1)].sum() for other in chosen
        )
        is_quick = latest.total_ms <= MAX_TIMES_QUICKEST * best.path.total_ms
        if is_quick and shared_m < MAX_SHARED * lengths_m.sum():
            chosen.append(Journey(latest, best.start, best.finish))
    return sorted(chosen[1:], key=lambda journey: journey.path.total_ms)
