"""The book's prose, section by section, for search.js.

Sphinx's own index knows only which words a page has, code included, and fetches its snippets, which fails from disk.
"""

import html
import json
import re
from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

_MARKUP = re.compile(r"<(script|style|form)\b.*?</\1>|\\\(.*?\\\)|<[^>]*>", re.DOTALL)
_PLACES = (nodes.section, addnodes.desc)


def _text(node: nodes.Node) -> str:
    """Return a node's words, without code, displayed formulas, or the sections within it."""
    if isinstance(node, (*_PLACES, nodes.literal_block, nodes.math_block, nodes.comment, nodes.image)):
        return " "
    if isinstance(node, nodes.raw):
        return html.unescape(_MARKUP.sub(" ", node.astext()))
    if isinstance(node, nodes.math):
        return "…" if re.search(r"[\\_^{]", node.astext()) else node.astext()
    if isinstance(node, nodes.Text):
        return node.astext()
    return "".join(map(_text, node.children)) + ("" if isinstance(node, nodes.Inline) else " ")


def _sections(env: BuildEnvironment, page: str) -> Iterator[dict[str, str]]:
    for place in env.get_doctree(page).findall(lambda node: isinstance(node, _PLACES)):
        heading, *body = place.children
        is_section = isinstance(place, nodes.section)
        if anchors := (place if is_section else heading)["ids"]:
            yield {
                "link": f"{page}.html#{anchors[0]}",
                "page": env.titles[page].astext(),
                "title": heading.astext() if is_section else heading["fullname"],
                "text": " ".join("".join(map(_text, body)).split()),
            }


def sections_script(env: BuildEnvironment, pages: list[str]) -> str:
    """Return a script that hands search.js the sections of these pages, in their order."""
    sections = [section for page in pages for section in _sections(env, page)]
    return f"window.gsSections = {json.dumps(sections, ensure_ascii=False)};\n"
