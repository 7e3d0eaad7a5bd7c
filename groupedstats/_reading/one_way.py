"""Reading a table of one variable."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from .._base.errors import TableError
from .._tables.frequency import FrequencyTable
from .._tables.grouping import group
from .classes import Classes, OverlapError, Printed, from_limits, from_points
from .grid import Line
from .headers import choose_column, role
from .labels import Label, Limit, parse_label
from .layouts import Layout, find_layout
from .numerals import decimal_mark, numeral, to_decimal
from .sources import Source, read_grid
from .totals import Aside, account_for, is_footnote, is_unknown, refuse_garbled, report_left_out
from .writing import stored

Rows = tuple[int, int] | str | int


def check_options(limits: str | None, decimal: str | None) -> None:
    """Raise unless the options that both readers share have values that they know."""
    if limits not in (None, "floor", "round"):
        raise ValueError(f"limits must be 'floor' or 'round', not {limits!r}")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")


def read_count(place: str, cell: str, mark: str) -> Decimal:
    """Return the count in a cell, or say what is wrong with it."""
    digits = numeral(cell)
    if digits is None:
        found = f"the count {cell[:60]!r} is not a number" if cell else "the count is missing"
        raise TableError(f"{place}: {found}; write 0 for an empty class")
    count = to_decimal(digits, mark, place)
    if count < 0 or not math.isfinite(count):
        raise TableError(f"{place}: the count {cell} is {'negative' if count < 0 else 'not finite'}")
    return count


def read_classes(cells: Sequence[tuple[str, Sequence[str]]], mark: str, limits: str | None) -> Classes:
    """Return the classes for each place's cells: a label, a midpoint, or a lower and an upper limit."""
    points = [(place, digits) for place, texts in cells if len(texts) == 1 and (digits := numeral(texts[0]))]
    if len(points) == len(cells):
        return from_points(points, mark, limits)

    def limit(place: str, text: str) -> Limit | None:
        digits = numeral(text)
        if digits is None and text and not is_unknown(text):
            raise TableError(f"{place}: the limit {text!r} is not a number; leave it blank for an open end")
        return None if digits is None else Limit(digits)

    def label(place: str, texts: Sequence[str]) -> Label:
        parsed = parse_label(texts[0]) if len(texts) == 1 and not numeral(texts[0]) else None
        return parsed or Label(limit(place, texts[0]), limit(place, texts[-1]))

    return from_limits([Printed(place, label(place, texts)) for place, texts in cells], mark, limits)


def _select(layout: Layout, rows: Rows) -> Layout:
    def chosen(line: Line) -> bool:
        if isinstance(rows, str | int):
            return str(rows).casefold() in (cell.casefold() for cell in line.cells)
        return rows[0] <= line.number <= rows[1]

    body = list(filter(chosen, layout.body))
    if not body:
        first, last = layout.body[0].number, layout.body[-1].number
        raise TableError(f"rows={rows!r} selects no class; the classes are in rows {first} to {last}")
    return replace(layout, body=body, others=list(filter(chosen, layout.others)))


def _refuse_split_numbers(layout: Layout, columns: list[int]) -> None:
    """In a file with commas between cells, an unquoted 1,234 spills into a column that has no heading."""
    if layout.grid.delimiter == "," and any(layout.names):
        for j in (j for j in columns if j and not any(layout.names[j:])):
            line = next(line for line in layout.body if line.cells[j])
            raise TableError(
                f"{layout.grid.place(line)} has more cells than the header; "
                "if a number has a comma in it, put the number in quotation marks"
            )


def _mark(layout: Layout, column: int) -> str:
    used = ((layout.grid.place(x), x.cells[j]) for x in layout.body for j in (*layout.key, column))
    others = (cell for line in layout.body for cell in line.cells if numeral(cell))
    return decimal_mark(used, others, layout.grid.delimiter)


def _asides(layout: Layout, column: int, mark: str) -> Iterator[Aside]:
    for line in layout.others:
        is_note = line.number > layout.body[-1].number and is_footnote(line.cells)
        if numeral(line.cells[column]) and not is_note:
            words = [cell for cell in line.cells if cell and not numeral(cell)]
            keyed = " ".join(filter(None, (line.cells[j] for j in layout.key)))
            # A number alone, below the last class, is the total that nobody troubled to name.
            name = keyed or next(iter(words), "Total" if line.number > layout.body[-1].number else "")
            place = layout.grid.place(line, name)
            yield Aside(place, name, to_decimal(numeral(line.cells[column]) or "", mark, place))


def _all_listed(layout: Layout, column: int, mark: str) -> FrequencyTable:
    values, left_out = [], []
    for line in layout.body:
        cell = line.cells[column]
        digits, place = numeral(cell), layout.grid.place(line, cell)
        if digits and "inf" not in digits:
            values.append(float(to_decimal(digits, mark, place)))
        elif not cell or is_unknown(cell):
            left_out.append(place)
        else:
            raise TableError(
                f"{place} is not a number, in what looks like a {layout.grid.cell_word} of raw values"
            )
    xs = np.array(values)
    rough = np.ptp(xs) / (np.log2(xs.size) + 4) or abs(xs[0]) or 1.0
    power = math.floor(math.log10(rough))
    table = group(xs, width=next(w for m in (1, 2, 5, 10) if (w := float(f"{m}e{power}")) >= rough))
    notes = [f"Read as {xs.size:,} raw values, which all stay listed. The classes are ours."]
    notes += layout.grid.notes + report_left_out(left_out)
    return FrequencyTable(table.edges, table.counts, xs, label=" ".join(layout.names[column]), notes=notes)


