"""Looking at the stored roads from outside."""

import networkx as nx

from routing.models import Road, RoadNode, TurnRestriction


def graph():
    roads = nx.MultiGraph()
    roads.add_weighted_edges_from(Road.objects.values_list("start_node", "end_node", "length_m"))
    return roads


def parts():
    return nx.number_connected_components(graph())


def length_m():
    return graph().size("weight")


def links():
    return sorted(Road.objects.values_list("way_id", "start_node", "end_node"))


def content():
    """Everything that routes depend on, without the rows' own ids."""
    columns = ("way_id", "start_node", "end_node", "name", "highway", "tags", "geometry")
    return (
        sorted(Road.objects.values_list(*columns), key=lambda row: (row[:3], repr(row[-1]))),
        list(RoadNode.objects.order_by("pk").values()),
        list(TurnRestriction.objects.order_by("pk").values()),
    )
