"""The record: every claim that the executed chapters made, as a page and as JSON."""

import json
import platform
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from importlib.metadata import version
from typing import Any

from ._claim import ASSESSMENT_KEY, CLAIMS_KEY, VERDICTS, Assessment, Claim, count_verdicts
from ._claim_html import assessment_html, claims_html

_PACKAGES = ("groupedstats", "numpy", "scipy", "sympy", "matplotlib", "jupyter-book")


def versions() -> dict[str, str]:
    """Return the versions that the chapters ran with."""
    return {"python": platform.python_version(), **{name: version(name) for name in _PACKAGES}}


@dataclass(frozen=True)
class Record:
    """The claims in the book's order, the page that each anchor is on, and each page's verdict on its paper."""

    claims: list[Claim]
    pages: dict[str, str]
    assessments: list[tuple[str, Assessment]]

    @classmethod
    def collect(cls, notebooks: Mapping[str, Mapping[str, Any]]) -> "Record":
        """Gather the claims from executed notebooks, given by page name."""
        record = cls([], {}, [])
        for page, notebook in notebooks.items():
            for output in (out for cell in notebook["cells"] for out in cell.get("outputs", ())):
                metadata = output.get("metadata", {})
                if ASSESSMENT_KEY in metadata:
                    record.assessments.append((page, Assessment(**metadata[ASSESSMENT_KEY])))
                for step in metadata.get(CLAIMS_KEY, ()):
                    record._add(page, [Claim(**fields) for fields in step])
        return record

    def _add(self, page: str, step: list[Claim]) -> None:
        first = step[0]
        if first.anchor in self.pages:
            raise ValueError(f"{page}: two steps of {first.paper} are both named {first.where!r}")
        self.pages[first.anchor] = page
        self.claims.extend(step)

    def _by_paper(self) -> dict[str, list[Claim]]:
        papers: dict[str, list[Claim]] = {}
        for claim in self.claims:
            papers.setdefault(claim.paper, []).append(claim)
        return papers

    def to_json(self) -> str:
        """Return record.json. Links are relative to the root of the site."""
        claims = [{**asdict(c), "link": f"{self.pages[c.anchor]}.html#{c.anchor}"} for c in self.claims]
        counts = {paper: count_verdicts(own) for paper, own in self._by_paper().items()}
        record = {"format": 1, "versions": versions(), "counts": counts, "claims": claims}
        return json.dumps(record, indent=1, ensure_ascii=False)

    def counts_markdown(self) -> str:
        """Return the table of counts by paper and verdict."""
        lines = [
            "| Paper | " + " | ".join(VERDICTS) + " | claims |",
            "| --- |" + " ---: |" * (len(VERDICTS) + 1),
        ]
        for name, claims in {**self._by_paper(), "**All**": self.claims}.items():
            cells = [name, *count_verdicts(claims).values(), len(claims)]
            lines.append("| " + " | ".join(map(str, cells)) + " |")
        return "\n".join(lines)

    def verdicts_markdown(self) -> str:
        """Return our verdict on each paper, under a heading that links to its chapter."""
        return "\n\n".join(
            f"### [{assessment.title}](/{page}.ipynb)\n\n{assessment_html(assessment)}"
            for page, assessment in self.assessments
        )

    def claims_markdown(
        self, address: Callable[[str], str], wanted: Callable[[Claim], bool], *, folded: bool
    ) -> str:
        """Return a table of the wanted claims for each paper that has some."""
        links = {anchor: address(page) for anchor, page in self.pages.items()}
        parts = []
        for paper, own in self._by_paper().items():
            if chosen := list(filter(wanted, own)):
                table = f'<div class="gs-claims">{claims_html(chosen, links)}</div>'
                if folded:
                    parts.append(f"<details><summary>{paper} ({len(chosen)})</summary>{table}</details>")
                else:
                    parts.append(f"**{paper}**\n\n{table}")
        return "\n\n".join(parts) or "There are none."
