"""A student's sheet in the chapter. The built book has no kernel, so there the page carries many sheets."""

import json
import os
import re
from html import unescape

from IPython.display import display

from .course import check_number, section
from .markup import RULES, marks, note_html, problem_html

READY_MADE = range(1, 100)

_STYLE = """<style>
.gs-sheet .gs-label { margin: 1.4rem 0 0.2rem; }
.gs-sheet .gs-problem ol { list-style: lower-alpha; margin-top: 0.6rem; }
.gs-sheet .gs-problem li { margin: 0.25rem 0; }
.gs-sheet .gs-problem li::marker { content: "(" counter(list-item, lower-alpha) ") "; }
.gs-sheet .gs-report { margin-bottom: 0.6rem; }
.gs-sheet .gs-problem .gs-report table tr > :not(:first-child) { text-align: center; padding-left: 0.7em; }
.gs-marks { white-space: nowrap; font-size: 0.9em; font-style: italic; }
.gs-sheet-picker input { width: 6em; margin-left: 0.5em; padding: 0.3em; font: inherit; }
.gs-sheet-picker [role="status"] { display: block; min-height: 1.6em; margin-top: 0.3em; }
div.cell:has(.gs-sheet, .gs-sheet-picker) > details.hide { display: none; }
@media print { .gs-problem { break-inside: avoid; } }
</style>"""


def _building() -> bool:
    return bool(os.environ.get("GROUPEDSTATS_BUILDING"))


def _pieces(number: int, lesson: str) -> list[str]:
    found = section(number, lesson)
    heading = f"<p><em>Sheet {number} · {marks(found.marks)}</em></p>{note_html(found.note)}"
    return [heading, *(problem_html(label, problem) for label, problem in found.problems.items())]


def _packed(lesson: str) -> str:
    """Sheets differ mostly in their numbers, so each wording is stored once, with # for every number."""
    wordings: dict[str, int] = {}
    sheets = {}
    for number in READY_MADE:
        sheets[number] = [
            [
                wordings.setdefault(re.sub(r"\d+", "#", piece), len(wordings)),
                " ".join(re.findall(r"\d+", piece)),
            ]
            for piece in _pieces(number, lesson)
        ]
    packed = json.dumps(
        {"wordings": list(wordings), "sheets": sheets}, ensure_ascii=False, separators=(",", ":")
    )
    return packed.replace("</", r"<\/")


def _plain(html: str) -> str:
    lines = re.sub(r"</(p|tr|li)>", "\n", re.sub(r"</t[hd]>(?!</tr>)", " | ", html))
    return unescape(re.sub(r"<[^>]+>", "", lines)).strip()


def show_rules(number: int) -> None:
    """Show the rules for every problem, and in the built book a field that chooses the sheet."""
    check_number(number)
    picker = (
        f'<p class="gs-sheet-picker"><label><strong>Your number</strong> ({READY_MADE[0]} to {READY_MADE[-1]})'
        f'<input type="number" min="{READY_MADE[0]}" max="{READY_MADE[-1]}" value="{number}" required disabled>'
        '</label><span role="status">Choosing a sheet needs JavaScript.</span></p>'
    )
    html = f"{_STYLE}{picker if _building() else ''}<p>{RULES}</p>"
    display({"text/plain": RULES, "text/html": html}, raw=True)


def show_problems(number: int, lesson: int | str) -> None:
    """Show one lesson's problems, without their answers."""
    html = "".join(_pieces(number, str(lesson)))
    others = f'<script type="application/json">{_packed(str(lesson))}</script>' if _building() else ""
    page = f'<div class="gs-sheet"><div>{html}</div>{others}</div>'
    display({"text/plain": _plain(html), "text/html": page}, raw=True)
