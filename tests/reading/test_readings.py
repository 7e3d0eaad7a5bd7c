"""Tables that could be read in more than one way: each is read right, or refused with advice that is right."""

import ast
import io
import re
from math import inf

import numpy as np
import openpyxl
import pandas as pd
import pytest

import groupedstats as gs

Table = gs.FrequencyTable
MARKS = Table([0, 10, 20, 30], [2, 5, 10])
CHILDREN = "Number of children,Frequency / 0,10 / 1,30 / 2,40 / 3,20"
SIEVES = Table([0, 0.5, 1, 2, inf], [5, 50, 40, 5])


def read(text, **options):
    return gs.read_table(text.replace(" / ", "\n"), **options)


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("t,Frequency / 0 < t ≤ 10,2 / 10 < t ≤ 20,5 / 20 < t ≤ 30,10", MARKS),
        ("0 < t ≤ 10,2 / 10 < t ≤ 20,5 / 20 < t ≤ 30,10", MARKS),
        ("0 < t ≤ 10 2 / 10 < t ≤ 20 5 / 20 < t ≤ 30 10", MARKS),
        ("De 0 a 9 años,2 / De 10 a 19 años,5 / De 20 a 29 años,10", MARKS),
        ("Class,x,f,fx / 0-10,5,2,10 / 10-20,15,5,75 / 20-30,25,10,250", MARKS),
        ("Marks,f,c.f. / 0-10,2,2 / 10-20,5,7 / 20-30,10,17", MARKS),
        ("Marks in 2019-2020,Pupils / 0-10,2 / 10-20,5 / 20-30,10", MARKS),
        ("length,count,percent / 5,2,11.8 / 15,5,29.4 / 25,10,58.8", MARKS),
        ("von;bis;Personen / 0;10;2 / 10;20;5 / 20;30;10", MARKS),
        ("Number of pupils,Mark / 2,5 / 5,15 / 10,25", MARKS),
        ("size,n / 5 cm,2 / 15 cm,5 / 25 cm,10", MARKS),
        ("code,age,n / Y0-9,0 to 9 years,2 / Y10-19,10 to 19 years,5 / Y20-29,20 to 29 years,10", MARKS),
        (
            "| Marks | f | Note | / |--|--|--| / | 0-10 | 2 | 2 + 2 | / | 10-20 | 5 | | / | 20-30 | 10 | |",
            MARKS,
        ),
        (
            "Marks,Students / Less than 10,2 / Less than 20,7 / Less than 30,17",
            Table([-inf, 10, 20, 30], [2, 5, 10]),
        ),
        (
            "Marks,Students / More than 0,17 / More than 10,15 / More than 20,10",
            Table([0, 10, 20, inf], [2, 5, 10]),
        ),
        ("Bin,Frequency / 10,2 / 20,7 / 30,12 / More,3", Table([-inf, 10, 20, 30, inf], [2, 7, 12, 3])),
        ("Sieve (mm),Retained (g) / 2,5 / 1,40 / 0.5,50 / Pan,5", SIEVES),
        ("Size,Mass / 2 mm,5 / 1 mm,40 / 0.5 mm,50 / Pan,5 / Total,100", SIEVES),
        ("Sieve (mm),Retained (g) / 3,5 / 2,40 / 1,50 / Pan,5", Table([0, 1, 2, 3, inf], SIEVES.counts)),
        ("Sieve (mm),Retained (g) / 3,5 / 2,40 / 1,50", Table([1, 2, 3, inf], [50, 40, 5])),
        ("Marks,f / 0-,2 / 10-,5 / 20-30,10", MARKS),
        ("Pets,0,1,2,3 or more / Frequency,8,12,6,1", Table([0, 1, 2, 3, inf], [8, 12, 6, 1])),
        ("t,n / -10 to -1 °C,4 / 0 to 9 °C,5", Table([-10, 0, 10], [4, 5])),
        ("t,n / 500 zo 1k,4 / 1k zo 2k,5", Table([500, 1000, 2000], [4, 5])),
        ("Marks,Cumbria / 0-10,2 / 10-20,5 / 20-30,10", MARKS),
        ("Length,Retained / 5,2 / 15,5 / 25,10", MARKS),
        ("m,pct / Under 1,30 / Under 2,90", Table([-inf, 1, 2, inf], [30, 60, 10])),
        (CHILDREN, Table([-0.5, 0.5, 1.5, 2.5, 3.5], [10, 30, 40, 20])),
    ],
)
def test_read_unaided(text, table):
    assert read(text) == table


