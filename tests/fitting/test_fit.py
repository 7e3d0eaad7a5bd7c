import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import groupedstats as gs
from groupedstats._fitting.newton import CONVERGED
from groupedstats._fitting.problem import choose_law, pose
from groupedstats._fitting.sample import as_sample
from groupedstats._fitting.search import best_peaks

inf = np.inf
HUMP = gs.FrequencyTable([0, 1, 2, 3, 4], [10, 40, 40, 10])
SKEWED = gs.FrequencyTable([0, 10, 20, 40, 60, inf], [18, 35, 36, 8, 3])
VALUES = np.random.default_rng(0).gamma(3, 2, 200)


def brute_force(loglik, start):
    options = {"xatol": 1e-9, "fatol": 1e-11, "maxiter": 5000}
    return optimize.minimize(lambda p: -loglik(*p), start, method="Nelder-Mead", options=options)


def test_fits_by_r(outside_data, published):
    references = json.loads((outside_data / "reference-fits.json").read_text())
    single = [(name, ref) for name, refs in references.items() for ref in refs if "components" not in ref]
    assert len(single) > 40
    for name, ref in single:
        fit = gs.fit(published(name), ref["law"])
        assert fit.loglik >= ref["loglik"] - 1e-6, (name, ref["law"])
        assert fit.params == pytest.approx(ref["params"], rel=1e-4), (name, ref["law"])
        assert fit.stderr == pytest.approx(ref["se"], rel=1e-3), (name, ref["law"])


def test_one_far_outlier():
    fit = gs.fit(gs.FrequencyTable([-inf, -1, 0, 1, 2, 20, 21, inf], [160, 340, 340, 160, 0, 1, 0]), "normal")
    assert [*fit.params.values(), fit.loglik] == pytest.approx([-0.022708, 1.200775, -1520.889457], abs=1e-6)


@pytest.mark.parametrize("total", [1e3, 1e9])
@pytest.mark.parametrize("far", [30, 1e6])
@pytest.mark.parametrize(("law", "side"), [("gumbel_min", 1), ("gumbel_max", -1)])
def test_a_far_outlier_in_the_thinnest_tail(law, side, far, total):
    edges, counts = (
        np.array([-1, 0, 1, 2, far, far + 1]),
        np.array([0.3 * total, 0.5 * total, 0.2 * total, 0, 1]),
    )
    fit = gs.fit(gs.FrequencyTable((side * edges)[::side], counts[::side]), law)

    def loglik(location, scale):
        hazard = np.exp((edges - side * location) / scale)
        return counts @ (np.log(-np.expm1(-np.diff(hazard))) - hazard[:-1])

    best = np.array(list(fit.params.values()))
    assert fit.loglik == pytest.approx(loglik(*best), rel=1e-9)
    for step in np.vstack([np.eye(2), -np.eye(2)]) * 1e-3 * fit.params["scale"]:
        assert loglik(*(best + step)) < fit.loglik


def test_an_end_of_the_support_that_one_observation_in_a_million_holds():
    edges = np.arange(41.0)
    counts = np.append(np.round(1e6 * np.diff(stats.gamma.cdf(edges[:-1], 3, scale=2))), 1)
    fit = gs.fit(gs.FrequencyTable(edges, counts), "johnson_sb")

    def loglik(a, b, scale):
        shares = -np.diff(stats.johnsonsb.sf(edges, a, b, scale=scale))
        return counts @ np.log(shares) if shares.min() > 0 else -inf

    best = brute_force(loglik, [2.5, 1.4, 39.5])
    assert list(fit.params.values()) == pytest.approx(best.x, rel=1e-5)
    assert np.ptp(fit.interval("a")) == pytest.approx(2 * 1.96 * fit.stderr["a"], rel=0.02)


@pytest.mark.parametrize(
    ("edges", "counts", "mean"),
    [([-inf, 1, 2, 3, 4, 5, inf], [0, 10, 40, 40, 10, 0], 3), (1e9 + HUMP.edges, HUMP.counts, 1e9 + 2)],
    ids=["empty classes", "large offset"],
)
def test_hump(edges, counts, mean):
    fit = gs.fit(gs.FrequencyTable(edges, counts), "normal")
    assert fit.params == pytest.approx({"mean": mean, "sd": 0.751482}, abs=1e-6)
    assert fit.stderr == pytest.approx(gs.fit(HUMP, "normal").stderr, rel=1e-4)


