"""A problem as HTML, as the student sees it. Nothing here reads an answer."""

from collections.abc import Sequence
from html import escape
from string import ascii_lowercase

from .problem import Part, Problem, Table

RULES = (
    "All the data are invented. A class such as 10–20 includes 10 but not 20, unless the values are said to be "
    "whole numbers. A variance divides by n. Show your working, and round only at the end. Where no rounding "
    "is asked for, give the exact answer."
)


def text(words: str) -> str:
    return escape(words.replace("'", "’"), quote=False)


def marks(count: int) -> str:
    return f"{count} mark{'' if count == 1 else 's'}"


def lettered(problem: Problem) -> Sequence[tuple[str, Part]]:
    return list(zip(ascii_lowercase, problem.parts, strict=False))


def _table(table: Table) -> str:
    header, *rows = table.rows
    head = "".join(f'<th scope="col">{text(cell)}</th>' if cell else "<td></td>" for cell in header)
    body = "".join(
        f'<tr><th scope="row">{text(name)}</th>{"".join(f"<td>{text(cell)}</td>" for cell in cells)}</tr>'
        for name, *cells in rows
    )
    return f'<div class="gs-report"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'


def _block(block: str | Table) -> str:
    return _table(block) if isinstance(block, Table) else f"<p>{text(block)}</p>"


def problem_html(label: str, problem: Problem) -> str:
    parts = "".join(
        f'<li>{text(part.question)} <span class="gs-marks">[{marks(part.marks)}]</span></li>'
        for part in problem.parts
    )
    return (
        f'<div class="gs-problem"><p class="gs-label"><strong>Problem {label}</strong></p>'
        f'{"".join(map(_block, problem.body))}<ol type="a">{parts}</ol></div>'
    )


def note_html(note: str) -> str:
    return f"<p>{text(note)}</p>" if note else ""