def offered(message):
    """The options that a message offers, as they would be typed."""
    found = re.findall(r"\b([a-z]+)=('[^']*'|\(\d+, \d+\)|True|False|\d+)", message)
    return [(name, ast.literal_eval(value)) for name, value in found]


RAW = [1, 2, 4]


@pytest.mark.parametrize(
    ("text", "advice", "expected"),
    [
        *(
            (f"Marks,{heading} / 0-10,2 / 10-20,7 / 20-30,17", {"cumulative": True}, MARKS)
            for heading in ("c.f.", "CF", "Frecuencia acumulada", "kumuliert", "cum_freq", "Running total")
        ),
        ("Marks,c.f. / 0-10,17 / 10-20,15 / 20-30,10", {"cumulative": True}, MARKS),
        ("Marks,c.f. / 20-30,10 / 10-20,15 / 0-10,17 / Total,17", {"cumulative": True}, MARKS),
        ("Marks,CF / 0-10,2 / 10-20,5 / 20-30,10", {"cumulative": False}, MARKS),
        ("Marks,CF / 0-10,2 / 10-20,5 / 20-30,1", {"cumulative": False}, Table(MARKS.edges, [2, 5, 1])),
        ("Sieve (mm),Percent passing / 2,95 / 1,55 / 0.5,5", {"cumulative": True}, SIEVES),
        ("Sieve,Cumulative % retained / 2,5 / 1,45 / 0.5,95 / Pan,100", {"cumulative": True}, SIEVES),
        ("x,cf / 5,2 / 15,7 / 25,17", {"cumulative": True}, MARKS),
        ("Mark,cf / 5,2 / 15,7 / 25,17", {"cumulative": True, "limits": "round"}, MARKS),
        (
            "Mark,cf / 10,2 / 20,7 / 30,17",
            {"cumulative": True, "limits": "ceiling"},
            Table([-inf, 10, 20, 30], MARKS.counts),
        ),
        ("upper,n / 10,2 / 20,5 / 30,10", {"limits": "ceiling"}, MARKS),
        ("lower,n / 0,2 / 10,5 / 20,10", {"limits": "floor"}, MARKS),
        ("Time (min),n / 5,2 / 15,5 / 25,10", {"limits": "round"}, MARKS),
        ("Marks,n / 0-,2 / 10-,5 / 20-,10", {"limits": "floor"}, MARKS),
        ("Marks,n / alle 10,2 / alle 20,5 / alle 30,10", {"limits": "ceiling"}, MARKS),
        ("size,n / 40,1 / 50,2 / 63,3", {"limits": "floor"}, Table([40, 50, 63, inf], [1, 2, 3])),
        ("size,n / 40,1 / 50,2 / 63,3", {"limits": "ceiling"}, Table([-inf, 40, 50, 63], [1, 2, 3])),
        ("size,n / 1,1 / 2,1 / 4,1", {"limits": "exact"}, RAW),
        ("kids,n / 1 child,1 / 2 children,1 / 4 children,1", {"limits": "exact"}, RAW),
        (
            "a,n / bis 10,9 / bis 20,5 / über 20,1",
            {"limits": "ceiling"},
            Table([-inf, 10, 20, inf], [9, 5, 1]),
        ),
        (
            "a,n / Under 10,2 / Under 20,7 / 20+,1",
            {"cumulative": True},
            Table([-inf, 10, 20, inf], [2, 5, 1]),
        ),
        (
            "Rank,Income,n / 0-50%,$0-$45,1 / 50-100%,$45-$300,2",
            {"classes": "Income"},
            Table([0, 45, 300], [1, 2]),
        ),
        (
            "Number of pets,Homes / 0,10 / 1,20 / 2,30",
            {"classes": "Number of pets"},
            Table([-0.5, 0.5, 1.5, 2.5], [10, 20, 30]),
        ),
        (
            "face,red,blue / 1,4,9 / 2,5,1 / 3,1,1",
            {"classes": "face", "column": "red"},
            Table([0.5, 1.5, 2.5, 3.5], [4, 5, 1]),
        ),
        ("age,male,female / 5,2,95 / 15,5,96 / 25,10,90", {"column": "male"}, MARKS),
        ("Marks,year / 0-10,2 / 10-20,5 / 20-30,10", {"column": 2}, MARKS),
        ("Marks,n,n / 0-10,2,1 / 10-20,5,1 / 20-30,10,1", {"column": 2}, MARKS),
        ("who,0-10,10-20,20-30 / boys,2,5,10 / girls,1,1,1", {"rows": "boys"}, MARKS),
        (
            "who,5,15,25,35 / boys,2,5,10,0 / girls,1,1,1,1",
            {"rows": "boys"},
            Table([0, 10, 20, 30, 40], [2, 5, 10, 0]),
        ),
        ("m,n / 0-10,2 / 10-20,5 / 20-30,10 / 0-10,1 / 10-20,1", {"rows": (2, 4)}, MARKS),
        ("m,s,n / 0-10,F,2 / 0-10,M,1 / 10-20,F,5 / 10-20,M,1 / 20-30,F,10", {"rows": "F"}, MARKS),
        ("m;n / 0-1;1.300 / 1-2;5", {"decimal": ","}, Table([0, 1, 2], [1300, 5])),
        ("5,2 / 15,5 / 25,10", {"decimal": "."}, MARKS),
        ("5,2 / 15,5 / 25,10", {"decimal": ","}, [5.2, 15.5, 25.1]),
        ("note,Frequency / low,1 / middle,2 / high,4", {"raw": True}, RAW),
        ("dose,y / alle 10,1 / alle 20,2 / alle 30,4", {"raw": True}, RAW),
        ("x1,x2 / 1,3 / 2,3 / 4,3", {"raw": True, "column": "x1"}, RAW),
    ],
)
def test_following_the_advice_gives_the_right_table(text, advice, expected):
    taken = {}
    for name, value in advice.items():
        with pytest.raises(gs.TableError) as refusal:
            read(text, **taken)
        assert (name, value) in offered(str(refusal.value))
        taken[name] = value
    table = read(text, **taken)
    assert table == expected if isinstance(expected, Table) else table.values.tolist() == expected


