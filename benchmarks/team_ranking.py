"""How long it takes to rank 200 teams, with routes, on Porto's roads; beside pyDecision.

    .venv/bin/python -m benchmarks.team_ranking

Each team stands at a junction of its own and has random scores on the six criteria for hazardous
goods. Every incident is at a new place, so no travel time is known beforehand. Times are CPU time.
"""

import random
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from typing import Any

from benchmarks import pydecision_peer
from benchmarks.harness import print_table, real_file, scratch_home, start_django

TEAMS = 200
INCIDENTS = 30
PEER_TIMEOUT_S = 60
TARGET_MS = 50


def cpu_ms(work: Callable[..., object], *arguments: Any) -> float:
    started_s = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - started_s)


def build_city(chance: random.Random) -> list[Any]:
    """Loads the roads and the teams. Returns places for incidents."""
    from decisions.services.fleet import methods
    from emergency.geometry import Position
    from emergency.loading import load_files
    from emergency.models import Team
    from routing.models import Road
    from routing.services import routes

    load_files([real_file("roads/porto.osm.pbf")], "benchmark")
    routes.warm_up()
    roads = Road.objects.filter(highway="residential").order_by("pk")
    places = [Position(*row) for row in roads.values_list("latitude", "longitude")]
    chance.shuffle(places)
    criteria = [c.name for c in methods.get()["hazmat"].criteria if not c.is_travel_time]
    for number in range(TEAMS):
        team = Team(name=f"Team {number}", type_id="hazmat")
        team.vehicle = chance.choice(["standard", "heavy"])
        team.attributes = {name: chance.randint(0, 10) for name in criteria}
        team.place_at(places.pop().point)
        team.save()
    return places


def new_card(place: Any) -> Any:
    """A stored suggestion that has not been planned yet."""
    from decisions.models import RuleVersion, Suggestion
    from emergency.models import Incident

    incident = Incident(type_id="hazmat")
    incident.place_at(place.point)
    incident.save()
    card = Suggestion(action="dispatch", incident=incident, priority=4, quality=1)
    card.parameters = {"team_type": "hazmat", "team_type_name": "Team", "capabilities": []}
    card.rule_version = RuleVersion.objects.earliest("pk")
    card.place_at(place.point)
    card.save()
    return card


def plan(cards: Sequence[Any]) -> None:
    from decisions.actions import actions

    actions["dispatch"].plan(cards)


def plan_and_rank(card: Any) -> None:
    from decisions.services.team_standings import standings_for

    plan([card])
    standings = standings_for(card)
    assert len(standings.ranking) + len(standings.left_out) == TEAMS


def time_tocsin(places: list[Any]) -> dict[str, list[float]]:
    from decisions.models import TeamRanking
    from decisions.models.rankings import DAY_S, RANKING_TOPIC
    from emergency.services.revisions import revise

    def for_new_cards(work: Callable[[Any], object]) -> list[float]:
        return [cpu_ms(work, new_card(places.pop())) for _ in range(INCIDENTS)]

    plan_and_rank(new_card(places.pop()))
    times_ms = {
        "a card's plan: 200 travel times, first three, route": for_new_cards(lambda c: plan([c])),
        "the same, and the whole ranking": for_new_cards(plan_and_rank),
    }
    competing = [new_card(places.pop()) for _ in range(TEAMS // 2)]
    times_ms["100 incidents assigned together"] = [cpu_ms(plan, competing)]
    times_ms["the same 100 checked again"] = [cpu_ms(plan, competing) for _ in range(3)]
    TeamRanking.objects.update(life_margin_s=DAY_S)
    revise(RANKING_TOPIC)
    times_ms["plan and whole ranking, all 200 competing"] = for_new_cards(plan_and_rank)
    return times_ms


def time_electre() -> dict[str, list[float]]:
    """Both get the same table of scores, and no routes."""
    import numpy as np

    from decisions.ranking import electre

    scores = np.random.default_rng(1).integers(0, 11, (TEAMS, 7)).astype(float)
    weights = np.array([0.2, 0.06, 0.17, 0.04, 0.02, 0.32, 0.19])

    def rank() -> None:
        matrices = electre.concordance(scores, weights), electre.discordance(scores, 10)
        electre.mean_ranks(electre.outranking(*matrices, electre.Thresholds()))

    times_ms = {"ELECTRE II alone": [cpu_ms(rank) for _ in range(INCIDENTS)]}
    if not pydecision_peer.is_installed():
        print(f"The comparison is skipped: it {pydecision_peer.MISSING}")
        return times_ms
    question = {"scores": scores.tolist(), "weights": weights.tolist()}
    for name, ranks in (("its two matrices alone", False), ("ELECTRE II alone", True)):
        try:
            [answer] = pydecision_peer.ask([question | {"rank": ranks}], PEER_TIMEOUT_S)
        except subprocess.TimeoutExpired:
            print(f"pyDecision, {name}: not finished after {PEER_TIMEOUT_S} s")
        else:
            times_ms[f"pyDecision, {name}"] = [1000 * answer["cpu_s"]]
    return times_ms


def main() -> None:
    with scratch_home():
        start_django()
        times_ms = time_tocsin(build_city(random.Random(1))) | time_electre()
    print(f"{TEAMS} teams on Porto. The target is {TARGET_MS} ms for one ranking with routes.")
    print_table(
        ["", "median ms", "slowest ms"],
        [
            [name, f"{statistics.median(ms):,.1f}", f"{max(ms):,.1f}"]
            for name, ms in times_ms.items()
        ],
    )


if __name__ == "__main__":
    main()
