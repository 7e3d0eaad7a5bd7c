"""Rows of cells that remember where they stood."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import NamedTuple

from .._base.errors import TableError
from .numerals import numeral

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—―−", "-"),
        **dict.fromkeys("’ʼ", "'"),
        # Superscripts are footnote marks, and normalising would turn them into digits.
        **dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹\u200b\u200e\u200f\ufeff\u00ad"),
    }
)
YEAR = re.compile(r"(?:18|19|20)\d\d")
# Enough rows to tell what a file is like.
SAMPLE_ROWS = 300
MAX_BYTES = 100_000_000
# Five columns of a million rows, as `write_table` writes the largest two-way table, and a margin for headings.
MAX_CELLS = 5_005_000
_LONGEST_SHOWN = 60


def too_large(limit: str) -> TableError:
    """Return the error for an input that is beyond a limit."""
    return TableError(
        f"the input is beyond the limit of {limit}; group it in chunks with gs.group, and add them"
    )


def tidy(cell: str) -> str:
    """Return a cell with plain dashes and single spaces, and without a spreadsheet's marks for text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_PLAIN))
    cell = " ".join(cell.split())
    # The marks are ="5-9", "5-9" and '5-9.
    return re.sub(r"""^=?"(.*)"$|^'(.*?)'?$""", r"\1\2", cell) if cell[:1] in ("=", "'", '"') else cell


class Line(NamedTuple):
    """One row, numbered from 1 as a spreadsheet would show it."""

    number: int
    cells: list[str]

    @property
    def size(self) -> int:
        """How many cells are not blank."""
        return sum(map(bool, self.cells))

    @property
    def numbers(self) -> list[int]:
        """The columns that have a number."""
        return [j for j, cell in enumerate(self.cells) if cell and numeral(cell)]

    def numbers_beside(self, column: int) -> list[int]:
        return [j for j in self.numbers if j != column]

    @property
    def has_only_years(self) -> bool:
        """Whether there are numbers, and all could be years, which head columns and count nothing."""
        return bool(self.numbers) and all(YEAR.fullmatch(self.cells[j]) for j in self.numbers)


@dataclass(frozen=True)
class Grid:
    """Lines of equal length, none blank. Those that start with # are kept apart, as they were written."""

    lines: list[Line]
    comments: list[Line]
    delimiter: str
    notes: list[str]
    is_transposed: bool = False

    @classmethod
    def of(cls, lines: list[Line], delimiter: str, notes: list[str]) -> "Grid":
        """Drop the blank lines, and pad the rest to one length."""
        filled = [line for line in lines if any(line.cells)]
        kept = [line for line in filled if not is_comment(line.cells)]
        width = max((len(line.cells) for line in kept), default=0)
        if width * len(kept) > MAX_CELLS:
            raise too_large(f"{MAX_CELLS:,} cells")
        for line in kept:
            line.cells.extend([""] * (width - len(line.cells)))
        return cls(kept, [line for line in filled if is_comment(line.cells)], delimiter, notes)

    @property
    def width(self) -> int:
        """The number of cells in each line."""
        return len(self.lines[0].cells) if self.lines else 0

    @property
    def cell_word(self) -> str:
        """What the cells of one position, in all the lines, are in the file."""
        return "row" if self.is_transposed else "column"

    def place(self, line: Line, text: str = "") -> str:
        """Point to a line in a message."""
        shown = text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 3] + "..."
        where = f"{'column' if self.is_transposed else 'row'} {line.number}"
        return f"{where} ({str(shown)!r})" if text else where

    def transposed(self) -> "Grid":
        """Return the columns as lines. Blank rows are put back, so that positions stay those of the file."""
        rows = {line.number: line.cells for line in self.lines}
        blank = [""] * self.width
        columns = zip(*(rows.get(number, blank) for number in range(1, max(rows) + 1)), strict=True)
        lines = [Line(number, list(cells)) for number, cells in enumerate(columns, start=1) if any(cells)]
        return replace(self, lines=lines, is_transposed=True)


def is_comment(cells: list[str]) -> bool:
    """Whether a row is a remark. An error such as #N/A is not, nor is a heading such as "# of children"."""
    return bool(cells) and cells[0].startswith("# ") and not cells[0].casefold().startswith("# of ")