def test_the_advice_in_the_notes():
    pets = "Pets,f / 0,1 / 1,1 / 2+,1"
    assert ("limits", "exact") in offered(" ".join(read(pets).notes))
    assert read(pets, limits="exact").values.tolist() == [0, 1]
    assert ("limits", "floor") in offered(" ".join(read(CHILDREN).notes))
    assert read(CHILDREN, limits="floor").edges.tolist() == [0, 1, 2, 3, 4]


def test_a_long_file_is_left_to_pandas_with_the_line_to_use():
    text = "marks,sex,n\n0-10,F,1\n0-10,M,1\n10-20,F,2\n10-20,M,3\n20-30,F,4\n20-30,M,6"
    with pytest.raises(gs.TableError, match="pandas") as refusal:
        gs.read_table(text)
    line = re.search(r"gs\.read_table\(.*\)", str(refusal.value))[0]
    assert eval(line, {"gs": gs, "frame": pd.read_csv(io.StringIO(text))}) == MARKS


@pytest.mark.parametrize(
    "names",
    [
        ["S1", "S2", "S3"],
        ["Plot 7", "Plot 9", "Plot 12"],
        ["Ann", "Bo", "Cy"],
        ["run10", "run20", "run30"],
        ["S1_1", "S1_2", "S2_1"],
        ["AB12", "AB13", "AB17"],
        ["1st", "2nd", "3rd"],
        ["3a", "3b", "4a"],
        ["9:15", "9:45", "10:30"],
        ["2020-01-15", "2020-01-16", "2020-01-17"],
        ["Mazda RX4", "Datsun 710", "Fiat X1-9"],
    ],
)
def test_raw_values_beside_names(names):
    rows = "".join(f"{name},{value}\n" for name, value in zip(names, RAW, strict=True))
    assert gs.read_table("name,length\n" + rows).values.tolist() == RAW


@pytest.mark.parametrize("counts", ["10 30 40 20", "0.1 0.3 0.4 0.2", "1e7 3e7 4e7 2e7"])
def test_exact_values_get_no_correction(counts):
    table = read(
        "children,families / " + " / ".join(map("{},{}".format, range(4), counts.split())), limits="exact"
    )
    summary = gs.describe(table)
    assert (summary.mean.value, summary.sd.value**2, summary.median.value) == pytest.approx((1.7, 0.81, 2))


@pytest.mark.parametrize(
    "rows",
    [
        "a,1 / b,2 / c,4 / Total,7",
        "a,1 / b,2 / c,4 / Mean,2.3",
        "z,NaN / a,1 / b,2 / c,4",
        "z, / a,1 / b,2 / c,4",
        "a,1 / b,2 / c,4 / z,NA",
    ],
)
def test_a_row_that_is_no_raw_value_is_reported(rows):
    with pytest.warns(gs.GroupingWarning, match="Left out"):
        table = read("name,length / " + rows)
    assert table.values.tolist() == RAW and table.label == "length"


@pytest.mark.parametrize("cell", ["#DIV/0!", "about 3"])
def test_a_spoilt_first_value_is_not_taken_for_a_heading(cell):
    with pytest.raises(gs.TableError, match="row 2"):
        read(f"name,length / z,{cell} / a,1 / b,2")


