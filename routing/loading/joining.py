"""Joining lines that meet on the map but share no node."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from emergency.geometry import Plane, Position
from emergency.reading.ways import DECIMALS, ids_by_position
from routing.loading.stretches import Stretch, Vertices, without_repeats

#: A line that ends this close to another was meant to meet it.
REACH_M = 2.0
#: Points this close are one point that was rounded twice.
ROUNDING_M = 0.05
#: A file with more bare crossings than this for each of its junctions was drawn without them.
BARE_CROSSINGS_PER_JUNCTION = 0.2


def joined(
    stored: list[Stretch], incoming: list[Stretch], *, loose: bool, reach_m: float = REACH_M
) -> list[Stretch]:
    """All stretches, with a shared node wherever an incoming one meets another.

    Streets that say where they meet are taken at their word, so only the ends of `loose` ones
    move, and those of stored lines that were drawn or came from a loose file.
    """
    if not incoming or not (loose or any(stretch.way_id < 0 for stretch in stored)):
        return stored + incoming
    stretches = stored + incoming
    for step in (_Drawing.join_ends, _Drawing.join_tees, _Drawing.join_crossings):
        drawing = _Drawing(stretches, len(stored), loose, reach_m)
        step(drawing)
        stretches = drawing.redrawn()
    return without_repeats(stretches)


def level_of(tags: Mapping[str, str]) -> str:
    """Empty at ground level. Lines on different levels pass each other."""
    words = [key for key in ("bridge", "tunnel") if tags.get(key, "no") != "no"]
    words += [tags["layer"]] if tags.get("layer", "0") != "0" else []
    words += ["water"] if tags.get("highway") == "ferry" else []
    return " ".join(words)


class _Drawing:
    """The stretches in metres, and the nodes to move and to add."""

    def __init__(
        self, stretches: Sequence[Stretch], stored_count: int, loose: bool, reach_m: float
    ) -> None:
        self.stretches, self.loose, self.reach_m = stretches, loose, reach_m
        self.vertices = vertices = Vertices(stretches)
        longitude, latitude = vertices.degrees[-1]
        plane = Plane(Position(latitude, longitude))
        self.metres = shapely.get_coordinates(
            plane.to_metres(shapely.linestrings(vertices.degrees))
        )
        self.is_new = vertices.owner >= stored_count
        self.level = np.array([level_of(each.tags) for each in stretches])[vertices.owner]
        self.is_dead_end = vertices.uses() == 1
        drawn = np.array([stretch.way_id < 0 for stretch in stretches])[vertices.owner]
        ends = np.concatenate([vertices.first, vertices.last])
        self.ends = np.sort(ends[np.where(self.is_new, loose, drawn)[ends]])
        self._moves: dict[int, tuple[int, np.ndarray]] = {}
        self._insertions: dict[int, list[tuple[float, int, np.ndarray]]] = defaultdict(list)

    def join_ends(self) -> None:
        """Gather the ends that nearly meet, around a stored node if there is one."""
        vertices = self.vertices
        all_ends = np.sort(np.concatenate([vertices.first, vertices.last]))
        near = KDTree(self.metres[self.ends]).sparse_distance_matrix(
            KDTree(self.metres[all_ends]), self.reach_m, output_type="ndarray"
        )
        ends, others = self.ends[near["i"]], all_ends[near["j"]]
        fit = self._may_join(ends, others, near["v"])
        fit &= vertices.owner[ends] != vertices.owner[others]
        # A dead end goes to a junction rather than the other way round, and new to stored.
        order = np.lexsort((others, self.is_dead_end[others], self.is_new[others]))
        order = order[fit[order]]
        anchors: set[int] = set()
        for end, other in zip(ends[order], others[order], strict=True):
            node, target = vertices.ids[end], vertices.ids[other]
            if not (node in anchors or node in self._moves or target in self._moves):
                anchors.add(target)
                self._moves[node] = (target, vertices.degrees[other])

    def join_tees(self) -> None:
        """Lead each end that nearly meets the side of a line onto it."""
        starts, lines = self._segments()
        points = shapely.points(self.metres[self.ends])
        end_rows, line_rows = shapely.STRtree(lines).query(points, "dwithin", distance=self.reach_m)
        ends, segments = self.ends[end_rows], starts[line_rows]
        gaps = shapely.distance(points[end_rows], lines[line_rows])
        same_level = self.level[ends] == self.level[segments]
        fit = self._may_join(ends, segments, gaps)
        fit &= self.vertices.ids[ends] != self.vertices.ids[segments + 1]
        fit &= same_level | (self.is_dead_end[ends] & (self.level[segments] == ""))
        fit[fit] = ~self._is_behind(ends[fit], segments[fit])
        settled: set[int] = set()
        for row in np.flatnonzero(fit)[np.argsort(gaps[fit], kind="stable")]:
            if (node := self.vertices.ids[ends[row]]) not in settled:
                near_m = self.reach_m / 2 if self.is_dead_end[ends[row]] else ROUNDING_M
                self._moves[node] = self._node_on(segments[row], self.metres[ends[row]], near_m)
                settled.update((node, self._moves[node][0]))

    def join_crossings(self) -> None:
        """Add junctions where lines cross at ground level, if the file plainly has none."""
        if not self.loose:
            return
        crossings = self._bare_crossings()
        junctions = np.unique(self.vertices.ids[self.is_new & ~self.is_dead_end])
        if len(crossings) <= BARE_CROSSINGS_PER_JUNCTION * len(junctions):
            return
        for first, second, point in crossings:
            node, degrees = self._node_on(first, point, ROUNDING_M)
            self._insertions[second].append((self._fraction(second, point), node, degrees))

    def redrawn(self) -> list[Stretch]:
        vertices = self.vertices
        ids, degrees = vertices.ids.copy(), vertices.degrees.copy()
        moved = np.flatnonzero(np.isin(ids, list(self._moves))).tolist()
        for row in moved:
            ids[row], degrees[row] = self._moves[ids[row]]
        stretches = list(self.stretches)
        for owner in set(vertices.owner[[*moved, *self._insertions]]):
            nodes = []
            for row in range(vertices.first[owner], vertices.last[owner] + 1):
                added = sorted(self._insertions.get(row, ()), key=lambda each: each[0])
                nodes += [(ids[row], degrees[row]), *(each[1:] for each in added)]
            stretches[owner] = stretches[owner].along(*map(np.array, zip(*nodes, strict=True)))
        return stretches

    def _may_join(self, ends: np.ndarray, others: np.ndarray, gaps_m: np.ndarray) -> np.ndarray:
        return (
            (self.vertices.ids[ends] != self.vertices.ids[others])
            & (self.is_new[ends] | self.is_new[others])
            & (self.is_dead_end[ends] | (gaps_m <= ROUNDING_M))
            & (self.is_new[ends] | (gaps_m <= REACH_M))
        )

    def _is_behind(self, ends: np.ndarray, segments: np.ndarray) -> np.ndarray:
        """Whether an end is near a segment only because its own line has just come from there."""
        vertices = self.vertices
        travelled = vertices.travelled_m()
        behind = np.zeros(len(ends), dtype=bool)
        for row, (end, segment) in enumerate(zip(ends, segments, strict=True)):
            owner = vertices.owner[end]
            own = slice(vertices.first[owner], vertices.last[owner] + 1)
            close = vertices.ids[own][np.abs(travelled[own] - travelled[end]) < 2 * self.reach_m]
            behind[row] = vertices.ids[segment] in close or vertices.ids[segment + 1] in close
        return behind

    def _segments(self) -> tuple[np.ndarray, np.ndarray]:
        starts = self.vertices.segments
        pairs = np.stack([self.metres[starts], self.metres[starts + 1]], axis=1)
        return starts, shapely.linestrings(pairs)

    def _bare_crossings(self) -> list[tuple[int, int, np.ndarray]]:
        starts, lines = self._segments()
        motorway = np.array([each.tags["highway"] == "motorway" for each in self.stretches])
        at_grade = (self.level[starts] == "") & ~motorway[self.vertices.owner[starts]]
        starts, lines = starts[at_grade], lines[at_grade]
        new = np.flatnonzero(self.is_new[starts])
        seconds, firsts = shapely.STRtree(lines).query(lines[new], "intersects")
        seconds = new[seconds]
        bare = firsts < seconds
        ids = self.vertices.ids
        for a, b in ((0, 0), (0, 1), (1, 0), (1, 1)):
            bare &= ids[starts[firsts] + a] != ids[starts[seconds] + b]
        firsts, seconds = firsts[bare], seconds[bare]
        meetings = shapely.intersection(lines[firsts], lines[seconds])
        return [
            (first, second, np.array(meeting.coords[0]))
            for first, second, meeting in zip(
                starts[firsts], starts[seconds], meetings, strict=True
            )
            if meeting.geom_type == "Point"
        ]

    def _fraction(self, segment: int, point: np.ndarray) -> float:
        start, end = self.metres[segment : segment + 2]
        along = end - start
        return float(np.clip((point - start) @ along / max(along @ along, 1e-12), 0, 1))

    def _node_on(self, segment: int, point: np.ndarray, near_m: float) -> tuple[int, np.ndarray]:
        """The node of the segment that is nearest to the point, added unless one is near enough."""
        fraction = self._fraction(segment, point)
        length_m = np.hypot(*(self.metres[segment + 1] - self.metres[segment]))
        ids, degrees = (
            each[segment : segment + 2] for each in (self.vertices.ids, self.vertices.degrees)
        )
        nodes = [(0.0, ids[0], degrees[0]), (1.0, ids[1], degrees[1]), *self._insertions[segment]]
        at, node, position = min(nodes, key=lambda each: abs(each[0] - fraction))
        if abs(at - fraction) * length_m > near_m:
            position = (degrees[0] + fraction * (degrees[1] - degrees[0])).round(DECIMALS)
            node = int(ids_by_position(position[None])[0])
            self._insertions[segment].append((fraction, node, position))
        return self._moves.get(node, (node, position))
