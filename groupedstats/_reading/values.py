"""Tables that list their values: a column of raw values, or values with their counts."""

import math
from collections import Counter
from itertools import takewhile

import numpy as np

from .._base.errors import TableError
from .._tables.checks import MAX_CLASSES, Floats
from .._tables.frequency import FrequencyTable
from .._tables.grouping import group
from .grid import YEAR
from .layouts import Layout
from .numerals import numeral, to_decimal
from .tally import Tally
from .totals import is_summary, is_unknown, report_left_out

# The width of a class that stands for one value, as a share of the narrowest ordinary class.
_HAIR = 1e-9


def raw_values(layout: Layout) -> tuple[Floats, list[str]]:
    """Return the numbers in a column, and a note on the cells that have none."""
    values, left_out = [], []
    # A total or a mean below the values is not one of them, unless its name is just one of many alike.
    names = Counter(layout.cells(0))
    closing = takewhile(
        lambda line: is_summary(line.cells[0]) and names[line.cells[0]] == 1, layout.body[::-1]
    )
    summaries = {line.number for line in closing}
    for line in layout.body:
        cell = line.cells[layout.column]
        digits, place = numeral(cell), layout.grid.place(line, cell)
        if line.number in summaries:
            left_out.append(layout.grid.place(line, line.cells[0]))
        elif digits and "inf" not in digits:
            values.append(float(to_decimal(digits, layout.mark, place)))
        elif not cell or is_unknown(cell):
            left_out.append(place)
        else:
            raise TableError(
                f"{place} is not a number, in what looks like a {layout.grid.cell_word} of raw values"
            )
    if not values:
        raise TableError(f"no value is left, once {left_out[0]} and any like it are set aside")
    return np.array(values), report_left_out(left_out) + _doubt_heading(layout)


def _doubt_heading(layout: Layout) -> list[str]:
    """Below another heading, one such as "about 1.25" may be the first value, spoilt."""
    heading, position = layout.name(layout.column), layout.grid.lines.index(layout.body[0])
    has_number = any(numeral(word) and not YEAR.fullmatch(word) for word in heading.split())
    if position < 2 or not has_number:
        return []
    return [f"{heading!r} was taken for the heading. If it is a value, write it as a plain number."]


def all_listed(values: Floats, label: str, notes: list[str]) -> FrequencyTable:
    """Return raw values as a table, in classes of a round width."""
    values = np.sort(values)
    # Three classes more than Sturges' rule gives, since rounding the width up will lose some.
    rough = np.ptp(values) / (np.log2(values.size) + 4) or abs(values[0]) or 1.0
    power = math.floor(math.log10(rough))
    widths = [float(f"{digit}e{power}") for digit in (1, 2, 5, 10)]
    table = group(values, width=next(width for width in widths if width >= rough))
    note = f"Read as {values.size:,} raw values, which all stay listed. The classes are ours."
    return FrequencyTable(table.edges, table.counts, values, label=label, notes=[note, *notes])


def with_exact_values(tally: Tally) -> tuple[list[float], list[float], Floats]:
    """Return the edges, the counts and the listed values of classes that may each hold one value.

    Shares, and counts in the millions, cannot be listed. Each value then gets a class as thin as a hair.
    """
    edges, counts = tally.edges, [float(count) for count in tally.counts]
    exact = {k: float(printed.low) for k, printed in enumerate(tally.printed) if printed.low == printed.high}
    repeats = np.array([counts[k] for k in exact])
    if repeats.sum() <= MAX_CLASSES and not (repeats % 1).any():
        return edges, counts, np.repeat(list(exact.values()), repeats.astype(int))
    hair = max(_HAIR * np.diff(edges).min(), 8 * np.spacing(max(map(abs, exact.values()))))
    thin_edges, thin_counts = edges[:1], []
    for k, count in enumerate(counts):
        thin_edges += [exact[k], exact[k] + hair, edges[k + 1]] if k in exact else [edges[k + 1]]
        thin_counts += [0.0, count, 0.0] if k in exact else [count]
    return thin_edges, thin_counts, np.array([])
