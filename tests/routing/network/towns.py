"""Small street plans drawn in metres, and routers over them."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import yaml

import routing
from emergency.geometry import METRES_PER_DEGREE, Position
from routing.network.conditions import Conditions
from routing.network.network import Network
from routing.network.profiles import Profile
from routing.network.restrictions import RestrictionRow
from routing.network.roadmap import NodeRow, RoadMap, RoadRow
from routing.network.router import Router

#: Every road at 10 m/s and no delays, so that times can be worked out on paper.
PLAIN = {
    "speeds_kmh": {"residential": 36},
    "top_speed_kmh": 200,
    "speed_limit_share": 1,
    "junction_delay_s": 0,
    "signal_delay_s": 0,
    "gate_delay_s": 0,
    "u_turn_delay_s": 0,
}
CLOSED = ("closed", 1, "closed", 1)
PRECAUTION = ("precaution", 1, "precaution", 1)
TSUNAMI = ("closed", 6, "open", 1)


@cache
def shipped_profiles():
    path = Path(routing.__file__).parent / "defaults/profiles.yaml"
    rows = yaml.safe_load(path.read_text())["routing.VehicleProfile"]
    return {name: Profile(vehicle=name, **fields) for name, fields in rows.items()}


def at(east_m, north_m=0):
    """A position near 0° N, 10° E, where a degree is as long in both directions."""
    return Position(north_m / METRES_PER_DEGREE, 10 + east_m / METRES_PER_DEGREE)


def in_metres(coordinates):
    return [
        (round((x - 10) * METRES_PER_DEGREE), round(y * METRES_PER_DEGREE)) for x, y in coordinates
    ]


class Town:
    """Junctions have names. A road, and its way, is named by its ends: "AB", or ("A", "B")."""

    def __init__(self, roads="", **junctions):
        self.junctions = junctions
        self.roads, self.nodes, self.restrictions, self.ids = [], [], [], {}
        for ends in roads.split():
            self.road(ends)

    def node_id(self, junction):
        return list(self.junctions).index(junction) + 1

    def road(self, ends, *, bends=(), length_m=None, name=None, way=None, **tags):
        places = [self.junctions[ends[0]], *bends, self.junctions[ends[1]]]
        self.ids[ends] = road_id = 10 * (len(self.roads) + 1)
        self.roads.append(
            RoadRow(
                road_id,
                self.ids[way or ends],
                self.node_id(ends[0]),
                self.node_id(ends[1]),
                length_m or sum(math.dist(*pair) for pair in pairwise(places)),
                "".join(ends) if name is None else name,
                {"highway": "residential"} | tags,
                [(at(*place).longitude, at(*place).latitude) for place in places],
            )
        )
        return self

    def node(self, junction, **tags):
        place = self[junction]
        self.nodes.append(NodeRow(self.node_id(junction), place.latitude, place.longitude, tags))
        return self

    def restrict(self, source, via, target, tags):
        """`via` is a junction, or a list of roads."""
        by_ways = isinstance(via, list)
        self.restrictions.append(
            RestrictionRow(
                [self.ids[source]],
                None if by_ways else self.node_id(via),
                [self.ids[road] for road in via] if by_ways else [],
                [self.ids[target]],
                tags if isinstance(tags, dict) else {"restriction": tags},
            )
        )
        return self

    def __getitem__(self, junction):
        return at(*self.junctions[junction])

    def network(self, fast=False):
        network = Network(RoadMap(self.roads, self.nodes), self.restrictions, fast=fast)
        network.prepare()
        return network

    def router(self, conditions=None, network=None, **numbers):
        network = network or self.network()
        rows = [(self.ids[road], *columns) for road, columns in (conditions or {}).items()]
        profiles = {
            name: replace(profile, **(PLAIN | numbers))
            for name, profile in shipped_profiles().items()
        }
        return Router(network, profiles, Conditions(network.map, rows))

    def roads_of(self, route):
        names = {road_id: ends for ends, road_id in self.ids.items()}
        return [names[road_id] for road_id in route.road_ids]


def ladder(**top_tags):
    """A B C D along the top, 100 m apart, and E F G H 300 m below. BC has the given tags."""
    top = {name: (100 * number, 0) for number, name in enumerate("ABCD")}
    bottom = {name: (100 * number, -300) for number, name in enumerate("EFGH")}
    town = Town("AB CD EF FG GH BF CG", **top, **bottom).road("BC", **top_tags)
    # The outer rungs wind a little, so that no two ways tie.
    return town.road("AE", length_m=320).road("DH", length_m=320)
