"""A paper's claims, each compared with what its chapter computes."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._markup import formula_text, publish, text_html
from ._outputs import last_place

VERDICTS = ("reproduced", "corrected", "replicated", "quoted")
METADATA_KEY = "groupedstats_claims"
_ROWS_UNFOLDED = 8


@dataclass(frozen=True)
class Claim:
    """One checkable statement. Its texts mark mathematics with dollar signs."""

    paper: str
    where: str
    what: str
    printed: str
    computed: str
    verdict: str
    note: str
    anchor: str


def _compare_digits(printed: str, computed: Any) -> tuple[bool, str, str]:
    written = Decimal(printed)
    unit = last_place(written)
    value = Decimal(float(computed))
    gap = abs(value.quantize(unit) - written)
    return gap <= unit, str(value.quantize(unit)), "The last digit differs by one." if gap == unit else ""


def _compare_exactly(printed: Any, computed: Any) -> bool:
    import sympy

    printed, computed = sympy.sympify(printed), sympy.sympify(computed)
    if printed.has(sympy.Float) or computed.has(sympy.Float):
        raise TypeError("an exact claim cannot hold floats: give printed decimals as text, such as '0.25'")
    difference = sympy.expand(printed - computed)
    return bool(difference == 0 or sympy.simplify(difference) == 0)


def _written(value: Any) -> str:
    is_number = isinstance(value, int | Fraction) or getattr(value, "is_Integer", False)
    return str(value) if is_number else formula_text(value)


def _is_short(claim: Claim) -> bool:
    """Whether both sides fit in columns. LaTeX's commands and braces take no room on the page."""
    return all(len(re.sub(r"\\[a-z]+|[{}^_$ ]", "", text)) <= 14 for text in (claim.printed, claim.computed))


def _row_html(claim: Claim, link: str | None, repeated_note: bool, in_columns: bool) -> str:
    name = text_html(claim.what)
    if link is not None:  # On the single page that the PDF is printed from, it is empty.
        name = f'<a href="{link}#{claim.anchor}">{text_html(claim.where)}</a>: {name}'
    verdict = f'<td class="gs-{claim.verdict}"><strong>{claim.verdict}</strong></td>'
    printed, computed = text_html(claim.printed), text_html(claim.computed)
    below = []
    if _is_short(claim):
        row = f"<td>{name}</td><td>{printed}</td><td>{computed}</td>{verdict}"
    elif claim.printed == claim.computed:
        both = f"<td>{printed}</td><td>the same</td>" if in_columns else f'<td colspan="2">{printed}</td>'
        row = f"<td>{name}</td>{both}{verdict}"
    else:
        row = f'<td colspan="3">{name}</td>{verdict}'
        below = [f"<em>Our copy:</em> {printed}"] + [f"<em>We find:</em> {computed}"] * bool(computed)
    if claim.note and not repeated_note:
        below.append(text_html(claim.note))
    detail = '<tr class="gs-detail"><td colspan="4" style="text-align:left">{}</td></tr>'
    return f"<tr>{row}</tr>" + "".join(detail.format(line) for line in below)


def claims_html(claims: Sequence[Claim], links: Mapping[str, str] | None = None) -> str:
    """Return a table of claims. `links` gives the page of each anchor, for tables away from the chapter."""
    rows, in_columns = [], any(map(_is_short, claims))
    for claim, following in zip(claims, [*claims[1:], None], strict=True):
        # A note that a run of claims shares stands once, below the last of them.
        repeated = following is not None and following.note == claim.note and len(claim.note) > 40
        rows.append(_row_html(claim, links[claim.anchor] if links else None, repeated, in_columns))
    head = "<thead><tr><th>Claim</th><th>Our copy</th><th>We compute</th><th>Verdict</th></tr></thead>"
    return f"<table>{head if in_columns else ''}<tbody>{''.join(rows)}</tbody></table>"


def tally(claims: Sequence[Claim]) -> str:
    """Return the counts by verdict, as a phrase."""
    counts = Counter(claim.verdict for claim in claims)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])


