import numpy as np
import pytest
from scipy import optimize, stats

import groupedstats as gs

inf = np.inf


@pytest.mark.parametrize(
    ("law", "inner", "best", "equal"),
    [
        ("normal", [-1.1106, 1.1106], 0.4065, 0.1751),
        ("normal", [-1.6961, -0.6894, 0.6894, 1.6961], 0.6826, 0.4200),
        ("normal", [-2.4226, -1.7579, -1.2046, -0.6497, 0, 0.6497, 1.2046, 1.7579, 2.4226], 0.8960, 0.6737),
        ("exponential", [0.7540, 1.7716, 3.3652], 0.8910, 0.7351),
        ("weibull", [0.1044, 0.5123, 1.9591, 3.8606], 0.6836, 0.3893),
    ],
)
def test_known_optima(law, inner, best, equal):
    found, even = gs.optimal_grouping(law, len(inner) + 1), gs.equal_grouping(law, len(inner) + 1)
    assert found.edges[1:-1] == pytest.approx(inner, abs=1e-4)
    assert (found.information, even.information) == pytest.approx((best, equal), abs=1e-4)
    assert even.probabilities == pytest.approx(1 / (len(inner) + 1))


def test_every_law_is_at_a_maximum(example):
    law, params, _ = example
    best = gs.optimal_grouping(law, 7, params)
    assert gs.equal_grouping(law, 7, params).information <= best.information + 1e-9 < 1
    for step in np.random.default_rng(0).normal(0, 0.01, (2, 6)) * np.diff(best.edges[1:-1]).min():
        assert gs.information_kept(law, best.edges[1:-1] + step, params) < best.information + 1e-7


def normal_information(inner):
    z = np.sort(inner)
    density = np.r_[0, stats.norm._pdf(z), 0]
    slopes = np.diff([density, density * np.r_[0, z, 0]])
    return np.linalg.det(slopes / np.diff(np.r_[0, stats.norm._cdf(z), 1]) @ slopes.T) / 2


@pytest.mark.parametrize("k", [4, 7, 20])
def test_no_random_start_does_better(k):
    best = gs.optimal_grouping("normal", k)
    assert best.information == pytest.approx(normal_information(best.edges[1:-1]), rel=1e-7)
    for start in np.random.default_rng(0).uniform(-2.5, 2.5, (6, k - 1)):
        assert -optimize.minimize(lambda z: -normal_information(z), start).fun < best.information + 1e-7


def test_closed_forms():
    assert gs.information_kept("normal", [0, inf], fixed={"sd": 1}) == pytest.approx(2 / np.pi)
    assert gs.information_kept("normal", [-inf, 0, inf]) == 0
    logistic = gs.optimal_grouping("logistic", 6, fixed={"scale": 1})
    assert logistic.probabilities == pytest.approx(1 / 6, abs=1e-5)
    assert logistic.information == pytest.approx(1 - 1 / 36)
    h = 0.5
    expected = (h / 2 / np.sinh(h / 2)) ** 2
    assert gs.equal_grouping("exponential", 60, span=(0, 60 * h)).information == pytest.approx(expected)


def test_fits_and_frozen_distributions_bring_their_parameters():
    standard = gs.optimal_grouping("normal", 5)
    for law in (stats.norm(1e-7, scale=2e-9), gs.fit([0.98e-7, 1.02e-7], "normal")):
        assert (gs.optimal_grouping(law, 5).edges - 1e-7) / 2e-9 == pytest.approx(standard.edges, abs=1e-5)
    gamma = gs.optimal_grouping("gamma", 5, {"shape": 3, "scale": 2})
    assert gs.optimal_grouping(stats.gamma(3, 10, 2), 5).edges == pytest.approx(gamma.edges + 10, rel=1e-5)
    assert "5 classes for gamma (shape 3, scale 2)" in repr(gamma)


def test_information_is_the_ratio_of_the_fits_covariances():
    best, n = gs.optimal_grouping("normal", 6), 1000
    fit = gs.fit(gs.FrequencyTable(best.edges, n * best.probabilities), "normal")
    assert 1 / (2 * n * n) / np.linalg.det(fit.covariance) == pytest.approx(best.information, rel=1e-3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gs.optimal_grouping("normal", 2), "too few classes"),
        (lambda: gs.optimal_grouping("normal", 4.5), "whole number"),
        (lambda: gs.optimal_grouping("normal", 101), "at most 100"),
        (lambda: gs.optimal_grouping("uniform", 5), "not regular"),
        (lambda: gs.optimal_grouping("generalised_extreme_value", 5, {"shape": -0.7}), "not regular"),
        (lambda: gs.optimal_grouping("exponential", 5, fixed={"scale": 1}), "every parameter"),
        (lambda: gs.optimal_grouping("gamma", 5, {"a": 2}), "no parameter 'a'"),
        (lambda: gs.equal_grouping("gamma", 5, span=(-1, 2)), "span must be"),
        (lambda: gs.information_kept("normal", [1, 0]), "strictly increasing"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_best_edge_is_at_a_kink():
    best = gs.optimal_grouping("laplace", 3)
    assert [*best.edges[1:-1], best.information] == pytest.approx([-1.5936, 0, 0.3238], abs=1e-4)


def test_a_frozen_pareto_law_has_its_scale_known_too():
    by_name = gs.optimal_grouping("pareto", 3, params={"shape": 2, "scale": 1})
    assert gs.optimal_grouping(stats.pareto(2), 3).edges == pytest.approx(by_name.edges, rel=1e-4)
