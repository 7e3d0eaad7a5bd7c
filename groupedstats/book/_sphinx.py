"""The Sphinx extension: sliders without a kernel, folded solutions, and the generated parts of pages.

A Markdown page asks for a generated part with a line such as ``<!-- generated: corrections -->``.
"""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ._data_page import datasets_markdown
from ._explorer import BUILDING
from ._record import Record, versions
from ._solutions import fold_solutions

_GENERATED = re.compile(r"^<!-- generated: ([\w ]+) -->$", re.MULTILINE)


def _pages_in_order(app: Sphinx, page: str) -> Iterator[str]:
    yield page
    for child in app.config.external_site_map[page].child_files():
        yield from _pages_in_order(app, child)


def _record(app: Sphinx) -> Record:
    """Read the claims from the notebooks as this build executed them."""
    executed = Path(app.outdir).parent / "jupyter_execute"
    pages = [
        os.path.splitext(page)[0] for page in _pages_in_order(app, app.config.external_site_map.root.docname)
    ]
    return Record.collect(
        {
            page: json.loads((executed / f"{page}.ipynb").read_text(encoding="utf-8"))
            for page in pages
            if _is_notebook(app.env, page)
        }
    )


def _is_notebook(env: BuildEnvironment, page: str) -> bool:
    return str(env.doc2path(page)).endswith(".ipynb")


def _read_notebooks_first(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    """The other pages may quote the record, so they are read after the notebooks, and in every build."""
    others = sorted(page for page in env.found_docs if not _is_notebook(env, page))
    pages[:] = [page for page in pages if _is_notebook(env, page)] + others


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    if _is_notebook(app.env, page):
        source[0] = json.dumps(fold_solutions(json.loads(source[0])))
        return

    def address(target: str) -> str:
        return "" if app.builder.name == "singlehtml" else app.builder.get_relative_uri(page, target)

    parts = {
        "counts": lambda: _record(app).counts_markdown(),
        "corrections": lambda: _record(app).claims_markdown(address, corrections=True),
        "other claims": lambda: _record(app).claims_markdown(address, corrections=False),
        "versions": lambda: ", ".join(f"{name} {number}" for name, number in versions().items()) + ".",
        "data sets": datasets_markdown,
    }
    source[0] = _GENERATED.sub(lambda match: parts[match[1]](), source[0])


def _keep_equation_numbers(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx wraps a formula of several lines in an environment that forbids the paper's own number."""
    for formula in doctree.findall(nodes.math_block):
        if r"\tag" in formula.astext() and not formula["nowrap"]:
            formula["nowrap"] = True
            formula[:] = [nodes.Text(rf"\[{formula.astext()}\]")]


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Thebe's scripts throw an error on every page, and need a server that the book does not have."""

    def is_thebe(asset: Any) -> bool:
        return "thebe" in f"{asset.filename} {asset.attributes.get('body', '')}".lower()

    for kind in ("script_files", "css_files"):
        context[kind][:] = [asset for asset in context[kind] if not is_thebe(asset)]


def _write_record(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        (Path(app.outdir) / "record.json").write_text(_record(app).to_json(), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension."""
    os.environ[BUILDING] = "1"
    static = str(Path(__file__).with_name("static"))
    app.connect("config-inited", lambda _, config: config.html_static_path.append(static))
    app.add_css_file("groupedstats.css", priority=900)
    app.add_js_file("groupedstats.js", loading_method="defer")
    # Claims carry mathematics in raw HTML, where Sphinx does not see that MathJax is needed.
    app.set_html_assets_policy("always")
    app.connect("env-before-read-docs", _read_notebooks_first)
    app.connect("source-read", _expand)
    app.connect("doctree-read", _keep_equation_numbers)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _write_record)
    return {"parallel_read_safe": False, "parallel_write_safe": True}
