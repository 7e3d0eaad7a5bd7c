"""The generalised normal law on raw values, whose likelihood can have a peak at every one of them."""

import numpy as np
import pytest
from scipy import stats

import groupedstats as gs


def highest_peak_at_a_value(values):
    """With the location on a value and the shape on a grid, the best scale has a closed form."""
    shapes = np.geomspace(0.1, 4, 600)
    distances = np.abs(values[:, None] - values)[..., None]
    scales = (shapes * (distances**shapes).mean(axis=0)) ** (1 / shapes)
    profiles = values.size * (stats.gennorm.logpdf(0, shapes, 0, scales) - 1 / shapes)
    # Every profile ends in a spike as the shape shrinks, and that is no maximum.
    inner = profiles[:, 1:-1]
    return inner[(inner > profiles[:, :-2]) & (inner > profiles[:, 2:])].max()


@pytest.mark.parametrize(
    "values",
    [
        gs.datasets.load("newcomb"),
        stats.gennorm(0.6).rvs(200, random_state=0),
        np.append(stats.gennorm(1.4).rvs(1000, random_state=0), -16.5),
    ],
    ids=["ties", "a peak at every value", "shape just above 1"],
)
def test_generalised_normal_finds_the_highest_cusp(values):
    fit = gs.fit(values, "generalised_normal")
    for shape in fit.params["shape"] * np.array([0.97, 1, 1.03]):
        scale = (shape * (np.abs(values[:, None] - values) ** shape).mean(axis=1).min()) ** (1 / shape)
        assert fit.loglik > values.size * (stats.gennorm.logpdf(0, shape, 0, scale) - 1 / shape) - 1e-8
    assert fit.loglik == pytest.approx(fit.dist.logpdf(values).sum())


@pytest.mark.parametrize(
    "text",
    [
        "0.02 0.036 0.053 0.057 0.071 0.094 0.098 0.128 0.226 0.229 0.237 0.256 0.299 0.351 0.775 0.929 "
        "1.033 1.043 1.167 3.315",
        "-2.444 -1.322 -1.074 -1.03 -0.94 -0.883 -0.847 -0.75 -0.633 -0.491 -0.473 -0.332 -0.177 0.027 "
        "1.084 1.441 1.574 1.729 2.328 3.202",
        "0.208 0.333 0.356 0.397 0.465 0.633 0.646 0.712 0.800 1.032 1.137 1.244 1.383 1.405 1.449 1.542 "
        "1.572 2.290 4.177 10.091",
    ],
    ids=["beside a spike", "above a blunt peak", "the best value changes with the shape"],
)
def test_generalised_normal_beats_the_local_maximum_at_every_value(text):
    values = np.array(text.split(), float)
    assert gs.fit(values, "generalised_normal").loglik > highest_peak_at_a_value(values) - 1e-8


def test_the_highest_peak_of_skewed_samples():
    for values in np.random.default_rng(0).pareto(3, (40, 50)):
        peak, uniform = highest_peak_at_a_value(values), -values.size * np.log(np.ptp(values))
        if uniform > peak:
            with pytest.raises(gs.FitError, match="towards the uniform law"):
                gs.fit(values, "generalised_normal")
        else:
            assert gs.fit(values, "generalised_normal").loglik > peak - 1e-8


@pytest.mark.parametrize("seed", [21, 38, 41])
def test_a_climb_that_hops_between_cusps_is_finished(seed):
    """Laplace's law is the case of shape 1, and its maximum has a closed form."""
    values = np.random.default_rng(seed).laplace(size=5000)
    laplace = stats.laplace.logpdf(values, *stats.laplace.fit(values)).sum()
    assert gs.fit(values, "generalised_normal").loglik >= laplace


@pytest.mark.parametrize("seed", [21, 63, 91])
def test_a_spike_is_no_maximum_when_its_scale_underflows(seed):
    with pytest.raises(gs.FitError, match="shape shrinks to 0"):
        gs.fit(np.random.default_rng(seed).standard_cauchy(20), "generalised_normal")
