"""The parametric bootstrap: draw samples like the caller's from the law, refit them, and test each."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.errors import FitError, TableError
from .._base.progress import with_progress
from .._fitting.result import Fit
from .._fitting.sample import Sample
from .._tables.checks import Floats, Ints
from .._tables.edges import locate, pad
from .counts import Classes, count_statistics
from .distances import distance_bounds
from .hypothesis import Hypothesis

# How many counts and values one batch may hold.
_BATCH = 2**18
_MOST_VALUES = 10**7
# A table can come up again, and the last digits of a fit must not break that tie: a share, and an amount.
_TIE_SHARE, _TIE_AMOUNT = 1e-6, 1e-7


def _least_statistics(sample: Sample, law: Hypothesis, classes: Classes) -> dict[str, Floats]:
    """The six statistics of each row. A distance is represented by its lower bound, which the table fixes."""
    counted = count_statistics(classes.observed(sample, law), classes.log_shares(law))
    return counted | next(distance_bounds(sample, law))


def _values(model: Any, low: Any, high: Any, shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """Draw from the part of a law between two limits, by inverting whichever tail is the smaller."""
    dist = model.dist if isinstance(model, Fit) else model
    if low == -np.inf and high == np.inf:
        return dist.rvs(size=shape, random_state=rng)
    tail, inverse = (dist.sf, dist.isf) if dist.cdf(low) > 0.5 else (dist.cdf, dist.ppf)
    return inverse(tail(low) + rng.random(shape) * (tail(high) - tail(low)))


def _draw(sample: Sample, law: Hypothesis, model: Any, rows: int, rng: np.random.Generator) -> Sample:
    """Samples of the same size, with the same classes, and values listed in the same ones."""
    n, window = int(sample.masses.sum()), sample.window or (-np.inf, np.inf)
    nothing = np.empty((rows, 0))
    if not sample.edges.size:
        raw = _values(model, *window, (rows, n), rng)
        return replace(sample, counts=nothing, values=raw, weights=np.ones(raw.shape))
    edges = pad(sample.edges)
    shares = np.exp(law.log_between(edges[:-1], edges[1:])[0])
    counts = rng.multinomial(n, shares / shares.sum(), rows).astype(float)
    values: list[Floats] = [nothing]
    weights = [nothing]
    for i in _listed_classes(sample, edges):
        # Every row gets as many values as the fullest, and those beyond its own count get no weight.
        most = int(counts[:, i].max())
        low, high = np.clip(edges[i : i + 2], *window)
        values.append(_values(model, low, high, (rows, most), rng))
        weights.append((np.arange(most) < counts[:, i, None]).astype(float))
        counts[:, i] = 0
    return Sample(edges, counts, np.hstack(values), np.hstack(weights), sample.window)


def _listed_classes(sample: Sample, edges: Floats) -> Ints:
    return np.unique(locate(sample.values[0], edges)) if sample.values.size else np.empty(0, int)


def _batches(sample: Sample, samples: int) -> list[int]:
    """How many samples to draw at a time."""
    listed = sample.weights.sum()
    if sample.is_fractional:
        raise TableError(
            "the bootstrap needs whole counts: weights and percentages do not say how many to draw"
        )
    if listed > _MOST_VALUES:
        raise TableError(f"the bootstrap would draw {listed:.0f} values for every sample; group them first")
    size = max(int(_BATCH // (listed + sample.edges.size)), 1)
    return [min(size, samples - done) for done in range(0, samples, size)]


def bootstrap_pvalues(
    sample: Sample,
    law: Hypothesis,
    model: Any,
    classes: Classes,
    found: Mapping[str, float],
    samples: int,
    rng: Any,
) -> tuple[dict[str, float], int]:
    """Return the p-value of each least statistic in `found`, and how many samples could be refitted."""
    rng = np.random.default_rng(rng)
    problem = model._problem if isinstance(model, Fit) and model.n_params else None
    exceeded, used = dict.fromkeys(found, 0), 0
    batches = _batches(sample, samples)
    for rows in with_progress(batches, lambda i: f"Bootstrap sample {sum(batches[:i]) + 1} of {samples}"):
        drawn, refitted = _draw(sample, law, model, rows, rng), law
        if problem:
            params, converged = problem.refit(drawn, law.params[0])
            if not converged.any():
                continue
            drawn, refitted = drawn.take(converged), replace(law, params=params[converged])
        used += len(drawn.counts)
        for name, statistics in _least_statistics(drawn, refitted, classes).items():
            exceeded[name] += int(np.sum(statistics >= found[name] * (1 - _TIE_SHARE) - _TIE_AMOUNT))
    if 2 * used < samples:
        raise FitError(
            f"only {used} of {samples} bootstrap samples could be refitted with {law.family.name}, "
            "so the data barely determine it; choose a simpler law, or hold a parameter with fixed={...}"
        )
    return {name: (count + 1) / (used + 1) for name, count in exceeded.items()}, used
