"""A second solution to each problem, from the printed numbers alone, by the library, SciPy or brute force.

A solver asserts what makes its problem well posed, and returns an answer for each part. An answer in words
is the start of the key's.
"""

import warnings
from itertools import permutations, product

import numpy as np
from pytest import approx
from scipy import special

import groupedstats as gs
from tests.problems.printed import edges, numbers


def plain(table):
    return gs.moments(table, 2, "none")


def is_hump(counts):
    peak = np.argmax(counts)
    rises, falls = np.diff(counts[: peak + 1]), np.diff(counts[peak:])
    return all(rises > 0) and all(falls < 0) and 3 * max(counts[0], counts[-1]) < counts[peak]


def is_cliff(counts):
    return all(np.diff(counts) < 0) and counts[-1] < counts[0] / 10


def sheppard(table):
    """The corrected variance, on a table that deserves the correction."""
    variance = gs.moments(table, 2).variance
    assert is_hump(table.counts) and table.widths[0] ** 2 < 4 * variance
    return variance


def clearly(first, second, by, if_less, if_more):
    assert abs(first - second) > by
    return if_less if first < second else if_more


# 1. Sheppard


def corrected_variance(p):
    table = p.table()
    assert numbers(p.text)[0] == table.total and plain(table).mean == approx(round(plain(table).mean))
    return plain(table).mean, plain(table).variance, sheppard(table) ** 0.5


def bias_or_luck(p):
    sd, n, h = p.find("σ of # g"), p.find("weigh # of"), p.find("classes # g")
    cuts = h * np.arange(-12, 13)
    bias = plain(gs.FrequencyTable(cuts, np.diff(special.ndtr(cuts / sd)))).variance - sd**2
    # The library's exact sum feels the width a little, even at 1.5 standard deviations.
    assert bias == approx(h * h / 12, rel=0.01)
    bias, luck = h * h / 12, sd**2 * (2 / n) ** 0.5
    larger = clearly(bias, luck, 0.2 * min(bias, luck), "The standard error", "The bias")
    return bias, luck, larger, bias / (sd**2 * (2 / (4 * n)) ** 0.5)


def three_shapes(p):
    tables = {letter: p.table(f"Garage {letter}") for letter in "ABC"}
    assert [table.total for table in tables.values()] == [100] * 3
    (cliff,) = (letter for letter in tables if is_cliff(tables[letter].counts))
    (spike,) = (letter for letter in tables if tables[letter].counts.max() > 90)
    (hump,) = set(tables) - {cliff, spike}
    sheppard(tables[hump])
    with warnings.catch_warnings(action="ignore", category=gs.GroupingWarning):
        impossible = gs.moments(tables[spike], 2).variance
    assert impossible < 0
    return hump, f"{cliff}, too high", impossible, "No"


# 2. Craig


def three_placements(p):
    values = np.array(numbers(p.text)[:5])
    starts = [numbers(cell)[0] for cell in p.cells("Classes")]
    assert sorted(start % 3 for start in starts) == [0, 1, 2] and max(starts) <= min(values)
    means = [plain(gs.group(values, width=3, origin=start - 0.5)).mean for start in starts]
    return *means, values.mean()


def smudged_placement(p):
    truth, n, cells = p.find("true mean of #"), p.find("choir's # singers"), p.cells("Mean")
    lost = 5 * truth - p.row("Mean").sum()
    means = np.array([lost if cell == "?" else float(cell) for cell in cells])
    # A shift of the edges moves everyone up by 1, except those on the old edge, who go down by 4.
    on_edge = n * (1 - (np.roll(means, -1) - means)) / 5
    assert on_edge == approx(on_edge.round()) and on_edge.round().min() >= 0, "no real ages give these means"
    return lost, abs(means - truth).max(), "No"


def whole_numbers(p):
    limits = np.array([numbers(label) for label in p.rows[0][1:]])
    table = gs.FrequencyTable([*limits[:, 0] - 0.5, limits[-1, 1] + 0.5], p.row("Count"))
    scores = np.arange(limits[0, 0], limits[0, 1] + 1)
    corrected = gs.moments(table, 2, values_per_class=len(scores))
    assert p.find("variance is #") == approx(plain(table).variance) and table.widths[0] < 2 * corrected.sd
    assert p.find("gives # pupils") == table.total and is_hump(table.counts)
    return scores.var(), corrected.variance, scores.std() / table.total**0.5, "No"


# 3. Baten


