"""Sorting a file's objects into streets, places and water."""

from collections import defaultdict

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from emergency.geometry import Bounds
from emergency.reading.dataset import Dataset, Record, Restriction, Skipped, Streets, Way
from emergency.reading.osm import outlines, tags
from emergency.reading.osm.elements import Centre, Line, Node, Relation, Tags
from emergency.reading.osm.places import PLACE_KEYS, Found, one_record_each, places_in
from emergency.reading.ways import known_runs

#: An object with none of these is passed over without a look.
KEYS_THAT_MATTER = (
    "highway", "route", "man_made", "barrier", "ford", "railway", "traffic_calming",
    "natural", "waterway", "landuse", *sorted(PLACE_KEYS),
)  # fmt: skip


def matters(object_tags: Tags) -> bool:
    """Whether the nodes of a way, or the members of a relation, are worth reading."""
    tests = (tags.street_tags, tags.is_coast, tags.is_water, tags.is_restriction, places_in)
    return "highway" in object_tags or any(test(object_tags) for test in tests)


class City:
    """Takes all relations, then all nodes, then all ways."""

    def __init__(self, clip: Bounds | None) -> None:
        self._clip = clip
        self._box = shapely.box(*(clip or (-180, -90, 180, 90)))
        self._streets = Streets()
        self._places: dict[str, dict[tuple[str, str], Found]] = defaultdict(dict)
        self._water: dict[str, Record] = {}
        self._areas: dict[int, Relation] = {}
        self._members: dict[int, Line] = {}
        self._seen_ways: set[int] = set()
        self._cut_ways = 0
        self._skipped: list[Skipped] = []
        #: The ways that the relations of interest are made of.
        self.member_ids: set[int] = set()

    def add_relation(self, relation: Relation) -> None:
        if tags.is_restriction(relation.tags):
            self._add_restriction(relation)
        elif places_in(relation.tags) or tags.is_water(relation.tags):
            self._areas[relation.id] = relation
            self.member_ids.update(member.ref for member in relation.members if member.type == "w")

    def add_node(self, node: Node | Centre) -> None:
        west, south, east, north = self._clip or (-180, -90, 180, 90)
        if isinstance(node, Node) and (kept := tags.node_tags(node.tags)):
            self._streets.node_tags[node.id] = kept
        inside = west <= node.longitude <= east and south <= node.latitude <= north
        if inside and places_in(node.tags):
            where = f"node {node.id}" if isinstance(node, Node) else node.where
            self._add_places(where, node.tags, shapely.Point(node.longitude, node.latitude))

    def add_line(self, line: Line) -> None:
        if line.id in self._seen_ways:  # Files that were joined end to end repeat ways.
            return
        self._seen_ways.add(line.id)
        where = f"way {line.id}"
        if line.id in self.member_ids:
            self._members[line.id] = line
        if kept := tags.street_tags(line.tags):
            self._add_street(line, kept)
        elif "highway" in line.tags and line.id > 0:
            self._streets.former_ways.add(line.id)
        if tags.is_coast(line.tags):
            self._add_coast(line)
        elif tags.is_water(line.tags):
            self._add_water(where, line.tags, outlines.area_of_way(line))
        if places_in(line.tags):
            outline = outlines.area_of_way(line) or outlines.middle_of([line])
            self._add_places(where, line.tags, outline)

    def as_dataset(self, format: str) -> Dataset:
        for relation in self._areas.values():
            self._add_area(relation)
        records = {
            kind: list(one_record_each(list(found.values())))
            for kind, found in self._places.items()
        }
        if self._water:
            records["coastline"] = list(self._water.values())
        dataset = Dataset(format, [], records, self._finished_streets(), self._skipped)
        if self._cut_ways:
            dataset.warnings.append(
                f"{self._cut_ways:,} of the streets run through nodes that the file lacks, "
                "as at the edge of an extract. They end where their nodes do."
            )
        return dataset

    def _add_street(self, line: Line, kept: Tags) -> None:
        runs = known_runs(line.coordinates, self._clip)
        whole = runs == [slice(0, len(line.node_ids))]
        for run in runs:
            way = Way(line.id, line.node_ids[run], line.coordinates[run], kept, whole)
            self._streets.ways.append(way)
        if whole or self._clip:
            return
        if runs:
            self._cut_ways += 1
        else:
            why = "the file has the positions of no two neighbouring nodes of this street"
            self._skipped.append(Skipped(f"way {line.id}", why))

    def _add_restriction(self, relation: Relation) -> None:
        def members(kind: str, role: str) -> tuple[int, ...]:
            return tuple(
                member.ref
                for member in relation.members
                if (member.type, member.role) == (kind, role)
            )

        kept = {
            key: value
            for key, value in relation.tags.items()
            if key.startswith(tags.RESTRICTION_KEYS)
        }
        via_node = next(iter(members("n", "via")), None)
        from_ways, via_ways, to_ways = (members("w", role) for role in ("from", "via", "to"))
        if from_ways and to_ways and (via_node is not None or via_ways):
            restriction = Restriction(relation.id, from_ways, via_node, via_ways, to_ways, kept)
            self._streets.restrictions.append(restriction)

    def _add_area(self, relation: Relation) -> None:
        where = f"relation {relation.id}"
        area = outlines.area_of_relation(relation, self._members)
        if tags.is_water(relation.tags):
            self._add_water(where, relation.tags, area)
        ways = {member.ref for member in relation.members if member.type == "w"}
        lines = [self._members[way] for way in sorted(ways & self._members.keys())]
        self._add_places(where, relation.tags, area or outlines.middle_of(lines))

    def _add_places(self, where: str, place_tags: Tags, outline: BaseGeometry | None) -> None:
        if outline is not None and self._box.intersects(outline):
            for kind, values in places_in(place_tags):
                self._places[kind][where, values.get("kind", "")] = Found(where, values, outline)

    def _add_coast(self, line: Line) -> None:
        parts = [line.coordinates[run] for run in known_runs(line.coordinates, self._clip)]
        if parts:
            shape = shapely.MultiLineString(parts) if parts[1:] else shapely.LineString(parts[0])
            self._add_water(f"way {line.id}", line.tags, shape)

    def _add_water(self, where: str, water_tags: Tags, shape: BaseGeometry | None) -> None:
        if shape is not None and shape.area and self._clip:
            parts = shapely.get_parts(shape.intersection(self._box))
            shape = shapely.union_all([part for part in parts if part.area])
        if shape is not None and shape.length:
            self._water[where] = Record(where, {"name": water_tags.get("name", "")}, shape)

    def _finished_streets(self) -> Streets | None:
        """The streets, with only those nodes and restrictions that lie on them."""
        streets = self._streets
        if not streets.ways:
            return None
        used = np.concatenate([way.node_ids for way in streets.ways])
        on_streets = used[np.isin(used, list(streets.node_tags))].tolist()
        streets.node_tags = {node: streets.node_tags[node] for node in on_streets}
        way_ids = {way.id for way in streets.ways}
        streets.restrictions = [
            restriction
            for restriction in streets.restrictions
            if way_ids.intersection(restriction.from_ways + restriction.to_ways)
        ]
        return streets
