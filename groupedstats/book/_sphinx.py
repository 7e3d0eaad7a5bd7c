"""The Sphinx extension: sliders without a kernel, folded solutions, and the generated parts of pages.

A Markdown page asks for a generated part with a line such as ``<!-- generated: verdicts -->``.
"""

import json
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from .. import datasets
from ._assets import add_assets
from ._claim import Claim
from ._execution import cache_folder, execute_all
from ._frame_files import move_frames
from ._layout import lay_out
from ._modes import BUILDING
from ._record import Record, versions
from ._search import sections_script
from ._solutions import Notebook, fold_solutions

_GENERATED = re.compile(r"^<!-- generated: ([\w /.]+) -->$", re.MULTILINE)
# A passage for those who open a page's source, where the generated parts are missing.
_SOURCE_ONLY = re.compile(r"^<!-- source only -->$.*?^<!-- end -->$", re.MULTILINE | re.DOTALL)
_HEADING_LINK = re.compile(r"(\]\([\w-]*(?:\.ipynb|\.md)?#)([^)\s]+)")

_executed: dict[Path, Notebook] = {}


def _pages_in_order(app: Sphinx, page: str = "") -> Iterator[str]:
    page = page or app.config.external_site_map.root.docname
    yield os.path.splitext(page)[0]
    for child in app.config.external_site_map[page].child_files():
        yield from _pages_in_order(app, child)


def _record(app: Sphinx) -> Record:
    """Read the claims from the notebooks as this build executed them."""
    executed = Path(app.outdir).parent / "jupyter_execute"
    return Record.collect(
        {
            page: json.loads((executed / f"{page}.ipynb").read_text(encoding="utf-8"))
            for page in _pages_in_order(app)
            if _is_notebook(app.env, page)
        }
    )


def _is_notebook(env: BuildEnvironment, page: str) -> bool:
    return str(env.doc2path(page)).endswith(".ipynb")


def _read_notebooks_first(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    """The other pages may quote the record, so they are read after the notebooks, and in every build."""
    others = sorted(page for page in env.found_docs if not _is_notebook(env, page))
    pages[:] = [page for page in pages if _is_notebook(env, page)] + others


def _choose_cache(app: Sphinx, config: Config) -> None:
    """Sphinx reads every page again when this setting changes, so a changed library leaves nothing stale."""
    if config.nb_execution_mode == "cache":
        parent = config.nb_execution_cache_path or Path(app.outdir).parent / ".jupyter_cache"
        config.nb_execution_cache_path = str(cache_folder(Path(parent), Path(app.srcdir) / "chapters"))


def _execute_notebooks(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    _executed.clear()
    config = app.config
    if config.nb_execution_mode in ("force", "cache") and not config.nb_execution_excludepatterns:
        paths = [Path(env.doc2path(page)) for page in pages if _is_notebook(env, page)]
        cache = config.nb_execution_cache_path if config.nb_execution_mode == "cache" else None
        _executed.update(execute_all(paths, config.nb_execution_timeout, cache))


def _with_site_anchors(prose: str) -> str:
    """JupyterLab's anchor for a heading keeps its capitals and punctuation, and the site's does not."""
    return _HEADING_LINK.sub(lambda link: link[1] + re.sub("[,?]", "", link[2].lower()), prose)


def _prepare_notebook(notebook: Notebook) -> Notebook:
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _with_site_anchors("".join(cell["source"]))
    return fold_solutions(notebook)


def _listing(request: str) -> str:
    """Return a folded listing of one of the package's files, for a request such as "source _methods/savit.py"."""
    name = request.removeprefix("source ")
    code = (Path(__file__).parents[1] / name).read_text(encoding="utf-8")
    return f'<details class="gs-source"><summary><code>{name}</code></summary>\n\n````python\n{code}````\n\n</details>'


def _datasets_markdown() -> str:
    return "\n\n".join(
        f"## `{about.name}`\n\n{about.description}\n\n"
        f"- **Form:** {about.form}\n- **Unit:** {about.unit}\n- **Source:** {about.source}"
        for about in map(datasets.info, datasets.names())
    )


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    if _is_notebook(app.env, page):
        executed = _executed.pop(Path(app.env.doc2path(page)), None)
        notebook = lay_out(executed) if executed else json.loads(source[0])
        source[0] = json.dumps(_prepare_notebook(notebook))
        return

    def address(target: str) -> str:
        return "" if app.builder.name == "singlehtml" else app.builder.get_relative_uri(page, target)

    def claims(wanted: Callable[[Claim], bool], folded: bool = False) -> str:
        return _record(app).claims_markdown(address, wanted, folded=folded)

    parts = {
        "verdicts": lambda: _record(app).verdicts_markdown(),
        "counts": lambda: _record(app).counts_markdown(),
        "conclusions": lambda: claims(lambda claim: claim.severity == "conclusion"),
        "formulas": lambda: claims(lambda claim: claim.severity == "formula"),
        "misprints": lambda: claims(
            lambda claim: claim.severity == "misprint" and not claim.damage, folded=True
        ),
        "damage": lambda: claims(lambda claim: claim.damage, folded=True),
        "numbered": lambda: _record(app).numbered_markdown(address),
        "corrections": lambda: claims(lambda claim: claim.verdict == "corrected"),
        "other claims": lambda: claims(lambda claim: claim.verdict != "corrected", folded=True),
        "versions": lambda: ", ".join(f"{name} {number}" for name, number in versions().items()) + ".",
        "data sets": _datasets_markdown,
    }
    prose = _with_site_anchors(_SOURCE_ONLY.sub("", source[0]))
    source[0] = _GENERATED.sub(
        lambda match: _listing(match[1]) if match[1].startswith("source ") else parts[match[1]](), prose
    )


def _keep_equation_numbers(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx wraps a formula of several lines in an environment that forbids the paper's own number."""
    for formula in doctree.findall(nodes.math_block):
        if r"\tag" in formula.astext() and not formula["nowrap"]:
            formula["nowrap"] = True
            formula[:] = [nodes.Text(rf"\[{formula.astext()}\]")]


def _move_frames(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if "body" in context:
        context["body"] = move_frames(
            context["body"], Path(app.outdir), lambda name: context["pathto"](name, 1)
        )


def _write_record(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        (Path(app.outdir) / "record.json").write_text(_record(app).to_json(), encoding="utf-8")


def _write_sections(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.name == "html":
        pages = [page for page in _pages_in_order(app) if page in app.env.titles]
        (Path(app.outdir) / "_static" / "sections.js").write_text(
            sections_script(app.env, pages), encoding="utf-8"
        )


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension."""
    os.environ[BUILDING] = "1"
    add_assets(app)
    app.connect("config-inited", _choose_cache)
    app.connect("env-before-read-docs", _read_notebooks_first)
    app.connect("env-before-read-docs", _execute_notebooks)
    app.connect("source-read", _expand)
    app.connect("doctree-read", _keep_equation_numbers)
    app.connect("html-page-context", _move_frames)
    app.connect("build-finished", _write_record)
    app.connect("build-finished", _write_sections)
    return {"parallel_read_safe": False, "parallel_write_safe": True}
