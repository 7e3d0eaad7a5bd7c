"""What a built page loads: the style sheet, the scripts and the typefaces."""

import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from ._fonts import font_files

_STATIC, _TEMPLATES = Path(__file__).with_name("static"), Path(__file__).with_name("templates")


def _copy_fonts(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    target = Path(app.outdir) / "_static" / "fonts"
    target.mkdir(parents=True, exist_ok=True)
    for family in ("SourceSerifPro", "SourceSansPro"):
        for path in font_files(family):
            shutil.copyfile(path, target / path.name)
            shutil.copyfile(path.with_name("LICENSE.txt"), target / f"{family}-LICENSE.txt")


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Thebe's scripts throw an error on every page, and need a server that the book does not have."""

    def is_thebe(asset: Any) -> bool:
        return "thebe" in f"{asset.filename} {asset.attributes.get('body', '')}".lower()

    for kind in ("script_files", "css_files"):
        context[kind][:] = [asset for asset in context[kind] if not is_thebe(asset)]


def add_assets(app: Sphinx) -> None:
    """Have every page load them."""
    app.connect("config-inited", lambda _, config: config.html_static_path.append(str(_STATIC)))
    app.connect("config-inited", lambda _, config: config.templates_path.append(str(_TEMPLATES)))
    app.add_css_file("groupedstats.css", priority=900)
    for script in sorted(_STATIC.rglob("*.js")):
        app.add_js_file(script.relative_to(_STATIC).as_posix(), loading_method="defer")
    # Claims carry mathematics in raw HTML, where Sphinx does not see that MathJax is needed.
    app.set_html_assets_policy("always")
    app.connect("builder-inited", _copy_fonts)
    app.connect("html-page-context", _drop_thebe, priority=900)
