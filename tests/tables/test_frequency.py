import pickle

import numpy as np
import pytest

import groupedstats as gs

INF = np.inf


@pytest.mark.parametrize(
    ("edges", "counts", "message"),
    [
        ([0, 2, 1], [1, 1], r"not sorted: edges\[1\] is 2 and edges\[2\] is 1"),
        ([0, 1, 1], [1, 1], "repeated"),
        ([0, INF, INF], [1, 1], "repeated"),
        ([0, np.nan, 2], [1, 1], r"edges\[1\] is NaN"),
        ([0, 1, 2], [1, 1, 1], "3 edges make 2 classes, but there are 3 counts"),
        ([0, 1, 2], [1, -1], r"counts\[1\] is -1: counts cannot be negative"),
        ([0, 1, 2], [np.nan, 1], r"counts\[0\] is NaN"),
        ([0, 1, 2], [0, 0], "empty"),
        ([], [], "empty"),
        ([0, 1], ["many"], "real numbers"),
        ([0, 1], [[1]], "flat list"),
    ],
)
def test_bad_tables_name_the_cause(edges, counts, message):
    with pytest.raises(gs.TableError, match=message):
        gs.FrequencyTable(edges, counts)


def test_a_table_cannot_be_changed():
    counts = np.array([1.0, 2.0])
    table = gs.FrequencyTable([0, 1, 2], counts)
    counts[0] = 9
    assert table.total == 3
    with pytest.raises(ValueError, match="read-only"):
        table.counts[0] = 5
    with pytest.raises(AttributeError):
        table.counts = counts
    assert pickle.loads(pickle.dumps(table)) == table


def test_a_class_lists_all_of_its_values_or_none():
    table = gs.FrequencyTable([0, 1, 2], [2, 5], values=[0.7, 0.2])
    assert table.known.tolist() == [True, False]
    assert table.values.tolist() == [0.2, 0.7]
    with pytest.raises(gs.TableError, match=r"\[1, 2\) has count 5 but 1 listed"):
        gs.FrequencyTable([0, 1, 2], [2, 5], values=[1.5])
    with pytest.raises(gs.TableError, match="outside the edges"):
        gs.FrequencyTable([0, 1, 2], [1, 5], values=[-1])


@pytest.mark.parametrize("width", [0.1, 0.25, 3])
def test_merged_chunks_equal_the_whole(width):
    xs = np.sort(np.random.default_rng(1).standard_t(2, 300))
    merged, whole = sum(gs.group(part, width=width) for part in np.split(xs, 6)), gs.group(xs, width=width)
    np.testing.assert_allclose(merged.edges, whole.edges, atol=1e-12)
    np.testing.assert_array_equal(merged.counts, whole.counts)


def test_merging_needs_the_same_classes():
    with pytest.raises(gs.TableError, match=r"class \[0, 2\), and the other an edge at 1"):
        gs.FrequencyTable([0, 1, 2], [1, 1]) + gs.FrequencyTable([0, 2], [1])


def test_merging_keeps_listed_values_or_says_that_it_cannot():
    edges = [-INF, 1, INF]
    a = gs.FrequencyTable(edges, [1, 2], values=[0.5])
    assert (a + a).values.tolist() == [0.5, 0.5]
    with pytest.warns(gs.GroupingWarning, match="no longer listed"):
        assert a + a.grouped() == gs.FrequencyTable(edges, [2, 4])


def test_regroup_and_coarsen():
    table = gs.FrequencyTable([0, 1, 2, 3, 4, 5], [1, 2, 3, 4, 5])
    assert table.coarsen(2) == gs.FrequencyTable([0, 2, 4, 6], [3, 7, 5])
    assert table.regroup([-INF, 1, 4, INF]) == gs.FrequencyTable([-INF, 1, 4, INF], [1, 9, 5])
    with pytest.raises(gs.TableError, match="cannot be split"):
        table.regroup([0, 1.5, 5])
    with pytest.raises(gs.TableError, match="cover"):
        table.regroup([1, 5])


def test_display_escapes_the_users_text_and_shortens_long_tables():
    table = gs.FrequencyTable(np.arange(201), np.ones(200), label="<b>$1 to $2")
    assert "<b>" not in table._repr_html_()
    assert "$1 to $2" not in table._repr_html_()
    assert "(150 more)" in repr(table)