def test_classes_spanning_decades():
    fit = gs.fit(gs.FrequencyTable([1, 10, 100, 1000], [1, 1, 1]), "weibull")
    assert fit.params == pytest.approx({"shape": 0.653056, "scale": 73.39314}, rel=1e-6)


def test_large_shape():
    fit = gs.fit(gs.FrequencyTable([0, 1.24, 1.27, 1.30, 1.33, inf], [60, 240, 400, 240, 60]), "gamma")
    assert fit.params["shape"] == pytest.approx(1980.74, abs=0.01)
    assert fit.loglik == pytest.approx(-1389.247423, abs=1e-6)


def test_raw_normal_has_the_textbook_answers():
    fit, n, sd = gs.fit(VALUES, "normal"), VALUES.size, VALUES.std()
    assert fit.params == pytest.approx({"mean": VALUES.mean(), "sd": sd}, rel=1e-7)
    assert fit.stderr == pytest.approx({"mean": sd / n**0.5, "sd": sd / (2 * n) ** 0.5}, rel=1e-3)
    assert fit.aic == pytest.approx(4 + n * np.log(2 * np.pi * np.e * sd**2))
    assert fit.bic - fit.aic == pytest.approx(2 * np.log(n) - 4)
    half = sd * np.sqrt(np.expm1(stats.chi2(1).ppf(0.9) / n))
    assert fit.interval("mean", 0.9) == pytest.approx((VALUES.mean() - half, VALUES.mean() + half))


def test_partially_grouped_is_scipys_censored_likelihood():
    table = gs.group(VALUES, [0, 2, 4, 8, 12, inf], keep=[1, 2])
    hidden = np.repeat([[0, 2], [8, 12]], table.counts[[0, 3]].astype(int), axis=0)
    data = stats.CensoredData(table.values, interval=hidden, right=[12] * int(table.counts[4]))
    shape, _, scale = stats.gamma.fit(data, floc=0)
    fit = gs.fit(table, "gamma")
    assert fit.params == pytest.approx({"shape": shape, "scale": scale}, rel=1e-3)
    assert fit.total == 200


def test_weights_are_repeats():
    weights = np.arange(200) % 4
    weighted, repeated = gs.fit(VALUES, "weibull", weights=weights), gs.fit(VALUES.repeat(weights), "weibull")
    assert weighted.loglik == pytest.approx(repeated.loglik)
    assert weighted.stderr == pytest.approx(repeated.stderr, rel=1e-4)


def test_truncation():
    table = gs.FrequencyTable([0, 1, 2, 3, 4], [25, 40, 25, 10])

    def loglik(mean, sd):
        shares = np.diff(stats.norm.cdf(table.edges, mean, sd))
        return table.counts @ np.log(shares / shares.sum())

    fit, best = gs.fit(table, "normal", truncated=True), brute_force(loglik, [2, 1])
    assert [*fit.params.values(), fit.loglik] == pytest.approx([*best.x, -best.fun], rel=1e-6)
    tail = VALUES[VALUES > 5]
    assert gs.fit(tail, "exponential", truncated=(5, inf)).params["scale"] == pytest.approx(tail.mean() - 5)


def test_fixed_parameters_and_shifts():
    fit = gs.fit(VALUES, "gamma", fixed={"shape": 3})
    assert fit.params == pytest.approx({"shape": 3, "scale": VALUES.mean() / 3})
    assert (fit.stderr["shape"], fit.n_params) == (0, 1) and "fixed" in repr(fit)
    assert gs.fit(VALUES + 50, "gamma", fixed={"shift": 50}).loglik == pytest.approx(
        gs.fit(VALUES, "gamma").loglik
    )
    shifted = gs.fit(VALUES + 50, "gamma", shift=True)
    assert shifted.loglik >= stats.gamma(*stats.gamma.fit(VALUES)).logpdf(VALUES).sum() - 1e-6
    assert shifted.dist.logpdf(VALUES + 50).sum() == pytest.approx(shifted.loglik)


