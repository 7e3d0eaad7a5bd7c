"""A large sample in few terms: enough to find the peaks of its likelihood, which are then polished."""

from dataclasses import replace

import numpy as np

from .._tables.checks import Ints
from .sample import Sample


def _run_starts(size: int, most: int) -> Ints:
    """Divide a sequence into runs, which are shortest at its ends because the tails decide so much."""
    ranks = size * np.sin(np.linspace(0, np.pi / 2, most, endpoint=False)) ** 2
    return np.unique(ranks.astype(int))


def thinned(sample: Sample, most: int) -> Sample:
    """Let the middle of each run of neighbouring values stand for the run. The sample has one row."""
    if sample.values.size <= most:
        return sample
    order = np.argsort(sample.values[0])
    values, weights = sample.values[0, order], sample.weights[0, order]
    starts = _run_starts(values.size, most)
    stops = np.append(starts[1:], values.size)
    middles = values[(starts + stops) // 2]
    return replace(sample, values=middles[None], weights=np.add.reduceat(weights, starts)[None])


def merged(sample: Sample, most: int) -> Sample:
    """Merge runs of neighbouring classes. The sample has one row."""
    counts = sample.counts[0]
    if counts.size <= most:
        return sample
    # Runs by position keep the sparse tails apart, and runs by count keep the crowded middle apart.
    by_position = _run_starts(counts.size, most // 2)
    running = np.cumsum(counts)
    by_count = np.searchsorted(running, np.linspace(0, running[-1], most // 2, endpoint=False), side="right")
    # The outermost occupied classes stay as they are, because they limit the support.
    occupied = np.flatnonzero(counts)
    outermost = np.append(occupied[:1], occupied[-1:])
    starts = np.unique(np.concatenate([by_position, by_count, outermost, outermost + 1]))
    starts = starts[starts < counts.size]
    edges = np.append(sample.edges[starts], sample.edges[-1])
    return replace(sample, edges=edges, counts=np.add.reduceat(counts, starts)[None])