def test_a_total_alone_is_no_table():
    with pytest.raises(gs.TableError, match=r"no value is left, once row 2 \('Total'\)"):
        gs.read_table("age,x\nTotal,4")


def test_midpoints_whose_steps_differ_by_many_powers_of_ten():
    with pytest.raises(gs.TableError, match=r"row 3 .* and row 4 .* For unequal classes"):
        gs.read_table("mid,count\n0,1\n1e-20,4\n1e20,2")


def test_a_warning_points_to_the_caller():
    with pytest.warns(gs.GroupingWarning, match="Not stated") as caught:
        gs.read_table("age,people\n0-9,4\n10-19,6\nNot stated,2")
    assert caught[0].filename == __file__


def test_exact_values_with_an_open_class():
    table = read(CHILDREN + " / 4+,5", limits="exact")
    assert table.values.size == 100 and table.edges[-2:].tolist() == [3.5, inf]
    assert gs.moments(read(CHILDREN, limits="exact")).variance == pytest.approx(0.81)


def test_running_totals_that_turn_back_are_refused():
    with pytest.raises(gs.TableError, match=r"from 7 in row 3 .* to 6 in row 4"):
        read("m,n / 0-10,2 / 10-20,7 / 20-30,6", cumulative=True)


def test_a_markdown_two_way_table():
    text = "| x | 0-1 | 1-2 |\n|---|---|---|\n| 0-5 | 1 | 2 |\n| 5-10 | 3 | 4 |"
    assert gs.read_two_way(text) == gs.TwoWayTable([0, 5, 10], [0, 1, 2], [[1, 2], [3, 4]])


