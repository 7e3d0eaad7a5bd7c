"""Sheets and their key, as files that need nothing beside them."""

import csv
import io
from collections.abc import Iterator, Sequence

from .course import Section, Sheet
from .markup import RULES, lettered, marks, note_html, problem_html, text
from .problem import Part

_STYLE = """
@page { margin: 16mm 18mm; }
body { font: 10.5pt/1.35 Georgia, "DejaVu Serif", serif; color: black; background: white; }
@media screen { body { max-width: 46em; margin: auto; padding: 0 1em; } article { margin: 2em 0 5em; } }
article + article { break-before: page; }
h1 { font-size: 1.5em; margin: 0; }
h2 { display: flex; justify-content: space-between; font-size: 1.15em; margin: 1.2em 0 0; border-bottom: 1px solid; }
h2 small { font-weight: normal; }
h2, h2 + p { break-after: avoid; break-inside: avoid; }
p, ol, table { margin: 0.4em 0; }
table { border-collapse: collapse; font-variant-numeric: lining-nums tabular-nums; }
th, td { border: 1px solid #888; padding: 0.15em 0.55em; }
tr, .gs-problem { break-inside: avoid; }
.name { display: flex; gap: 0.5em; margin: 2em 0 1em; }
.name span { flex: 1; border-bottom: 1px solid; }
.name span:first-of-type { flex: 4; }
@media screen { .gs-report { overflow-x: auto; } }
.gs-report { font-size: 0.92em; }
.gs-report :is(th, td) { text-align: center; font-weight: normal; }
.gs-report th:first-child { text-align: left; }
.gs-label { margin: 0.9em 0 0; }
.gs-problem ol { padding-left: 1.8em; }
.gs-problem li { margin: 0.2em 0; }
.gs-problem li::marker { content: "(" counter(list-item, lower-alpha) ") "; }
.gs-marks { white-space: nowrap; font-size: 0.9em; font-style: italic; }
.key { width: 100%; font-size: 0.85em; }
.key :is(th, td) { text-align: left; vertical-align: top; }
.key th { white-space: nowrap; }
.key td:nth-child(2) { width: 20%; font-weight: bold; }
.key td:nth-child(3) { white-space: nowrap; }
"""
_MARKING = (
    "Accept a number within the tolerance, and any wording with the same sense. Where a part asks for a reason, "
    "the working gives it. Where a part has several marks, keep one for the answer and give the rest for the "
    "method. Do not take marks off twice for one slip."
)


def _document(title: str, articles: Sequence[str]) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en-GB"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head><body>\n"
        + "".join(f"<article>{article}</article>\n" for article in articles)
        + "</body></html>\n"
    )


def _heading(sheet: Sheet, section: Section) -> str:
    # Loose pages can then be matched to their student.
    return f"<h2>{text(section.title)} <small>Sheet {sheet.number} · {marks(section.marks)}</small></h2>"


def _questions(sheet: Sheet) -> str:
    pieces = [
        f"<h1>Grouped data: sheet {sheet.number}</h1>",
        f'<p class="name">Name <span></span> Mark <span></span> of {sheet.marks}</p>',
        f"<p>Answer on separate paper. {RULES}</p>",
    ]
    for section in sheet.sections:
        pieces += [_heading(sheet, section), note_html(section.note)]
        pieces += [problem_html(label, problem) for label, problem in section.problems.items()]
    return "\n".join(pieces)


def _parts(section: Section) -> Iterator[tuple[str, str, Part]]:
    for label, problem in section.problems.items():
        for letter, part in lettered(problem):
            yield label, letter, part


def _key_row(label: str, letter: str, part: Part) -> str:
    tolerance = {None: "", "0": "exact"}.get(part.tolerance, f"± {part.tolerance}")
    cells = "".join(
        f"<td>{text(cell)}</td>" for cell in (part.answer, tolerance, str(part.marks), part.working)
    )
    return f'<tr><th scope="row">{label} ({letter})</th>{cells}</tr>'


def _answers(sheet: Sheet) -> str:
    header = "".join(
        f'<th scope="col">{name}</th>' for name in ("Part", "Answer", "Accept", "Marks", "Working")
    )
    pieces = [f"<h1>Key to sheet {sheet.number}</h1>", f"<p>There are {marks(sheet.marks)}. {_MARKING}</p>"]
    for section in sheet.sections:
        rows = "".join(_key_row(*each) for each in _parts(section))
        pieces += [
            _heading(sheet, section),
            f'<table class="key"><thead><tr>{header}</tr></thead>{rows}</table>',
        ]
    return "\n".join(pieces)


def sheets_html(sheets: Sequence[Sheet]) -> str:
    title = f"sheet {sheets[0].number}" if len(sheets) == 1 else "problem sheets"
    return _document(f"Grouped data: {title}", [_questions(sheet) for sheet in sheets])


def key_html(sheets: Sequence[Sheet]) -> str:
    return _document("Grouped data: the key", [_answers(sheet) for sheet in sheets])


def key_csv(sheets: Sequence[Sheet]) -> str:
    """One row for each part, with numbers that a spreadsheet can read."""
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(["sheet", "problem", "part", "answer", "tolerance", "marks", "working"])
    for sheet in sheets:
        for section in sheet.sections:
            for label, letter, part in _parts(section):
                answer = part.answer.replace("−", "-").replace(",", "") if part.tolerance else part.answer
                writer.writerow(
                    [sheet.number, label, letter, answer, part.tolerance, part.marks, part.working]
                )
    return file.getvalue()
