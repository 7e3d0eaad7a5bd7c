import io
import json
import re
import subprocess
import sys

import nbformat
import pytest

import groupedstats as gs
from groupedstats._cli.main import main
from tests.book.chapters import COURSE, prose

TABLE = "age,n\nUnder 10,18\n10-19,35\n20-39,36\n40+,11\n"


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ages.csv").write_text(TABLE)

    def command(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_describe_from_standard_input(run):
    status, out, err = run("describe", "-", "--json", "--lower", "0", "--law", "gamma", stdin=TABLE)
    summary = strict(out)
    assert (status, err) == (0, "") and summary["mean"]["low"] == pytest.approx(15.1)
    assert summary["mean"]["high"] is None and any("--limits 'round'" in note for note in summary["notes"])


def test_describe_with_a_known_mean_and_a_plot(run, tmp_path):
    record = strict(
        run("describe", "ages.csv", "--lower", "0", "--mean", "24", "--json", "--plot", "c.png")[1]
    )
    assert record["mean"]["value"] == 24 and record["modal_classes"] == [[10, 20]]
    assert record["median"]["textbook"] == pytest.approx(10 + 10 * 32 / 35)
    assert (tmp_path / "c.png").read_bytes().startswith(b"\x89PNG")


def test_fit_gives_the_librarys_numbers(run):
    record, fit = (
        strict(run("fit", "ages.csv", "--law", "gamma", "--json")[1]),
        gs.fit(gs.read_table(TABLE), "gamma"),
    )
    assert [record[key] for key in ("law", "params", "stderr", "loglik")] == [
        "gamma",
        fit.params,
        fit.stderr,
        fit.loglik,
    ]
    assert "kolmogorov" in run("fit", "ages.csv", "--law", "gamma")[1].lower()


def test_fit_without_a_law_ranks_them(run):
    record = strict(run("fit", "ages.csv", "--json")[1])
    assert len(record["ranking"]) + len(record["skipped"]) == 30


def test_a_mixture(run):
    waits = "\n".join(map(str, gs.datasets.load("faithful_waiting")))
    assert len(strict(run("fit", "-", "--law", "normal+normal", "--json", stdin=waits)[1])["params"]) >= 5


def test_a_plot_replaces_a_file_only_on_request(run, tmp_path):
    command = ("fit", "ages.csv", "--law", "weibull", "--plot", "out.png")
    (tmp_path / "out.png").write_text("mine")
    assert run(*command)[0] == 1 and (tmp_path / "out.png").read_text() == "mine"
    assert run(*command, "--overwrite")[0] == 0 and (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("command", [["describe"], ["fit", "--law", "gamma"]])
def test_the_first_line_says_what_was_read_and_assumed(run, command):
    first, rest = run(command[0], "ages.csv", *command[1:])[1].split("\n", 1)
    assert first.startswith("Read age: 4 classes covering (-inf, inf), total 100, in column 2 ('n').")
    assert "floored" in first and "floored" not in rest
    assert run(command[0], "-", *command[1:], stdin="x\n1\n2\n4\n")[1].startswith(
        "Read x: 3 raw values from 1 to 4"
    )


def test_the_flags_that_a_message_advises(run):
    running = "rank,income,c.f.\n0-50%,0-10,2\n50-100%,10-30,7"
    assert "--classes 'income'" in run("describe", "-", stdin=running)[2]
    assert "--cumulative, or --no-cumulative" in run("describe", "-", "--classes", "income", stdin=running)[2]
    for flag, total in [("--cumulative", 7), ("--no-cumulative", 9)]:
        assert (
            strict(run("describe", "-", "--classes", "2", flag, "--json", stdin=running)[1])["total"] == total
        )


def test_a_row_that_is_left_out_is_a_warning(run):
    status, _, err = run("fit", "-", "--law", "gamma", stdin=TABLE + "Not stated,3\n")
    assert status == 0 and err.startswith("groupedstats: warning: Left out")


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["describe", "absent.csv"], "", "absent.csv: No such file"),
        (["describe", "."], "", ".: "),
        (["describe", "-"], "", "empty"),
        (["describe", "-"], "age,a,b\n0-9,1,2\n10-19,3,4", "--column 'a'"),
        (["describe", "-"], "0-9,1\n10-19,3\n0-9,1\n10-19,3", "--rows 1-2"),
        (["describe", "ages.csv", "--quantiles", "50"], "", "between 0 and 1"),
        (["fit", "ages.csv", "--law", "gama"], "", "gamma"),
        (["fit", "ages.csv", "--law", "gamma", "--plot", "no/such.png"], "", "No such file"),
        (["fit", "-", "--law", "normal"], "0-10,5\n", "normal"),
        (["fit"], "", "FILE"),
        ([], "", "COMMAND"),
    ],
)
def test_bad_input_is_one_line(run, arguments, stdin, message):
    status, out, err = run(*arguments, stdin=stdin)
    assert status != 0 and out == "" and message in err and err.count("\n") == 1