def workbook(rows, merge=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if merge:
        book.active.merge_cells(merge)
    book.save(file)
    return file.getvalue()


def test_text_numbers_in_a_workbook_are_ambiguous():
    data = workbook([["m", "n"], ["0-1", "1.300"], ["1-2", 45], ["2-3", "2.052"]])
    with pytest.raises(gs.TableError, match="ambiguous"):
        gs.read_table(data)
    assert gs.read_table(data, decimal=",").counts.tolist() == [1300, 45, 2052]


def test_a_merged_cell_names_all_its_rows():
    women = [["Women", "0-10", 2], [None, "10-20", 5], [None, "20-30", 10]]
    data = workbook([["sex", "m", "n"], *women, ["Men", "0-10", 1], [None, "10-20", 1]], "A2:A4")
    assert gs.read_table(data, rows="Women") == MARKS


@pytest.mark.parametrize(
    ("reader", "rows"),
    [
        (gs.read_table, [["lower", "upper", "n"], [0, 1, 3], [1, "=A3+1", 4]]),
        (gs.read_table, [["length"], ["=1+1"], [3], [4]]),
        (gs.read_table, [["m", "x", "n"], ["0-1", 0.5, "=1+1"], ["1-2", 1.5, "=1+2"]]),
        (gs.read_two_way, [["x", "0-1", "1-2"], ["0-1", 1, "=1+1"], ["1-2", 3, 4]]),
    ],
)
def test_a_formula_with_no_value_is_an_error(reader, rows):
    with pytest.raises(gs.TableError, match="no stored value; open the file in a spreadsheet"):
        reader(workbook(rows))


@pytest.mark.parametrize("header", ["length", "mid,count", "lower,upper,count", "lower\tupper\tcount", ""])
def test_a_long_file_reads_as_its_careful_reading_does(header):
    rng, separator = np.random.default_rng(0), "\t" if "\t" in header else ","
    lows = np.arange(9000) / 8
    columns = [*[lows, lows + 0.125][: header.count(separator)], rng.integers(1, 99_999, lows.size)]
    rows = [separator.join(map(str, row)) for row in zip(*columns, strict=True)]
    text = "\n".join([header, *rows, '# label,"a label"'])
    fast, careful = gs.read_table(text), gs.read_table(text, rows=(1, 10**6))
    assert (fast, fast.label, fast.notes) == (careful, careful.label, careful.notes)
    with pytest.raises(gs.TableError, match="row 5001"):
        gs.read_table(text.replace(f"\n{rows[4999]}\n", f"\n{rows[4999]}x\n"))


@pytest.mark.filterwarnings("ignore::groupedstats.GroupingWarning")
@pytest.mark.parametrize(
    ("name", "options", "ends", "size", "first"),
    [
        ("acs_b19001_wide.csv", {"rows": "2005"}, [-inf, 1e4, 2e5, inf], 16, 37097),
        ("destatis_0005.csv", {"column": "31.12.2000"}, [-inf, 1, 85, inf], 86, 766554),
        ("de_users_age.csv", {"column": "num_age_child", "limits": "floor"}, [0, 1, 100, 101], 101, 10345),
        ("fish_lfq3.csv", {"column": "2016-01-15"}, [1, 3, 59, 61], 30, 0),
        ("saxony.csv", {"limits": "exact"}, [-0.5, 0.5, 11.5, 12.5], 13, 3),
        ("swiss_age.csv", {"rows": "Uri", "limits": "floor"}, [0, 1, 100, 101], 101, 327),
        ("us_deciles.csv", {"classes": "Income Range"}, [0, 15001, 200001, inf], 10, 13),
        ("sieve_wide.txt", {"rows": "LAN016", "limits": "floor"}, [1.4, 1.6, 8000, inf], 48, None),
    ],
)
def test_tables_as_people_keep_them(outside_data, name, options, ends, size, first):
    table = gs.read_table(outside_data / "as-published" / name, **options)
    assert table.edges[[0, 1, -2, -1]].tolist() == ends and table.counts.size == size
    assert table.counts[0] == first or (first is None and table.total == pytest.approx(100, abs=1))


@pytest.mark.parametrize("word", ["Octane", "Marriage at", "Decile"])
def test_a_word_that_begins_like_a_month_is_no_date(word):
    table = gs.read_table(f"class,count\n{word} 85-87,4\n{word} 87-89,9\n{word} 89-91,3")
    assert table == gs.FrequencyTable([85, 87, 89, 91], [4, 9, 3])


def test_a_heading_that_begins_with_a_number_sign():
    assert gs.read_table("# of students,score\n2,50\n9,60\n6,70") == gs.FrequencyTable(
        [45, 55, 65, 75], [2, 9, 6]
    )
    with pytest.raises(gs.TableError, match="cumulative=True"):
        gs.read_table("# of children,cumulative frequency\n0,5\n1,15\n2,20")


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_the_heading_that_numpy_writes(delimiter):
    file = io.StringIO()
    np.savetxt(file, [[2, 50], [4, 60], [6, 70]], delimiter=delimiter, header=f"count{delimiter}midpoint")
    assert gs.read_table(file.getvalue()) == gs.FrequencyTable([45, 55, 65, 75], [2, 4, 6])


@pytest.mark.parametrize(
    "above",
    [
        "# Frequency table",
        "# Relative frequency",
        "# Lower Saxony",
        "# Count of visits, all ages",
        "# of children families",
    ],
)
@pytest.mark.parametrize("delimiter", [" ", ","])
def test_a_remark_leaves_the_table_as_it_is(above, delimiter):
    rows = "0 3\n1 5\n2 4\n3 2\n4 1".replace(" ", delimiter)
    assert gs.read_table(f"{above}\n{rows}", decimal=".").counts.tolist() == [3, 5, 4, 2, 1]


def test_of_two_evenly_spaced_columns_the_classes_are_in_order():
    assert gs.read_table("# of children,families\n0,3\n1,5\n2,4\n3,2\n4,1").counts.tolist() == [3, 5, 4, 2, 1]


def test_running_totals_named_in_a_remark():
    with pytest.raises(gs.TableError, match="cumulative=True"):
        gs.read_table("# lower upper cumulative\n# -----\n0,1,10\n1,2,20\n2,3,27")


@pytest.mark.parametrize("date", ["5-Sep", "5-sept", "1-septiembre", "Oct-14", "September 5"])
def test_a_class_that_became_a_date(date):
    with pytest.raises(gs.TableError, match="into a date"):
        gs.read_table(f"age,n\n0,3\n{date},8\n2-4,12\n5-9,4")


def test_raw_values_with_thousands_points_and_decimal_commas():
    assert gs.read_table("1.234,5\n987,2\n12,25", decimal=",").values.tolist() == [12.25, 987.2, 1234.5]


def test_commas_may_separate_cells_though_the_decimal_mark_is_a_comma():
    assert gs.read_table("5,15,25\n2,5,10\n", decimal=",") == gs.read_table("5,15,25\n2,5,10\n")


def test_a_heading_that_may_be_a_spoilt_value_is_noted():
    assert (
        "'about 1.25' was taken for the heading" in gs.read_table("length\nabout 1.25\n3.5\n2.75").notes[-1]
    )
    assert len(gs.read_table("Survey\nlength in 2020\n3.5\n2.75").notes) == 1


def test_rows_are_a_first_and_a_last():
    with pytest.raises(ValueError, match="the first and the last"):
        gs.read_table("0-9,4\n10-19,6\n20-29,1", rows=(1, 2, 3))
