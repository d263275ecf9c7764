"""OpenStreetMap's binary format, through osmium."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import osmium
from osmium.filter import IdFilter, KeyFilter

from emergency.errors import BadInput
from emergency.reading.osm.city import KEYS_THAT_MATTER, matters
from emergency.reading.osm.elements import Line, Member, Node, Relation, Tags

WKB_HEADER_BYTES = 9
NOWHERE = (np.nan, np.nan)


class PbfFile:
    """One pass for each kind of object, so their order in the file does not matter."""

    def __init__(self, path: Path) -> None:
        _check_complete(path)
        self._file = osmium.io.File(str(path), "pbf")
        self._locations = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
        self._locations.ignore_errors()
        self._shapes = osmium.geom.WKBFactory()

    def relations(self) -> Iterator[Relation]:
        for relation in self._read(osmium.osm.RELATION, KeyFilter("type")):
            if matters(tags := _tags(relation)):
                members = [Member(each.type, each.ref, each.role) for each in relation.members]
                yield Relation(relation.id, tags, members)

    def nodes(self) -> Iterator[Node]:
        for node in self._read(osmium.osm.NODE, self._locations, KeyFilter(*KEYS_THAT_MATTER)):
            if node.location.valid():
                yield Node(node.id, _tags(node), node.lon, node.lat)

    def lines(self, members: set[int]) -> Iterator[Line]:
        unseen = set(members)
        for way in self._read(osmium.osm.WAY, KeyFilter(*KEYS_THAT_MATTER), self._locations):
            if matters(tags := _tags(way)) or way.id in unseen:
                unseen.discard(way.id)
                yield self._line(way, tags)
        if unseen:
            only = [IdFilter(unseen)] if min(unseen) > 0 else []
            for way in self._read(osmium.osm.WAY, *only, self._locations):
                if way.id in unseen:
                    yield self._line(way, _tags(way))

    def _read(self, entities: Any, *filters: Any) -> Iterator[Any]:
        try:
            with osmium.io.Reader(self._file, entities) as reader:
                yield from osmium.OsmFileIterator(reader, *filters)
        except (RuntimeError, UnicodeDecodeError) as error:
            raise BadInput(f"the PBF file is damaged: {error}") from error

    def _line(self, way: Any, tags: Tags) -> Line:
        nodes = list(islice(way.nodes, len(way.nodes)))
        try:
            # One call for the whole way is much quicker than one for each node.
            wkb = bytes.fromhex(self._shapes.create_linestring(way, osmium.geom.use_nodes.ALL))
            coordinates = np.frombuffer(wkb, offset=WKB_HEADER_BYTES)
        except (osmium.InvalidLocationError, RuntimeError):
            coordinates = np.array([self._position(node) for node in nodes])
        node_ids = np.array([node.ref for node in nodes], dtype=np.int64)
        return Line(way.id, tags, node_ids, coordinates.reshape(-1, 2))

    def _position(self, node: Any) -> tuple[float, float]:
        if node.location.valid():
            return node.lon, node.lat
        return self._new_nodes.get(node.ref, NOWHERE) if node.ref < 0 else NOWHERE

    @cached_property
    def _new_nodes(self) -> dict[int, tuple[float, float]]:
        """Nodes that an editor has not uploaded have negative ids, which osmium does not index."""
        return {
            node.id: (node.lon, node.lat)
            for node in self._read(osmium.osm.NODE)
            if node.id < 0 and node.location.valid()
        }


def _tags(osm_object: Any) -> Tags:
    # Reading past the last tag costs a C++ exception, which takes longer than all the tags.
    return dict(islice(osm_object.tags, len(osm_object.tags)))


def _check_complete(path: Path) -> None:
    """Walk the blocks' lengths. osmium overlooks a file that ends within one's first bytes."""
    size = path.stat().st_size
    with path.open("rb") as file:
        while (start := file.tell()) < size:
            header_size = int.from_bytes(file.read(4), "big")
            if header_size > 65536:
                raise BadInput(f"the PBF file is damaged at byte {start:,}")
            block_size = _block_size(file.read(header_size))
            if not block_size or file.seek(block_size, 1) > size:
                raise BadInput(
                    f"the PBF file is cut short in the block at byte {start:,}; "
                    "download or copy it again"
                )


def _block_size(header: bytes) -> int:
    """Field 3 of a BlobHeader, whose other fields are strings."""
    rest = iter(header)
    for key in rest:
        number = 0
        for place, byte in enumerate(rest):
            number |= (byte & 0x7F) << 7 * place
            if byte < 0x80:
                break
        if key >> 3 == 3:
            return number
        for _ in zip(range(number), rest, strict=False):
            pass
    return 0