def two_way_table(p):
    header, *rows = p.rows
    counts = [numbers(" ".join(cells)) for _, *cells in rows]
    table = gs.TwoWayTable(edges([row[0] for row in rows]), edges(header[1:]), counts)
    x, y = plain(table.x_margin), plain(table.y_margin)
    assert p.find("heights have the mean # and the variance #") == approx([x.mean, x.variance])
    assert p.find("masses have the mean # and the variance #") == approx([y.mean, y.variance])
    before, after = gs.product_moments(table, 2, "none"), gs.product_moments(table, 2)
    assert 0 < before.correlation < after.correlation < 0.9 and p.find("counts # tomato") == table.total
    return before.covariance, before.correlation, after.correlation


def correlation(p, taken_off):
    variances = p.row("Variance by midpoints") - taken_off
    assert all(variances > 0)
    return p.find("covariance is #") / variances.prod() ** 0.5


def broad_correlation(p):
    h = p.row("Bin width")
    corrected = correlation(p, h**2 / 12)
    assert all(h**2 < 1.5**2 * (p.row("Variance by midpoints") - h**2 / 12)) and 0 < corrected < 0.9
    return corrected


def colleagues_slip(p):
    h = p.row("Bin width")
    slips = {"He corrected only": h**2 / 12 * [1, 0], "He took off h/12": h / 12, "He added": -(h**2) / 12}
    reported = p.find("correlation of #")
    (slip,) = (name for name in slips if abs(correlation(p, slips[name]) - reported) < 0.005)
    return broad_correlation(p), slip, "No"


def thin_cloud(p):
    before, after = correlation(p, 0), correlation(p, p.row("Bin width") ** 2 / 12)
    assert before < 0.999 and after > 1.005
    return before, after, "It is above 1", "Narrower"


# 4. Singh


def square_field(p):
    side, paces = p.find("sides of # m"), p.find("gets # m or # m")
    assert paces.mean() == side and paces.min() > 0
    pairs = np.array(list(product(paces, repeat=2)))
    squared = np.mean(paces**2)
    return squared, squared - side**2, pairs.prod(axis=1).mean(), np.mean(pairs.mean(axis=1) ** 2) - side**2


def one_batch(p):
    mean, values = p.find("known to be # ml"), p.find("exactly @ ml")
    assert len(values) == 5
    return np.mean((values - mean) ** 2) ** 2, gs.variance_power(values, 2, mean), "No"


def both_corrections(p):
    table, mean = p.table(), p.find("mean length of #")
    q = (table.midpoints - mean) ** 2 - table.widths**2 / 12
    assert q[0] == q[-1] and min(q) > 0 and p.find("sorts # of") == table.total
    without = {
        "To take off": gs.variance_power(table, 2, mean, correction="none"),
        "To leave out": np.average(q, weights=table.counts) ** 2,
    }
    (forgotten,) = (name for name in without if abs(without[name] - p.find("σ⁴ as #")) < 2)
    both = gs.variance_power(table, 2, mean)
    assert both == approx(np.mean([a * b for a, b in permutations(q.repeat(table.counts.astype(int)), 2)]))
    return q[0], both, forgotten


# 5. Savit


def tilted_sum(midpoint, h, count, slope):
    """The sum of a class's values under a straight top, by Simpson's rule, which is exact for it."""
    t = np.array([-0.5, 0, 0.5])
    heights = count + slope * t
    assert all(heights >= 0)
    return np.array([1, 4, 1]) / 6 @ (heights * (midpoint + h * t))


def by_straight_tops(table):
    """Tilt every bar in turn. At the fading end, the two counts that would be left over are cancelled."""
    if table.counts[0] < table.counts[-1]:
        return -by_straight_tops(gs.FrequencyTable(-table.edges[::-1], table.counts[::-1]))
    assert is_cliff(table.counts)
    n = [2 * table.counts[0] - table.counts[1], *table.counts, -table.counts[-1]]
    moves = [(n[i + 2] - n[i]) / 2 * tilted_sum(0, table.widths[0], 1, 1) for i in range(len(table.counts))]
    return plain(table).mean + sum(moves) / table.total


def mean_on_a_cliff(p):
    table = p.table()
    assert numbers(p.text)[0] == table.total
    return plain(table).mean, np.polyval(np.polyfit([1, 2], table.counts[:2], 1), 0), by_straight_tops(table)


def one_tilted_bar(p):
    table = p.table()
    assert abs(np.sign(np.diff(table.counts)).sum()) == 2
    slope, count, middle = np.polyfit([-1, 0, 1], table.counts, 1)[0], table.counts[1], table.midpoints[1]
    total = tilted_sum(middle, table.widths[1], count, slope)
    return (
        clearly(total / count, middle, 0.02, "Below", "Above"),
        slope,
        total - count * middle,
        total / count,
    )