@pytest.mark.parametrize("command", [[], ["describe"], ["fit"], ["book"]])
def test_help_has_examples(run, command):
    assert "examples:\n  groupedstats " in run(*command, "--help")[1]


def test_the_module_runs_as_a_command():
    result = subprocess.run(
        [sys.executable, "-m", "groupedstats", "--version"], capture_output=True, text=True
    )
    assert result.stdout == f"groupedstats {gs.__version__}\n"


def test_book_is_written_whole_and_never_over_a_readers_file(run, root, tmp_path):
    assert run("book", "mine")[0] == 0
    savit = tmp_path / "mine" / "chapters" / "savit.ipynb"
    assert savit.read_bytes() == (root / "chapters" / "savit.ipynb").read_bytes()
    savit.write_text("my notes")
    (tmp_path / "mine" / "_toc.yml").unlink()
    status, _, err = run("book", "mine")
    assert status == 1 and "overwrite" in err
    assert savit.read_text() == "my notes" and not (tmp_path / "mine" / "_toc.yml").exists()


def test_student_edition_lacks_the_solutions_and_nothing_else(run, root, tmp_path):
    run("book", "handout", "--student")
    for path in (root / "chapters").glob("*.ipynb"):
        student = nbformat.read(tmp_path / "handout" / "chapters" / path.name, as_version=4)
        nbformat.validate(student)
        kept = [
            c for c in nbformat.read(path, as_version=4).cells if "solution" not in c.metadata.get("tags", ())
        ]
        assert [cell for cell in student.cells if not cell.source.startswith("# Your answer")] == kept


@pytest.mark.parametrize("flags", [[], ["--student"]])
def test_the_lessons_alone_have_no_second_part_and_no_link_to_one(run, tmp_path, flags):
    assert run("book", "course", "--lessons", *flags)[0] == 0
    folder = tmp_path / "course" / "chapters"
    pages = {path.name: prose(path) for path in folder.iterdir() if path.suffix in (".ipynb", ".md")}
    listed = re.findall(r"chapters/([\w-]+)", (folder.parent / "_toc.yml").read_text(encoding="utf-8"))
    assert sorted(listed) == sorted(name.partition(".")[0] for name in pages)
    assert {*COURSE, "problems"} <= set(listed) and not {"tools", "record"} & set(listed)
    for name, text in pages.items():
        assert not re.search("## The paper, step|## The contests|The rest of this page", text), name
        for page, anchor in re.findall(r"\]\(([\w./-]*)(?:#([^)]+))?\)", text):
            assert (folder / page).exists(), (name, page)
            assert not anchor or f"# {anchor}\n" in re.sub(r"(?<=[^#]) ", "-", pages[page or name] + "\n")
    assert ("<summary>Solution" in pages["savit.ipynb"]) == (not flags)
    assert "**Next: [6. " in pages["savit.ipynb"]


def test_margins_are_printed_plotted_and_in_the_json(run, tmp_path, monkeypatch):
    (tmp_path / "pay.csv").write_text("pay,people\n0-10,20\n10-20,40\n20-40,30\n40-80,10\n")
    expected = gs.describe(gs.read_table(tmp_path / "pay.csv"), sample_size=400, rng=0).median
    median = json.loads(run("describe", "pay.csv", "--sample-size", "400", "--json")[1])["median"]
    assert (median["margin"], median["sampling_error"]) == (expected.margin, expected.sampling_error)
    assert "give --sample-size." in " ".join(run("describe", "pay.csv")[1].split())

    drawn = []
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda figure, *_, **__: drawn.append(figure))
    assert "± 95%" in run("describe", "pay.csv", "--sample-size", "inf", "--plot", "pay.png")[1]
    assert [text.get_text() for text in drawn[0].axes[0].texts] == ["mean", "25%", "50%", "75%"]
    status, _, error = run("describe", "pay.csv", "--sample-size", "0")
    assert status == 1 and "how many really answered" in error
