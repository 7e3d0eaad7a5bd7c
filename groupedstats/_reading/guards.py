"""Layouts that would give a table, but on too little evidence."""

from statistics import multimode

from .._base.errors import TableError
from .grid import SAMPLE_ROWS, YEAR, Grid, Line
from .headers import is_frequency
from .labels import label_in
from .layouts import Layout
from .lookalikes import count_labels
from .numerals import numeral
from .totals import is_footnote, is_known_aside


def _cannot_split(grid: Grid, line: Line) -> TableError:
    return TableError(
        f"{grid.place(line, ' '.join(line.cells).strip())} cannot be split into cells with certainty; "
        "put commas, tabs or two spaces between the cells"
    )


def refuse_counts_as_values(layout: Layout) -> None:
    """Numbers are raw values only if nothing in the file says that they are counts."""
    grid, columns = layout.grid, layout.numeric_columns()
    for j in range(grid.width):
        cells = [line.cells[j] for line in grid.lines[:SAMPLE_ROWS] if not is_footnote(line.cells)]
        if count_labels(cells) > len(cells) / 3:
            line = next((line for line in grid.lines if count_labels([line.cells[j]])), grid.lines[-1])
            raise TableError(f"{grid.place(line, line.cells[j])} is a class, but has no count")
    line = layout.body[0]
    names = [cell for j, cell in enumerate(line.cells) if cell and j not in columns and not numeral(cell)]
    if names and grid.delimiter == " " and sum(bool(numeral(word)) for word in names[0].split()) > 1:
        raise _cannot_split(grid, line)
    if names and len(columns) == 1 and is_frequency(layout.heading(columns[0])):
        raise TableError(
            f"{layout.heading(columns[0])!r} seems to hold counts, but {grid.place(line, names[0])} cannot be read "
            "as a class; write it like 10-19, Under 5 or 85+. If the numbers are raw values, give raw=True"
        )


def refuse_loose_split(grid: Grid, layout: Layout) -> None:
    """Spaces stand inside labels too, so a row that they cut differently from its neighbours is not trusted."""
    runs_across = layout.grid.is_transposed
    if runs_across:
        models = rows = [line for line in grid.lines if line.numbers or count_labels(line.cells) > 1]
    else:
        first, last = grid.lines.index(layout.body[0]), grid.lines.index(layout.body[-1])
        models, rows = layout.body, grid.lines[max(first - 1, 0) : last + 2]
    usual = min(multimode(line.size for line in models))
    for line in rows:
        words = " ".join(line.cells).split()
        has_count = any(numeral(word) and not YEAR.fullmatch(word) for word in words)
        if not has_count or is_footnote(line.cells) or is_known_aside(words[0]):
            continue
        swallowed_count = line.size == 1 and numeral(words[0] if layout.key[0] else words[-1])
        # In a row of worded labels, a bare number may be the rest of its neighbour.
        is_worded = any(label and not label.plain for label in map(label_in, line.cells))
        if line.size > usual or swallowed_count or (runs_across and is_worded and line.numbers):
            raise _cannot_split(grid, line)
