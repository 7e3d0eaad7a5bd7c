"""Against the real libraries."""

from math import inf

import boost_histogram as bh
import dask.array as da
import hist
import numpy as np
import pandas as pd
import pytest

import groupedstats as gs

XS = np.random.default_rng(5).uniform(0, 6, 500)
EDGES = [0, 1, 3, 6]
TABLE = gs.group(XS, EDGES)


def test_numpy():
    assert gs.as_table(np.histogram(XS, EDGES)) == TABLE
    assert gs.as_table(np.histogram(XS, EDGES, density=True)).counts == pytest.approx(TABLE.counts / 500)
    assert gs.as_table(np.histogram2d(XS, XS, [EDGES, [0, 6]])).counts[:, 0].tolist() == TABLE.counts.tolist()
    with pytest.raises(gs.TableError, match="edges come first"):
        gs.as_table((EDGES, TABLE.counts))


@pytest.mark.parametrize("options", [{}, {"right": False}, {"labels": ["0-1", "1-3", "3-6"]}])
def test_pandas_in_order_of_count(options):
    assert gs.as_table(pd.cut(pd.Series(XS), EDGES, **options).value_counts()) == TABLE


def test_pandas_missing_values_and_other_indexes():
    with pytest.warns(gs.GroupingWarning, match="missing values, with 1"):
        assert gs.as_table(pd.cut(pd.Series([*XS, 99]), EDGES).value_counts(dropna=False)) == TABLE
    with pytest.raises(gs.TableError, match="not an interval"):
        gs.as_table(pd.Series(XS))


def test_boost_keeps_what_fell_outside():
    histogram = bh.Histogram(bh.axis.Variable(EDGES), storage=bh.storage.Weight()).fill(XS)
    assert gs.as_table(histogram) == TABLE
    histogram.fill([7, 8], weight=1.5)
    assert gs.as_table(histogram) == gs.FrequencyTable([*EDGES, inf], [*TABLE.counts, 3])
    with pytest.raises(gs.TableError, match="mean"):
        gs.as_table(bh.Histogram(bh.axis.Variable(EDGES), storage=bh.storage.Mean()))
    with pytest.raises(gs.TableError, match="categories"):
        gs.as_table(bh.Histogram(bh.axis.StrCategory(["a"])))


def test_hist_with_two_axes():
    histogram = hist.Hist.new.Var(EDGES, label="length").Reg(1, 0, 1, flow=False).Double().fill(XS, XS * 0)
    pairs = gs.as_table(histogram)
    assert pairs.counts[:, 0].tolist() == TABLE.counts.tolist() and pairs.x_label == "length"


def test_data_in_chunks():
    assert gs.as_table(da.histogram(da.from_array(XS, chunks=64), bins=EDGES)) == TABLE
    chunks = np.array_split(np.sort(XS), 7)
    assert sum(gs.group(chunk, width=0.1) for chunk in chunks[::-1]) == gs.group(XS, width=0.1)