@pytest.mark.parametrize(
    ("edges", "counts"),
    [
        ([0, 0.3, 1.7, 3.9, 4.6, np.inf], [12, 0, 5, 15, 2]),
        ([0, 1.504, 1.725, 4.448, 4.653, 5.767, 6.614], [11, 34, 61, 55, 44, 7]),
    ],
)
def test_laplace_when_an_edge_halves_the_total(edges, counts):
    fit = gs.fit(gs.FrequencyTable(edges, counts), "laplace")
    best = optimize.minimize(
        lambda p: -np.log(np.diff(stats.laplace.cdf(edges, *p))) @ counts,
        [3, 1],
        method="Nelder-Mead",
        options={"xatol": 1e-9, "fatol": 1e-12},
    )
    assert fit.loglik == pytest.approx(-best.fun, abs=1e-6)
    low, high = fit.interval("location")
    assert low < edges[3] < high


def test_maxima_at_corners():
    least, n = VALUES.min(), VALUES.size
    pareto = gs.fit(VALUES, "pareto")
    assert pareto.params == pytest.approx({"shape": 1 / np.log(VALUES / least).mean(), "scale": least})
    assert np.isnan(pareto.stderr["scale"]) and "corner" in pareto.notes[0]
    assert pareto.interval("scale")[0] < least == pytest.approx(pareto.interval("scale")[1], rel=1e-6)
    laplace, scale = gs.fit(VALUES[1:], "laplace"), np.abs(VALUES[1:] - np.median(VALUES[1:])).mean()
    assert laplace.params == pytest.approx({"location": np.median(VALUES[1:]), "scale": scale})
    assert laplace.stderr["location"] == pytest.approx(scale / n**0.5, rel=0.25)
    assert gs.fit(VALUES, "exponential", shift=True).params["shift"] == pytest.approx(least)
    assert gs.fit(VALUES, "uniform").params == pytest.approx({"loc": least, "scale": np.ptp(VALUES)})
    assert gs.fit(VALUES, "uniform", fixed={"loc": -9}).params["scale"] == pytest.approx(VALUES.max() + 9)


@pytest.mark.parametrize(("law", "name"), [("gamma", "shape"), ("lognormal", "meanlog"), ("normal", "sd")])
def test_profile_falls_by_half_the_quantile(law, name):
    fit = gs.fit(SKEWED, law)
    low, high = fit.interval(name)
    assert low < fit.params[name] < high
    for end in (low, high):
        assert 2 * (fit.loglik - gs.fit(SKEWED, law, fixed={name: end}).loglik) == pytest.approx(3.841459)


def test_an_interval_that_the_data_do_not_close():
    table = gs.FrequencyTable([-inf, -2, -1, 0, 1, 2, inf], [4, 12, 34, 34, 12, 4])
    assert gs.fit(table, "student_t").interval("df")[1] == inf
    # As a grows, Johnson's bounded law becomes the lognormal, which these data allow.
    table = gs.FrequencyTable([0, 4, 9, 16, 17, 19, 23, 27, 31, 35, inf], [0, 2, 1, 6, 4, 0, 7, 0, 2, 0])
    bounded = gs.fit(table, "johnson_sb")
    assert bounded.loglik - gs.fit(table, "lognormal").loglik < 1.92 and bounded.interval("a")[1] == inf


def test_standard_errors_of_a_law_whose_shapes_move_it():
    edges = np.r_[0:10:0.5, inf]
    table = gs.FrequencyTable(edges, 1e4 * np.diff(stats.gengamma.cdf(edges, 2, 1.5, scale=2)))
    truth, steps = np.array([2, 1.5, 2]), 1e-6 * np.eye(3)

    def shares(a, c, scale):
        return np.diff(stats.gengamma.cdf(edges, a, c, scale=scale))

    slopes = np.array([shares(*(truth + h)) - shares(*(truth - h)) for h in steps]) / 2e-6
    expected = np.linalg.inv(1e4 * (slopes / shares(2, 1.5, 2)) @ slopes.T)
    assert gs.fit(table, "generalised_gamma").covariance == pytest.approx(expected, rel=2e-3)


