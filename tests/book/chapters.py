"""The committed notebooks, and a way to run one as a reader or the tests would."""

import os
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from nbclient import NotebookClient

from groupedstats.book._modes import BUILDING, STRICT

ROOT = Path(__file__).resolve().parents[2]
# The chapter to copy keeps every rule that the real ones keep.
PATTERN = ROOT / "docs" / "new-chapter.ipynb"
NOTEBOOKS = [*sorted((ROOT / "chapters").glob("*.ipynb")), PATTERN]
CHAPTERS = [path for path in NOTEBOOKS if path.stem not in ("index", "problems")]
COURSE = [
    "primer",
    "craig",
    "baten",
    "singh",
    "savit",
    "lemeshko",
    "lemeshko-testing",
    "which-method",
    "how-sure",
]
LESSONS = [ROOT / "chapters" / f"{name}.ipynb" for name in COURSE]
PAPERS = [path for path in CHAPTERS if "Paper(" in path.read_text(encoding="utf-8")]
FIRST_PART, SECOND_PART = "## The idea", "## The paper, step by step"
SOFT_LINE = "The text describes the original values; yours give "


class Falsehood(NamedTuple):
    old: str
    new: str
    error: str
    line: str


FALSEHOODS = {
    "number": Falsehood('"272"', '"273"', "the text says 273", "272 in place of 273 (the number of values)."),
    "claim": Falsehood('"0.083"', '"0.093"', "our copy reads 0.093", "0.083 (the variance of the error)."),
}


def falsified(kind):
    notebook = read(PATTERN)
    for cell in notebook.cells:
        cell.source = cell.source.replace(FALSEHOODS[kind].old, FALSEHOODS[kind].new)
    return notebook


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


def cells(path, kind):
    return [cell for cell in read(path).cells if cell.cell_type == kind]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in cells(path, "markdown"))


def tags(cell):
    return set(cell.metadata.get("tags", ()))


def paper_names():
    code = "\n".join(cell.source for path in PAPERS if path != PATTERN for cell in cells(path, "code"))
    return set(re.findall(r'Paper\("([^"]+)"\)', code))


def dead_links(page):
    """Return the links of a built page that lead to no file of the book, or to no place in it."""

    def is_dead(link):
        target = page.parent / unquote(link.path) if link.path else page
        if not target.is_file():
            return True
        return link.fragment and f'id="{link.fragment}"' not in target.read_text(encoding="utf-8")

    links = map(urlsplit, set(re.findall(r'<a [^>]*href="([^"]+)"', page.read_text(encoding="utf-8"))))
    return [link.geturl() for link in links if not link.scheme and is_dead(link)]


def run(notebook, *, strict):
    """Execute the notebook in a new kernel. Raises at the first cell that fails."""
    variables = {name: value for name, value in os.environ.items() if name not in (BUILDING, STRICT)}
    resources = {"metadata": {"path": ROOT / "chapters"}}
    client = NotebookClient(
        notebook, kernel_name="python3", timeout=600, coalesce_streams=True, resources=resources
    )
    return client.execute(env={**variables, STRICT: "1"} if strict else variables)


def printed(some_cells, stream="stdout"):
    outputs = [output for cell in some_cells for output in cell.get("outputs", ())]
    return "".join(output.text for output in outputs if output.get("name") == stream)