def _classes(layout: Layout, mark: str, limits: str | None) -> Classes:
    texts = [[line.cells[j] for j in layout.key] for line in layout.body]
    places = [layout.grid.place(line, " to ".join(key)) for line, key in zip(layout.body, texts, strict=True)]
    try:
        return read_classes(list(zip(places, texts, strict=True)), mark, limits)
    except OverlapError as error:
        advice = "; for raw values, give raw=True" if layout.kind == "midpoints" else ""
        if error.position > 1 and layout.grid.line_word == "row":
            first = min(line.number for line in (*layout.others[:1], layout.body[0]))
            last = layout.body[error.position - 1].number
            advice += f"; if the file holds several tables, choose one, as in rows=({first}, {last})"
        raise TableError(f"{error}{advice}") from None


def _close_ends(edges: list[float], lower: float | None, upper: float | None) -> list[float]:
    edges = list(edges)
    for name, limit, end, inner, sign in (("lower", lower, 0, 1, 1), ("upper", upper, -1, -2, -1)):
        if limit is not None and limit != edges[end]:
            if math.isfinite(edges[end]):
                raise TableError(f"{name}={limit:g} is for an open class, but that end is at {edges[end]:g}")
            if not sign * limit < sign * edges[inner]:
                raise TableError(
                    f"{name}={limit:g} leaves no room for the class that ends at {edges[inner]:g}"
                )
            edges[end] = limit
    return edges


def read_table(
    source: Source,
    *,
    column: str | int | None = None,
    rows: Rows | None = None,
    limits: str | None = None,
    lower: float | None = None,
    upper: float | None = None,
    raw: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> FrequencyTable:
    """Read a frequency table from a CSV, TSV or xlsx file, or from pasted text.

    It finds the layout by itself: columns of lower limits, upper limits and counts; a label such as
    ``10-19``, ``(10, 20]``, ``Under 5`` or ``$10-20k`` and a count; midpoints and counts; any of these
    running across the columns; or one column of raw values. Titles and footnotes are passed over. A total
    is checked and not counted. A row such as "Not stated" is left out with a `GroupingWarning`. Whatever
    had to be assumed is in the table's `notes`. The limits are a million rows and 100 MB.

    Parameters
    ----------
    source : path, str, bytes or open file
        A string with a line break in it is the table itself.
    column : str or int, optional
        The column of counts, by its heading or by its position from 1.
    rows : (int, int) or str, optional
        The first and last row to use, numbered as a spreadsheet shows them. Or a text, to use the rows
        that have it in a cell. Where the classes run across, it picks the row of counts.
    limits : {"floor", "round"}, optional
        How to close the gaps in classes such as 10-19, 20-29. By default the values were floored, as
        ages and money are, and the first is [10, 20). If they were rounded it is [9.5, 19.5). With one
        number to a class, "floor" makes that number the lower limit instead of the midpoint.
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
    check_options(limits, decimal)
    grid = read_grid(source, sheet, encoding, decimal)
    layout = find_layout(grid, raw)
    word = layout.grid.cell_word
    if rows is not None and word == "row":
        if column is not None or (not isinstance(rows, str | int) and rows[0] != rows[1]):
            raise TableError(
                "the classes run across the columns, so choose one row of counts, with rows= alone"
            )
        column = rows if isinstance(rows, str | int) else rows[0]
    elif rows is not None:
        layout = _select(layout, rows)

    columns = layout.numeric_columns()
    _refuse_split_numbers(layout, columns)
    chosen = choose_column(
        columns, layout.names, column, word, "values" if layout.kind == "values" else "counts"
    )
    mark = decimal or _mark(layout, chosen)
    if layout.kind == "values":
        if (limits, lower, upper) != (None, None, None):
            raise TableError("limits=, lower= and upper= are for classes, but these are raw values")
        return _all_listed(layout, chosen, mark)

    notes = list(grid.notes)
    if len(columns) > 1:
        notes.append(
            f"The counts are from {word} {chosen + 1} ({' / '.join(layout.names[chosen]) or 'unnamed'})."
        )
    counts = [read_count(layout.grid.place(line), line.cells[chosen], mark) for line in layout.body]
    asides = list(_asides(layout, chosen, mark))
    refuse_garbled(asides)
    classes = _classes(layout, mark, limits)
    notes += classes.notes + account_for(asides, counts)
    if role(" ".join(layout.names[chosen][-1:])) == "share" or "%" in layout.body[0].cells[chosen]:
        notes.append(
            "The counts are shares, not a sample size, so standard errors and p-values mean nothing."
        )

    values = [float(to_decimal(text, mark, "a '# value' row")) for text in stored(grid, "value")]
    label = " ".join(layout.names[layout.key[0]][-1:]) if layout.kind != "limits" else ""
    return FrequencyTable(
        _close_ends(classes.edges, lower, upper),
        [float(counts[i]) for i in classes.order],
        values,
        label=next(iter(stored(grid, "label")), label),
        notes=[*stored(grid, "note"), *notes],
    )