@given(
    st.lists(st.integers(1, 1000), min_size=4, max_size=9),
    st.sampled_from(["normal", "logistic", "gumbel_max", "gamma", "weibull", "lognormal"]),
    st.integers(-30, 30),
)
def test_no_nearby_point_is_better_and_a_batch_agrees(counts, law, power):
    table = gs.FrequencyTable(np.arange(len(counts) + 1) * 10.0**power, counts)
    fit = gs.fit(table, law)
    for name, value in fit.params.items():
        for sign in (-1, 1):
            moved = {**fit.params, name: value + sign * 0.01 * fit.stderr[name]}
            assert gs.fit(table, law, fixed=moved).loglik < fit.loglik
    batch = gs.fit_batch(table.edges, [counts, counts[::-1]], law)
    assert batch.loglik[0] == pytest.approx(fit.loglik, abs=1e-7)
    assert [errors[0] for errors in batch.stderr.values()] == pytest.approx(
        list(fit.stderr.values()), rel=2e-3
    )


def test_the_total_changes_only_the_precision():
    small, large = (
        gs.fit(SKEWED, "gamma"),
        gs.fit(gs.FrequencyTable(SKEWED.edges, SKEWED.counts * 1e12), "gamma"),
    )
    assert large.params == pytest.approx(small.params, rel=1e-7)
    assert large.stderr["shape"] * 1e6 == pytest.approx(small.stderr["shape"], rel=1e-4)


@pytest.mark.parametrize(
    ("data", "law", "options", "message"),
    [
        (gs.FrequencyTable([-inf, 1, 10, inf], [0, 20, 0]), "normal", {}, "no maximum.*the one class"),
        (gs.FrequencyTable([0, 1, 2, 3, 4], [0, 5, 9, 0]), "gamma", {}, "no maximum.*two neighbouring"),
        (gs.FrequencyTable([-inf, 1, 10, inf], [7, 0, 9]), "normal", {}, "only the open classes"),
        (gs.FrequencyTable([-inf, 1, inf], [7, 9]), "normal", {}, "too few classes"),
        (gs.FrequencyTable([-2, -1, 1, 2], [7, 9, 3]), "gamma", {}, r"above 0, but the class \[-2, -1\)"),
        (HUMP, "lomax", {}, "keeps rising as shape grows, towards the exponential law"),
        ([2, 2, 2], "normal", {}, "every value is 2"),
        ([0, 1, 2], "lognormal", {}, "the data include 0"),
        (HUMP, "normal", {"fixed": {"sigma": 1}}, "no parameter 'sigma'"),
        (HUMP, "normal", {"fixed": {"sd": -1}}, "finite positive"),
        (HUMP, "normal", {"fixed": ["sd"]}, "by name and value"),
        (HUMP, "normal", {"shift": True}, "has a location already"),
    ],
)
def test_impossible_fits_say_why(data, law, options, message):
    with pytest.raises(gs.FitError, match=message):
        gs.fit(data, law, **options)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ([1, np.nan, 3], {}, r"values\[1\] is NaN"),
        (np.histogram(VALUES), {}, "a pair of arrays"),
        (gs.TwoWayTable([0, 1], [0, 1], [[3]]), {}, "this table has two"),
        ([1, 2, 3], {"weights": [1, 2]}, "lengths must match"),
        ([1, 2, 3], {"truncated": True}, "no range of their own"),
        ([1, 2, 3], {"truncated": (2, 9)}, "beyond the truncation"),
        (HUMP, {"weights": [1, 1, 1, 1]}, "weights are for raw values"),
    ],
)
def test_bad_data(data, options, message):
    with pytest.raises(gs.TableError, match=message):
        gs.fit(data, "normal", **options)


def test_a_batch_marks_what_has_no_maximum():
    batch = gs.fit_batch(HUMP.edges, [HUMP.counts, [0, 9, 0, 0], [0, 4, 9, 0]], "normal")
    assert batch.converged.tolist() == [True, False, False]
    assert np.isnan(batch.params["sd"][1:]).all() and "of which 1 converged" in repr(batch)
    with pytest.raises(gs.TableError, match="row 1 is empty"):
        gs.fit_batch(HUMP.edges, [HUMP.counts, [0, 0, 0, 0]], "normal")


