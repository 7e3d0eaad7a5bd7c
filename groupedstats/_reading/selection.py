"""Which rows and which column of a file are read."""

from dataclasses import replace

from .._base.errors import TableError
from .finding import find_layout
from .grid import Grid
from .headers import column_role, find_columns, listing, option
from .layouts import Layout
from .numerals import decimal_mark, numeral
from .options import Options


def _refuse_split_numbers(layout: Layout) -> None:
    """In a file with commas between cells, an unquoted 1,234 spills into a column that has no heading."""
    spilt = [j for j in layout.numeric_columns() if not any(layout.names[j:])]
    if spilt and layout.grid.delimiter == "," and any(layout.names):
        line = next(line for line in layout.body if line.cells[spilt[0]])
        raise TableError(
            f"{layout.grid.place(line)} has more cells than the header; "
            "if a number has a comma in it, put the number in quotation marks"
        )


def _likely_counts(layout: Layout, columns: list[int], cumulative: bool) -> list[int]:
    def headed(role: str | None) -> list[int]:
        return [j for j in columns if column_role(layout.names[j]) == role]

    likely = (headed("count") or headed("share")) + headed(None)
    return (headed("running") or likely) if cumulative else (likely or headed("running"))


def _choose_column(layout: Layout, wanted: str | int | None, cumulative: bool) -> int:
    """Return the column that is wanted, by name or by position from 1, or the only likely one."""
    columns, names, word = layout.numeric_columns(), layout.names, layout.grid.cell_word
    keyword = "rows" if layout.grid.is_transposed else "column"
    what = "counts" if layout.key else "values"
    if not columns:
        raise TableError(f"no {word} of {what} was found beside the classes")
    matches = columns if wanted is None else find_columns(wanted, columns, names)
    if not matches:
        raise TableError(f"no {word} of numbers matches {wanted!r}; there are {listing(columns, names)}")
    # A symbol such as x or d means something only beside others.
    is_symbol = len("".join(names[matches[0]])) <= 2
    if len(matches) == 1 and (wanted is not None or is_symbol):
        return matches[0]
    likely = _likely_counts(layout, matches, cumulative) if layout.key else matches
    if not likely:
        raise TableError(
            f"by its name, {word} {listing(matches, names)} does not hold the count in each class; "
            f"if it does, give {keyword}={matches[0] + 1}"
        )
    if len(likely) > 1:
        raise TableError(
            f"several {word}s could hold the {what}: {listing(likely, names)}; "
            f"choose one by name or number, as in {keyword}={option(names, likely[0])}"
        )
    return likely[0]


def _mark(layout: Layout, column: int) -> str:
    used = ((layout.grid.place(line), line.cells[j]) for line in layout.body for j in (*layout.key, column))
    others = (cell for line in layout.body for cell in line.cells if numeral(cell))
    return decimal_mark(used, others, layout.grid.delimiter)


def find_table(grid: Grid, options: Options) -> Layout:
    """Find the table in a grid, and narrow it to the rows and the column that the options ask for."""
    layout, wanted, rows = find_layout(grid, options.raw, options.classes), options.column, options.rows
    if rows is not None and layout.grid.is_transposed:
        first, last = (rows, rows) if isinstance(rows, str | int) else rows
        if wanted is not None or first != last:
            raise TableError(
                "the classes run across the columns, so choose one row of counts, with rows= alone"
            )
        wanted = first
    elif rows is not None:
        layout = layout.select(rows)
    _refuse_split_numbers(layout)
    column = _choose_column(layout, wanted, bool(options.cumulative))
    if not layout.key:
        options.refuse_those_for_classes()
    return replace(layout, column=column, mark=options.decimal or _mark(layout, column))
