"""From text to cells, by whichever separator makes the most sense of it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from .._base.errors import TableError
from .grid import SAMPLE_ROWS, Line, is_comment, tidy
from .headers import role
from .labels import label_in
from .numerals import numeral

_SPACES, _WHOLE_LINE = " ", "\n"
# How much of a text is tried with each separator, and how many cells of a row are scored or searched for intervals.
_SAMPLE_LETTERS, _SCORED_CELLS, _REJOINED_CELLS = 200_000, 50, 500
# A row of data scores 1. It scores less if a cell was cut in the wrong place, or if only one cell is data.
_MISCUT, _ONE_CELL = 0.5, 0.75
# Commas and spaces also stand inside cells, so the scores of the other separators are multiplied.
_FAVOURED, _FAVOUR = "\t;|", 1.5
# As in "1.5,4" and "1,25.5". But "1.234,5" is one number, if the decimal mark is known to be a comma.
_TWO_NUMBERS = re.compile(r"\.\d+,|,\d{1,2}[.,]")
_POINTS_AND_COMMA = re.compile(r"-?\d{1,3}(\.\d{3})+,\d+")


def _is_class(text: str) -> bool:
    label = label_in(text)
    return label is not None and (label.kind != "single" or label.plain)


def _is_data(cell: str) -> bool:
    return numeral(cell) is not None or _is_class(cell)


def _by_spaces(text: str) -> list[str]:
    """Split at wide gaps if there are any. Otherwise keep the words of a leading label together."""
    text = re.sub(r"^# of ", "Number of ", text, flags=re.IGNORECASE)
    cells = [tidy(cell) for cell in re.split(r"\s{2,}", text.strip())]
    words = tidy(text).split()
    have_run_together = any(
        re.fullmatch(r"[\d.,-]+( [\d.,-]+)+", cell) and not _is_data(cell) for cell in cells
    )
    if len(cells) > 1 and not have_run_together:
        return cells  # "5 to 9   12"
    if all(map(_is_data, words)):
        return words  # "5-9 12"
    # The label runs to its last word, and takes the next number too if that completes it.
    end = max(i for i, word in enumerate(words) if not numeral(word)) + 1
    if end + 1 < len(words) and _is_class(" ".join(words[: end + 1])) and not _is_complete(words[:end]):
        end += 1
    if _is_class(" ".join(words[:end])) or (end < len(words) and not any(map(_is_data, words[1:end]))):
        return [" ".join(words[:end]), *words[end:]]  # "5 to 9 12" and "Not stated 12"
    first = next((i for i, word in enumerate(words) if _is_data(word)), 0)
    return [" ".join(words[:first]), *words[first:]] if first else words  # "Age group 0-4 5-9"


def _is_complete(words: list[str]) -> bool:
    """Whether words are an open class already, as "5 or less" is and "5 and under" may not be."""
    return _is_class(" ".join(words)) and words[-1].casefold() in ("less", "fewer", "younger")


def _is_interval(text: str) -> bool:
    return (label := label_in(text)) is not None and label.kind == "range"


def _rejoin_intervals(cells: list[str]) -> list[str]:
    """Undo the split of an unquoted "(10, 20]"."""
    for i, (left, right) in enumerate(pairwise(cells)):
        if left[:1] in ("(", "[") and right[-1:] in (")", "]") and _is_interval(f"{left}, {right}"):
            return [*cells[:i], f"{left}, {right}", *_rejoin_intervals(cells[i + 2 :])]
    return cells


def _split_at_spaces(rows: Iterable[str]) -> Iterator[Line]:
    for number, (row, below) in enumerate(pairwise(chain(rows, [""])), start=1):
        if is_comment([row]):
            yield Line(number, _whole(row))
            continue
        cells, first_below = _by_spaces(row), re.match(r"\s*\S+", below)
        # A row that starts to the right of the first cell below it has a blank first cell.
        is_indented = first_below and row.strip() and row[: first_below.end()].isspace()
        yield Line(number, ["", *cells] if is_indented and len(_by_spaces(below)) > len(cells) else cells)


def _split_as_csv(rows: Iterable[str], delimiter: str) -> Iterator[Line]:
    number, swallowed_row = 0, re.compile(rf"\n[^a-zA-Z\n]*\d{re.escape(delimiter)} ?\d")
    try:
        for number, cells in enumerate(csv.reader(rows, delimiter=delimiter, skipinitialspace=True), start=1):
            if is_comment(cells):
                yield Line(number, cells)
                continue
            if any("\n" in cell and swallowed_row.search(cell) for cell in cells):
                raise csv.Error("a quotation mark is never closed")
            tidied = [tidy(cell) for cell in cells]
            yield Line(number, _rejoin_intervals(tidied) if len(tidied) < _REJOINED_CELLS else tidied)
    except csv.Error as error:
        raise TableError(f"near row {max(number, 1)}: the text cannot be split into cells: {error}") from None


def _whole(row: str) -> list[str]:
    return [tidy(row.strip().rstrip(",;"))]


def _split(text: str, delimiter: str) -> Iterator[Line]:
    rows = io.StringIO(text, newline="")
    if delimiter == _WHOLE_LINE:
        return (Line(number, _whole(row)) for number, row in enumerate(rows, start=1))
    return _split_at_spaces(rows) if delimiter == _SPACES else _split_as_csv(rows, delimiter)


def _score(text: str, delimiter: str) -> float:
    """Count the first rows that look like data, less a little for cells that were cut in the wrong place."""
    score = 0.0
    try:
        for line in islice(_split(text, delimiter), SAMPLE_ROWS):
            cells = [] if is_comment(line.cells) else [cell for cell in line.cells[:_SCORED_CELLS] if cell]
            data = sum(map(_is_data, cells))
            if delimiter == _WHOLE_LINE:
                score += bool(cells and numeral(cells[0]))
            elif data > 1:
                score += (
                    _MISCUT if any(re.search(r"\d", cell) and not _is_data(cell) for cell in cells) else 1
                )
            elif data and len(line.cells) > 1 and delimiter != _SPACES:
                score += _ONE_CELL
    except TableError:
        # The fault is reported when the text is split in earnest.
        return score + text.count(delimiter) / (len(text) + 1)
    return score


def _is_one_column(text: str, decimal: str | None) -> bool:
    """Decide whether rows such as "15,4" are one number with a decimal comma, or a midpoint and a count."""
    rows = [line.cells[0] for line in islice(_split(text, _WHOLE_LINE), SAMPLE_ROWS) if line.cells[0]]
    start = next(i for i, row in enumerate(rows) if _is_data(row))
    if start and "," in rows[start - 1]:
        return False
    # As midpoints, the parts before the comma would rise in equal steps.
    firsts = [int(match[1]) for row in rows if (match := re.fullmatch(r"(-?\d+),\d+", row))]
    steps = {b - a for a, b in pairwise(firsts)}
    if len(firsts) < sum(map(_is_data, rows)):
        doubtful = [row for row in rows[start:] if decimal != "," or not _POINTS_AND_COMMA.fullmatch(row)]
        return not any(_is_class(row) or _TWO_NUMBERS.search(row) for row in doubtful)
    if decimal is None and len(steps) == 1 and steps != {0}:
        raise TableError(
            f"{rows[start]!r} is ambiguous without a header; give decimal='.' if the rows are midpoints and "
            "counts, or decimal=',' if they are raw values"
        )
    return decimal == "," or len(steps) != 1


def _gives_equal_rows(text: str, delimiter: str) -> bool:
    """Whether a separator makes a heading and the rows below it equally long, which is no accident."""
    try:
        rows = [line.cells for line in islice(_split(text, delimiter), SAMPLE_ROWS) if any(line.cells)]
    except TableError:
        return False
    lengths = [len(row) for row in rows if any(map(numeral, row))]
    headings = {len(row) for row in rows if all(row[1:-1]) and not any(map(_is_data, row))}
    return any(length > 1 and 2 * lengths.count(length) > len(lengths) for length in headings)


def _uncover_heading(lines: list[Line]) -> None:
    """Take a remark such as "# lower upper count" for the heading, as `numpy.savetxt` means it.

    A title such as "# Relative frequency" must not pass, so every word has to name a column, and some the classes.
    """
    first = next((i for i, line in enumerate(lines) if any(line.cells) and not is_comment(line.cells)), 0)
    for i, (number, cells) in enumerate(lines[:first]):
        names = re.findall(r"[^\s,;#]+", " ".join(cells))
        roles = set(map(role, names))
        names_classes = "midpoint" in roles or {"lower", "upper"} <= roles
        fits_rows = len(names) == len(lines[first].numbers) == len(lines[first].cells) > 1
        if fits_rows and names_classes and not roles & {None, "derived"}:
            lines[i] = Line(number, names)
            return


def split_text(text: str, decimal: str | None) -> tuple[list[Line], str]:
    """Return the rows of a text, and the separator that was found."""
    sample = text[:_SAMPLE_LETTERS]
    scores = {d: _score(sample, d) for d in ("\t", ";", "|", ",", _SPACES, _WHOLE_LINE) if d in sample + "\n"}
    regular = [d for d in scores if d in "\t;|," and _gives_equal_rows(sample, d)]
    delimiter = max(regular or scores, key=lambda d: scores[d] * (_FAVOUR if d in _FAVOURED else 1))
    # If most rows can be read as one number too, the comma may be a decimal mark.
    if delimiter in (",", _WHOLE_LINE) and scores.get(",") and scores[_WHOLE_LINE] > scores[","] / 2:
        delimiter = _WHOLE_LINE if _is_one_column(sample, decimal) else ","
    lines = list(_split(text, delimiter))
    if delimiter == "|" and all(not line.cells[0] for line in lines if len(line.cells) > 1):
        # Markdown puts a bar before the first cell too.
        lines = [Line(line.number, line.cells[1:] or line.cells) for line in lines]
    _uncover_heading(lines)
    return lines, delimiter
