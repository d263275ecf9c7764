"""Small OpenStreetMap files for tests, laid out in metres from the made-up town's corner."""

import json
from dataclasses import dataclass, field

import osmium
from lxml import etree

from tests.town import at


@dataclass
class Osm:
    nodes: dict = field(default_factory=dict)
    ways: dict = field(default_factory=dict)
    relations: dict = field(default_factory=dict)

    def node(self, number, east_m, north_m, **tags):
        position = at(east_m, north_m)
        place = {"lat": round(position.latitude, 7), "lon": round(position.longitude, 7)}
        self.nodes[number] = {"type": "node", "id": number, **place, "tags": _spelt(tags)}
        return self

    def way(self, number, nodes, **tags):
        self.ways[number] = {"type": "way", "id": number, "nodes": nodes, "tags": _spelt(tags)}
        return self

    def street(self, number, nodes, **tags):
        return self.way(number, nodes, **{"highway": "residential"} | tags)

    def square(self, number, east_m, north_m, side_m, **tags):
        nodes = [number * 10 + corner for corner in range(4)]
        for node, (x, y) in zip(nodes, [(0, 0), (1, 0), (1, 1), (0, 1)], strict=True):
            self.node(node, east_m + x * side_m, north_m + y * side_m)
        return self.way(number, [*nodes, nodes[0]], **tags)

    def relation(self, number, members, **tags):
        listed = [{"type": kind, "ref": ref, "role": role} for kind, ref, role in members]
        self.relations[number] = {
            "type": "relation",
            "id": number,
            "members": listed,
            "tags": _spelt(tags),
        }
        return self

    @property
    def elements(self):
        return [*self.nodes.values(), *self.ways.values(), *self.relations.values()]

    def save(self, path, format="xml", backwards=False):
        elements = self.elements[:: -1 if backwards else 1]
        if format == "overpass":
            path.write_text(json.dumps({"osm3s": {}, "elements": elements}))
        elif format == "xml":
            path.write_bytes(_as_xml(elements))
        else:
            source = osmium.io.FileBuffer(_as_xml(elements), "osm")
            with osmium.SimpleWriter(osmium.io.File(str(path), "pbf"), overwrite=True) as writer:
                for element in osmium.FileProcessor(source):
                    writer.add(element)
        return path


def grid(size=3):
    """Node `RC` is at row R and column C, counted from 1 and 100 m apart.

    Way `10R` runs east along row R, and way `20C` north along column C.
    """
    osm, lines = Osm(), range(1, size + 1)
    for line in lines:
        for step in lines:
            osm.node(10 * line + step, 100 * (step - 1), 100 * (line - 1))
        osm.street(100 + line, [10 * line + step for step in lines], name=f"Row {line}")
        osm.street(200 + line, [10 * step + line for step in lines], name=f"Column {line}")
    return osm


def _spelt(tags):
    return {key.replace("__", ":"): value for key, value in tags.items()}


def _as_xml(elements):
    root = etree.Element("osm", version="0.6")
    for element in elements:
        plain = {key: str(element[key]) for key in ("id", "lat", "lon", "action") if key in element}
        parent = etree.SubElement(root, element["type"], plain)
        for node in element.get("nodes", ()):
            etree.SubElement(parent, "nd", ref=str(node))
        for member in element.get("members", ()):
            etree.SubElement(parent, "member", {key: str(value) for key, value in member.items()})
        for key, value in element["tags"].items():
            etree.SubElement(parent, "tag", k=key, v=value)
    return etree.tostring(root, pretty_print=True, xml_declaration=True, encoding="UTF-8")
