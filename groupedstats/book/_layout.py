"""What a notebook's conventions become on its built page: captions, folded code and the lesson's exit."""

import re
from typing import Any

from ._markup import text_html
from ._solutions import Cell, Notebook, has_tag

# JupyterLab shows the first line of a folded cell, so there the same words stand above the figure.
CAPTION = re.compile(r"# Figure: (.+)")
_LESSON_NUMBER = re.compile(r"# (\d+)\. ")


def _caption(number: str, text: str) -> dict[str, Any]:
    html = f'<p class="gs-caption"><b>Figure {number}</b> {text_html(text)}</p>'
    return {"output_type": "display_data", "metadata": {}, "data": {"text/html": html}}


def _source(cell: Cell) -> str:
    return "".join(cell["source"])


def _is_folded(cell: Cell) -> bool:
    return cell["cell_type"] == "code" and has_tag(cell, "hide-input") and not has_tag(cell, "solution")


def _only_leads_on(cell: Cell) -> bool:
    texts = ("".join(output.get("data", {}).get("text/plain", "")) for output in cell["outputs"])
    return all(text.startswith("<Prediction: ") for text in texts)


def _join_folds(cells: list[Cell]) -> list[Cell]:
    """Code that only prepares a figure, or asks about it, shares the one fold below that figure."""
    joined: list[Cell] = []
    earlier = None
    for cell in cells:
        if earlier and _is_folded(cell):
            joined.remove(earlier)
            cell["source"] = f"{_source(earlier)}\n\n\n{_source(cell)}"
            cell["outputs"] = earlier["outputs"] + cell["outputs"]
        joined.append(cell)
        if _is_folded(cell) or not has_tag(cell, "remove-cell"):
            earlier = cell if _is_folded(cell) and _only_leads_on(cell) else None
    return joined


def lay_out(notebook: Notebook) -> Notebook:
    """Give an executed notebook's figures their captions, and set the lesson's exit apart."""
    prose = (_source(cell) for cell in notebook["cells"] if cell["cell_type"] == "markdown")
    lesson = next((f"{title[1]}." for title in map(_LESSON_NUMBER.match, prose) if title), "")
    figures = 0
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code" and (caption := CAPTION.match(_source(cell))):
            figures += 1
            cell["outputs"].append(_caption(f"{lesson}{figures}", caption[1]))
        elif lesson and has_tag(cell, "parameters"):
            # Nothing can be changed on the built page, where it would only interrupt the opening.
            cell["metadata"]["tags"].append("hide-input")
        elif has_tag(cell, "exit"):
            cell["source"] = f'<div class="gs-exit">\n\n{_source(cell)}\n\n</div>'
    return {**notebook, "cells": _join_folds(notebook["cells"])}
