"""The edition of the lessons alone: no second parts, and nothing that leads to one."""

import itertools
import json
import re
from collections.abc import Callable, Mapping

from ._solutions import has_tag

_FOR_THE_PAPERS = ("tools.ipynb", "record.md")
# A passage between these comments, or the paragraph with which a lesson's exit points to its second part.
_PASSAGE = re.compile(r"<!-- papers -->.*?<!-- end of papers -->\n?|\n\nThe rest of this page.*", re.DOTALL)
_LINK = re.compile(r"\[([^][]+)\]\(([\w-]+\.(?:ipynb|md))?(?:#([^)\s]+))?\)")


def _without_second_part(name: str, text: str) -> str:
    if not name.endswith(".ipynb"):
        return text
    notebook = json.loads(text)
    cells = itertools.takewhile(lambda cell: not has_tag(cell, "second-part"), notebook["cells"])
    return json.dumps({**notebook, "cells": list(cells)})


def _rewrite_prose(name: str, text: str, rewrite: Callable[[str], str]) -> str:
    if not name.endswith(".ipynb"):
        return rewrite(text)
    notebook = json.loads(text)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = rewrite("".join(cell["source"])).splitlines(keepends=True)
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def lesson_pages(pages: Mapping[str, str]) -> dict[str, str]:
    """Return the pages that remain, by file name. A link to what is gone becomes plain text."""
    anchors: dict[str, set[str]] = {name: set() for name in pages if name not in _FOR_THE_PAPERS}

    def shorten(name: str) -> str:
        def rewrite(prose: str) -> str:
            prose = _PASSAGE.sub("", prose)
            anchors[name].update(heading.replace(" ", "-") for heading in re.findall("(?m)^#+ (.+)", prose))
            return prose

        return _rewrite_prose(name, _without_second_part(name, pages[name]), rewrite)

    def unlink(name: str, text: str) -> str:
        def keep(link: re.Match[str]) -> str:
            page = link[2] or name
            return link[0] if page in anchors and link[3] in (None, *anchors[page]) else link[1]

        return _rewrite_prose(name, text, lambda prose: _LINK.sub(keep, prose))

    shortened = {name: shorten(name) for name in anchors}
    return {name: unlink(name, text) for name, text in shortened.items()}


def lesson_contents(toc: str) -> str:
    """Return _toc.yml without the part that lists the pages for the papers."""
    parts = re.split("(?m)^(?=  - caption:)", toc)
    dropped = [f"chapters/{name.partition('.')[0]}\n" for name in _FOR_THE_PAPERS]
    return "".join(part for part in parts if not any(page in part for page in dropped))
