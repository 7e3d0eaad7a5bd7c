import json

import numpy as np
import pytest
from scipy import integrate, stats

import groupedstats as gs

inf = np.inf
WAITS = gs.datasets.load("faithful_waiting")
GEYSER = gs.group(WAITS, width=5, origin=0.5)
TWO = ["normal", "normal"]


def exact_table(edges, *parts):
    return gs.FrequencyTable(edges, 1e4 * np.diff(sum(weight * dist.cdf(edges) for weight, dist in parts)))


def test_fits_by_r(outside_data, published):
    references = json.loads((outside_data / "reference-fits.json").read_text())
    mixtures = [(name, ref) for name, refs in references.items() for ref in refs if "components" in ref]
    assert len(mixtures) == 6
    for name, ref in mixtures:
        equal = {"none": None, "equal sd": "spread", "equal coefficient of variation": "cv"}[
            ref["constraint"]
        ]
        laws = [ref["law"].removeprefix("mixture_")] * ref["components"]
        mix = gs.fit_mixture(published(name), laws, equal=equal)
        assert mix.loglik >= ref["loglik"] - 1e-3
        for j, component in enumerate(mix.components, 1):
            expected = [ref["params"][f"{key}{j}"] for key in ("weight", "mean", "sd")]
            assert [mix.weights[j - 1], component.mean(), component.std()] == pytest.approx(
                expected, rel=5e-3
            )
        assert mix.stderr["weight1"] == pytest.approx(ref["se"]["weight1"], rel=1e-2)
        assert published(name).counts.size - 1 - mix.n_params == ref["df"]


def test_two_components_of_every_law(example):
    law, _, dist = example
    if dist.support()[0] >= 0:
        other = dist.dist(*dist.args, scale=6 * dist.kwds["scale"])
    else:
        other = dist.dist(*dist.args[:-2], 15, 2)
    edges = np.unique(np.r_[-inf, *(part.ppf(np.linspace(0.02, 0.98, 10)) for part in (dist, other)), inf])
    table = exact_table(edges, (0.6, dist), (0.4, other))
    mix = gs.fit_mixture(table, [law, law], equal="cv" if dist.support()[0] >= 0 else "spread")
    assert mix.weights == pytest.approx((0.6, 0.4), abs=1e-4)
    assert mix.components[1].median() == pytest.approx(other.median(), rel=1e-4)


@pytest.mark.parametrize("unit", [1e-8, 1e9])
def test_different_laws_keep_their_order(unit):
    parts = (0.2, stats.norm(5 * unit, 0.5 * unit)), (0.8, stats.expon(scale=2 * unit))
    mix = gs.fit_mixture(exact_table(np.r_[-inf, 0.5:12:0.5, inf] * unit, *parts), ["normal", "exponential"])
    assert list(mix.params.values()) == pytest.approx([0.2, 0.8, 5 * unit, 0.5 * unit, 2 * unit], rel=1e-5)


def test_raw_values_are_a_fixed_point_of_em():
    mix = gs.fit_mixture(WAITS + 1e9, TWO)
    shares = np.array(
        [w * part.pdf(WAITS + 1e9) for w, part in zip(mix.weights, mix.components, strict=True)]
    )
    assert np.log(shares.sum(axis=0)).sum() == pytest.approx(mix.loglik)
    shares /= shares.sum(axis=0)
    assert shares.mean(axis=1) == pytest.approx(mix.weights)
    means = [mix.params[name] - 1e9 for name in ("mean1", "mean2")]
    assert shares @ WAITS / shares.sum(axis=1) == pytest.approx(means)


def test_random_mixtures_beat_their_truth():
    rng, edges = np.random.default_rng(0), np.r_[-inf, -3:18:0.5, inf]
    for k in (2, 2, 3, 3, 3, 4, 4):
        weights, means, sds = rng.dirichlet([2] * k), rng.uniform(0, 15, k), rng.uniform(0.5, 2, k)
        shares = np.diff(stats.norm.cdf(edges[:, None], means, sds) @ weights)
        counts = rng.multinomial(3000, shares)
        truth = counts[counts > 0] @ np.log(shares[counts > 0])
        assert gs.fit_mixture(gs.FrequencyTable(edges, counts), ["normal"] * k).loglik >= truth