def empty_class(p):
    table = p.table()
    mean, added = by_straight_tops(table), numbers(p.text.split("adds the class")[1])[:2]
    assert p.find("the mean is #") == approx(plain(table).mean)
    assert added[1] == table.edges[0] if is_cliff(table.counts) else added[0] == table.edges[-1]
    return clearly(mean, plain(table).mean, 0.1, "Too high", "Too low"), "No change", mean


# 6. Fitting


def two_curves(p):
    table = p.table()
    assert p.row("Area") == approx(special.ndtr(p.row("z")), abs=0.0005)
    assert p.row("ln p") == approx(np.log(p.row("p")), abs=0.0005)
    area, ln = (
        dict(zip(p.row("z"), p.row("Area"), strict=True)),
        dict(zip(p.row("p"), p.row("ln p"), strict=True)),
    )
    scores = []
    for name in "AB":
        mean, sd = p.find(f"Curve {name} has the mean # and the standard deviation #")
        z = (table.edges - mean) / sd
        areas = np.diff([0, area[z[1]], area[z[2]], 1]).round(3)
        scores.append(table.counts @ [ln[each] for each in areas])
        # One who uses a computer in place of the tables gets nearly the same.
        assert scores[-1] == approx(table.counts @ np.log(np.diff(special.ndtr(z))), abs=0.15)
    return areas[1], *scores, clearly(*scores, 0.5, "B", "A")


def reading_the_peak(p):
    means, scores = p.row("Mean"), p.row("Score")
    best = means[scores.argmax()]
    low, high = means[np.isclose(scores, scores.max() - 0.5)]
    assert (scores == scores.max()).sum() == 1 and best - low == high - best
    assert (-2 * np.polyfit(means - best, scores, 2)[0]) ** -0.5 == approx(high - best, rel=0.02)
    return best, high - best, p.find("of # drill") * p.find("error by #") ** 2


def wild_reading(p):
    hers, (right, wrong) = p.table(), p.find("time of # seconds as #")
    assert right not in hers.edges and p.find("times # runs") == hers.total
    his = hers.counts + np.diff(wrong < hers.edges) * 1 - np.diff(right < hers.edges) * 1
    before, after = (
        gs.fit(gs.FrequencyTable(hers.edges, n), "normal").params["mean"] for n in (hers.counts, his)
    )
    moved = (wrong - right) / hers.total
    assert min(his) > 0 and 0 <= after - before < moved / 10
    return moved, his[-1], "A little higher" if after > before else "The same", "No"


# 7. Testing


def distance_bounds(table):
    """The furthest that the staircase can stray is with every value at one end of its class."""
    law, counts, n = table.edges / table.edges[-1], table.counts.astype(int), table.total
    highest, lowest, steps = law[:-1].repeat(counts), law[1:].repeat(counts), np.arange(n)
    most = max(((steps + 1) / n - highest).max(), (lowest - steps / n).max())
    least, limit = abs(counts.cumsum() / n - law[1:]).max(), 1.36 / n**0.5
    if clearly(least, limit, 0.01, False, True):
        return least, most, "Reject"
    return least, most, clearly(most, limit, 0.01, "Not rejected", "Undecided")


def chi_square(counts, expected):
    assert min(expected) >= 5
    return ((counts - expected) ** 2 / expected).sum()


def bounds_on_the_distance(p):
    table = p.table()
    assert p.find("x/#") == table.edges[-1] and p.find("waits of # of") == table.total
    return distance_bounds(table)


def fitted_exponential(table):
    return -np.expm1(-table.edges / gs.fit(table, "exponential").params["scale"])


def lost_freedom(p):
    table = p.table()
    assert p.row("Expected") == approx(table.total * np.diff(fitted_exponential(table)), abs=0.0501)
    assert p.row("Limit") == approx(special.chdtri(p.row("Degrees of freedom"), 0.05), abs=0.005)
    found, freedom = chi_square(table.counts, p.row("Expected")), len(table.counts) - 2
    return found, freedom, clearly(special.chdtrc(freedom, found), 0.05, 0.005, "Reject", "Not rejected")


def bootstrap_p_value(p):
    table, (law, at) = p.table(), p.find("shares # below #, # below #, # below #").reshape(3, 2).T
    assert all(at == table.edges[1:-1]) and law == approx(fitted_exponential(table)[1:-1], abs=0.000501)
    gap, gaps = abs(table.counts.cumsum()[:-1] / table.total - law).max(), p.find("gaps are @") / 1000
    assert len(gaps) == p.find("draws # imitation") and abs(gaps - gap).min() > 0.001
    p_value = np.mean(gaps >= gap)
    return gap, p_value, clearly(p_value, 0.05, 0.02, "Reject", "Not rejected"), "Too high"


