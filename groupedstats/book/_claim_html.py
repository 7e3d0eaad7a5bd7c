"""Claims and verdicts as HTML, for the chapters and for the record."""

import re
from collections.abc import Mapping, Sequence

from ._claim import Assessment, Claim, tally
from ._markup import text_html

_PRINTED_AS = {
    "copy": "Our copy",
    "paraphrase": "The paper, in our words",
    "mending": "Our mending of the copy",
    "evaluation": "The copy's formula, on our example",
}
_COLUMN_CHARACTERS = 14
_PLACES_NAMED = 3
_LONG_NOTE = 40
_LEFT = 'style="text-align:left"'


def _fits_columns(claim: Claim) -> bool:
    """Whether both sides go under the columns' headings. LaTeX's commands and braces take no room."""
    visible = [re.sub(r"\\[a-z]+|[{}^_$ ]", "", text) for text in (claim.printed, claim.computed)]
    return claim.printed_as == "copy" and not claim.damage and max(map(len, visible)) <= _COLUMN_CHARACTERS


def _row_html(claim: Claim, link: str | None, with_note: bool) -> str:
    name = text_html(claim.what)
    if link is not None:  # On the single page that the PDF is printed from, it is empty.
        name = f'<a href="{link}#{claim.anchor}">{text_html(claim.where)}</a>: {name}'
    target = f' id="{claim.anchor}"' if link is None else ""
    severity = f" ({claim.severity})" if claim.severity and not claim.damage else ""
    verdict = f'<td class="gs-{claim.outcome}"><strong>{claim.outcome}</strong>{severity}</td>'
    # A correction may lie in a subscript, which a small fraction would shrink twice over.
    printed, computed = (
        text_html(side.replace(r"\frac", r"\dfrac")) for side in (claim.printed, claim.computed)
    )
    notes = [text_html(claim.note)] if claim.note and with_note else []
    if _fits_columns(claim):
        below = "".join(f'<tr class="gs-detail"><td colspan="4" {_LEFT}>{note}</td></tr>' for note in notes)
        return (
            f"<tr{target}><td {_LEFT}>{name}</td><td>{printed}</td><td>{computed}</td>{verdict}</tr>{below}"
        )
    # Long sides stand in the claim's own cell, so that JupyterLab's stripes keep them with it.
    sides = [f"<em>{_PRINTED_AS[claim.printed_as]}:</em> {printed}"]
    if claim.computed not in ("", claim.printed):
        sides.append(f"<em>{'Mended' if claim.damage else 'We find'}:</em> {computed}")
    lines = "".join(f'<div class="gs-side" style="margin-left:1em">{line}</div>' for line in sides + notes)
    return f'<tr class="gs-long"{target}><td colspan="3" {_LEFT}>{name}{lines}</td>{verdict}</tr>'


def claims_html(claims: Sequence[Claim], links: Mapping[str, str] | None = None) -> str:
    """Return a table of claims. `links` gives the page of each anchor, for tables away from the chapter."""
    rows = []
    for claim, following in zip(claims, [*claims[1:], None], strict=True):
        # A long note that a run of claims shares stands once, below the last of them.
        repeated = following is not None and following.note == claim.note and len(claim.note) > _LONG_NOTE
        rows.append(_row_html(claim, links[claim.step_anchor] if links else None, with_note=not repeated))
    head = "<thead><tr><th>Claim</th><th>Our copy</th><th>We compute</th><th>Verdict</th></tr></thead>"
    return f"<table>{head if any(map(_fits_columns, claims)) else ''}<tbody>{''.join(rows)}</tbody></table>"


def checks_html(steps: Sequence[Sequence[Claim]]) -> str:
    """Return neighbouring steps as one closed line, which opens on a table for each."""
    places = [step[0].where for step in steps]
    named = "; ".join(places) if len(places) <= _PLACES_NAMED else f"{len(places)} places"
    everything = [claim for step in steps for claim in step]
    line = text_html(f"Checked ({tally(everything)}): {named}")
    anchors = "".join(f'<span id="{step[0].step_anchor}"></span>' for step in steps)
    tables = "".join(
        f"<p><strong>{text_html(f'{step[0].paper}, {step[0].where}')}</strong></p>{claims_html(step)}"
        for step in steps
    )
    # JupyterLab has no style sheet of ours, so the line is made quiet here.
    summary = f'<summary style="font-size:0.8rem;opacity:0.75;cursor:pointer">{line}</summary>'
    return f'<div class="gs-checks">{anchors}<details>{summary}<div class="gs-claims">{tables}</div></details></div>'


def assessment_parts(assessment: Assessment) -> dict[str, str]:
    """Return the four parts of a verdict, by their headings."""
    return {
        "It claims": assessment.claims,
        "What survives": assessment.survives,
        "What fails": assessment.fails,
        "Use today": assessment.today,
    }


def assessment_html(assessment: Assessment) -> str:
    """Return the verdict on a paper, as four short paragraphs."""
    parts = assessment_parts(assessment)
    lines = "".join(f"<p><strong>{name}.</strong> {text_html(text)}</p>" for name, text in parts.items())
    return f'<div class="gs-verdict">{lines}</div>'