@pytest.mark.parametrize("laws", [TWO, ["gamma", "gamma"], ["lognormal", "logistic"]])
def test_equal_spread(laws):
    mix, free = gs.fit_mixture(GEYSER, laws, equal="spread"), gs.fit_mixture(GEYSER, laws)
    assert mix.components[0].std() == pytest.approx(mix.components[1].std())
    assert mix.n_params == 4 and free.loglik - 2 < mix.loglik < free.loglik


def test_equal_spread_for_a_law_with_no_formula_for_its_variance():
    low = stats.johnsonsb(0.5, 1.2, scale=4)
    table = exact_table(np.r_[-inf, 0.5:9:0.5, inf], (0.6, low), (0.4, stats.norm(6, low.std())))
    mix = gs.fit_mixture(table, ["johnson_sb", "normal"], equal="spread")
    assert list(mix.params.values()) == pytest.approx([0.6, 0.4, 0.5, 1.2, 4, 6, low.std()], rel=1e-4)


def test_fixed_weight_and_its_profile():
    mix = gs.fit_mixture(GEYSER, TWO)
    for end in mix.interval("weight1"):
        held = gs.fit_mixture(GEYSER, TWO, fixed={"weight1": end})
        assert held.weights == pytest.approx((end, 1 - end))
        assert 2 * (mix.loglik - held.loglik) == pytest.approx(3.841459, rel=1e-5)


def test_a_component_inside_one_class_is_flagged():
    table = gs.FrequencyTable(np.arange(0.5, 8), [40, 5, 12, 20, 14, 6, 3])
    mix = gs.fit_mixture(table, TWO)
    assert "sd1" in mix.undetermined and mix.stderr["sd1"] == inf and "not determined" in repr(mix)
    assert "sd2" not in mix.undetermined and 0 < mix.stderr["sd2"] < 1
    assert gs.fit(table, "normal").loglik < mix.loglik < table.counts @ np.log(table.counts / 100)
    assert gs.fit_mixture(GEYSER, TWO).undetermined == ()


def test_a_component_that_is_not_needed_is_flagged():
    mix = gs.fit_mixture(exact_table(np.r_[0:9, inf], (1, stats.expon(scale=2))), ["exponential"] * 2)
    assert mix.undetermined and mix.dist.mean() == pytest.approx(2, rel=1e-3)


def test_signed_mixture_on_its_boundary():
    parts = (2, stats.expon(scale=2)), (-1, stats.expon(scale=1))
    mix = gs.fit_mixture(exact_table(np.r_[0:12:0.5, inf], *parts), ["exponential"] * 2, signed=True)
    assert mix.params == pytest.approx({"weight1": 2, "weight2": -1, "scale1": 2, "scale2": 1}, rel=1e-3)
    assert mix.n_params == 3 and mix.dist.mean() == pytest.approx(3, rel=1e-4)


def test_signed_mixture_inside_its_boundary():
    parts = (1.3, stats.norm(0, 2)), (-0.3, stats.norm(0.5, 0.8))
    mix = gs.fit_mixture(exact_table(np.r_[-inf, -6:6:0.5, inf], *parts), TWO, signed=True)
    assert list(mix.params.values()) == pytest.approx([1.3, -0.3, 0, 2, 0.5, 0.8], abs=1e-5)


def test_signed_density_is_not_negative_even_where_the_data_ask_for_it():
    edges = np.r_[-inf, -6:6:0.5, inf]
    asked = np.diff(1.5 * stats.norm.cdf(edges, 0, 2) - 0.5 * stats.norm.cdf(edges, 0.2, 0.55))
    assert asked.min() < 0
    mix = gs.fit_mixture(gs.FrequencyTable(edges, np.round(1e4 * asked.clip(0))), TWO, signed=True)
    x = np.linspace(-30, 30, 200_001)
    density = sum(weight * part.pdf(x) for weight, part in zip(mix.weights, mix.components, strict=True))
    assert min(mix.weights) < 0 and density.min() > -1e-9 and density[np.abs(x) < 1].min() < 1e-4


