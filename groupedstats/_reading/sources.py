"""From a path, an open file or pasted text to rows of cells."""

import codecs
import datetime
import io
import os
import zipfile
from pathlib import Path
from typing import IO, Any

from .._base.errors import TableError
from .._base.optional import require
from .._tables.checks import MAX_CLASSES
from .grid import Grid, Line, tidy
from .numerals import Exact
from .splitting import split_text

Source = str | bytes | os.PathLike[str] | IO[Any]

MAX_BYTES = 100_000_000
# Titles, headers and footnotes need a few rows more than the classes.
MAX_ROWS = MAX_CLASSES + 1000

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel (.xls) or a password-protected file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
}


def _too_large(limit: str) -> TableError:
    return TableError(
        f"the input is beyond the limit of {limit}; group it in chunks with gs.group, and add them"
    )


def _content(source: Source) -> str | bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str) and (not source or "\n" in source or "\r" in source):
        return source
    if isinstance(source, str | os.PathLike):
        with Path(source).expanduser().open("rb") as file:
            return file.read(MAX_BYTES + 1)
    if not hasattr(source, "read"):
        raise TypeError(
            f"expected a path, an open file or text, not {type(source).__name__}; see gs.as_table"
        )
    return source.read(MAX_BYTES + 1)


def _decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    encoding = encoding or next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    head = data[:2000]
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), []
    except LookupError:
        raise TableError(f"there is no encoding named {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise TableError(
                f"byte {error.start} is not valid {encoding}; give the right encoding="
            ) from None
    # Windows' code pages agree on digits and dashes, so a wrong guess can garble words but not numbers.
    note = "The file is not UTF-8, and was read as Windows-1252. If its words look wrong, give encoding=."
    return data.decode("cp1252", errors="replace"), [note]


def _spreadsheet_cell(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.strftime("%d-%b-%Y")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(repr(value).removesuffix(".0"))
    return "" if value is None else tidy(str(value))


def _workbook(data: bytes, sheet: str | None) -> Grid:
    openpyxl = require("openpyxl", "Reading an xlsx file", "excel")
    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_BYTES:
            raise _too_large(f"{MAX_BYTES // 10**6} MB, unpacked")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        if sheet is not None and sheet not in book.sheetnames:
            raise TableError(f"there is no sheet named {sheet!r}; the sheets are {book.sheetnames}")
        grids = {}
        for page in [book[sheet]] if sheet is not None else book.worksheets:
            # Some programs record the wrong size, and the rows beyond it would be lost.
            page.reset_dimensions()
            rows = enumerate(page.iter_rows(values_only=True), start=1)
            lines = [Line(number, [_spreadsheet_cell(value) for value in row]) for number, row in rows]
            grids[page.title] = Grid.of(lines, "", [])
    except TableError:
        raise
    except (zipfile.BadZipFile, KeyError, ValueError, OSError, SyntaxError) as error:
        raise TableError(
            f"the file is not a readable xlsx workbook ({error}); save it as xlsx or CSV"
        ) from None
    filled = [name for name, grid in grids.items() if grid.lines]
    if len(filled) > 1:
        raise TableError(f"the workbook has the sheets {filled}; choose one, as in sheet={filled[0]!r}")
    return grids[(filled or list(grids))[0]]


def read_grid(source: Source, sheet: str | None, encoding: str | None, decimal: str | None) -> Grid:
    """Return the rows that are not blank, with their numbers in the file."""
    content = _content(source)
    notes: list[str] = []
    if len(content) > MAX_BYTES:
        raise _too_large(f"{MAX_BYTES // 10**6} MB")
    if isinstance(content, bytes):
        if content.startswith(b"PK\x03\x04"):
            return _workbook(content, sheet)
        for kind in (kind for start, kind in _OTHER_FORMATS.items() if content.startswith(start)):
            raise TableError(f"the file is {kind}; save the table as CSV or xlsx")
        content, notes = _decode(content, encoding)
    if sheet is not None:
        raise TableError("sheet= applies only to an xlsx workbook, and this is text")
    text = content.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise TableError("the file is not text; save the table as CSV or xlsx")
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS:
        raise _too_large(f"{MAX_CLASSES:,} rows")
    if max(map(text.count, ",;\t|")) > 5 * MAX_ROWS:
        raise _too_large(f"{5 * MAX_CLASSES:,} cells")
    lines, delimiter = split_text(text, decimal)
    if any(len(line.cells) > MAX_ROWS for line in lines):
        raise _too_large(f"{MAX_CLASSES:,} columns")
    return Grid.of(lines, delimiter, notes)
