"""One way to show every result: aligned text in a terminal, a table in a notebook."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from numbers import Integral, Real


def format_number(value: float, digits: int = 6) -> str:
    """Write `value` to `digits` significant digits, with no exponent for everyday sizes."""
    if math.isnan(value):
        return "undefined"
    if 10**digits - 0.5 <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def format_class(lower: float, upper: float) -> str:
    """Write a class as an interval, with all the digits that tell its edges apart."""
    return f"{'(' if math.isinf(lower) else '['}{lower + 0.0:.13g}, {upper + 0.0:.13g})"


def plural(count: int, noun: str) -> str:
    """Write a count with its noun, as in "1 class" and "1,200 classes"."""
    ending = "es" if noun.endswith("s") else "s"
    return f"{count:,} {noun}{'' if count == 1 else ending}"


def _format_cell(cell: object) -> str:
    if isinstance(cell, Integral):
        return str(cell)
    if isinstance(cell, Real):
        return format_number(float(cell))
    return "" if cell is None else str(cell)


@dataclass(frozen=True, repr=False)
class Report:
    """A titled table with notes below it. Cells are numbers, text or None; all text is escaped in HTML."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    notes: Sequence[str] = ()

    def _cells(self) -> list[list[str]]:
        return [[_format_cell(cell) for cell in row] for row in self.rows]

    def _aligned_left(self, cells: list[list[str]]) -> list[bool]:
        """The first column and columns of words go left, columns of numbers right."""
        return [
            j == 0 or all(not row[j] or row[j][0].isalpha() for row in cells) for j in range(len(self.header))
        ]

    def __repr__(self) -> str:
        cells = self._cells()
        left = self._aligned_left(cells)
        grid = [list(self.header), *cells] if any(self.header) else cells
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        formats = [f"{'<' if is_left else '>'}{width}" for is_left, width in zip(left, widths, strict=True)]
        lines = ["  ".join(map(format, row, formats)).rstrip() for row in grid]
        notes = [textwrap.fill(note, 100, subsequent_indent="  ") for note in self.notes]
        return "\n".join(filter(None, [self.title, *lines, *notes]))

    def _repr_html_(self) -> str:
        cells = self._cells()
        sides = ["left" if is_left else "right" for is_left in self._aligned_left(cells)]

        def row_html(tag: str, row: Sequence[str]) -> str:
            pairs = zip(sides, map(_inert, row), strict=True)
            inner = "".join(f'<{tag} style="text-align:{side}">{cell}</{tag}>' for side, cell in pairs)
            return f"<tr>{inner}</tr>"

        title = f"<p><strong>{_inert(self.title)}</strong></p>" if self.title else ""
        head = f"<thead>{row_html('th', self.header)}</thead>" if any(self.header) else ""
        body = "".join(row_html("td", row) for row in cells)
        notes = "".join(f"<p><small>{_inert(note)}</small></p>" for note in self.notes)
        return f'<div class="gs-report">{title}<table>{head}<tbody>{body}</tbody></table>{notes}</div>'


def _inert(text: str) -> str:
    # A notebook would typeset "$10 to $20" as mathematics, unless an element separates the two signs.
    return escape(text).replace("$", "<span>$</span>")


class Displayable:
    """Gives a result its text and HTML forms from one `_report`. Dataclasses need `repr=False`."""

    def _report(self) -> Report:
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self._report())

    def _repr_html_(self) -> str:
        return self._report()._repr_html_()
