import networkx as nx
import numpy as np
import pytest

from routing.network.dissection import contraction_order


def as_given(count, *graph):
    return list(range(count))


def test_the_bridge_between_two_towns_is_contracted_last():
    towns = nx.grid_2d_graph(12, 5)
    towns.remove_edges_from(((4, row), (5, row)) for row in (0, 1, 3, 4))
    places = np.array(towns.nodes, dtype=float)
    arcs = np.array(nx.convert_node_labels_to_integers(towns).to_directed().edges)

    order = contraction_order(places, arcs, as_given, max_piece=40)

    assert places[order[-1]].tolist() == [4, 2]


@pytest.mark.parametrize("seed", range(5))
def test_a_hierarchy_cut_into_pieces_gives_networkxs_distances(seed):
    cch = pytest.importorskip("routingkit_cch")
    graph = nx.random_geometric_graph(300, 0.09, seed=seed).to_directed()
    places, arcs = np.array([place for _, place in graph.nodes("pos")]), np.array(graph.edges)

    order = contraction_order(places, arcs, cch.compute_order_inertial, max_piece=25).tolist()

    assert sorted(order) == list(graph)
    metric = cch.CCHMetric(cch.CCH(order, *arcs.T.tolist(), False), [1] * len(arcs))
    expected = nx.shortest_path_length(graph, 0)
    found = cch.CCHOneToMany(metric, list(graph)).distances_from(0)
    assert found == [expected.get(node) for node in graph]