# 8. Which method


def listed_tables(p):
    for _, cuts, counts in p.rows[1:]:
        yield gs.FrequencyTable(numbers(cuts) + [np.inf] * cuts.endswith("no limit"), numbers(counts))


def five_tables(p):
    def method(table):
        if len(set(table.widths)) > 1:
            return "The curve"
        if is_hump(table.counts):
            sheppard(table)
            return "Sheppard's"
        assert abs(np.sign(np.diff(table.counts)).sum()) == len(table.counts) - 1
        return "Savit's" if len(table.counts) >= 5 else "The curve"

    return [method(table) for table in listed_tables(p)]


def too_wide(p):
    table = p.table()
    sd = gs.moments(table, 2).sd
    assert is_hump(table.counts) and p.find("variance is #") == approx(plain(table).variance, abs=0.00501)
    return "Sheppard's", sd, clearly(table.widths[0] / sd, 2, 0.05, "Sheppard's", "The curve")


def what_is_guaranteed(p):
    table = p.table()
    capped = np.append(table.edges[:-1], p.find("reached £#"))
    least, most = (np.average(ends, weights=table.counts) for ends in (capped[:-1], capped[1:]))
    claim = p.find("mean is £#")
    assert 0 < claim < most and all(np.diff(capped) > 0) and len(set(np.diff(capped))) > 1
    return least, clearly(claim, least, 1, "No", "Yes"), most, "The curve"


# 9. How sure?


def margin(*errors):
    return 1.96 * np.hypot(*errors)


def median_and_margin(p):
    table = p.table()
    below = np.append(0, table.counts.cumsum()) / table.total
    assert abs(below - 0.5).min() > 0.05 and p.find("samples # visits") == table.total
    median = np.interp(0.5, below, table.edges)
    others = [
        np.interp(0.5, np.delete(below, i), np.delete(table.edges, i)) for i in range(1, len(below) - 1)
    ]
    grouping = np.linalg.norm(others - median)
    return median, grouping, margin(p.find("sampling error of #"), grouping)


def differ(medians, margins):
    assert abs(medians[0] - medians[1]) < sum(margins), "the intervals should overlap"
    return clearly(abs(medians[0] - medians[1]) / np.hypot(*margins), 1, 0.05, "No", "Yes")


def overlapping_intervals(p):
    medians, margins = p.find("at # ± # minutes in Ashby, and # ± #").reshape(2, 2).T
    return np.hypot(*margins), differ(medians, margins), "No"


def spending_the_budget(p):
    sampling, grouping = p.row("Median rent (£)")
    larger, narrower = margin(sampling / 4**0.5, grouping), margin(sampling, p.find("error to £#"))
    assert max(larger, narrower) < margin(sampling, grouping)
    better = clearly(larger / narrower, 1, 0.05, "The larger sample", "The narrower classes")
    return p.find("asks # households"), margin(sampling, grouping), larger, better


# The mixed test


def by_its_shape(p):
    table = p.table()
    assert p.find("mean is # and the variance is #") == approx(
        [plain(table).mean, plain(table).variance], abs=0.00501
    )
    return ("Savit", by_straight_tops(table)) if is_cliff(table.counts) else ("Sheppard", sheppard(table))


mixed_hump = mixed_cliff = by_its_shape


def mixed_pair(p):
    return "Baten", broad_correlation(p)


def mixed_square(p):
    return "Singh", gs.variance_power(p.find("exactly @ g"), 2, p.find("known mean of #"))


def mixed_rivals(p):
    counts, ann, bob = p.row("Count"), p.row("Ann's area"), p.row("Bob's area")
    assert [ann.sum(), bob.sum()] == approx([1, 1]) and max(*ann, *bob) <= 0.6
    winner = clearly(counts @ np.log(ann), counts @ np.log(bob), 0.5, "Bob", "Ann")
    misfits = [chi_square(counts, counts.sum() * areas) for areas in (ann, bob)]
    assert winner == clearly(*misfits, 1, "Ann", "Bob")
    return "Compare the log-likelihoods", winner


def mixed_claim(p):
    table = p.table()
    found = chi_square(table.counts, table.total * table.widths / p.find("pipeline # km"))
    verdict = clearly(special.chdtrc(len(table.counts) - 1, found), 0.05, 0.01, "Reject", "Not rejected")
    assert distance_bounds(table)[2] in (verdict, "Undecided")
    return "Chi-square", verdict


def mixed_difference(p):
    return "Find the margin of the difference", differ(p.row("Median (minutes)"), p.row("95% margin"))
