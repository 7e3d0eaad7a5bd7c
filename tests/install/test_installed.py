"""The package outside its checkout."""

import json
import zipfile

import pytest

from tests.book.chapters import COURSE, dead_links, paper_names

pytestmark = pytest.mark.install

TABLE = "age,people\n10-19,4\n20-29,30\n30-39,52\n40-49,28\n50-59,6\n"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_library_and_the_commands_work_without_extras(core):
    (core.folder / "ages.csv").write_text(TABLE)
    assert (
        json.loads(core.run("groupedstats", "describe", "ages.csv", "--json").stdout)["method"] == "sheppard"
    )
    fit = json.loads(core.run("groupedstats", "fit", "ages.csv", "--law", "normal", "--json").stdout)
    assert fit["params"]["mean"] == pytest.approx(35.17, abs=0.02)
    code = "import groupedstats as gs; print(gs.datasets.load('quetelet_chests').total)"
    assert float(core.run("python", "-c", code).stdout) == 5738


def test_a_missing_extra_is_named(core):
    (core.folder / "ages.csv").write_text(TABLE)
    with zipfile.ZipFile(core.folder / "ages.xlsx", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "")
    for arguments, package in [(["ages.csv", "--plot", "a.png"], "matplotlib"), (["ages.xlsx"], "openpyxl")]:
        (line,) = core.run("groupedstats", "describe", *arguments, status=1).stderr.splitlines()
        assert f"pip install {package}" in line


@pytest.mark.parametrize(("source", "flags"), [("from_git", []), ("from_wheel", ["--student"])])
def test_the_written_book_builds(request, root, source, flags):
    environment = request.getfixturevalue(source)
    environment.run("groupedstats", "book", "book", *flags)
    environment.run("jupyter-book", "build", "--warningiserror", "book")
    site = environment.folder / "book" / "_build" / "html"
    pages = {path.stem for path in (root / "chapters").glob("*.ipynb")}
    assert pages <= {path.stem for path in (site / "chapters").glob("*.html")}
    assert ('class="gs-solution"' in (site / "chapters" / "savit.html").read_text(encoding="utf-8")) == (
        not flags
    )
    assert set(json.loads((site / "record.json").read_text(encoding="utf-8"))["counts"]) == paper_names()


def test_the_lessons_alone_build_with_no_warning_or_dead_link(from_wheel):
    from_wheel.run("groupedstats", "book", "lessons", "--lessons")
    from_wheel.run("jupyter-book", "build", "--warningiserror", "lessons")
    pages = list((from_wheel.folder / "lessons" / "_build" / "html" / "chapters").glob("*.html"))
    assert set(COURSE) <= {page.stem for page in pages}
    assert [(page.stem, link) for page in pages for link in dead_links(page)] == []
    assert [page.stem for page in pages if "gs-verdict" in page.read_text(encoding="utf-8")] == []


def test_wheel_and_git_write_the_same_files_and_overwrite_none(from_wheel, from_git):
    for environment in (from_wheel, from_git):
        environment.run("groupedstats", "book", "copy")
    assert contents(from_wheel.folder / "copy") == contents(from_git.folder / "copy")
    mine = from_wheel.folder / "copy" / "chapters" / "savit.ipynb"
    mine.write_text("my notes")
    assert "would overwrite" in from_wheel.run("groupedstats", "book", "copy", status=1).stderr
    assert mine.read_text() == "my notes"
