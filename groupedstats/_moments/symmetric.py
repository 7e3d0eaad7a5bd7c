"""Averages of products over distinct observations: the unbiased estimates of products of expectations."""

import itertools
from collections.abc import Iterable, Iterator
from math import comb, perm, prod

import numpy as np

from .._tables.checks import Floats

Pattern = tuple[int, ...]
"""For each feature, how many observations give that feature to a product."""
Split = tuple[float, Pattern, Pattern]
"""A weight, the part of a pattern that one class gives, and the rest, which the earlier classes give."""

# The classes go through in blocks, to bound the memory.
_NUMBERS_HELD, _LEAST_BLOCK = 2**19, 256
_WORKING_ARRAYS = 16


def _parts(pattern: Pattern, most: int) -> Iterator[Pattern]:
    """The non-empty parts of a pattern that need at most `most` observations."""
    for part in itertools.product(*(range(min(k, most) + 1) for k in pattern)):
        if 0 < sum(part) <= most:
            yield part


def _plan(wanted: Iterable[Pattern], total: int, most: int) -> dict[Pattern, list[Split]]:
    """For each pattern needed, smallest first, the ways to split it between one class and the earlier ones."""
    plan: dict[Pattern, list[Split]] = {}
    waiting = list(wanted)
    while waiting:
        pattern = waiting.pop()
        if pattern in plan:
            continue
        plan[pattern] = []
        for part in _parts(pattern, most):
            rest, size = tuple(k - d for k, d in zip(pattern, part, strict=True)), sum(part)
            # Which factors the class gives: for the pattern (2,), either one of the two, or both.
            choices = prod(map(comb, pattern, part))
            # Its observations are drawn from those that the rest leaves, and not from the whole total.
            weight = choices * perm(total, size) / perm(total - sum(rest), size)
            plan[pattern].append((weight, part, rest))
            waiting.append(rest)
    return dict(sorted(plan.items()))


def product_means(features: Floats, counts: Floats | None, wanted: Iterable[Pattern]) -> dict[Pattern, float]:
    """Return, for each pattern, the mean product of features over all choices of distinct observations.

    ``features[f, c]`` is feature f of the ``counts[c]`` equal observations in class c (one each if None).
    With one feature, the pattern (r,) gives its r-th elementary symmetric function divided by C(N, r).

    A product takes some of its factors from the last class that it uses, and the rest from earlier classes.
    So each pattern is a running sum over the classes, built from the running sums of smaller patterns.
    Unlike the formulas in power sums, this never adds a term in order to take it away again. Every sum
    is divided by its number of terms as it is built, so that its size does not depend on N.
    """
    size = features.shape[1]
    total, most = (size, 1) if counts is None else (int(counts.sum()), int(counts.max()))
    plan = _plan(wanted, total, most)
    parts = {part for splits in plan.values() for _, part, _ in splits}
    means = {pattern: float(not any(pattern)) for pattern in plan}
    step = max(_NUMBERS_HELD // (len(plan) + _WORKING_ARRAYS), _LEAST_BLOCK)
    for start in range(0, size, step):
        block = features[:, start : start + step]
        in_class = 1.0 if counts is None else counts[start : start + step]
        # chance[d] is the chance that d distinct observations all come from the class.
        chance: list[Floats | float] = [1.0]
        for d in range(max(map(sum, parts), default=0)):
            chance.append(chance[-1] * np.maximum(in_class - d, 0) / (total - d))
        own = {}
        for part in parts:
            factors = (feature**times for feature, times in zip(block, part, strict=True) if times)
            own[part] = prod(factors, start=chance[sum(part)])
        before: dict[Pattern, Floats] = {}
        for pattern, splits in plan.items():
            running = np.zeros(block.shape[1] + 1)
            for weight, part, rest in splits:
                running[1:] += weight * own[part] * before[rest]
            running = np.cumsum(running, out=running) + means[pattern]
            before[pattern], means[pattern] = running[:-1], float(running[-1])
    return means
