"""Lists of lists, kept flat so that a city's worth of them is small and quick."""

import numpy as np


class Groups:
    """The positions at which each key occurs in an array of small whole numbers."""

    def __init__(self, keys: np.ndarray, key_count: int) -> None:
        self.members = np.argsort(keys, kind="stable").astype(np.int32)
        self.sizes = np.bincount(keys, minlength=key_count).astype(np.int32)
        self.starts = np.concatenate([[0], np.cumsum(self.sizes)]).astype(np.int32)

    def __getitem__(self, key: int) -> list[int]:
        return self.members[self.starts[key] : self.starts[key + 1]].tolist()


def runs(firsts: np.ndarray, counts: np.ndarray, steps: np.ndarray | None = None) -> np.ndarray:
    """Many ranges end to end: `counts[i]` numbers from `firsts[i]`, by `steps[i]` or by one."""
    ends = counts.cumsum()
    within = np.arange(counts.sum()) - (ends - counts).repeat(counts)
    return firsts.repeat(counts) + (within if steps is None else within * steps.repeat(counts))
