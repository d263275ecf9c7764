"""The routers that ours is timed beside."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import networkx as nx
import numpy as np

from emergency.geometry import Position
from routing.network.traveller import Traveller


class Valhalla:
    def __init__(self, process: subprocess.Popen, version: str) -> None:
        self._process, self.version = process, version

    def route_s(
        self, origin: Position, destination: Position, avoided: Sequence[Position] = ()
    ) -> float | None:
        return self._time(
            "route", locations=_places([origin, destination]), exclude_locations=_places(avoided)
        )

    def matrix_s(self, origins: Sequence[Position], destination: Position) -> float | None:
        return self._time("matrix", sources=_places(origins), targets=_places([destination]))

    def _time(self, action: str, **request: object) -> float | None:
        print(json.dumps([action, request]), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


@contextmanager
def valhalla_on(extract: Path, folder: Path, python: str) -> Iterator[Valhalla | None]:
    """None if that Python has no pyvalhalla that can build tiles."""
    folder.mkdir()
    command = [python, "-P", Path(__file__).with_name("valhalla_peer.py"), extract, folder]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, text=True, **pipes) as process:
        if greeting := process.stdout.readline():
            yield Valhalla(process, json.loads(greeting))
        else:
            print(f"Without Valhalla: {process.stderr.read().splitlines()[-1]}\n")
            yield None


class NetworkX:
    """The same junctions and times. It is spared turn restrictions, snapping and geometry."""

    def __init__(self, traveller: Traveller) -> None:
        self._traveller = traveller
        roadmap, edge_ms = traveller.network.map, traveller.roads.edge_ms
        slowest_first = np.argsort(-edge_ms)
        edges = slowest_first[np.isfinite(edge_ms[slowest_first])]
        columns = roadmap.edge_tail[edges], roadmap.edge_head[edges], edge_ms[edges]
        self._graph = nx.DiGraph()
        self._graph.add_weighted_edges_from(zip(*(each.tolist() for each in columns), strict=True))

    def junction(self, position: Position) -> int:
        [snap] = self._traveller.snap_origins([position])
        return int(self._traveller.network.map.edge_tail[2 * snap.road])

    def route(self, origin: int, destination: int) -> None:
        nx.bidirectional_dijkstra(self._graph, origin, destination)

    def times_to(self, destination: int) -> None:
        nx.single_source_dijkstra_path_length(self._graph.reverse(copy=False), destination)


def _places(positions: Sequence[Position]) -> list[dict[str, float]]:
    return [{"lat": position.latitude, "lon": position.longitude} for position in positions]
