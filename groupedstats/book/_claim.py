"""What the record holds: single claims, and our verdict on a whole paper."""

from collections.abc import Sequence
from dataclasses import dataclass

VERDICTS = ("reproduced", "corrected", "replicated", "quoted")
SEVERITIES = ("conclusion", "formula", "misprint")
# Where the two travel, in the metadata of a cell's output.
CLAIMS_KEY, ASSESSMENT_KEY = "groupedstats_claims", "groupedstats_assessment"


@dataclass(frozen=True)
class Claim:
    """One checkable statement. Its texts mark mathematics with dollar signs.

    `printed_as` says what `printed` is: the "copy" itself, our "paraphrase" of it, our "mending" of a
    garble, or an "evaluation" of its formula on an example of ours.
    """

    paper: str
    where: str
    what: str
    printed: str
    computed: str
    verdict: str
    note: str
    anchor: str
    severity: str | None = None
    printed_as: str = "copy"


@dataclass(frozen=True)
class Assessment:
    """Our verdict on a paper, or on the part of it that one chapter covers."""

    title: str
    claims: str
    survives: str
    fails: str
    today: str


def count_verdicts(claims: Sequence[Claim]) -> dict[str, int]:
    """Return how many of the claims have each verdict."""
    return {verdict: sum(claim.verdict == verdict for claim in claims) for verdict in VERDICTS}


def tally(claims: Sequence[Claim]) -> str:
    """Return the counts by verdict, as a phrase."""
    return ", ".join(f"{count} {verdict}" for verdict, count in count_verdicts(claims).items() if count)
