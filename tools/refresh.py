"""Execute notebooks and store their outputs: text for the tests to compare, and pictures and formulas to read.

Usage: python tools/refresh.py [NOTEBOOK ...]    (default: every notebook in chapters/)
"""

import base64
import html
import io
import os
import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_markdown_cell
from PIL import Image

from groupedstats.book._modes import STRICT
from groupedstats.book._solutions import PROSE_FOLDS, fold_prose

CHAPTERS = Path(__file__).resolve().parent.parent / "chapters"
NOTICE_ID = "run-the-cells"
NOTICE = (
    "> **In JupyterLab, choose Run ▸ Run All Cells** to bring the sliders to life. Then change what you like, "
    "and run them all again. Click a folded cell to see its code."
)
FIGURE = re.compile(r'<img class="gs-figure"[^>]*max-width:(\d+)px" alt="([^"]*)"[^>]*;base64,([^"]+)">')


def as_png(webp: str) -> str:
    """GitHub shows PNG outputs, and so does JupyterLab before it trusts a notebook."""
    image = Image.open(io.BytesIO(base64.b64decode(webp))).convert("RGB")
    buffer = io.BytesIO()
    # A figure has at most 256 colours already, so the palette loses nothing.
    image.quantize(len(image.getcolors())).save(buffer, "PNG", optimize=True)
    return base64.b64encode(buffer.getvalue()).decode()


def store(output: nbformat.NotebookNode) -> bool:
    """Keep an output's text, and the one form that shows it best. Return whether anything is left."""
    if "data" not in output:
        return True
    data, page = output.data, output.data.get("text/html", "")
    output.data, output.metadata = {kind: data[kind] for kind in ["text/plain"] if kind in data}, {}
    if not page.startswith("<details>") and (figure := FIGURE.search(page)):
        output.data["image/png"] = as_png(figure[3])
        output.metadata["image/png"] = {"width": int(figure[1]), "alt": html.unescape(figure[2])}
    elif output.data:
        forms = [kind for kind in ("text/markdown", "text/latex", "text/html", "image/png") if kind in data]
        output.data.update({kind: data[kind] for kind in forms[:1]})
    return bool(output.data)


def slide_type(cell: nbformat.NotebookNode, tags: list[str]) -> str:
    """For `nbconvert --to slides`: a heading starts a slide, and other prose starts one below it."""
    if "remove-cell" in tags:
        return "skip"
    if cell.cell_type == "code" or PROSE_FOLDS.keys() & tags:
        return "-"
    return "slide" if re.search("^#+ ", cell.source, re.MULTILINE) else "subslide"


def tidy(cell: nbformat.NotebookNode) -> None:
    """Keep a cell's tags and outputs, and fold it in JupyterLab if it is folded in the book."""
    tags = cell.metadata.get("tags", [])
    cell.metadata = {"slideshow": {"slide_type": slide_type(cell, tags)}, **({"tags": tags} if tags else {})}
    if cell.cell_type == "code":
        cell.outputs = list(filter(store, cell.outputs))
        if {"hide-input", "remove-cell", "solution"} & set(tags):
            cell.metadata["jupyter"] = {"source_hidden": True}
    elif tag := next((tag for tag in PROSE_FOLDS if tag in tags), None):
        cell.source = fold_prose(cell.source, tag)


def refresh(path: Path) -> None:
    """Rewrite one notebook. If a cell fails, the file stays as it was."""
    notebook = nbformat.read(path, as_version=4)
    notice = new_markdown_cell(NOTICE, id=NOTICE_ID, metadata={"tags": ["remove-cell"]})
    notebook.cells = [notice, *(cell for cell in notebook.cells if cell.get("id") != NOTICE_ID)]
    NotebookClient(
        notebook, kernel_name="python3", coalesce_streams=True, resources={"metadata": {"path": path.parent}}
    ).execute(env={**os.environ, STRICT: "1"})
    for cell in notebook.cells:
        tidy(cell)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    for notebook_path in [Path(name) for name in sys.argv[1:]] or sorted(CHAPTERS.rglob("*.ipynb")):
        if ".ipynb_checkpoints" not in notebook_path.parts:
            refresh(notebook_path)
            print(f"refreshed {notebook_path}")
