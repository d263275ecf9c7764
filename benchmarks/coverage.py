"""What it takes to keep coverage true on Porto, with made-up zones and 60 teams at 30 stations.

    python -m benchmarks.coverage

Times are CPU milliseconds for both standards together, the reports' writing included. The peer is
networkx's search from one station to every junction within the same time.
"""

import time
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
import shapely

from benchmarks.harness import print_table, real_file, scratch_home, start_django

RUNS = 3
STATIONS = 30


def cpu_ms(run: Callable[[], Any]) -> float:
    started = time.process_time()
    run()
    return 1000 * (time.process_time() - started)


def add_teams() -> None:
    from emergency.models import Facility, Team
    from routing.services.network import current_network

    Team.objects.all().delete()
    junctions = current_network().map.junction_coordinates()
    for number, place in enumerate(np.random.default_rng(1).choice(junctions, STATIONS)):
        station = Facility(name=f"Station {number}", kind=Facility.Kind.FIRE_STATION)
        station.place_at(shapely.Point(place))
        station.save()
        for team_type, vehicle in (("engine", "heavy"), ("ambulance", "standard")):
            team = Team(name=f"{team_type} {number}", type_id=team_type, vehicle=vehicle)
            team.station, team.geometry = station, station.geometry
            team.save()


def time_changes() -> None:
    from emergency.geometry import Position
    from emergency.models import ReportKind, Team
    from emergency.services.reports import NewReport, submit_report
    from emergency.services.teams import move_team, set_team_status
    from routing.api.coverage import CoverageSerializer
    from routing.models import CoverageStandard
    from routing.services.coverage.assessing import Assessment
    from routing.services.coverage.reporting import check_coverage, watch_coverage
    from routing.services.hazards import score_waiting_reports
    from routing.services.routes import warm_up

    engines = list(Team.objects.filter(type="engine").order_by("pk"))
    flood, last = ReportKind.objects.get(slug="flood_depth"), engines[-1]

    def take(run: int) -> None:
        set_team_status(engines[run].pk, Team.Status.OUT_OF_SERVICE, "benchmark")

    def move(run: int) -> None:
        move_team(last.pk, Position(last.latitude + 0.002 * (run + 1), last.longitude), "benchmark")

    def close_road(run: int) -> None:
        submit_report(NewReport(flood, engines[run].shape, 80, radius_m=100), "benchmark")
        score_waiting_reports()

    def after(change: Callable[[int], None], run: int) -> float:
        change(run)
        return cpu_ms(check_coverage)

    def ask() -> object:
        found = map(Assessment, CoverageStandard.objects.all())
        return CoverageSerializer(list(found), many=True).data

    warm_up()
    rows = [("the first check", cpu_ms(check_coverage))]
    rows.append(("a sweep when nothing has changed", min(cpu_ms(watch_coverage) for _ in range(9))))
    changes = {"a team is taken": take, "a team moves": move, "a road closes": close_road}
    for name, change in changes.items():
        rows.append((name, float(np.median([after(change, run) for run in range(RUNS)]))))
    rows += [(f"the map asks, {when}", cpu_ms(ask)) for when in ("at first", "again")]
    print_table(["when", "ms"], [(name, f"{ms:.0f}") for name, ms in rows])


def compare_search() -> None:
    from routing.coverage.times import Times
    from routing.services.coverage.inputs import current_city, read_fleet

    city, limit_s = current_city(), 720
    router, streets, fleet = city.usually.router, city.grid.streets, read_fleet("engine")
    start = fleet[0].at(fleet[0].home)
    traveller, graph = router.traveller(start.vehicle), router.network.graph
    arcs = np.flatnonzero(np.isfinite(traveller.roads.arc_ms))
    peer = nx.MultiDiGraph()
    columns = (graph.tail, graph.head, traveller.roads.arc_ms)
    peer.add_weighted_edges_from(zip(*(column[arcs].tolist() for column in columns), strict=True))
    [snap] = traveller.snap_origins([start.position])
    assert snap is not None
    sources = set(traveller.roads.departure(snap).ends())
    ours_ms, peer_ms = (
        min(cpu_ms(search) for _ in range(RUNS))
        for search in (
            lambda: Times(router, streets).from_start(start, limit_s),
            lambda: nx.multi_source_dijkstra_path_length(peer, sources, 1000 * limit_s),
        )
    )
    print_table(
        ["pieces of street", "engines", "one team's reach, ms", "networkx, ms"],
        [(f"{len(streets):,}", len(fleet), f"{ours_ms:.1f}", f"{peer_ms:.1f}")],
    )


def main() -> None:
    porto = real_file("roads/porto.osm.pbf")
    with scratch_home():
        start_django()
        from emergency.demo.city import RealCity

        RealCity(porto).load("benchmark")
        add_teams()
        time_changes()
        print()
        compare_search()


if __name__ == "__main__":
    main()
