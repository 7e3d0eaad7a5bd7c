"""What the rows above a table say about its columns."""

import re
from collections.abc import Sequence

from .grid import Line
from .totals import is_missing

_FREQUENCY = r"fr[eé][qck]\w*|häufigkeit|anzahl|effectifs?|aantal|частота"
_ROLES = {
    role: re.compile(rf"\b(?:{words})\b")
    for role, words in {
        "running": r"c ?f|[lmu]cf|c ?r ?f|cdf|ogive|running (?:total|sum|count|freq)\w*|passing|passant|pasa"
        r"|finer|durchgang|summen\w+|cum(?:ul|freq|sum|pct|perc|count|prop)\w*|cum|ac+um(?:ul\w*)?"
        r"|\w*kumul\w*|накоп\w+|(?:less|more) than(?: type)?$",
        # Columns of working, such as fx and d, and others that cannot be counts.
        "derived": r"^f ?i? ?[*·×]? ?[xmdu]i?\W?2?$|^[xdu]i? ?[*·×]? ?fi?$|^[du]$|^x\^2$"
        r"|density|mean|median|average|error|se|width|year|id|index",
        "midpoint": r"mid\w*|cent(?:er|re)s?|class marks?|^x ?i?$",
        "share": r"percent\w*|per cent|pct|share|proportion|relative|fraction",
        "count": rf"{_FREQUENCY}|counts?|number|n|f|[nf]i|no|observed",
        "lower": r"lower|low|lo|from|min|minimum|left|start|lb",
        "upper": r"upper|high|hi|to|max|maximum|right|end|stop|ub",
    }.items()
}
_SHOWN = 8


def role(name: str) -> str | None:
    """Return what a column's name suggests it holds: one of the keys above, or None."""
    if is_missing(name):
        return None
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[_.]", " ", name).casefold().replace("%", " percent ")
    words = words.replace("# of ", "number of ")
    return next((role for role, pattern in _ROLES.items() if pattern.search(words)), None)


def is_frequency(name: str) -> bool:
    """Whether a name can hardly head anything but counts. "Number of children" may head the classes."""
    return re.search(rf"\b(?:{_FREQUENCY})\b|^fi?$", name.casefold()) is not None


def is_percentage(name: str) -> bool:
    """Whether a name says that its numbers are out of a hundred."""
    return re.search(r"%|pct|p[eo]u?r ?cent|prozent", name.casefold()) is not None


def is_sieve(name: str) -> bool:
    """Whether a name belongs to a sieve analysis."""
    is_weighed = is_percentage(name) or re.search(r"\b(?:k?g|mass|weight)\b", name.casefold())
    words = "sieve|sieb|tami[sz]" + ("|retained|passing|finer" if is_weighed else "")
    return re.search(rf"\b(?:{words})", name.casefold()) is not None


def column_role(name: Sequence[str]) -> str | None:
    """Return the role of a column from all its headings. The lowest has the first word, but for running totals."""
    whole = role(" ".join(name))
    return whole if whole == "running" or not name else role(name[-1]) or whole


def option(names: Sequence[Sequence[str]], column: int) -> str:
    """Write a column as a caller would choose it: by its name if that is its own, or else by position."""
    name = " / ".join(names[column])
    return repr(str(name)) if name and _named(name, range(len(names)), names) == [column] else str(column + 1)


def column_names(header: Sequence[Line], width: int) -> list[list[str]]:
    """Return each column's headings from the top down. A merged heading covers the blanks to its right."""
    names: list[list[str]] = [[] for _ in range(width)]
    for depth, (_, row) in enumerate(header):
        filled = [cell for cell in row if cell]
        is_numbering = depth and filled == [str(i + 1) for i in range(len(filled))]
        is_title = len(filled) == 1 and row[0] and width > 1
        is_rule = not re.search(r"[^-=_: ]", "".join(row))
        if is_numbering or is_title or is_rule:
            continue
        heading = ""
        for j, cell in enumerate(row):
            covered = j > 1 and any(lower.cells[j] for lower in header[depth + 1 :])
            heading = cell or (heading if covered else "")
            if heading:
                names[j].append(heading)
    return names


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip() or text


def listing(columns: Sequence[int], names: Sequence[Sequence[str]]) -> str:
    """Write columns for a message, by position and name."""
    shown = [f"{j + 1}" + (f" ({str(' / '.join(names[j]))!r})" if names[j] else "") for j in columns[:_SHOWN]]
    return ", ".join(shown) + (f" and {len(columns) - _SHOWN} more" if len(columns) > _SHOWN else "")


def _named(wanted: str, columns: Sequence[int], names: Sequence[Sequence[str]]) -> list[int]:
    key = _squeezed(wanted)
    full = {j: _squeezed(" ".join(names[j])) for j in columns}
    return (
        [j for j in columns if full[j] == key]
        or [j for j in columns if key in map(_squeezed, names[j])]
        or [j for j in columns if f" {key} " in f" {full[j]} "]
    )


def find_columns(wanted: str | int, columns: Sequence[int], names: Sequence[Sequence[str]]) -> list[int]:
    """Return those of `columns` that a name, or a position from 1, could mean."""
    by_position = [j for j in columns if str(j + 1) == str(wanted)]
    by_name = _named(str(wanted), columns, names)
    return (by_position or by_name) if isinstance(wanted, int) else (by_name or by_position)
