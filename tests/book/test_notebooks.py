"""What every committed notebook must look like."""

import ast
import json
import re
import subprocess
import sys

from groupedstats.book._solutions import remove_solutions, shown_source
from tests.book.chapters import (
    CHAPTERS,
    FIRST_PART,
    NOTEBOOKS,
    PAPERS,
    ROOT,
    SECOND_PART,
    cells,
    each,
    prose,
    read,
    tags,
)
from tools.refresh import NOTICE

FOLDED = {"hide-input", "remove-cell", "solution"}
CHECK = re.compile(r"\bassert\b|\bstated\(|\bpaper\.(check|statement|replicate|quote)\(")


@each(NOTEBOOKS)
def test_every_cell_is_compared_by_nbval(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        assert tags(cell) <= FOLDED | {"parameters"}
        assert "NBVAL" not in cell.source.upper()


@each(NOTEBOOKS)
def test_folded_cells_are_short_and_say_what_they_hold(path):
    folded = [cell.source for cell in cells(path, "code") if tags(cell) & FOLDED]
    # JupyterLab shows the first line of a folded cell.
    assert [source for source in folded if not source.startswith("# ")] == []
    assert [source.splitlines()[0] for source in folded if len(source.splitlines()) > 40] == []
    assert [
        source for source in folded if "paper." in source and "in the text" in source.split("\n")[0]
    ] == []


@each(NOTEBOOKS)
def test_every_check_is_in_a_function_that_cannot_stop_a_reader(path):
    for cell in cells(path, "code"):
        for node in ast.parse(re.sub("(?m)^%", "#", cell.source)).body:
            if "book_check" not in map(ast.unparse, getattr(node, "decorator_list", ())):
                assert not CHECK.search(ast.unparse(node)), ast.unparse(node)


@each(NOTEBOOKS)
def test_no_solution_shows_its_output(path):
    for cell in cells(path, "code"):
        if "solution" in tags(cell):
            assert "remove-cell" in tags(cell) or cell.source.startswith(
                "# Solution\nwith hidden_solution():"
            )
            assert all(output.data["text/html"].startswith("<details>") for output in cell.outputs)


@each(NOTEBOOKS)
def test_a_stored_notebook_has_its_pictures_and_formulas(path):
    notebook = read(path)
    assert "widgets" not in notebook.metadata
    assert (notebook.cells[0].source, tags(notebook.cells[0])) == (NOTICE, {"remove-cell"})
    for cell in cells(path, "code"):
        assert all(output.get("name") == "stdout" or "data" in output for output in cell.outputs)
        forms = [output.get("data", {"text/plain": output.get("text")}) for output in cell.outputs]
        text = "\n".join(form.get("text/plain", "") for form in forms)
        assert not re.search(r"np\.float64|array\(| at 0x", text)
        assert sum("image/png" in form for form in forms) == len(re.findall("<Figure: |<Sliders for", text))
        assert [
            form for form in forms if len(form) == 1 and re.search(r"\\\w|_\{", form.get("text/plain", ""))
        ] == []


def test_the_notebooks_are_small():
    assert sum(path.stat().st_size for path in NOTEBOOKS) < 6e6


@each(NOTEBOOKS)
def test_prose_has_no_escaped_dollar_signs(path):
    # The built book shows them as dollars, but JupyterLab takes a pair for mathematics. Use a code span.
    assert [cell.source for cell in cells(path, "markdown") if "\\$" in cell.source] == []


@each(NOTEBOOKS)
def test_code_that_is_shown_fits_the_page(path):
    shown = [cell for cell in cells(path, "code") if not tags(cell) & {"hide-input", "remove-cell"}]
    assert [line for cell in shown for line in shown_source(cell).splitlines() if len(line) > 79] == []


def as_text(path):
    """The prose, with a word in place of each solution and each cell of checks."""

    def text(cell):
        outputs = str(cell.get("outputs", ""))
        if "solution" in tags(cell):
            return "SOLVED" if cell.cell_type == "markdown" else "SOLUTION CODE"
        if "paper.verdict(" in cell.source:
            return "VERDICT"
        if re.search(r"  (reproduced|corrected|damaged|replicated|quoted): ", outputs):
            return "CHECKS"
        return (
            cell.source
            if cell.cell_type == "markdown"
            else " ".join(["CODE", *re.findall("<Sli[^:]+", outputs)])
        )

    everything = read(path).cells
    return "\n".join(text(cell) for cell in everything if "remove-cell" not in tags(cell))


def undefined_names(notebook):
    command = [sys.executable, "-m", "ruff", "check", "--quiet", "--isolated", "--select", "F821"]
    result = subprocess.run(
        [*command, "--stdin-filename", "a.ipynb"], input=json.dumps(notebook), capture_output=True, text=True
    )
    return result.stdout + result.stderr


def exercises(text):
    return re.split(r"^\*\*\d+\. ", text.split("Exercises", 1)[-1], flags=re.MULTILINE)[1:]


@each(CHAPTERS)
def test_chapter_has_sliders_exercises_and_glossary_links(path):
    text = as_text(path)
    sliders = " ".join(re.findall(r"<Sliders for (.+)", text))
    assert "bin width" in sliders and "sample size" in sliders
    assert len(exercises(text)) >= 4
    # A solution begins with its reasoning, and code comes after.
    assert all(re.search("SOLVED|SOLUTION CODE", exercise)[0] == "SOLVED" for exercise in exercises(text))
    assert "](glossary.md#" in text


@each(PAPERS)
def test_paper_has_a_lesson_and_then_a_reproduction(path):
    opening, rest = as_text(path).split(f"\n{FIRST_PART}\n")
    idea, steps = rest.split(f"\n{SECOND_PART}\n")
    assert not re.search(r"CHECKS|[Oo]ur copy|\\tag", opening + idea)
    assert len(exercises(idea)) >= 3 and len(exercises(steps)) >= 2
    assert steps.index("VERDICT") < min(steps.index("\n###"), steps.index("CHECKS"))
    assert "CHECKS\nCHECKS" not in steps, "neighbouring checks belong in one cell, which makes them one line"
    assert steps.split("Questions for a reading group")[1].count("?") >= 3


@each(PAPERS)
def test_a_second_part_sets_up_its_own_names(path):
    notebook = json.loads(path.read_text(encoding="utf-8"))
    (start,) = (i for i, cell in enumerate(notebook["cells"]) if SECOND_PART in "".join(cell["source"]))
    assert undefined_names({**notebook, "cells": notebook["cells"][start:]}) == ""


@each(PAPERS)
def test_every_correction_has_a_severity(path):
    outputs = [output.get("data", {}) for cell in cells(path, "code") for output in cell.outputs]
    lines = [line for output in outputs for line in output.get("text/plain", "").splitlines()]
    corrections = [line for line in lines if line.startswith("  corrected: ")]
    assert [
        line for line in corrections if not line.endswith(("[conclusion]", "[formula]", "[misprint]"))
    ] == []


@each(CHAPTERS)
def test_nothing_uses_a_name_from_a_solution(path):
    assert undefined_names(remove_solutions(json.loads(path.read_text(encoding="utf-8")))) == ""


def test_every_page_is_in_the_table_of_contents():
    listed = re.findall(r"chapters/([\w-]+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
    pages = [path.stem for path in (ROOT / "chapters").iterdir() if path.suffix in (".ipynb", ".md")]
    assert sorted(listed) == sorted(pages)


@each([*NOTEBOOKS, *sorted((ROOT / "chapters").glob("*.md"))])
def test_links_to_headings_work_in_jupyterlab(path):
    # Its anchor for a heading is the heading's own text, with dashes for the spaces.
    for page, anchor in re.findall(r"\]\(([\w.-]*)#([^)]+)\)", prose(path)):
        headings = re.findall(r"^#+ (.+)", prose(ROOT / "chapters" / page if page else path), re.MULTILINE)
        assert anchor in [heading.replace(" ", "-") for heading in headings], (page, anchor)


@each([path for path in (ROOT / "chapters").glob("*.md") if "<!-- generated" in path.read_text("utf-8")])
def test_a_page_that_the_build_fills_in_says_so(path):
    assert f"_build/html/chapters/{path.stem}.html" in prose(path).split("<!-- end -->")[0]