def test_a_fit_can_be_saved():
    fit = gs.fit(SKEWED, "gamma")
    assert pickle.loads(pickle.dumps(fit)).interval("shape") == fit.interval("shape")
    mix = gs.fit_mixture(VALUES, ["gamma", "moyal"])
    assert mix.dist.cdf(5) == pickle.loads(pickle.dumps(mix)).dist.cdf(5)


def test_a_handful_of_whole_numbers_is_said_to_be_raw_values():
    assert "taken for raw values" in repr(gs.fit([30, 150, 20], "normal"))
    assert gs.fit([3.5, 15, 2], "normal").notes == gs.fit(HUMP, "normal").notes == ()


@pytest.mark.parametrize(
    ("law", "edges", "counts"),
    [
        ("generalised_extreme_value", [0, 0.5, 1.736, 3.21, 6.992, 7.024], [47, 11, 22, 14, 63]),
        ("generalised_extreme_value", [0, 0.3, 0.891, 2.734, 8.426, 8.875], [9, 41, 43, 56, 53]),
        ("johnson_sb", [0, 1, 2.877, 4.608, 4.733, 5.218], [48, 2, 15, 59, 22]),
        ("beta", [0, 1, 3, 5, 7.721, 9.846, 10.197, inf], [69, 7, 9, 2, 16, 68, 40]),
    ],
)
def test_an_end_of_the_support_within_a_hair_of_an_edge(law, edges, counts):
    fit = gs.fit(gs.FrequencyTable(edges, counts), law)

    def loglik(first, second, log_gap, edge):
        end = edge + np.exp(log_gap)
        if law == "generalised_extreme_value":
            cdf = stats.genextreme.cdf(edges, np.exp(first), end - np.exp(second - first), np.exp(second))
        else:
            cdf = fit.dist.dist.cdf(
                edges, np.exp(first) if law == "beta" else first, np.exp(second), scale=end
            )
        return np.log(np.maximum(np.diff(cdf), 1e-300)) @ counts

    ends = [edge for edge in edges[-2:] if edge < inf]
    rivals = [
        -brute_force(lambda *p, edge=edge: loglik(*p, edge), [0, 0, gap]).fun
        for edge in ends
        for gap in (-3, -12)
    ]
    assert fit.loglik > max(rivals) - 1e-4
    assert fit.loglik == pytest.approx(np.log(np.diff(fit.dist.cdf(edges))) @ counts, abs=1e-3)


def test_both_ends_of_the_support_near_an_edge():
    edges, counts = [0.624, 2.025, 4.884, 7.152, 7.497, 9.294], [37, 20, 11, 34, 19]

    def loglik(log_a, log_b, log_below, log_above):
        low, high = edges[1] - np.exp(log_below), edges[-2] + np.exp(log_above)
        cdf = stats.beta.cdf(edges, np.exp(log_a), np.exp(log_b), low, high - low)
        return np.log(np.maximum(np.diff(cdf), 1e-300)) @ counts

    fit = gs.fit(gs.FrequencyTable(edges, counts), "beta", shift=True)
    assert fit.loglik > max(-brute_force(loglik, [0, 0, -3, gap]).fun for gap in (-3, -12)) - 1e-4
    assert fit.loglik == pytest.approx(np.log(np.diff(fit.dist.cdf(edges))) @ counts, abs=1e-3)


def test_a_uniform_law_on_a_ragged_table():
    # The top stays on the last edge. The first class, with 9 of the 86, then takes just that share of the length.
    edges, counts = (
        [2.123, 4.401, 5.658, 8.435, 10.111, 11.809, 13.174, 14.563, 15.833],
        [9, 7, 0, 7, 18, 0, 10, 35],
    )
    ends = gs.fit(gs.FrequencyTable(edges, counts), "uniform").dist.support()
    assert ends == pytest.approx((15.833 - (15.833 - 4.401) * 86 / 77, 15.833), abs=1e-4)


