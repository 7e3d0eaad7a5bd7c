"""The record: every claim that the executed chapters made, as a page and as JSON."""

import json
import platform
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from importlib.metadata import version
from typing import Any

from ._claims import METADATA_KEY, VERDICTS, Claim, claims_html

_PACKAGES = ("groupedstats", "numpy", "scipy", "sympy", "matplotlib", "jupyter-book")


def versions() -> dict[str, str]:
    """Return the versions that the chapters ran with."""
    return {"python": platform.python_version(), **{name: version(name) for name in _PACKAGES}}


@dataclass(frozen=True)
class Record:
    """The claims in the book's order, and the page that each anchor is on."""

    claims: list[Claim]
    pages: dict[str, str]

    @classmethod
    def collect(cls, notebooks: Mapping[str, Mapping[str, Any]]) -> "Record":
        """Gather the claims from executed notebooks, given by page name."""
        claims, pages = [], {}
        for page, notebook in notebooks.items():
            for output in (out for cell in notebook["cells"] for out in cell.get("outputs", ())):
                step = [Claim(**fields) for fields in output.get("metadata", {}).get(METADATA_KEY, ())]
                if step:
                    if step[0].anchor in pages:
                        raise ValueError(
                            f"{page}: two steps of {step[0].paper} are both named {step[0].where!r}"
                        )
                    pages[step[0].anchor] = page
                    claims += step
        return cls(claims, pages)

    def _by_paper(self) -> dict[str, list[Claim]]:
        papers: dict[str, list[Claim]] = {}
        for claim in self.claims:
            papers.setdefault(claim.paper, []).append(claim)
        return papers

    def _counts(self) -> dict[str, dict[str, int]]:
        counters = {paper: Counter(c.verdict for c in own) for paper, own in self._by_paper().items()}
        return {
            paper: {verdict: counter[verdict] for verdict in VERDICTS} for paper, counter in counters.items()
        }

    def to_json(self) -> str:
        """Return record.json. Links are relative to the root of the site."""
        claims = [{**asdict(c), "link": f"{self.pages[c.anchor]}.html#{c.anchor}"} for c in self.claims]
        record = {"format": 1, "versions": versions(), "counts": self._counts(), "claims": claims}
        return json.dumps(record, indent=1, ensure_ascii=False)

    def counts_markdown(self) -> str:
        """Return the table of counts by paper and verdict."""
        rows: list[list[Any]] = [
            [paper, *counts.values(), sum(counts.values())] for paper, counts in self._counts().items()
        ]
        rows.append(["**All**", *(sum(row[j] for row in rows) for j in range(1, len(VERDICTS) + 2))])
        lines: list[list[Any]] = [
            ["Paper", *VERDICTS, "claims"],
            ["---", *["---:"] * (len(VERDICTS) + 1)],
            *rows,
        ]
        return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)

    def claims_markdown(self, address: Callable[[str], str], *, corrections: bool) -> str:
        """Return, for each paper, its corrections or, folded, its other claims."""
        links = {anchor: address(page) for anchor, page in self.pages.items()}
        parts = []
        for paper, own in self._by_paper().items():
            chosen = [claim for claim in own if (claim.verdict == "corrected") == corrections]
            if chosen:
                table = f'<div class="gs-claims">{claims_html(chosen, links)}</div>'
                folded = f"<details><summary>{paper}: {len(chosen)} claims</summary>{table}</details>"
                parts.append(f"### {paper}\n\n{table}" if corrections else folded)
        return "\n\n".join(parts)
