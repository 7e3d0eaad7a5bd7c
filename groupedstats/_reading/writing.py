"""Tables as CSV files that read back unchanged."""

import csv
import os
from itertools import pairwise, product
from typing import SupportsFloat

from .._base.errors import TableError
from .._tables.checks import MAX_CLASSES
from .._tables.frequency import FrequencyTable
from .._tables.two_way import TwoWayTable
from .grid import Grid

_GUARDED = " as text"


def _digits(number: SupportsFloat) -> str:
    return repr(float(number)).removesuffix(".0")


def stored(grid: Grid, key: str) -> list[str]:
    """Return the texts that `write_table` put below a table under one key."""
    texts = []
    for name, *cells in (line.cells for line in grid.comments):
        if cells and name in (f"# {key}", f"# {key}{_GUARDED}"):
            # A text that was typed without quotation marks has been cut at its commas.
            text = f"{grid.delimiter} ".join(filter(None, cells))
            texts.append(text.removeprefix("'") if name.endswith(_GUARDED) else text)
    return texts


def _row(key: str, text: str) -> str:
    """A spreadsheet would run a text that starts like a formula, so an apostrophe goes before it."""
    if key != "value" and text.lstrip().startswith(("=", "+", "-", "@")):
        key, text = key + _GUARDED, "'" + text
    return '# {},"{}"\r\n'.format(key, text.replace('"', '""'))


def write_table(
    table: FrequencyTable | TwoWayTable, path: str | os.PathLike[str], *, overwrite: bool = False
) -> None:
    """Write a table as a CSV file, from which `read_table` or `read_two_way` gets the same table back.

    The file is UTF-8, with the columns ``lower,upper,count``, or ``x_lower,x_upper,y_lower,y_upper,count``
    for a two-way table. Labels, notes and listed values follow, in rows that start with ``# label``
    (``# x label``, ``# y label``), ``# note`` and ``# value``. A text that starts like a formula gets an
    apostrophe before it, under ``# label as text`` or the like. An existing file is replaced only if
    `overwrite` is true.
    """
    if isinstance(table, FrequencyTable):
        header, axes = ["lower", "upper"], [table.edges]
        extras = [("label", table.label), *(("value", _digits(x)) for x in table.values)]
    elif isinstance(table, TwoWayTable):
        header, axes = ["x_lower", "x_upper", "y_lower", "y_upper"], [table.x_edges, table.y_edges]
        extras = [("x label", table.x_label), ("y label", table.y_label)]
    else:
        raise TypeError(f"write_table needs a table and then a path, not {type(table).__name__}")
    if os.fspath(path).lower().endswith((".xlsx", ".xls", ".tsv")):
        raise ValueError(f"write_table writes CSV, so {os.fspath(path)!r} would be misnamed")
    extras = [(key, text) for key, text in [*extras, *(("note", note) for note in table.notes)] if text]
    if table.counts.size + len(extras) > MAX_CLASSES + 100:
        raise TableError(f"the file would have more than {MAX_CLASSES:,} rows, and could not be read back")
    cells = product(*(pairwise(map(_digits, edges)) for edges in axes))
    try:
        with open(path, "w" if overwrite else "x", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow([*header, "count"])
            for cell, count in zip(cells, table.counts.flat, strict=True):
                writer.writerow([*(limit for limits in cell for limit in limits), _digits(count)])
            file.writelines(_row(key, text) for key, text in extras)
    except FileExistsError:
        raise FileExistsError(f"{os.fspath(path)} exists; give overwrite=True to replace it") from None
