"""Telling whoever loads roads when they do not hang together."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from routing.loading.stretches import Stretch, Vertices

#: Every extract has some stubs at its edge.
SHARE_WORTH_A_WARNING = 0.02


def island_warnings(network: Sequence[Stretch], loaded: Sequence[Stretch]) -> list[str]:
    """Say how much of the loaded roads cannot be reached from the largest part of the network."""
    if not loaded:
        return []
    vertices = Vertices(network)
    nodes, ends = np.unique(vertices.ids[[vertices.first, vertices.last]], return_inverse=True)
    links = coo_array((np.ones(len(network)), tuple(ends)), shape=(len(nodes),) * 2)
    part = connected_components(links, directed=False)[1][ends[0]]
    travelled = vertices.travelled_m()
    length_m = travelled[vertices.last] - travelled[vertices.first]
    ours = set(loaded)
    is_loaded = np.array([stretch in ours for stretch in network])
    apart = is_loaded & (part != np.bincount(part, length_m).argmax())
    if length_m[apart].sum() <= SHARE_WORTH_A_WARNING * length_m[is_loaded].sum():
        return []
    largest = np.bincount(part[apart], length_m[apart]).argmax()
    longitude, latitude = network[int(np.argmax(apart & (part == largest)))].coordinates[0]
    count = len(set(part[apart]))
    islands = "an island" if count == 1 else f"{count:,} islands"
    return [
        f"{length_m[apart].sum() / 1000:,.1f} of {length_m[is_loaded].sum() / 1000:,.1f} km of "
        f"these roads form {islands}, not connected to the main network. "
        f"The largest is at {latitude:.5f}, {longitude:.5f}."
    ]
