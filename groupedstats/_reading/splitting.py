"""From text to cells, by whichever separator makes the most sense of it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise

from .._base.errors import TableError
from .grid import Line, is_comment, tidy
from .labels import parse_label
from .numerals import numeral

_SPACES, _WHOLE_LINE = " ", "\n"
_SAMPLE_ROWS = 300


def _is_data(cell: str) -> bool:
    return numeral(cell) is not None or parse_label(cell) is not None


def _by_spaces(text: str) -> list[str]:
    """Split at wide gaps if there are any. Otherwise keep the words of a leading label together."""
    cells = [tidy(cell) for cell in re.split(r"\s{2,}", text.strip())]
    words = tidy(text).split()
    if len(cells) > 1 and not any(
        re.fullmatch(r"[\d.,-]+( [\d.,-]+)+", c) and not _is_data(c) for c in cells
    ):
        return cells
    for count in range(min(len(words), 9), 1, -1):
        if parse_label(" ".join(words[:count])) and all(map(_is_data, words[count : count + 1])):
            return [" ".join(words[:count]), *words[count:]]
    first = next((i for i, word in enumerate(words) if _is_data(word)), 0)
    return [" ".join(words[:first]), *words[first:]] if first else words


def _rejoin_intervals(cells: list[str]) -> list[str]:
    """Undo the split of an unquoted "(10, 20]"."""
    for i, (left, right) in enumerate(pairwise(cells)):
        if left[:1] in ("(", "[") and right[-1:] in (")", "]") and parse_label(f"{left}, {right}"):
            return [*cells[:i], f"{left}, {right}", *_rejoin_intervals(cells[i + 2 :])]
    return cells


def _split(text: str, delimiter: str) -> Iterator[Line]:
    stream = io.StringIO(text, newline="")
    if delimiter in (_SPACES, _WHOLE_LINE):
        for number, (row, below) in enumerate(pairwise(chain(stream, [""])), start=1):
            if delimiter == _WHOLE_LINE or is_comment([row]):
                yield Line(number, [tidy(row.strip().rstrip(",;"))])
                continue
            cells, first_below = _by_spaces(row), re.match(r"\s*\S+", below)
            # A row that starts to the right of the first cell below it has a blank first cell.
            blank = first_below and row.strip() and row[: first_below.end()].isspace()
            yield Line(number, ["", *cells] if blank and len(_by_spaces(below)) > len(cells) else cells)
        return
    number, swallowed_row = 0, re.compile(rf"\n[^a-zA-Z\n]*\d{re.escape(delimiter)} ?\d")
    try:
        for number, cells in enumerate(
            csv.reader(stream, delimiter=delimiter, skipinitialspace=True), start=1
        ):
            tidied = cells if is_comment(cells) else [tidy(cell) for cell in cells]
            if not is_comment(cells) and any("\n" in cell and swallowed_row.search(cell) for cell in cells):
                raise csv.Error("a quotation mark is never closed")
            yield Line(number, _rejoin_intervals(tidied) if len(tidied) < 500 else tidied)
    except csv.Error as error:
        raise TableError(f"near row {max(number, 1)}: the text cannot be split into cells: {error}") from None


def _score(text: str, delimiter: str) -> float:
    """Count the first rows that look like data, less a little for cells that were cut in the wrong place."""
    score = 0.0
    try:
        for line in islice(_split(text, delimiter), _SAMPLE_ROWS):
            cells = [] if is_comment(line.cells) else [cell for cell in line.cells[:50] if cell]
            data = sum(map(_is_data, cells))
            if data >= (1 if delimiter == _WHOLE_LINE else 2):
                score += 1 - 0.5 * any(re.search(r"\d", cell) and not _is_data(cell) for cell in cells)
            elif data and len(line.cells) > 1 and delimiter != _SPACES:
                score += 0.75
    except TableError:
        # The fault is reported when the text is split in earnest.
        return score + text.count(delimiter) / (len(text) + 1)
    return score


def _is_one_column(text: str, decimal: str | None) -> bool:
    """Decide whether rows such as "15,4" are one number with a decimal comma, or a midpoint and a count."""
    rows = [line.cells[0] for line in islice(_split(text, _WHOLE_LINE), _SAMPLE_ROWS) if line.cells[0]]
    start = next(i for i, row in enumerate(rows) if _is_data(row))
    if start and "," in rows[start - 1]:
        return False
    firsts = [int(match[1]) for row in rows if (match := re.fullmatch(r"(-?\d+),\d+", row))]
    steps = {b - a for a, b in pairwise(firsts)}
    if len(firsts) < sum(map(_is_data, rows)):
        return not any(parse_label(row) or re.search(r"\.\d+,|,\d{1,2}[.,]", row) for row in rows[start:])
    if decimal is None and len(steps) == 1 and steps != {0}:
        raise TableError(
            f"{rows[start]!r} is ambiguous without a header; give decimal='.' if the rows are midpoints and "
            "counts, or decimal=',' if they are raw values"
        )
    return decimal == "," or len(steps) != 1


def split_text(text: str, decimal: str | None) -> tuple[list[Line], str]:
    """Return the rows of a text, and the separator that was found."""
    sample = text[:200_000]
    scores = {d: _score(sample, d) for d in ("\t", ";", "|", ",", _SPACES, _WHOLE_LINE) if d in sample + "\n"}
    # Commas and spaces also stand inside cells, so the other separators get the benefit of the doubt.
    delimiter = max(scores, key=lambda d: scores[d] * (1.5 if d in "\t;|" else 1))
    if delimiter in (",", _WHOLE_LINE) and scores.get(",") and scores[_WHOLE_LINE] > scores[","] / 2:
        delimiter = _WHOLE_LINE if _is_one_column(sample, decimal) else ","
    return list(_split(text, delimiter)), delimiter