def test_a_maximum_just_across_an_edge():
    counts = [21, 37, 30, 30, 29, 20, 10, 6, 4, 3, 3, 1, 3, 1, 1, 1]
    table = gs.FrequencyTable(np.linspace(0.775563798875, 9.653513154848, 17), counts)
    on_the_edge = gs.fit(table, "burr_xii", fixed={"shift": table.edges[0]})
    fit = gs.fit(table, "burr_xii", shift=True)
    assert fit.params["shift"] < table.edges[0] and fit.loglik > on_the_edge.loglik


@pytest.mark.parametrize("law", ["gamma", "laplace", "pareto", "beta", "generalised_gamma"])
def test_a_large_sample_has_the_maximum_of_the_full_search(law, monkeypatch):
    values = np.random.default_rng(0).gamma(3, 2, 6000)
    for data in (values, gs.group(values, width=0.004)):
        quick = gs.fit(data, law)
        with monkeypatch.context() as patch:
            patch.setattr("groupedstats._fitting.search._LARGE", inf)
            assert quick.loglik == pytest.approx(gs.fit(data, law).loglik, abs=1e-5)


def test_a_coarse_search_that_fails_reports_the_likelihood_of_the_whole_sample():
    table, law = (
        gs.group(np.random.default_rng(0).gamma(3, 2, 20_000), width=0.003),
        choose_law("lomax", None),
    )
    with np.errstate(all="ignore"):
        peak = best_peaks(law, pose(law, as_sample(table), None).like, {})
    shares = -np.diff(stats.lomax.sf(table.edges, peak.params[0, 0], scale=peak.params[0, 1]))
    assert peak.status[0] != CONVERGED
    assert peak.value[0] == pytest.approx(np.average(np.log(shares), weights=table.counts), rel=1e-6)


@pytest.mark.parametrize(("size", "seed"), [(400, 0), (400, 1), (4000, 2), (4000, 3)])
def test_rounding_error_is_not_taken_for_a_maximum_on_the_way_to_the_gamma_law(size, seed):
    """Normal values are less skewed than any gamma law, and beta prime only adds to that skew."""
    values = np.random.default_rng(seed).normal(8, 1, size)
    with pytest.raises(gs.FitError, match="as b grows, towards the gamma law"):
        gs.fit(values, "beta_prime")
    logliks = [gs.fit(values, "beta_prime", fixed={"b": b}).loglik for b in (1e4, 1e5, 1e6, 1e7)]
    assert np.all(np.diff([*logliks, gs.fit(values, "gamma").loglik]) > 0)


@pytest.mark.parametrize(
    "table",
    [
        gs.FrequencyTable(np.arange(14) * 0.4, [23, 12, 8, 5, 4, 5, 2, 0, 0, 0, 0, 0, 1]),
        gs.FrequencyTable(np.arange(38, 73, 2), [1, 0, 0, 1, 0, 1, 4, 10, 19, 38, 128, 123, 53, 13, 7, 0, 2]),
    ],
)
def test_a_climb_along_a_wall_names_its_limiting_law(table):
    with pytest.raises(gs.FitError, match="towards the shifted exponential law"):
        gs.fit(table, "lomax", shift=True)


@pytest.mark.parametrize("law", ["gamma", "normal", "weibull", "exponential"])
@pytest.mark.parametrize("totals", [[1000], [12, 10**6]], ids=["alike", "unlike"])
def test_a_large_batch_agrees_with_single_fits(law, totals):
    counts = np.random.default_rng(0).multinomial(np.resize(totals, 300), SKEWED.counts / SKEWED.total)
    batch = gs.fit_batch(SKEWED.edges, counts, law)
    assert batch.converged.mean() > 0.9
    for i in np.flatnonzero(batch.converged)[::15]:
        fit = gs.fit(gs.FrequencyTable(SKEWED.edges, counts[i]), law)
        assert {name: x[i] for name, x in batch.params.items()} == pytest.approx(fit.params, rel=1e-6)
        assert {name: x[i] for name, x in batch.stderr.items()} == pytest.approx(fit.stderr, rel=1e-3)


def test_two_classes_are_not_blamed_when_one_parameter_runs_away():
    with pytest.raises(gs.FitError, match="keeps rising as scale grows"):
        gs.fit(gs.FrequencyTable([0, 1, 2], [5, 10]), "exponential", truncated=True)
