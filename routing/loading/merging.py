"""Working out what a file changes in the stored network. Nothing here touches the database."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from emergency.reading.dataset import Streets, Way
from emergency.reading.ways import DECIMALS, runs_of
from routing.loading.joining import joined
from routing.loading.stretches import Stretch, rejoined, split_at_junctions, without_repeats


@dataclass
class Changes:
    added: list[Stretch] = field(default_factory=list)
    altered: list[Stretch] = field(default_factory=list)
    #: Unaltered roads of a way that was altered elsewhere.
    rekeyed: list[Stretch] = field(default_factory=list)
    removed_ids: list[int] = field(default_factory=list)


def merged(
    streets: Streets, stored: Sequence[Stretch], stops: Collection[int], *, loose: bool
) -> list[Stretch]:
    """The whole network afterwards. `loose` streets do not say where they meet.

    A way that is as it was when last loaded is left alone, with any edits made to it since.
    """
    loaded = {stretch.load_key for stretch in stored}
    keys = _load_keys(streets.ways)
    ways = [way for way in streets.ways if keys[way.id] not in loaded]
    incoming = without_repeats([_stretch(way, keys[way.id]) for way in ways])
    replaced = {way.id for way in ways if way.whole} | streets.former_ways
    unchanged = keys.keys() - {way.id for way in ways}
    kept = [stretch for stretch in stored if stretch.way_id in unchanged]
    others = [s for s in stored if s.way_id not in unchanged and s.way_id not in replaced]
    rest = _not_covered(others, incoming)

    # A way that two extracts each hold a part of becomes one way again.
    shared = {stretch.way_id for stretch in rest} & keys.keys()
    whole_again = rejoined([stretch for stretch in incoming + rest if stretch.way_id in shared])
    for stretch in whole_again:
        stretch.load_key = keys[stretch.way_id]
    kept += [stretch for stretch in rest if stretch.way_id not in shared]
    incoming = whole_again + [stretch for stretch in incoming if stretch.way_id not in shared]
    return split_at_junctions(joined(kept, incoming, loose=loose), stops)


def changes_between(stored: Sequence[Stretch], network: Sequence[Stretch]) -> Changes:
    """A road keeps its id for as long as it links the same junctions along the same way."""
    untouched = set(stored).intersection(network)
    before = {stretch.road_id: stretch for stretch in stored if stretch not in untouched}
    after = [stretch for stretch in network if stretch not in untouched]
    claimed = {stretch.road_id for stretch in after}
    unclaimed = defaultdict(list)
    for road_id, stretch in before.items():
        if road_id not in claimed:
            unclaimed[stretch.ends].append(road_id)
    changes = Changes()
    for stretch in after:
        if stretch.road_id is None and unclaimed and unclaimed.get(stretch.ends):
            stretch.road_id = unclaimed[stretch.ends].pop(0)
        old = before.pop(stretch.road_id, None)
        if stretch.road_id is None:
            changes.added.append(stretch)
        elif old is None or not stretch.is_same_as(old):
            changes.altered.append(stretch)
        elif stretch.load_key != old.load_key:
            changes.rekeyed.append(stretch)
    changes.removed_ids = [road_id for road_id in before if road_id is not None]
    return changes


def _stretch(way: Way, load_key: str) -> Stretch:
    return Stretch(way.id, way.node_ids, way.coordinates.round(DECIMALS), way.tags, load_key)


def _load_keys(ways: Sequence[Way]) -> dict[int, str]:
    keys: dict[int, str] = {}
    for way in ways:
        words = repr((keys.get(way.id), way.id, sorted(way.tags.items())))
        # Our own node ids depend on what else is stored, and say no more than the positions do.
        content = words.encode() + way.coordinates.tobytes() + np.maximum(way.node_ids, 0).tobytes()
        keys[way.id] = hashlib.blake2b(content, digest_size=10).hexdigest()
    return keys


def _not_covered(stored: Sequence[Stretch], incoming: Sequence[Stretch]) -> list[Stretch]:
    """What is left of the stored roads once the file's streets take their place."""
    if not (stored and incoming):
        return list(stored)
    covered: set[tuple[int, int]] = set()
    pieces = defaultdict(list)
    for stretch in incoming:
        nodes = stretch.node_ids.tolist()
        covered.update(_segments(nodes))
        pieces[stretch.way_id].append(nodes)
    rest = []
    for stretch in stored:
        nodes = stretch.node_ids.tolist()
        if any(_spans(piece, nodes) for piece in pieces.get(stretch.way_id, ())):
            continue
        free = [segment not in covered for segment in _segments(nodes)]
        rest += [stretch] if all(free) else stretch.parts(runs_of(np.array(free)))
    return rest


def _segments(nodes: list[int]) -> list[tuple[int, int]]:
    return [(a, b) if a < b else (b, a) for a, b in pairwise(nodes)]


def _spans(piece: list[int], road: list[int]) -> bool:
    return road[0] in piece and road[-1] in piece[piece.index(road[0]) :]
