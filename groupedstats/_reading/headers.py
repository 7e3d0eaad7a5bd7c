"""What the rows above a table say about its columns, and which column holds the counts."""

import re
from collections.abc import Sequence

from .._base.errors import TableError
from .totals import is_missing

_ROLES = {
    role: re.compile(rf"\b(?:{words})\b")
    for role, words in {
        "derived": r"cum|cumul\w*|accumulated|density|mean|median|average|error|se|width|year|id|index",
        "midpoint": r"mid\w*|cent(?:er|re)s?|class marks?",
        "share": r"percent\w*|per cent|pct|share|proportion|relative|fraction",
        "count": r"counts?|freq\w*|number|n|f|no|observed",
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
    return next((role for role, pattern in _ROLES.items() if pattern.search(words)), None)


def column_names(header: Sequence[Sequence[str]], width: int) -> list[list[str]]:
    """Return each column's headings from the top down. A merged heading covers the blanks to its right."""
    names: list[list[str]] = [[] for _ in range(width)]
    for depth, row in enumerate(header):
        filled = [cell for cell in row if cell]
        numbering = depth and filled == [str(i + 1) for i in range(len(filled))]
        is_title = len(filled) == 1 and row[0] and width > 1
        if numbering or is_title or not re.search(r"[^-=_: ]", "".join(row)):
            continue
        heading = ""
        for j, cell in enumerate(row):
            covered = j > 1 and any(lower[j] for lower in header[depth + 1 :])
            heading = cell or (heading if covered else "")
            names[j] += [heading] * bool(heading)
    return names


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip() or text


def _listing(columns: Sequence[int], names: Sequence[Sequence[str]]) -> str:
    shown = [f"{j + 1}" + (f" ({' / '.join(names[j])!r})" if names[j] else "") for j in columns[:_SHOWN]]
    return ", ".join(shown) + (f" and {len(columns) - _SHOWN} more" if len(columns) > _SHOWN else "")


def _named(wanted: str, columns: Sequence[int], names: Sequence[Sequence[str]]) -> list[int]:
    key = _squeezed(wanted)
    full = {j: _squeezed(" ".join(names[j])) for j in columns}
    return (
        [j for j in columns if full[j] == key]
        or [j for j in columns if key in map(_squeezed, names[j])]
        or [j for j in columns if f" {key} " in f" {full[j]} "]
    )


def choose_column(
    columns: Sequence[int], names: Sequence[Sequence[str]], wanted: str | int | None, word: str, what: str
) -> int:
    """Return the one of `columns` that is wanted, by name or by position from 1, or the only likely one."""
    option = "column" if word == "column" else "rows"
    if not columns:
        raise TableError(f"no {word} of {what} was found beside the classes")
    matches = list(columns)
    if wanted is not None:
        by_position = [j for j in columns if str(j + 1) == str(wanted)]
        by_name = _named(str(wanted), columns, names)
        matches = (by_position or by_name) if isinstance(wanted, int) else (by_name or by_position)
        if not matches:
            raise TableError(f"no {word} of numbers matches {wanted!r}; there are {_listing(columns, names)}")
        if len(matches) == 1:
            return matches[0]
    if what == "counts":
        roles = {j: role(names[j][-1]) or role(" ".join(names[j])) if names[j] else None for j in matches}
        likely = [j for j in matches if roles[j] in ("count", "share", None)]
        if any(roles[j] == "count" for j in likely):
            likely = [j for j in likely if roles[j] != "share"]
        if not likely:
            raise TableError(
                f"by its name, {word} {_listing(matches, names)} does not hold the count in each class; "
                f"if it does, give {option}={matches[0] + 1}"
            )
        matches = likely
    if len(matches) > 1:
        name = " / ".join(names[matches[0]])
        raise TableError(
            f"several {word}s could hold the {what}: {_listing(matches, names)}; "
            f"choose one by name or number, as in {option}={repr(name) if name else matches[0] + 1}"
        )
    return matches[0]
