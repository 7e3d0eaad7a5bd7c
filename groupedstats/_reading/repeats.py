"""Classes that overlap: subtotals after a table, several tables in one file, or a long file to be summed."""

from .grid import Line
from .labels import label_in
from .layouts import Layout
from .numerals import numeral, rough

# A number from here on may be a year, and so name a table.
_YEARS = 1000


def subtotals(layout: Layout) -> list[Line]:
    """Return rows such as "middle income, 50 to 125" that follow the open last class of a whole table.

    They have words of their own, and none repeats a class, so they are not a second table.
    """
    labels = [label_in(cell) for cell in layout.cells(layout.key[0])]
    end = next((i + 1 for i, label in enumerate(labels) if label and label.kind == "above"), 0)
    table, after = list(filter(None, labels[:end])), labels[end:]
    prefixes, limits = {label.prefix for label in table}, {(label.lower, label.upper) for label in table}
    are_named = all(x and not x.plain and x.prefix and x.prefix not in prefixes for x in after)
    are_new = not any(label and (label.lower, label.upper) in limits for label in after)
    return layout.body[end:] if len(table) > 2 and are_named and are_new else []


def _selector(layout: Layout) -> str | None:
    """Return a text in the first row that picks out each class once, if there is one."""
    classes = sorted(set(map(layout.key_cells, layout.body)))
    for j, cell in enumerate(layout.body[0].cells):
        is_name = cell and (not numeral(cell) or (rough(cell) or 0) >= _YEARS)
        is_spare = j not in (*layout.key, layout.column)
        if is_name and is_spare and sorted(map(layout.key_cells, layout.select(cell).body)) == classes:
            return cell
    return None


def advice_on_repeats(layout: Layout, position: int) -> str:
    """Say what to do about the class at `position`, which is the first to overlap an earlier one."""
    keys, advice = [layout.key_cells(line) for line in layout.body], ""
    if not layout.grid.is_transposed:
        first = min(line.number for line in (*layout.others[:1], layout.body[0]))
        rows = (first, layout.body[position - 1].number) if position > 1 else _selector(layout)
        if rows:
            advice += f". If the file holds several tables, choose one, as in rows={rows!r}"
        names, counts = [layout.name(j) for j in layout.key], layout.name(layout.column)
        if keys[position] in keys[:position] and all(names) and counts:
            advice += (
                ". To filter a long file and add up its classes, load it with pandas, and call "
                f"gs.read_table(frame.groupby({names})[{counts!r}].sum().to_csv())"
            )
    labels = map(label_in, layout.cells(layout.key[0]))
    if len(layout.key) == 1 and not any(label and label.plain for label in labels):
        advice += ". If these are no classes, and the numbers are raw values, give raw=True"
    return advice
