import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import groupedstats as gs

WAITS = gs.datasets.load("faithful_waiting")


@pytest.fixture
def ax():
    return Figure().subplots()


@pytest.mark.parametrize("data", [WAITS, gs.group(WAITS, [-np.inf, 50, 60, 80, np.inf])], ids=["raw", "open"])
def test_the_curve_and_the_bars_are_densities(ax, data):
    gs.plot_fit(data, stats.norm(70, 13), ax, label="a guess")
    x, y = ax.lines[0].get_data()
    assert y == pytest.approx(stats.norm(70, 13).pdf(x))
    assert sum(bar.get_height() * bar.get_width() for bar in ax.containers[0]) == pytest.approx(1)
    assert ax.get_legend().get_texts()[0].get_text() == "a guess"


def test_components_of_a_truncated_mixture_add_up_to_a_density(ax):
    table = gs.group(WAITS[WAITS > 50], width=3, origin=50.5)
    gs.plot_fit(table, gs.fit_mixture(table, ["normal", "normal"], truncated=True), ax)
    whole, first, second = (line.get_ydata() for line in ax.lines)
    assert whole == pytest.approx(first + second)
    assert np.trapezoid(whole, ax.lines[0].get_xdata()) == pytest.approx(1, abs=5e-3)


def test_an_infinite_density_does_not_flatten_the_bars(ax):
    table = gs.FrequencyTable([0, 1, 2, 3], [70, 20, 10])
    assert gs.plot_fit(table, stats.gamma(0.2), ax).get_ylim()[1] <= 1.4


def test_the_band_holds_the_empirical_function_and_closes_on_listed_values(ax):
    gs.plot_band(gs.group(WAITS, [40, 60, 70, 100], keep=[1]), stats.norm(70, 13), ax)
    (x, lower), (_, upper), (grid, cdf) = (line.get_data() for line in ax.lines)
    empirical = stats.ecdf(WAITS).cdf.evaluate(x + 0.5)
    assert (lower <= empirical + 1e-12).all() and (empirical <= upper + 1e-12).all()
    assert (upper - lower)[(x >= 60) & (x < 70)] == pytest.approx(0)
    assert (upper - lower)[x == 40] == pytest.approx(np.mean(WAITS < 60))
    assert cdf == pytest.approx(stats.norm(70, 13).cdf(grid))
