"""Ids for streets that come without any, and cutting streets where a file or a clip box ends."""

import hashlib
import math

import numpy as np

from emergency.geometry import Bounds

#: OpenStreetMap's precision, about a centimetre.
DECIMALS = 7
_BITS_PER_AXIS = 26


def ids_by_position(coordinates: np.ndarray) -> np.ndarray:
    """Negative node ids, the same in every file for the same position.

    They fit a float exactly, and repeat only every 6.7 degrees.
    """
    units = np.rint(coordinates * 10**DECIMALS).astype(np.int64)
    units = units % (360 * 10**DECIMALS) % (1 << _BITS_PER_AXIS)
    return -1 - (units[:, 0] << _BITS_PER_AXIS | units[:, 1])


def id_by_shape(coordinates: np.ndarray, variant: str = "") -> int:
    """A negative way id, the same in every file for the same line."""
    return id_by_text(ids_by_position(coordinates).tobytes().hex() + variant)


def id_by_text(text: str) -> int:
    return -1 - int.from_bytes(hashlib.blake2b(text.encode(), digest_size=6).digest(), "big")


def runs_of(kept_segments: np.ndarray) -> list[slice]:
    """The slices of a line's points that make up each unbroken run of kept segments."""
    edges = np.flatnonzero(np.diff(kept_segments, prepend=False, append=False)).tolist()
    return [slice(start, end + 1) for start, end in zip(edges[::2], edges[1::2], strict=True)]


def known_runs(coordinates: np.ndarray, clip: Bounds | None) -> list[slice]:
    """The parts of a line between its gaps. A segment that reaches into the box is kept whole."""
    if clip is None and len(coordinates) > 1 and math.isfinite(coordinates.sum()):
        return [slice(0, len(coordinates))]
    starts, ends = coordinates[:-1], coordinates[1:]
    if clip is None:
        return runs_of(np.isfinite(starts[:, 0] + ends[:, 0]))
    reaches = (np.minimum(starts, ends) <= clip[2:]) & (np.maximum(starts, ends) >= clip[:2])
    return runs_of(reaches.all(axis=1))