def test_signed_keeps_an_ordinary_mixture_that_fits_better():
    assert gs.fit_mixture(GEYSER, TWO, signed=True).weights == pytest.approx(
        gs.fit_mixture(GEYSER, TWO).weights
    )


@pytest.mark.parametrize("signed", [False, True])
def test_the_distribution_is_consistent(signed):
    if signed:
        values = np.random.default_rng(0).exponential([2, 1], (1000, 2)).sum(axis=1)
        dist = gs.fit_mixture(values, ["exponential"] * 2, signed=True).dist
    else:
        dist = gs.fit_mixture(GEYSER, TWO).dist
    levels = np.array([1e-6, 0.1, 0.5, 0.99])
    assert dist.cdf(dist.ppf(levels)) == pytest.approx(levels) and dist.sf(dist.isf(levels)) == pytest.approx(
        levels
    )
    x = np.linspace(0, 130, 20_001)
    assert dist.mean() == pytest.approx(integrate.simpson(x * dist.pdf(x), x=x))
    assert dist.var() == pytest.approx(integrate.simpson((x - dist.mean()) ** 2 * dist.pdf(x), x=x))
    assert stats.kstest(dist.rvs(2000, random_state=0), dist.cdf).pvalue > 0.01


@pytest.mark.parametrize(
    ("data", "laws", "options", "message"),
    [
        (GEYSER, "normal", {}, "two or more laws"),
        (GEYSER, TWO, {"equal": "sd"}, "'spread', 'cv' or None"),
        (GEYSER, ["normal", "gamma"], {"equal": "cv"}, "scaled copies of one law"),
        (GEYSER, ["normal", "cauchy"], {"equal": "spread"}, "equal standard deviations"),
        (GEYSER, TWO, {"equal": "spread", "fixed": {"sd2": 1}}, "follows from the first"),
        (GEYSER, TWO, {"equal": "cv", "signed": True}, "signed mixture cannot"),
        (GEYSER, TWO, {"fixed": {"weight1": 1.5}}, "add up to 1.5"),
        (WAITS - 70, TWO, {"equal": "cv"}, "both sides"),
        (WAITS - 70, ["gamma", "weibull"], {}, "only to values above 0"),
        (gs.FrequencyTable([-inf, 0, 1, 2, inf], [1, 2, 3, 4]), TWO, {}, "too few classes"),
        ([1, 1, 1, 5, 5], TWO, {}, "collapses on one value"),
    ],
)
def test_errors(data, laws, options, message):
    with pytest.raises(gs.FitError, match=message):
        gs.fit_mixture(data, laws, **options)


def test_a_value_may_lie_on_a_fixed_pareto_scale():
    rng = np.random.default_rng(0)
    values = np.r_[1, 1 + rng.pareto(4, 200), 1 + rng.pareto(0.5, 200)]
    mixture = gs.fit_mixture(values, ["pareto", "pareto"], fixed={"scale1": 1, "scale2": 1})
    assert mixture.loglik > gs.fit(values, "pareto", fixed={"scale": 1}).loglik


def test_a_signed_mixture_cannot_hold_a_weight_for_its_profile():
    edges = np.linspace(-6, 12, 37)
    cdf = stats.norm.cdf(edges[:, None], [-2, 6, 6], [0.8, 1.5, 0.5]) @ [0.3, 0.85, -0.15]
    mixture = gs.fit_mixture(
        gs.FrequencyTable(edges, np.round(1e5 * np.diff(cdf))), ["normal"] * 3, signed=True
    )
    with pytest.raises(gs.FitError, match="no profile"):
        mixture.interval("weight1")
