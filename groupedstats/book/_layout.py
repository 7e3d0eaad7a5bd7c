"""What a notebook's conventions become on its built page: captions, explanations and the lesson's exit."""

import re
from typing import Any

from ._markup import text_html
from ._solutions import Cell, Notebook, has_tag

# JupyterLab shows the first line of a folded cell, so there the same words stand above the figure.
CAPTION = re.compile(r"# Figure: (.+)")
_LESSON_NUMBER = re.compile(r"# (\d+)\. ")
_OPEN, _CLOSE = '<details class="gs-explanation"><summary>What happens?</summary>\n\n', "\n\n</details>"


def fold_explanation(prose: str) -> str:
    """Return the explanation of a figure as it is stored, in the fold that a prediction opens."""
    return _OPEN + prose.removeprefix(_OPEN).removesuffix(_CLOSE) + _CLOSE


def _caption(number: str, text: str) -> dict[str, Any]:
    html = f'<p class="gs-caption"><b>Figure {number}</b> {text_html(text)}</p>'
    return {"output_type": "display_data", "metadata": {}, "data": {"text/html": html}}


def _source(cell: Cell) -> str:
    return "".join(cell["source"])


def lay_out(notebook: Notebook) -> Notebook:
    """Give each figure its numbered caption, and set the lesson's exit apart."""
    prose = (_source(cell) for cell in notebook["cells"] if cell["cell_type"] == "markdown")
    titles = map(_LESSON_NUMBER.match, prose)
    lesson = next((f"{title[1]}." for title in titles if title), "")
    figures = 0
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code" and (caption := CAPTION.match(_source(cell))):
            figures += 1
            cell["outputs"] = [*cell["outputs"], _caption(f"{lesson}{figures}", caption[1])]
        elif has_tag(cell, "exit"):
            cell["source"] = f'<div class="gs-exit">\n\n{_source(cell)}\n\n</div>'
    return notebook
