"""The worksheet is a form, so it must run on tables that are nothing like its own."""

import math
from datetime import datetime

import numpy as np
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import groupedstats as gs
from groupedstats.book import _upload, uploaded
from tests.book.chapters import ROOT, cells, tags

RAW = "length\n" + "\n".join(f"{x:.2f}" for x in np.random.default_rng(0).gamma(4, size=80))
COLD = "degrees;days\nunder -10;12\n-10 to -5;40\n-5 to 0;95\n0 to 5;110\n5 to 10;51\n10 or more;14\n"
# Here the sample table's lower limit and mean would be accepted, and so could apply unnoticed.
PAY = "pay,people\nunder 20000,18\n20000-39999,57\n40000-59999,45\n60000-79999,30\n80000+,21\n"
SHARES = "pay,people\nunder 20,18%\n20-39,27%\n40-59,25%\n60-79,20%\n80+,10%\n"
CLOSED = "age,people\n10-19,4\n20-29,10\n30-39,6"
SMALL = CLOSED + "\n40-49,2"
THREE = "pay,people\nunder 25000,300\n25000-74999,500\n75000+,200\n"
# The best of all the laws for this has three parameters.
FOUR = "hours,people\n0-1,400\n1-2,100\n2-3,600\n3+,50\n"
WORKSHEET = ROOT / "chapters" / "your-table.ipynb"


@pytest.fixture
def upload():
    button, forget, _ = _upload._controls().children
    about = {"name": "mine.csv", "type": "text/csv", "last_modified": datetime(2000, 1, 1)}
    yield lambda data: button.set_trait("value", [{**about, "size": len(data), "content": memoryview(data)}])
    forget.click()
    assert uploaded() is None


@pytest.fixture
def run(capsys):
    """Run the worksheet with some settings filled in, and return its names and what it printed."""

    def run(until=None, **settings):
        names = {}
        for cell in cells(WORKSHEET, "code"):
            if "solution" not in tags(cell):
                exec(cell.source, names)
                names |= {name: settings.pop(name) for name in list(settings) if name in names}
                if until in names:
                    break
        assert settings == {}
        return names, capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("text", "way"),
    [(RAW, "pasted text"), (COLD, "upload"), (PAY, "file"), (SMALL, "pasted text")],
    ids=["raw", "negative", "incomes", "small"],
)
def test_a_reader_who_gives_only_a_table_has_it_used_as_it_is(run, upload, tmp_path, text, way):
    path = tmp_path / "mine.csv"
    path.write_text(text, encoding="utf-8")
    if way == "upload":
        upload(text.encode("utf-16"))
    names, printed = run(**{"pasted text": {"PASTED": text}, "file": {"PATH": str(path)}, "upload": {}}[way])

    plain = gs.read_table(text)
    assert f"Reading the {way}" in printed and "OUR SAMPLE" not in printed
    for table in (names["table"], names["sample"]):
        assert np.array_equal(table.edges, plain.edges) and np.array_equal(table.counts, plain.counts)
    assert repr(names["summary"]) == repr(gs.describe(plain))
    assert f"Tests of {names['fit'].law}" in str(names["tests"]) and "Do not believe" not in printed
    assert names["with_margins"].startswith("No margins") and "set SAMPLE_SIZE" in printed
    assert names["draw_doubt"](4, 100).axes


def test_the_sample_is_announced(run):
    names, printed = run(until="table")
    assert "Reading OUR SAMPLE" in printed and names["table"].total == 19_718


def test_a_sample_size_is_supposed_only_for_our_table_and_only_if_none_is_given(run):
    names, printed = run(until="sample")
    assert "We suppose that 1,000" in printed and names["with_margins"].mean.margin > 0
    names, printed = run(until="sample", SAMPLE_SIZE=5000)
    assert "We suppose" not in printed and names["sample"].total == pytest.approx(5000, abs=8)
    names, printed = run(until="sample", PASTED=PAY)
    assert "We suppose" not in printed and names["sample"].total == 171


def test_sources_that_are_passed_over_are_named(run, upload, tmp_path):
    (path := tmp_path / "mine.csv").write_text(PAY, encoding="utf-8")
    upload(COLD.encode())
    names, printed = run(until="table", PATH=str(path), PASTED=SMALL)
    assert names["table"].total == 171
    assert f"Not read: the upload mine.csv ({len(COLD)} bytes) and the pasted text." in printed
    assert printed.count(f"Reading the file {path}. Not read") == 1


def test_an_upload_is_named(run, upload):
    upload(PAY.encode())
    assert isinstance(uploaded(), bytes) and uploaded() == PAY.encode()
    assert "Reading the upload mine.csv (" in run(until="table")[1]


def test_a_missing_path_says_where_it_was_looked_for(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(FileNotFoundError) as raised:
        run(PATH="ages.csv")
    assert f"looked for at {tmp_path.resolve() / 'ages.csv'}," in str(raised.value)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"KNOWN_MEAN": (94, 100)}, "KNOWN_MEAN must be .* without commas"),
        ({"KNOWN_MEAN": "94,100"}, "KNOWN_MEAN must be .* without commas or quotes"),
        ({"SAMPLE_SIZE": (1, 000)}, "SAMPLE_SIZE must be .* without commas"),
        ({"SAMPLE_SIZE": -5}, "SAMPLE_SIZE .* cannot be -5"),
        ({"SAMPLE_SIZE": 1.000}, "SAMPLE_SIZE .* cannot be 1"),
        ({"SAMPLE_SIZE": math.nan}, "SAMPLE_SIZE .* cannot be nan"),
        ({"SAMPLE_SIZE": 2}, "SAMPLE_SIZE = 2 is so small"),
        ({"KNOWN_MEAN": math.inf}, "the mean cannot be"),
    ],
)
def test_a_setting_that_cannot_be_used_is_named(run, settings, message):
    with pytest.raises(ValueError, match=message):
        run(**settings)


