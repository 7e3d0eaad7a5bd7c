"""The fast way through a long file of plain numbers: its first rows show the layout, and NumPy reads the rest.

Whatever is at all unusual gives None, and is left to the careful way.
"""

import io
import re

import numpy as np

from .._base.errors import TableError
from .._tables.checks import Floats
from .._tables.edges import common_width, grid
from .grid import SAMPLE_ROWS
from .headers import is_sieve, role
from .layouts import Layout
from .options import Options
from .points import midpoint_note
from .selection import find_table
from .sources import Text, as_grid

_HEAD = re.compile(rf"(?:[^\n]*\n){{{SAMPLE_ROWS}}}")
_LEAST_LENGTH = 50_000


def load_numbers(source: Text, options: Options) -> tuple[Layout, Floats] | None:
    """Return the layout of the first rows, and the numbers in all the rows."""
    text = source.text
    head = _HEAD.match(text) if len(text) > _LEAST_LENGTH else None
    below_heading = text[:_LEAST_LENGTH].partition("\n")[2]
    if not head or '"' in below_heading or options.rows is not None or options.cumulative:
        return None
    remarks = text.find("\n# ", head.end()) + 1 or len(text)
    try:
        layout = find_table(as_grid(Text(head[0] + text[remarks:], source.notes), options.decimal), options)
        if layout.others or layout.grid.is_transposed or layout.mark != ".":
            return None
        numbers = np.loadtxt(
            io.BytesIO(text[:remarks].encode()),
            delimiter=None if layout.grid.delimiter in " \n" else layout.grid.delimiter,
            skiprows=layout.body[0].number - 1,
            comments=None,
            ndmin=2,
            encoding="utf-8",
        )
    except (TableError, ValueError):
        return None
    is_whole = numbers.shape[1] == layout.grid.width and not np.isnan(numbers).any()
    return (layout, numbers) if is_whole and np.isfinite(numbers[:, layout.column]).all() else None


def plain_edges(layout: Layout, numbers: Floats, limits: str | None) -> tuple[Floats, list[str]] | None:
    """Return the edges, and a note, if rising limits meet exactly or midpoints rise in equal steps."""
    firsts, lasts = numbers[:, layout.key[0]], numbers[:, layout.key[-1]]
    counts, classes = layout.heading(layout.column), layout.heading(layout.key[0])
    are_plain_counts = numbers[:, layout.column].min() >= 0 and role(counts) != "running"
    if limits or not are_plain_counts or is_sieve(f"{classes} {counts}") or not (np.diff(firsts) > 0).all():
        return None
    if len(layout.key) == 2:
        meet = np.array_equal(firsts[1:], lasts[:-1]) and lasts[-1] > firsts[-1]
        return (np.append(firsts, lasts[-1]), []) if meet else None
    width = common_width(firsts)
    if width is None or role(classes) in ("lower", "upper"):
        return None
    # Rounding recovers the decimals that were typed.
    width, start = float(f"{width:.13g}"), float(f"{firsts[0] - width / 2:.15g}")
    return grid(start, width, 0, len(numbers)), [midpoint_note(width, limits)]
