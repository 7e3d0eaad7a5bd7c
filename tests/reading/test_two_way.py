import pytest

import groupedstats as gs

CLEAN = gs.TwoWayTable([0, 10, 20], [1, 2, 3, 4], [[5, 2, 0], [1, 6, 3]])
MATRIX = "A title\n\nx \\ y,1-2,2-3,3-4,Total\n0-9,5,2,0,7\n10-19,1,6,3,10\nTotal,6,8,3,17\nSource: us, 2013"


@pytest.mark.parametrize(
    "text",
    [
        MATRIX,
        ";3,5;2,5;1,5\n15;3;6;1\n5;;2;5",
        "      1-2  2-3  3-4\n0-10    5    2    -\n10-20   1    6    3",
        "x,y,count\n0-10,1-2,5\n0-10,2-3,2\n10-20,1-2,1\n10-20,2-3,6\n10-20,3-4,3\nTotal,,17",
    ],
)
def test_layouts(text):
    assert gs.read_two_way(text) == CLEAN


def test_a_row_in_no_class_is_reported():
    with pytest.warns(gs.GroupingWarning, match="Not stated.*with 4"):
        assert (
            gs.read_two_way(MATRIX.replace("Total,6,8,3,17", "Not stated,1,1,2,4\nTotal,7,9,5,21")) == CLEAN
        )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("5,2,0,7", "5,2,0,8", "row 4, column 5 gives a total of 8"),
        ("1,6,3", "1,six,3", "row 5, column 3: the count 'six'"),
        ("10-19", "0-9", "row 5 .* overlaps row 4"),
        ("3-4", "5-6", "missing .* column 3 .* column 4"),
        ("1-2,2-3,3-4", "a,b,c", "no two-way table"),
    ],
)
def test_faults(old, new, message):
    with pytest.raises(gs.TableError, match=message):
        gs.read_two_way(MATRIX.replace(old, new))


def test_a_published_table(outside_data):
    criminals = gs.read_two_way(outside_data / "tables" / "macdonell_criminals.csv")
    heights = gs.read_table(outside_data / "tables" / "macdonell_height.csv")
    assert criminals.counts.sum(axis=1).tolist() == heights.counts.tolist() and heights.total == 3000
