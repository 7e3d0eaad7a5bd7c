"""Exercises' solutions, which are the cells tagged "solution": folded in the book, removed for students."""

import itertools
import textwrap
from collections.abc import Callable
from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]


# JupyterLab unfolds a prose cell whenever it is run, so prose with one of these tags carries a fold of its own.
PROSE_FOLDS = {
    "solution": "<details><summary>Solution</summary>\n\n",
    "explanation": '<details class="gs-explanation"><summary>What happens?</summary>\n\n',
}
_CLOSE = "\n\n</details>"
_WRAPPER = "with hidden_solution():\n"
_ANSWER = """# Your answer. To use the chapter's own names, first choose
# Run > Run All Above Selected Cell.
import numpy as np

import groupedstats as gs

"""


def _bare(prose: str, tag: str) -> str:
    return prose.removeprefix(PROSE_FOLDS[tag]).removesuffix(_CLOSE)


def fold_prose(prose: str, tag: str) -> str:
    """Return a solution or an explanation as it is stored, in a fold that works in JupyterLab."""
    return PROSE_FOLDS[tag] + _bare(prose, tag) + _CLOSE


def shown_source(cell: Cell) -> str:
    """Return a solution's cell as the built book shows it, without what folds it in JupyterLab."""
    source = "".join(cell["source"])
    if cell["cell_type"] == "markdown":
        return _bare(source, "solution")
    _, wrapper, block = source.partition(_WRAPPER)
    return textwrap.dedent(block) if wrapper else source


def has_tag(cell: Cell, tag: str) -> bool:
    """Whether the cell has the tag."""
    return tag in cell["metadata"].get("tags", ())


def _replace_solutions(notebook: Notebook, replacement: Callable[[list[Cell]], list[Cell]]) -> Notebook:
    cells: list[Cell] = []
    for is_solution, group in itertools.groupby(notebook["cells"], lambda cell: has_tag(cell, "solution")):
        run = list(group)
        cells += replacement(run) if is_solution else run
    return {**notebook, "cells": cells}


def fold_solutions(notebook: Notebook) -> Notebook:
    """Return the notebook with each solution, its prose and its code together, in one closed fold."""

    def fold(run: list[Cell]) -> list[Cell]:
        def markup(end: str, html: str) -> Cell:
            cell_id = f"{run[0].get('id', '')}-{end}"
            return {"cell_type": "markdown", "id": cell_id, "metadata": {}, "source": html}

        opening = '<details class="gs-solution"><summary>Solution</summary>'
        cells = [{**cell, "source": shown_source(cell)} for cell in run]
        return [markup("open", opening), *cells, markup("close", "</details>")]

    return _replace_solutions(notebook, fold)


def remove_solutions(notebook: Notebook) -> Notebook:
    """Return the notebook with a cell for the student's answer in place of each solution."""

    def blank(run: list[Cell]) -> list[Cell]:
        cell = {
            "cell_type": "code",
            "execution_count": None,
            "id": run[0]["id"],
            "metadata": {},
            "outputs": [],
        }
        return [{**cell, "source": _ANSWER.splitlines(keepends=True)}]

    return _replace_solutions(notebook, blank)