def test_a_mistake_of_the_readers_is_shown_without_a_traceback(tmp_path):
    mistakes = {
        r'gs.read_table("age,n\n10-19,4\n20-29,19\nTotal,20")': "the counts add up to 23",
        'gs.read_table("missing.csv")': "missing.csv",
        "gs.describe(gs.FrequencyTable([0, 1, 2], [3, 4]), mean=50)": "mean",
        "KNOWN_MEAN = 94,050": "without commas",
        'OPTIONS = {"upper": 1,000}': "without commas",
    }
    notebook = new_notebook(
        cells=[cells(WORKSHEET, "code")[0], *map(new_code_cell, [*mistakes, "assert False"])]
    )
    NotebookClient(notebook, kernel_name="python3", allow_errors=True).execute(cwd=tmp_path)
    *shown, failed_check = ("".join(cell.outputs[0].traceback).splitlines() for cell in notebook.cells[1:])
    for lines, message in zip(shown, mistakes.values(), strict=True):
        # IPython first says how to see the traceback, or for a syntax error shows the line.
        assert message in lines[-1] and len(lines) <= 4
    assert "Traceback" in "".join(failed_check)


@pytest.mark.parametrize(
    "settings",
    [{"PASTED": THREE}, {"PASTED": THREE, "OPTIONS": {"lower": 0}}, {"PASTED": FOUR, "LAWS": None}],
    ids=["three classes", "from zero", "four classes"],
)
def test_with_no_degree_of_freedom_the_tests_are_undecided(run, settings):
    names, printed = run(until="tests", **settings)
    assert {test.verdict for test in names["tests"].values()} == {"undecided"}
    assert "Do not believe this order" in printed


def test_three_closed_classes_are_too_few_to_rank_laws(run):
    assert "Do not believe this order" in run(until="fit", PASTED=CLOSED)[1]


def test_three_classes_can_test_a_law_with_one_parameter(run):
    names, printed = run(until="tests", PASTED="days,gaps\n0-10,500\n10-20,250\n20+,250\n")
    assert (names["fit"].law, names["tests"]["chi_square"].df) == ("exponential", 1)
    assert "Do not believe" not in printed


def test_the_seed_draws_the_bootstrap(run):
    names, _ = run(until="tests", PASTED=PAY, SEED=7)
    again = gs.goodness_of_fit(names["sample"], names["fit"], pool=True, bootstrap=499, rng=7)
    assert str(names["tests"]) == str(again)


def test_a_missing_or_empty_file_is_not_replaced_by_the_sample(run, upload, tmp_path):
    with pytest.raises(FileNotFoundError):
        run(PATH=str(tmp_path / "missing.csv"))
    upload(b"")
    with pytest.raises(gs.TableError):
        run()


def test_percentages_are_not_tested_as_if_they_were_counts(run):
    names, printed = run(PASTED=SHARES)
    assert "set SAMPLE_SIZE" in printed and names["tests"].startswith("No tests")


def test_settings_apply_when_they_are_given(run):
    names, printed = run(PASTED=SHARES, OPTIONS={"lower": 0}, KNOWN_MEAN=47, SAMPLE_SIZE=500)
    assert (names["table"].edges[0], names["table"].total, names["summary"].mean.value) == (0, 100, 47)
    assert names["sample"].total == 500 and "scaled to a total of 500" in printed
    assert "Tests of" in str(names["tests"])
    assert repr(names["with_margins"]) == repr(gs.describe(names["table"], mean=47, sample_size=500, rng=1))


def test_a_census_keeps_its_counts_and_has_no_sampling_error(run):
    names, _ = run(PASTED=PAY, SAMPLE_SIZE=math.inf)
    mean = names["with_margins"].mean
    assert names["sample"].total == 171 and mean.sampling_error == 0 and mean.margin > 0
    assert names["errors_at"](names["at_1000"][1].mean, "census") == pytest.approx(
        [0, mean.grouping_error, mean.margin], rel=1e-4
    )


def test_the_percentages_of_a_census_have_margins_but_no_tests(run):
    names, _ = run(until="tests", PASTED=SHARES, SAMPLE_SIZE=math.inf)
    assert names["tests"].startswith("No tests") and names["with_margins"].median.margin > 0


def test_raw_values_stay_listed_when_their_number_is_given(run):
    names, _ = run(until="sample", PASTED=RAW, SAMPLE_SIZE=80)
    assert names["sample"].values.size == 80


def test_a_table_too_coarse_for_margins_says_so_in_every_frame(run):
    names, _ = run(PASTED=THREE, SAMPLE_SIZE=1000)
    assert names["with_margins"].mean.margin is None and "too coarse" in str(names["with_margins"])
    for factor in names["merged_tables"]:
        for ax in names["draw_doubt"](factor, 1000).axes[1:]:
            assert [text.get_text() for text in ax.texts] == ["too coarse for a margin"]


def test_exact_values_are_summarised_exactly_and_fitted_as_classes(run):
    names, _ = run(PASTED="children,families\n0,5\n1,8\n2,11\n3,4\n4,2", OPTIONS={"limits": "exact"})
    assert names["summary"].method == "exact"
    assert (names["sample"].total, names["sample"].values.size) == (30, 0)


def test_the_limit_stands_beside_the_button(upload):
    status = _upload._controls().children[2]
    assert "10 MB" in status.value
    upload(b"1\n2\n")
    assert "10 MB" in status.value and "mine.csv" in status.value
