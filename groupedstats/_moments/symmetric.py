"""Averages of products over distinct observations: the unbiased estimates of products of expectations."""

import itertools
from collections.abc import Iterable, Iterator
from math import comb, perm, prod

import numpy as np

from .._tables.checks import Floats

Pattern = tuple[int, ...]
"""For each feature, how many observations give that feature to a product."""

_NUMBERS_HELD = 2**19


def _parts(pattern: Pattern, most: int) -> Iterator[Pattern]:
    """The non-empty parts of a pattern that need at most `most` observations."""
    for part in itertools.product(*(range(min(k, most) + 1) for k in pattern)):
        if 0 < sum(part) <= most:
            yield part


def _without(pattern: Pattern, part: Pattern) -> Pattern:
    return tuple(k - d for k, d in zip(pattern, part, strict=True))


def _plan(
    wanted: Iterable[Pattern], total: int, most: int
) -> dict[Pattern, list[tuple[float, Pattern, Pattern]]]:
    """For each pattern needed, smallest first, the ways to split it between one class and the earlier ones."""
    plan: dict[Pattern, list[tuple[float, Pattern, Pattern]]] = {}
    waiting = list(wanted)
    while waiting:
        pattern = waiting.pop()
        if pattern in plan:
            continue
        plan[pattern] = []
        for part in _parts(pattern, most):
            rest, size = _without(pattern, part), sum(part)
            weight = prod(map(comb, pattern, part)) * perm(total, size) / perm(total - sum(rest), size)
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
    step = max(_NUMBERS_HELD // (len(plan) + 16), 256)
    for start in range(0, size, step):
        block = features[:, start : start + step]
        in_class = 1.0 if counts is None else counts[start : start + step]
        # chance[d] is the chance that d distinct observations all come from the class.
        chance: list[Floats | float] = [1.0]
        for d in range(max(map(sum, parts), default=0)):
            chance.append(chance[-1] * np.maximum(in_class - d, 0) / (total - d))
        own = {
            part: prod((row**d for row, d in zip(block, part, strict=True) if d), start=chance[sum(part)])
            for part in parts
        }
        before: dict[Pattern, Floats] = {}
        for pattern, splits in plan.items():
            running = np.zeros(block.shape[1] + 1)
            for weight, part, rest in splits:
                running[1:] += weight * own[part] * before[rest]
            running = np.cumsum(running, out=running) + means[pattern]
            before[pattern], means[pattern] = running[:-1], float(running[-1])
    return means
