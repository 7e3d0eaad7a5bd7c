import numpy as np
import pytest
from matplotlib.figure import Figure

import groupedstats as gs


def test_cells_show_densities_with_x_across():
    table = gs.TwoWayTable([0, 1, 11], [0, 2], [[30], [10]], x_label="cost ($)")
    ax = gs.plot_two_way(table, Figure().subplots())
    np.testing.assert_allclose(ax.collections[-1].get_array(), [[0.375, 0.0125]])
    assert [(text.get_position(), text.get_text()) for text in ax.texts] == [((0.5, 1), "30"), ((6, 1), "10")]
    assert (ax.get_xlabel(), ax.get_ylabel()) == (r"cost (\$)", "y")


def test_open_classes_are_hatched_and_empty_cells_blank():
    table = gs.TwoWayTable([0, 5, np.inf], [-np.inf, 1, 2], [[3, 0], [1, 2]])
    ax = gs.plot_two_way(table, Figure().subplots(), numbers=False)
    assert [patch.get_hatch() for patch in ax.patches] == ["///", "///"]
    assert ax.collections[-1].get_array().mask.tolist() == [[False, False], [True, False]]
    assert np.isfinite([ax.get_xlim(), ax.get_ylim()]).all()
    assert not ax.texts


def test_a_one_way_table_is_refused():
    with pytest.raises(TypeError, match="needs a TwoWayTable"):
        gs.plot_two_way(gs.FrequencyTable([0, 1], [1]))
