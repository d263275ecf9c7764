"""Shapes from ways and multipolygon relations, of which an extract may hold only a part."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from emergency.reading.osm.elements import Line, Relation
from emergency.reading.ways import known_runs


def known_parts(line: Line) -> list[BaseGeometry]:
    return [
        shapely.linestrings(line.coordinates[run]) for run in known_runs(line.coordinates, None)
    ]


def area_of_way(line: Line) -> BaseGeometry | None:
    """The polygon of a closed way that the file holds whole."""
    closed = len(line.node_ids) > 3 and line.node_ids[0] == line.node_ids[-1]
    if not closed or np.isnan(line.coordinates).any():
        return None
    return _valid(shapely.polygons(line.coordinates))


def area_of_relation(relation: Relation, lines: dict[int, Line]) -> BaseGeometry | None:
    """The outer rings that close, less the inner ones."""
    outer, inner = (_rings(relation, lines, roles) for roles in (("outer", ""), ("inner",)))
    areas = [
        ring.difference(shapely.union_all([hole for hole in inner if not hole.covers(ring)]))
        for ring in outer
    ]
    return _valid(shapely.union_all(areas))


def middle_of(lines: list[Line]) -> BaseGeometry | None:
    """Where an outline with gaps roughly is."""
    points = np.vstack([np.empty((0, 2)), *(line.coordinates for line in lines)])
    points = points[~np.isnan(points[:, 0])]
    return shapely.Point(points.mean(axis=0)) if len(points) else None


def _rings(
    relation: Relation, lines: dict[int, Line], roles: tuple[str, ...]
) -> list[BaseGeometry]:
    ways = {
        member.ref for member in relation.members if member.type == "w" and member.role in roles
    }
    parts = [part for way in sorted(ways & lines.keys()) for part in known_parts(lines[way])]
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(parts))))
    return [shapely.Polygon(face.exterior) for face in faces]


def _valid(area: BaseGeometry) -> BaseGeometry | None:
    if not area.is_valid:
        area = shapely.make_valid(area, method="structure", keep_collapsed=False)
    return None if area.is_empty else area
