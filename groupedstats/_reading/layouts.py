"""Finding the table in a grid: which way it runs, where its classes are, and which rows are its body."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from .._base.errors import TableError
from .grid import Grid, Line
from .headers import column_names, role
from .labels import parse_label
from .numerals import numeral
from .totals import is_footnote, is_known_aside, is_missing


@dataclass(frozen=True)
class Layout:
    """Where things are. `key` holds the columns that give the class: none, one, or the lower and upper."""

    grid: Grid
    kind: str
    key: tuple[int, ...]
    names: list[list[str]]
    body: list[Line]
    others: list[Line]

    def numeric_columns(self) -> list[int]:
        """Return the columns outside the key that hold numbers, leaving out a running index."""
        columns = [
            j
            for j in range(self.grid.width)
            if j not in self.key and any(numeral(line.cells[j]) for line in self.body)
        ]
        return [j for j in columns if not _is_index(j, self.names, self.body)] or columns


def _is_index(j: int, names: list[list[str]], body: list[Line]) -> bool:
    """Whether a column is the row number that pandas and R write, under an empty or telling name."""
    start = body[0].cells[j]
    return (
        j == 0
        and any(names)
        and re.fullmatch(r"|#|id|index|row|obs|rownames|unnamed: 0", " ".join(names[j]).casefold())
        is not None
        and start in ("0", "1")
        and all(line.cells[j] == str(i) for i, line in enumerate(body, start=int(start)))
    )


def _numbers(line: Line) -> list[int]:
    return [j for j, cell in enumerate(line.cells) if cell and numeral(cell)]


def _labels(line: Line) -> list[int]:
    return [j for j, cell in enumerate(line.cells) if cell and not numeral(cell) and parse_label(cell)]


def _runs_across(grid: Grid) -> bool:
    sample = grid.lines[:300]
    down = Counter(j for line in sample for j in _labels(line))
    if down:
        return max(len(_labels(line)) for line in sample) > max(down.values())
    starts = {role(next(filter(None, line.cells))) for line in sample if len(_numbers(line)) > 1}
    lone_row = sum(bool(_numbers(line)) for line in sample) == 1 and max(len(_numbers(x)) for x in sample) > 3
    return lone_row or ("count" in starts and len(sample) < 10 and len(starts) > 1)


def _divide(
    grid: Grid, column: int, is_class: Callable[[Line], bool]
) -> tuple[list[list[str]], list[Line], list[Line]]:
    """Return the column names, the lines that are classes, and the other lines from the header down.

    The body runs from the first class that has a number beside it to the last, and takes in the classes
    that touch it. So an empty count at either end is an error, while a title such as "2010-2012" is not.
    """
    lines = grid.lines
    flags = [is_class(line) for line in lines]
    anchors = [i for i, line in enumerate(lines) if flags[i] and any(j != column for j in _numbers(line))]
    first, last = anchors[0], anchors[-1]
    while first and flags[first - 1] and not any(role(cell) for cell in lines[first - 1].cells):
        first -= 1
    while last + 1 < len(lines) and flags[last + 1]:
        last += 1

    # Above the body, a name with numbers is a row like "Total" if a header stands over it.
    top, columns = first, [j for j in _numbers(lines[anchors[0]]) if j != column]
    for i in reversed(range(first)):
        cells = lines[i].cells
        name = next((cell for j, cell in enumerate(cells) if cell and j not in columns), "")
        # With no name, several numbers are headings such as years, but one may be a count that lost its class.
        if (name or len(columns) == 1) and any(numeral(cells[j]) for j in columns):
            headed = any(len(list(filter(None, x.cells))) > 1 and not is_footnote(x.cells) for x in lines[:i])
            if not (headed or is_known_aside(name)):
                break
            top = i
        elif any(cells[j] for j in columns):
            break
    names = column_names([line.cells for line in lines[:top]], grid.width)
    inside = [first <= i <= last and flags[i] for i in range(len(lines))]
    body = [line for line, within in zip(lines, inside, strict=True) if within]
    return names, body, [line for line, within in zip(lines[top:], inside[top:], strict=True) if not within]


def _labelled(grid: Grid) -> Layout | None:
    votes = Counter(j for line in grid.lines if _numbers(line) for j in _labels(line))
    if not votes:
        return None
    column = votes.most_common(1)[0][0]

    def is_class(line: Line) -> bool:
        return bool(numeral(line.cells[column]) or parse_label(line.cells[column]))

    return Layout(grid, "labels", (column,), *_divide(grid, column, is_class))


def _raw(grid: Grid) -> Layout:
    """Values run from the first row with a number under a heading to the last row with one."""
    lines = grid.lines
    filled = [i for i, line in enumerate(lines) if _numbers(line) and not is_footnote(line.cells)]
    if not filled:
        raise TableError("no numbers were found; a table needs classes and counts, or a column of values")
    first, last = filled[0], filled[-1]

    def is_value(line: Line) -> bool:
        return all(
            not cell or is_known_aside(cell) or re.fullmatch(r"[<>~]?-?\d\S*", cell) for cell in line.cells
        )

    while first and is_value(lines[first - 1]):
        first -= 1
    while last + 1 < len(lines) and is_value(lines[last + 1]):
        last += 1
    names = column_names([line.cells for line in lines[max(first - 1, 0) : first]], grid.width)
    return Layout(grid, "values", (), names, lines[first : last + 1], [])


def _numeric(grid: Grid) -> Layout:
    numbers = [found for line in grid.lines if (found := _numbers(line))]
    if sum(len(found) > 1 for found in numbers) <= len(numbers) / 3:
        return _raw(grid)
    votes = Counter(j for found in numbers for j in found)
    columns = sorted(j for j, count in votes.items() if count >= max(votes.values()) / 2)

    def is_class(line: Line) -> bool:
        # A lower limit that is blank or NA is an open end, if the upper limit and the count follow.
        cell = line.cells[columns[0]]
        if cell and not is_missing(cell):
            return bool(numeral(cell))
        return len(columns) > 2 and set(columns[1:3]) <= set(_numbers(line))

    names, body, others = _divide(grid, columns[0], is_class)
    if _is_index(columns[0], names, body):
        columns = columns[1:]
    if len(columns) == 1:
        return Layout(grid, "values", (), names, body, [])
    roles = {role(names[j][-1]): j for j in reversed(range(grid.width)) if names[j]}
    if "lower" in roles and "upper" in roles:
        return Layout(grid, "limits", (roles["lower"], roles["upper"]), names, body, others)
    if "midpoint" in roles:
        return Layout(grid, "midpoints", (roles["midpoint"],), names, body, others)
    for end in ("lower", "upper"):
        if end in roles and len(columns) == 2:
            raise TableError(
                f"{grid.cell_word} {roles[end] + 1} holds {end} limits, but no {grid.cell_word} holds the other "
                "ends; give both, named lower and upper"
            )
    if len(columns) == 2:
        key = columns[1] if roles.get("count") == columns[0] else columns[0]
        return Layout(grid, "midpoints", (key,), names, body, others)
    if not any(names) or (len(columns) == 3 and roles.get("count") == columns[2]):
        return Layout(grid, "limits", (columns[0], columns[1]), names, body, others)
    raise TableError(
        f"it is not clear which {grid.cell_word}s give the classes; name them lower and upper, or midpoint. "
        "For raw values, give raw=True"
    )


def find_layout(grid: Grid, raw: bool) -> Layout:
    """Recognise one of the layouts that `read_table` lists."""
    if not grid.lines:
        raise TableError("the input is empty")
    if raw:
        return _raw(grid)
    if _runs_across(grid):
        grid = grid.transposed()
    layout = _labelled(grid)
    if layout is None and sum(bool(_labels(line)) for line in grid.lines) > len(grid.lines) / 3:
        line = next(line for line in grid.lines if _labels(line))
        raise TableError(f"{grid.place(line, line.cells[_labels(line)[0]])} is a class, but has no count")
    return layout or _numeric(grid)
