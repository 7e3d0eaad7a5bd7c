"""Reading a table of one variable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._base.errors import TableError
from .._tables.frequency import FrequencyTable
from .body import tally_body
from .bulk import load_numbers, plain_edges
from .headers import listing, role
from .layouts import Layout
from .numerals import to_decimal
from .options import Options, Rows
from .selection import find_table
from .sources import Source, Text, as_grid, load
from .values import all_listed, raw_values, with_exact_values
from .writing import stored


@dataclass(frozen=True)
class Reading:
    """A table, the column that its numbers came from, what was assumed, and the notes that the file had."""

    table: FrequencyTable
    column: str
    assumptions: Sequence[str]
    stored_notes: Sequence[str] = ()
    is_raw: bool = False


def _close_ends(edges: ArrayLike, options: Options) -> ArrayLike:
    closed = np.array(edges)
    for name, limit, end, inner in (("lower", options.lower, 0, 1), ("upper", options.upper, -1, -2)):
        if limit is None or limit == closed[end]:
            continue
        if math.isfinite(closed[end]):
            raise TableError(f"{name}={limit:g} is for an open class, but that end is at {closed[end]:g}")
        if not (limit < closed[inner] if name == "lower" else limit > closed[inner]):
            raise TableError(f"{name}={limit:g} leaves no room for the class that ends at {closed[inner]:g}")
        closed[end] = limit
    return closed


def _column_name(layout: Layout) -> str:
    return f"{layout.grid.cell_word} {listing([layout.column], layout.names)}"


def _of_values(layout: Layout, values: ArrayLike, notes: list[str]) -> Reading:
    notes = layout.grid.notes + notes
    table = all_listed(np.asarray(values), layout.heading(layout.column), notes)
    return Reading(table, _column_name(layout), notes, is_raw=True)


def _of_classes(
    layout: Layout,
    options: Options,
    notes: list[str],
    edges: ArrayLike,
    counts: ArrayLike,
    values: ArrayLike = (),
) -> Reading:
    grid, notes = layout.grid, layout.grid.notes + notes
    if (
        role(layout.name(layout.column)) == "share"
        or "%" in layout.name(layout.column)
        or layout.has_percent_signs
    ):
        notes.append(
            "The counts are shares, not a sample size, so standard errors and p-values mean nothing."
        )
    source = [f"The counts are from {_column_name(layout)}."] if len(layout.numeric_columns()) > 1 else []
    listed = [float(to_decimal(text, layout.mark, "a '# value' row")) for text in stored(grid, "value")]
    label = layout.name(layout.key[0]) if len(layout.key) == 1 else ""
    table = FrequencyTable(
        _close_ends(edges, options),
        counts,
        np.append(values, listed),
        label=next(iter(stored(grid, "label")), label),
        notes=[*stored(grid, "note"), *source, *notes],
    )
    return Reading(table, _column_name(layout), notes, stored(grid, "note"))


def _in_bulk(text: Text, options: Options) -> Reading | None:
    found = load_numbers(text, options)
    if found is None:
        return None
    layout, numbers = found
    if not layout.key:
        return _of_values(layout, numbers[:, layout.column], [])
    plain = plain_edges(layout, numbers, options.limits)
    if plain is None:
        return None
    edges, notes = plain
    return _of_classes(layout, options, notes, edges, numbers[:, layout.column])


def read(source: Source, options: Options) -> Reading:
    """Do the work of `read_table`: load the cells, find the table among them, and read its rows."""
    loaded = load(source, options.sheet, options.encoding)
    if isinstance(loaded, Text) and (reading := _in_bulk(loaded, options)):
        return reading
    layout = find_table(as_grid(loaded, options.decimal), options)
    if not layout.key:
        return _of_values(layout, *raw_values(layout))
    tally = tally_body(layout, options)
    if options.limits == "exact":
        return _of_classes(layout, options, tally.notes, *with_exact_values(tally))
    return _of_classes(layout, options, tally.notes, tally.edges, np.array(tally.counts, float))


def read_table(
    source: Source,
    *,
    column: str | int | None = None,
    classes: str | int | None = None,
    rows: Rows | None = None,
    limits: str | None = None,
    cumulative: bool | None = None,
    lower: float | None = None,
    upper: float | None = None,
    raw: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> FrequencyTable:
    """Read a frequency table from a CSV, TSV or xlsx file, or from pasted text.

    It finds the layout by itself: columns of lower limits, upper limits and counts; a label and a count;
    one number and a count; any of these running across the columns; or a column of raw values. A label is
    its numbers, in any language or code: ``10-19``, ``0 < t <= 10``, ``20 bis unter 40``, ``Y5-9``,
    ``$10-20k``. An open class needs a sign, or a European word for under or over.

    Titles and footnotes are passed over. A total is checked and not counted. A row such as "Not stated"
    is left out with a `GroupingWarning`. Whatever had to be assumed is in the table's `notes`. Where two
    readings are possible, the error names the option for each. The limits are a million rows, five
    million cells and 100 MB.

    Parameters
    ----------
    source : path, str, bytes or open file
        A string with a line break in it is the table itself.
    column : str or int, optional
        The column of counts, by its heading or by its position from 1.
    classes : str or int, optional
        The column that gives the classes, likewise.
    rows : (int, int) or str, optional
        The first and last row to use, numbered as a spreadsheet shows them. Or a text, to use the rows
        that have it in a cell or stand under it. Where the classes run across, it picks the row of counts.
    limits : {"floor", "round", "ceiling", "exact"}, optional
        With one number to a class, whether it is the lower limit, the midpoint (the default), the upper
        limit, or the value itself, as for children in a family. Limits may be unequally spaced, and the
        class beyond the last is then open. With classes such as 10-19, 20-29, it says how to close the
        gaps: by default the values were floored, as ages and money are, and the first is [10, 20). If they
        were rounded it is [9.5, 19.5).
    cumulative : bool, optional
        Whether the numbers are running totals, rising or falling. Rows that all say "less than", or all
        "more than", are taken for running totals unasked.
    lower, upper : float, optional
        The limit of an open first or last class, such as 0 for "Under 5".
    raw : bool
        Read one column of a wider file as raw values.
    decimal : {".", ","}, optional
        The decimal mark, if the file does not settle it.
    sheet, encoding : str, optional
        The sheet of a workbook that has several, and the encoding of a text file.

    Returns
    -------
    FrequencyTable
        Raw values all stay listed in it, so `describe` and `fit` use them exactly.

    Examples
    --------
    >>> import groupedstats as gs
    >>> ages = gs.read_table('''
    ... Age      People
    ... Under 5       4
    ... 5-9          10
    ... 10+           6
    ... Total        20''', lower=0)
    >>> ages.edges.tolist(), ages.counts.tolist()
    ([0.0, 5.0, 10.0, inf], [4.0, 10.0, 6.0])
    """
    options = Options(column, classes, rows, limits, cumulative, lower, upper, raw, decimal, sheet, encoding)
    return read(source, options).table
