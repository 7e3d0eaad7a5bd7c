import csv
import pickle

import numpy as np
import pytest

import groupedstats as gs


@pytest.fixture(scope="module")
def points():
    return np.random.default_rng(3).normal([0, 50], [1, 8], (400, 2)).T


def test_grouping_matches_numpy(points):
    weights = np.random.default_rng(4).random(400)
    table = gs.group_pairs(*points, width=(0.5, 4), origin=(0.1, 1), weights=weights)
    expected = np.histogram2d(*points, [table.x_edges, table.y_edges], weights=weights)[0]
    np.testing.assert_allclose(table.counts, expected)
    assert table.total == pytest.approx(weights.sum())


def test_margins_are_the_one_way_tables(points):
    y_edges = [-np.inf, 45, 50, np.inf]
    table = gs.group_pairs(*points, y_edges=y_edges, width=(0.5, None), y_label="age")
    assert table.x_margin == gs.group(points[0], width=0.5)
    assert table.y_margin == gs.group(points[1], y_edges)
    assert table.y_margin.label == table.transpose().x_label == "age"


def test_a_value_on_a_decimal_edge_goes_in_the_class_above():
    table = gs.group_pairs([0.1, 0.3], [0.7, 0.6], width=0.1)
    assert table == gs.TwoWayTable([0.1, 0.2, 0.3, 0.4], [0.6, 0.7, 0.8], [[0, 1], [0, 0], [1, 0]])


@pytest.mark.parametrize("factors", [(1, 1), (2, 3), (5, 100)])
def test_coarsening_equals_grouping_by_wider_classes(points, factors):
    fine = gs.group_pairs(*points, width=(0.5, 4))
    origin = fine.x_edges[0], fine.y_edges[0]
    wide = gs.group_pairs(*points, width=(0.5 * factors[0], 4 * factors[1]), origin=origin)
    assert fine.coarsen(*factors) == wide


def test_a_table_is_a_value(points):
    table = gs.group_pairs(*points, width=(1, 10))
    assert table.transpose() == gs.group_pairs(*points[::-1], width=(10, 1)) != table
    assert len({table, table.transpose().transpose(), pickle.loads(pickle.dumps(table))}) == 1
    with pytest.raises(ValueError, match="read-only"):
        table.counts[0, 0] = 1


def test_display_escapes_text_and_shortens_a_large_table():
    table = gs.TwoWayTable(range(101), range(41), np.ones((100, 40)), x_label="<b>", notes="one note")
    assert "&lt;b&gt;" in table._repr_html_()
    assert "(38 more)" in repr(table)
    assert "(16 more)" in repr(table)
    assert repr(table).endswith("one note")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: gs.TwoWayTable([0, 1, 2], [0, 1], [[1, 2]]), "transpose the counts"),
        (lambda: gs.TwoWayTable([0, 1], [0, 1, 2], [[1, -2]]), r"counts\[0, 1\] is -2"),
        (lambda: gs.TwoWayTable([0, 1], [1, 0], [[1]]), "y_edges must be strictly increasing"),
        (lambda: gs.group_pairs([1, 2], [1], width=1), "2 x values but 1 y values"),
        (lambda: gs.group_pairs([1, 2], [1, np.nan], width=1), r"y values\[1\] is NaN"),
        (lambda: gs.group_pairs([1, 9], [1, 1], [0, 5], [0, 5]), r"x values\[1\] is 9, outside"),
        (lambda: gs.group_pairs([1], [1], [0, 5]), "to group the y values, give either"),
        (lambda: gs.group_pairs([1], [1], width=(1, 2, 3)), "one number, or a pair"),
        (lambda: gs.group_pairs([0, 6000], [0, 6000], width=1), "use wider classes"),
    ],
)
def test_bad_input_names_the_cause(make, message):
    with pytest.raises(gs.TableError, match=message):
        make()


def test_the_data_sets_of_pairs_have_their_published_sizes():
    assert gs.datasets.load("macdonell_criminals").total == 3000
    assert gs.datasets.load("pearson_lee_heights").total == 1078
    assert gs.datasets.load("heights_weights").shape == (507, 2)


def test_macdonells_table_matches_another_copy(outside_data):
    with (outside_data / "tables" / "macdonell_criminals.csv").open() as file:
        cells = np.array(list(csv.reader(file))[1:], float)
    table = gs.datasets.load("macdonell_criminals")
    assert (
        gs.group_pairs(cells[:, 0], cells[:, 2], table.x_edges, table.y_edges, weights=cells[:, 4]) == table
    )
