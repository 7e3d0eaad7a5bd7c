import numpy as np
import pytest
from matplotlib.figure import Figure

import groupedstats as gs


def test_bars_show_densities_not_counts():
    ax = gs.plot_table(gs.FrequencyTable([0, 1, 11], [30, 10], label="length (cm)"), Figure().subplots())
    assert [bar.get_height() for bar in ax.patches] == pytest.approx([0.75, 0.025])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("length (cm)", "density")


def test_an_open_class_is_marked():
    ax = gs.plot_table(gs.FrequencyTable([0, 5, np.inf], [3, 1]), Figure().subplots())
    assert [text.get_text() for text in ax.texts] == ["open\n25%"]
    assert np.isfinite(ax.get_xlim()).all()
