"""The teacher's one step."""

import csv
import re
import subprocess
import sys

import pytest

from chapters.sheets.command import main
from tests.book.chapters import ROOT
from tests.problems import solvers
from tests.problems.printed import Printed


def key(folder):
    with (folder / "key" / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def text(path):
    return path.read_text(encoding="utf-8")


def test_one_step_gives_thirty_sheets_and_their_key(tmp_path):
    # With -S, Python has only its standard library.
    command = [sys.executable, "-S", ROOT / "chapters" / "make_sheets.py", "my class"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "Wrote 30 sheets of 170 marks" in done.stdout and done.stderr == ""
    folder = tmp_path / "my class"
    together, answers, rows = (
        text(folder / "sheets" / "all.html"),
        text(folder / "key" / "key.html"),
        key(folder),
    )
    assert len(list((folder / "sheets").iterdir())) == 31
    assert not re.search("src=|href=|url\\(|@import|<script", together + answers)
    assert answers.count('<th scope="row">') == len(rows) == together.count("<li>")
    for number in range(1, 31):
        (own,) = re.findall(
            "<article>.*</article>", text(folder / "sheets" / f"sheet-{number}.html"), re.DOTALL
        )
        assert f"sheet {number}<" in own and own in together
        mine = [row for row in rows if row["sheet"] == str(number)]
        assert [row["marks"] for row in mine] == re.findall(r"\[(\d) marks?\]", own)

        # The key's rows belong to this sheet's numbers, and a spreadsheet can read them.
        printed = Printed.of(re.search(r"Problem 6\.1.*", own)[0])
        *found, _ = solvers.two_curves(printed)
        for row, value in zip((row for row in mine if row["problem"] == "6.1"), found, strict=False):
            assert float(row["answer"]) == pytest.approx(value, abs=float(row["tolerance"]))


@pytest.mark.parametrize(
    ("options", "numbers"),
    [
        (["--count", "2"], ["1", "2"]),
        (["--numbers", "20533", "007"], ["20533", "7"]),
        (["--numbers-from", "class.csv"], ["20417", "12"]),
    ],
)
def test_the_teacher_chooses_students_and_lessons(tmp_path, monkeypatch, options, numbers):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_bytes(b"\xef\xbb\xbf20417,\r\n\r\n12\r\n")
    assert main(["out", *options, "--lessons", "mixed", "2", "2"]) == 0
    rows = key(tmp_path / "out")
    assert list(dict.fromkeys(row["sheet"] for row in rows)) == numbers
    assert list(dict.fromkeys(row["problem"][0] for row in rows)) == ["2", "M"]
    assert sum(int(row["marks"]) for row in rows) == 2 * (15 + 35)


def test_nothing_is_overwritten(tmp_path, capsys):
    (tmp_path / "key").mkdir()
    (tmp_path / "key" / "key.csv").write_text("marks so far")
    assert main([str(tmp_path), "--count", "1"]) == 1
    assert "would overwrite" in capsys.readouterr().err
    assert [path.name for path in sorted(tmp_path.rglob("*"))] == ["key", "key.csv"]
    assert text(tmp_path / "key" / "key.csv") == "marks so far"


def test_a_file_is_not_a_folder(tmp_path, capsys):
    (tmp_path / "notes").write_text("")
    assert main([str(tmp_path / "notes"), "--count", "1"]) == 1
    assert "cannot write" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--count", "0"], "not a whole number from 1 up"),
        (["--count", "9" * 25], "the limit is 2,000"),
        (["--numbers", "s123"], "'s123' is not a whole number"),
        (["--numbers", "7", "07"], "7 is given twice"),
        (["--numbers", "7", "--count", "3"], "not allowed with"),
        (["--numbers-from", "missing.txt"], "cannot read missing.txt"),
        (["--numbers-from", "empty.txt"], "has no numbers"),
        (["--numbers-from", "class.xlsx"], "not plain text"),
        (["--lessons", "10"], "invalid choice"),
    ],
)
def test_a_mistake_is_explained_and_nothing_is_written(tmp_path, monkeypatch, capsys, options, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty.txt").write_text("\n")
    (tmp_path / "class.xlsx").write_bytes(b"PK\x03\x04\xff\xfe")
    with pytest.raises(SystemExit, match="2"):
        main(["out", *options])
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()
