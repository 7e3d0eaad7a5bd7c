"""From the rows of a table to its classes and counts, with the other rows accounted for."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from .._base.errors import TableError, warn
from .classes import OverlapError, read_labels
from .labels import Side, leftover_side
from .layouts import Layout
from .numerals import numeral, read_count, to_decimal
from .options import Options
from .points import UnevenError
from .repeats import advice_on_repeats, subtotals
from .tally import Printout, Tally, tally_rows
from .totals import Aside, account_for, is_footnote, refuse_garbled, report_left_out

# Blanks in this many columns are the file's way of writing zero.
_BLANK_COLUMNS = 3


def _asides(layout: Layout) -> Iterator[Aside]:
    for line in layout.others:
        is_below = line.number > layout.body[-1].number
        digits = numeral(line.cells[layout.column])
        if digits and not (is_below and is_footnote(line.cells)):
            words = [cell for cell in line.cells if cell and not numeral(cell)]
            # A number alone, below the last class, is the total that nobody troubled to name.
            name = " ".join(layout.key_cells(line)).strip() or next(iter(words), "Total" if is_below else "")
            place = layout.grid.place(line, name)
            yield Aside(place, name, to_decimal(digits, layout.mark, place))


def _take_leftovers(asides: list[Aside]) -> dict[Side, Decimal]:
    """Take out the rows such as "More" and "Pan", which are classes with no number."""
    leftover = {}
    for aside in asides.copy():
        if (side := leftover_side(aside.name)) and side not in leftover:
            leftover[side] = aside.count
            asides.remove(aside)
    return leftover


def _counts(layout: Layout) -> tuple[list[Decimal], list[str]]:
    """Read the counts. A blank is zero only in a file that leaves blanks in several columns, and has no 0."""
    columns = [layout.cells(j) for j in layout.numeric_columns()]
    cells, notes = layout.cells(layout.column), []
    has_blanks = sum("" in column for column in columns) >= _BLANK_COLUMNS
    if "" in cells and has_blanks and not any("0" in column for column in columns):
        notes = [
            warn(f"{cells.count('')} blank counts were taken for zero, since the file never writes a zero.")
        ]
        cells = [cell or "0" for cell in cells]
    places = map(layout.grid.place, layout.body)
    return [read_count(place, cell, layout.mark) for place, cell in zip(places, cells, strict=True)], notes


def tally_body(layout: Layout, options: Options) -> Tally:
    """Return the classes with their counts. Its notes tell of the other rows too."""
    grid, asides, extra = layout.grid, list(_asides(layout)), subtotals(layout)
    layout = replace(layout, body=layout.body[: len(layout.body) - len(extra)])
    counts, notes = _counts(layout)
    refuse_garbled(asides)
    keys = [layout.key_cells(line) for line in layout.body]
    places = [grid.place(line, " to ".join(key)) for line, key in zip(layout.body, keys, strict=True)]
    classes = read_labels(list(zip(places, keys, strict=True)), layout.mark)
    leftover = _take_leftovers(asides) if all(printed.label.kind == "single" for printed in classes) else {}
    count_heading = layout.heading(layout.column) + (" %" if layout.has_percent_signs else "")
    try:
        tally = tally_rows(
            Printout(classes, counts, layout.name(layout.key[0]), count_heading, leftover), options
        )
    except UnevenError as error:
        raise TableError(
            f"{error}. If they are the values themselves, give limits='exact'. If nothing is counted, and a "
            f"{grid.cell_word} holds raw values, give raw=True"
        ) from None
    except OverlapError as error:
        raise TableError(f"{error}{advice_on_repeats(layout, error.position)}") from None
    notes += report_left_out([grid.place(line, layout.key_cells(line)[0]) for line in extra])
    tally.notes += notes + account_for(asides, tally.counts)
    return tally