@dataclass(frozen=True)
class Paper:
    """Checks a paper's claims, shows each verdict beside its step, and hands it to the record.

    In every method, `where` names the place in the paper, and must differ between calls in a chapter.
    A claim that fails needs a `slip`, the evidence for our version. One that holds must not have one.
    So a verdict cannot change without an error.
    """

    name: str

    def check(
        self, where: str, entries: Mapping[str, tuple[Any, Any]], slips: Mapping[str, str] | None = None
    ) -> None:
        """Compare formulas or numbers. Each entry maps a name to a pair (printed, computed).

        A printed decimal is given as text, and agrees if the computed value rounds to it, give or take
        one in the last digit. Integers, fractions and sympy expressions must agree exactly.
        """
        slips = slips or {}
        if unknown := set(slips) - set(entries):
            raise ValueError(f"{self.name}, {where}: there are slips for no entry: {sorted(unknown)}")
        claims = []
        for what, (printed, computed) in entries.items():
            if isinstance(printed, str):
                agrees, found, note = _compare_digits(printed, computed)
            else:
                agrees, note = _compare_exactly(printed, computed), ""
                printed, found = _written(printed), _written(printed if agrees else computed)
            claims.append(self._judge(where, what, printed, found, agrees, slips.get(what), note=note))
        self._show(where, claims)

    def statement(
        self, where: str, what: str, *, says: str, found: str, holds: bool, slip: str | None = None
    ) -> None:
        """Record a statement in words. `holds` is the outcome of the chapter's own test of it."""
        if not isinstance(holds, bool | np.bool_):
            raise TypeError(f"{self.name}, {where}: holds must be True or False, not {holds!r}")
        self._show(where, [self._judge(where, what, says, found, bool(holds), slip)])

    def replicate(
        self,
        where: str,
        what: str,
        *,
        says: str,
        outcomes: ArrayLike,
        at_least: float = 0.5,
        slip: str | None = None,
    ) -> None:
        """Record a finding whose data are lost. `outcomes` says whether it appeared in each simulation."""
        hits = np.asarray(outcomes)
        if hits.dtype != bool or hits.size < 2:
            raise TypeError(f"{self.name}, {where}: outcomes must be True or False for each of several runs")
        rate = hits.mean()
        found = (
            f"It appears in {hits.sum()} of {hits.size} simulations ({rate:.1%}, standard error "
            f"{math.sqrt(rate * (1 - rate) / hits.size):.1%}). We ask for {at_least:.0%}."
        )
        self._show(where, [self._judge(where, what, says, found, rate >= at_least, slip, "replicated")])

    def quote(self, where: str, entries: Mapping[str, str], why: str) -> None:
        """Record what cannot be recomputed from the paper, and why not."""
        anchor = self._anchor(where)
        self._show(
            where, [Claim(self.name, where, k, v, "", "quoted", why, anchor) for k, v in entries.items()]
        )

    def _anchor(self, where: str) -> str:
        return "-".join(re.findall(r"[a-z0-9]+", f"claim {self.name} {where}".lower()))

    def _judge(
        self,
        where: str,
        what: str,
        printed: str,
        computed: str,
        agrees: bool,
        slip: str | None,
        success: str = "reproduced",
        note: str = "",
    ) -> Claim:
        place = f"{self.name}, {where}, {what}"
        if agrees and slip:
            raise AssertionError(f"{place}: a slip is noted, but {printed} agrees with what we compute")
        if not agrees and not slip:
            raise AssertionError(f"{place}: our copy reads {printed}, but we compute {computed}")
        verdict = success if agrees else "corrected"
        return Claim(self.name, where, what, printed, computed, verdict, slip or note, self._anchor(where))

    def _show(self, where: str, claims: Sequence[Claim]) -> None:
        if not claims:
            raise ValueError(f"{self.name}, {where}: there is nothing to check")
        title = f"{self.name}, {where}: {tally(claims)}"
        body = claims_html(claims)
        if len(claims) > _ROWS_UNFOLDED:
            corrected = [claim for claim in claims if claim.verdict == "corrected"]
            folded = f"<details><summary>All {len(claims)} claims</summary>{body}</details>"
            body = body if corrected == claims else (claims_html(corrected) if corrected else "") + folded
        lines = [
            f"  {c.verdict}: {c.what}: {c.printed}"
            + (f" | {c.computed}" if c.computed not in ("", c.printed) else "")
            for c in claims
        ]
        heading = f"<p><strong>{text_html(title)}</strong></p>"
        html = f'<div class="gs-claims" id="{claims[0].anchor}">{heading}{body}</div>'
        publish(
            {"text/plain": "\n".join([title, *lines]), "text/html": html},
            {METADATA_KEY: [asdict(claim) for claim in claims]},
        )
