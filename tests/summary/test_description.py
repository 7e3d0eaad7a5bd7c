from math import inf

import numpy as np
import pytest
from scipy import stats

import groupedstats as gs


def exact(law, edges):
    return gs.FrequencyTable(edges, 10_000 * np.diff(law.cdf(edges)))


@pytest.mark.parametrize(
    ("law", "edges", "method", "gini"),
    [
        (stats.norm(10, 1), np.arange(4, 17), "sheppard", 0.1 / np.sqrt(np.pi)),
        (stats.expon(), np.arange(0, 20, 0.5), "savit", 0.5),
        (stats.uniform(), np.linspace(0, 1, 7), "savit", 1 / 3),
        (stats.lognorm(0.8), [0, 0.5, 1, 2, 3, 5, inf], "likelihood", 2 * stats.norm.cdf(0.8 / 2**0.5) - 1),
        (stats.norm(10, 1), [-inf, 9, 9.5, 10, 12, inf], "likelihood", None),
    ],
)
def test_the_guide_recovers_known_laws(law, edges, method, gini):
    summary = gs.describe(exact(law, edges))
    assert summary.method == method and summary.reason in " ".join(repr(summary).split())
    assert (summary.mean.value, summary.sd.value) == pytest.approx((law.mean(), law.std()), rel=1e-3)
    assert summary.gini is None if gini is None else summary.gini.value == pytest.approx(gini, rel=0.01)


def test_listed_values_are_summarised_exactly():
    xs = gs.datasets.load("michelson")
    summary = gs.describe(gs.group(xs, [0, inf], keep=[0]))
    assert summary.method == "exact" and summary.median.value == np.median(xs)
    assert (summary.sd.low, summary.sd.value, summary.sd.high) == pytest.approx([xs.std()] * 3)
    assert summary.gini.value == pytest.approx(np.abs(xs - xs[:, None]).mean() / (2 * xs.mean()))


def test_listing_the_open_class_closes_the_bounds():
    rivers, edges = gs.datasets.load("rivers"), [0, 300, 500, 1000, inf]
    assert gs.describe(gs.group(rivers, edges), law="lognormal").mean.high == inf
    mean = gs.describe(gs.group(rivers, edges, keep=[-1]), law="lognormal").mean
    assert mean.low < rivers.mean() < mean.high < inf


def test_a_median_in_the_open_class_is_a_models():
    median = gs.describe(gs.FrequencyTable([0, 50, 100, 200, inf], [10, 15, 15, 60])).median
    assert (
        (median.low, median.high) == (200, inf) and median.value > 200 and median.method.startswith("model")
    )


def test_interpolated_medians():
    assert gs.describe(gs.FrequencyTable([0, 1, 11], [30, 10])).median.value == pytest.approx(2 / 3)
    text = "10-19,4\n20-29,10\n30-39,6"
    assert gs.describe(gs.read_table(text), law="normal").median.value == pytest.approx(26)
    assert gs.describe(gs.read_table(text, limits="round"), law="normal").median.value == pytest.approx(25.5)
    between = gs.describe(gs.FrequencyTable([0, 1, 3, 4], [5, 0, 5])).median
    assert (between.low, between.value, between.high) == (0, 2, 4)


def test_a_large_offset_costs_no_digits():
    summary = gs.describe(gs.FrequencyTable(1e9 + np.arange(5), [10, 40, 40, 10]))
    assert summary.sd.value**2 == pytest.approx(0.65 - 1 / 12) and "1000000001.5" in repr(summary)


def test_wide_classes_are_not_left_to_sheppard():
    summary = gs.describe(gs.FrequencyTable([-0.5, 0.5, 1.5, 2.5], [2, 96, 2]))
    assert summary.method == "likelihood" and "wide" in summary.reason and summary.sd.value > 0.1


def test_what_cannot_be_estimated_is_said():
    assert gs.describe(gs.FrequencyTable([2, 4], [7])).mean.value == pytest.approx(3)
    summary = gs.describe(gs.FrequencyTable([5, inf], [7]))
    assert summary.mean.value is None and summary.mean.low == 5 and "no estimate" in repr(summary)
    heavy = gs.describe(exact(stats.lomax(1.5), [0, 1, 2, 5, 10, inf]), law="lomax")
    assert heavy.mean.value == pytest.approx(2, rel=1e-4) and heavy.sd.value is None
    with pytest.raises(ValueError, match="between 0 and 1"):
        gs.describe(gs.FrequencyTable([2, 4], [7]), [50])


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("income_autauga", {"mean": 64733, "median": 53255, "gini": 0.405}),
        ("income_santa_barbara", {"mean": 84294, "median": 60078, "gini": 0.475}),
        ("income_us_2012", {"mean": 71274}),
    ],
)
def test_the_census_bureaus_figures_are_inside_the_bounds(outside_data, name, published):
    summary = gs.describe(gs.read_table(outside_data / "tables" / f"{name}.csv"))
    for statistic, value in published.items():
        assert getattr(summary, statistic).low <= value <= getattr(summary, statistic).high


@pytest.mark.parametrize(
    "law", ["inverse_gaussian", "lognormal", "loglogistic", "weibull", "beta_prime", "gumbel_min", "normal"]
)
def test_an_open_class_has_the_mean_of_the_law_in_it(law):
    edges = [-inf, 2, 3, 4, 5, 6, inf]
    truth = gs.fit(gs.FrequencyTable(edges, [9, 25, 30, 18, 9, 9]), law).dist
    summary = gs.describe(exact(truth, edges), law=law)
    assert (summary.mean.value, summary.sd.value) == pytest.approx((truth.mean(), truth.std()), rel=1e-4)


def test_wide_classes_at_a_cliff_go_to_a_law():
    summary = gs.describe(exact(stats.expon(), np.arange(0, 30, 1.5)))
    assert summary.method == "likelihood" and summary.sd.value == pytest.approx(1, rel=1e-4)
