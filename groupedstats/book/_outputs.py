"""Equations, small tables, and the check that keeps a number in the prose true."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from .._base.display import Report
from .._reading.numerals import last_place
from ._markup import formula_text, publish, text_html


def equations(sides: Mapping[str, Any], powers_of: Any = None) -> None:
    """Show one equation for each entry: a left side in LaTeX, and a sympy expression.

    With `powers_of`, a symbol such as the bin width, the terms stand in rising powers of it.
    """
    texts = [f"${left} ={{}}${formula_text(right, powers_of)}" for left, right in sides.items()]
    lines = [text_html(text.replace(r"\frac", r"\dfrac")) for text in texts]
    publish(
        {
            "text/plain": "\n".join(f"{left} = {right}" for left, right in sides.items()),
            "text/html": '<div class="gs-equations">{}</div>'.format("".join(f"<p>{x}</p>" for x in lines)),
        }
    )


def tabulate(header: Sequence[str], rows: Iterable[Sequence[object]], title: str = "") -> None:
    """Show a small table. Format numbers as text first, to the digits that mean something."""
    report = Report(title, header, [list(row) for row in rows])
    publish({"text/plain": repr(report), "text/html": report._repr_html_()})


def stated(value: float, text: str) -> None:
    """Raise unless `value` rounds to `text`, a number that the prose beside this call states.

    Examples
    --------
    >>> stated(2 / 3, "0.67")
    >>> stated(48_712, "5e4")
    """
    written = Decimal(text)
    if not abs(Decimal(float(value)) - written) <= last_place(written) / 2:
        raise AssertionError(f"the text says {text}, but the computation gives {float(value):.8g}")
