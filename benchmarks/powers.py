"""Time the unbiased powers and the product moments beside their peers. Prints a Markdown table of ratios."""

import timeit

import numpy as np
from scipy import stats

import groupedstats as gs


def seconds(call):
    return min(timeit.repeat(call, number=1, repeat=7))


def by_power_sums(xs):
    """Singh's formula (7) for r = 4, which loses every digit to one outlier."""
    squares, n = xs * xs, xs.size
    fourths = squares * squares
    s2, s4, s6, s8 = squares.sum(), fourths.sum(), (squares * fourths).sum(), (fourths * fourths).sum()
    braces = s2**4 - 6 * s2**2 * s4 + 3 * s4**2 + 8 * s2 * s6 - 6 * s8
    return braces / (n * (n - 1) * (n - 2) * (n - 3))


def comparisons():
    rng = np.random.default_rng(0)
    x = rng.normal(size=1_000_000)
    y = 0.6 * x + 0.8 * rng.normal(size=x.size)
    table, pairs = gs.group(x[:1000], width=0.25), gs.group_pairs(x, y, width=0.25)
    huge = gs.FrequencyTable(table.edges, table.counts * 1e9)
    assert np.isclose(gs.variance_power(x, 4, mean=0), by_power_sums(x), rtol=1e-10)
    known = "`variance_power`, r = 4, known mean, 10^6 values", lambda: gs.variance_power(x, 4, mean=0)
    return [
        (*known, "formula (7) in NumPy", lambda: by_power_sums(x)),
        (*known, "itself on 10^5 values", lambda: gs.variance_power(x[:100_000], 4, mean=0)),
        (
            "`variance_power`, r = 2, unknown mean, 10^6 values",
            lambda: gs.variance_power(x, 2),
            "`scipy.stats.kstat`, order 4",
            lambda: stats.kstat(x, 4),
        ),
        (
            "`variance_power`, r = 4, a table with total 10^12",
            lambda: gs.variance_power(huge, 4),
            "itself with total 10^3",
            lambda: gs.variance_power(table, 4),
        ),
        (
            "`group_pairs`, 10^6 pairs",
            lambda: gs.group_pairs(x, y, pairs.x_edges, pairs.y_edges),
            "`numpy.histogram2d`",
            lambda: np.histogram2d(x, y, [pairs.x_edges, pairs.y_edges]),
        ),
        (
            "`product_moments`, order 4, the table of those pairs",
            lambda: gs.product_moments(pairs),
            "`numpy.corrcoef` on the raw pairs",
            lambda: np.corrcoef(x, y),
        ),
    ]


def main():
    print("| Task | Compared with | Our time ÷ its time |\n|---|---|---|")
    for task, ours, peer, theirs in comparisons():
        print(f"| {task} | {peer} | {seconds(ours) / seconds(theirs):.2f} |")


if __name__ == "__main__":
    main()
