import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import groupedstats as gs


@given(
    st.lists(st.integers(-3000, 3000), min_size=1, max_size=30),
    st.sampled_from([1, 5, 10, 30, 70]),
    st.integers(-50, 50),
    st.sampled_from([np.float64, np.float32]),
)
def test_decimal_values_fall_where_integer_arithmetic_puts_them(hundredths, width, origin, dtype):
    table = gs.group((np.array(hundredths) / 100).astype(dtype), width=width / 100, origin=origin / 100)
    index = (np.array(hundredths) - origin) // width
    np.testing.assert_array_equal(table.counts, np.bincount(index - index.min()))
    assert table.edges[0] == (origin + width * index.min()) / 100


@pytest.mark.parametrize("edges", [np.arange(-10, 10.05, 0.1), np.linspace(-10, 10, 201)])
def test_edges_computed_in_floating_point(edges):
    assert (gs.group(np.arange(-100, 100) / 10, edges).counts == 1).all()


def test_a_value_just_below_an_edge_stays_below():
    assert gs.group([0.3 - 1e-12, 0.3], width=0.1).counts.tolist() == [1, 1]
    assert gs.group(1e9 + np.array([0.1, 0.2, 0.3]), width=0.1).counts.tolist() == [1, 1, 1]


def test_weights_and_kept_classes():
    assert gs.group([1, 2, 2], width=1, weights=[0.5, 1, 2]).counts.tolist() == [0.5, 3]
    assert gs.group([1.5, 2.5, 3.5], width=1, keep=[0, -1]).values.tolist() == [1.5, 3.5]


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ([1, 7], {"edges": [0, 5]}, r"values\[1\] is 7, outside"),
        ([5], {"edges": [0, 5]}, "excludes its upper edge"),
        ([1, np.nan], {"width": 1}, r"values\[1\] is NaN"),
        ([], {"width": 1}, "empty"),
        ([1], {"width": 0}, "positive"),
        ([1], {}, "either the edges"),
        ([1], {"width": 1, "edges": [0, 2]}, "either the edges"),
        ([0, 1e12], {"width": 1e-3}, "limit"),
        ([1, 2], {"width": 1, "weights": [1]}, "lengths must match"),
        ([1, 2], {"width": 1, "keep": [2]}, "numbered 0 to 1"),
        (np.ma.array([1, 2], mask=[0, 1]), {"width": 1}, "masked"),
    ],
)
def test_bad_input_names_the_cause(values, options, message):
    with pytest.raises(gs.TableError, match=message):
        gs.group(values, **options)
