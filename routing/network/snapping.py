"""From a position to the nearest point along a road."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from emergency.geometry import EARTH_RADIUS_M, METRES_PER_DEGREE, Position
from routing.network.arrays import runs
from routing.network.roadmap import RoadMap

#: The index holds a sample of every segment at least this often.
SAMPLE_SPACING_M = 40
FIRST_SAMPLE_COUNT = 16
#: The most samples that are handled in one go, which bounds the memory used.
MAX_SAMPLES_AT_ONCE = 50_000


class Snap(NamedTuple):
    road: int
    #: From 0 at the road's start to 1 at its end.
    share: float
    #: How far the position is from the road.
    distance_m: float


class RoadIndex:
    """Works on the sphere, so a network may be of any size and may cross the date line."""

    def __init__(self, roadmap: RoadMap) -> None:
        self._map = roadmap
        # A segment has the number of its first vertex. A road's last vertex begins none.
        segment_counts = np.diff(roadmap.first_vertex) - 1
        segments = runs(roadmap.first_vertex[:-1], segment_counts)
        lengths_m = roadmap.along_m[segments + 1] - roadmap.along_m[segments]
        counts = (lengths_m // SAMPLE_SPACING_M).astype(int) + 1
        self._segment = segments.repeat(counts).astype(np.int32)
        self._road = np.arange(len(roadmap), dtype=np.int32).repeat(segment_counts).repeat(counts)

        parts = (runs(np.zeros_like(counts), counts) + 0.5) / counts.repeat(counts)
        samples = np.empty((len(parts), 3))
        for first in range(0, len(parts), MAX_SAMPLES_AT_ONCE):
            batch = slice(first, first + MAX_SAMPLES_AT_ONCE)
            starts = roadmap.vertices[self._segment[batch]]
            spans = _wrapped(roadmap.vertices[self._segment[batch] + 1] - starts)
            samples[batch] = _on_sphere(starts + parts[batch, None] * spans)
        self._tree = cKDTree(samples, leafsize=32, balanced_tree=False, compact_nodes=False)

    def snap(
        self, positions: Sequence[Position], usable: np.ndarray, limit_m: float = math.inf
    ) -> list[Snap | None]:
        """For each position, the nearest point within the limit on a road marked `usable`."""
        points = np.array([(place.longitude, place.latitude) for place in positions])
        snaps: list[Snap | None] = [None] * len(points)
        unsure = list(range(len(points))) if self._tree.n else []
        count = FIRST_SAMPLE_COUNT
        while unsure:
            count = min(count, self._tree.n)
            size = max(MAX_SAMPLES_AT_ONCE // count, 1)
            batches, unsure = [unsure[at : at + size] for at in range(0, len(unsure), size)], []
            for batch in batches:
                found = self._nearest(points[batch], count, usable)
                for number, (snap, searched_m) in zip(batch, found, strict=True):
                    if searched_m < min(snap.distance_m, limit_m):
                        unsure.append(number)
                    elif snap.distance_m <= limit_m and snap.distance_m < math.inf:
                        snaps[number] = snap
            count *= 6
        return snaps

    def _nearest(
        self, points: np.ndarray, count: int, usable: np.ndarray
    ) -> list[tuple[Snap, float]]:
        """The best of each point's nearest samples, and the radius within which none is missed."""
        sample_m, samples = self._tree.query(_on_sphere(points), count)
        samples = samples.reshape(len(points), count)
        searched_m = sample_m.reshape(samples.shape)[:, -1] - SAMPLE_SPACING_M / 2
        if count == self._tree.n:
            searched_m[:] = math.inf
        segments, roads = self._segment[samples], self._road[samples]
        distances_m, parts = self._project(points, segments)
        distances_m[~usable[roads]] = math.inf

        best = np.arange(len(points)), distances_m.argmin(axis=1)
        segment, road, along_m = segments[best], roads[best], self._map.along_m
        at_m = along_m[segment] + parts[best] * (along_m[segment + 1] - along_m[segment])
        shares = at_m / np.maximum(along_m[self._map.first_vertex[road + 1] - 1], 1e-9)
        snaps = map(Snap, road.tolist(), shares.tolist(), distances_m[best].tolist())
        return list(zip(snaps, searched_m.tolist(), strict=True))

    def _project(self, points: np.ndarray, segments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far each point is from each of its segments, and at which part of it."""
        starts = self._map.vertices.take(segments, axis=0)
        span = _wrapped(self._map.vertices.take(segments + 1, axis=0) - starts)
        offset = _wrapped(points[:, None] - starts)
        shrink = np.cos(np.radians(points[:, 1:]))
        span_x, span_y = span[..., 0] * shrink, span[..., 1]
        x, y = offset[..., 0] * shrink, offset[..., 1]
        parts = (x * span_x + y * span_y) / (span_x * span_x + span_y * span_y + 1e-30)
        parts = np.minimum(np.maximum(parts, 0), 1)
        return np.hypot(x - parts * span_x, y - parts * span_y) * METRES_PER_DEGREE, parts


def _wrapped(degrees: np.ndarray) -> np.ndarray:
    return degrees - 360 * np.rint(degrees / 360)


def _on_sphere(points: np.ndarray) -> np.ndarray:
    angles = np.radians(points)
    cosines, sines = np.cos(angles), np.sin(angles)
    places = np.empty((len(points), 3))
    places[:, 0] = cosines[:, 1] * cosines[:, 0]
    places[:, 1] = cosines[:, 1] * sines[:, 0]
    places[:, 2] = sines[:, 1]
    return places * EARTH_RADIUS_M
