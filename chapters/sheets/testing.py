"""Lesson 7: bounds on Kolmogorov's distance, chi-square, and the bootstrap."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import sqrt

from .classes import Classes, equal
from .dice import Dice
from .problem import Part, Problem, Table, exact, fixed, listed, num, require, rounded, row

# Chi-square's 5% limits, by degrees of freedom.
LIMITS = {1: Fraction("3.84"), 2: Fraction("5.99"), 3: Fraction("7.81"), 4: Fraction("9.49")}
IMITATIONS = 40


@dataclass(frozen=True)
class Band:
    """A staircase and a law, each known at the same edges."""

    n: int
    shares: Sequence[Fraction]
    law: Sequence[Fraction]

    @property
    def least(self) -> Fraction:
        return max(abs(share - law) for share, law in zip(self.shares, self.law, strict=True))

    @property
    def corners(self) -> list[Fraction]:
        """The wider gap of each box: at its top left, or at its bottom right."""
        boxes = zip(pairwise(self.shares), pairwise(self.law), strict=True)
        return [max(top - left, right - bottom) for (bottom, top), (left, right) in boxes]

    @property
    def most(self) -> Fraction:
        return max(self.corners)

    @property
    def limit(self) -> float:
        return 1.36 / sqrt(self.n)

    @property
    def verdict(self) -> str:
        return (
            "Reject" if self.least > self.limit else "Not rejected" if self.most < self.limit else "Undecided"
        )

    @property
    def is_clear(self) -> bool:
        """The limit is approximate, so neither bound may be near it."""
        return min(abs(self.least - self.limit), abs(self.most - self.limit)) > 0.02


def against_even_spread(data: Classes) -> Band:
    return Band(data.n, data.shares, [Fraction(edge, data.edges[-1]) for edge in data.edges])


def chi_square(counts: Sequence[int], expected: Sequence[Fraction]) -> Fraction:
    return Fraction(sum((seen - each) ** 2 / each for seen, each in zip(counts, expected, strict=True)))


def bounds_on_the_distance(dice: Dice) -> Problem:
    verdict = dice.keep("verdict", ("Reject", "Undecided", "Not rejected"))
    n = dice.pick((20, 25)) if verdict == "Not rejected" else dice.pick((20, 25, 50, 100))
    weights = [(8, 12)] * 5 if verdict == "Not rejected" else [(6, 30)] * 5
    span = dice.pick((20, 25, 40, 50))
    inner = [span * fifth // 5 + dice.whole(-1, 1) for fifth in range(1, 5)]
    data = Classes([0, *inner, span], dice.counts(n, *weights))
    band = against_even_spread(data)
    require(min(data.counts) > 0 and band.least > 0 and band.verdict == verdict and band.is_clear)
    return Problem(
        [
            f"A ferry is said to leave every {span} minutes. If so, passengers who turn up at random should "
            f"have waits that follow the law F(x) = x/{span}. Here are the waits of {n} of them.",
            data.table("Wait (minutes)"),
        ],
        [
            exact(
                "Find the lower bound on Kolmogorov's distance, D.",
                2,
                band.least,
                f"At the inner edges the staircase is at {listed(band.shares[1:-1])}, and the law is at "
                f"{listed(band.law[1:-1])}. Take the widest gap.",
            ),
            exact(
                "Find the upper bound.",
                2,
                band.most,
                f"The boxes' widest gaps at a corner are {listed(band.corners)}.",
            ),
            Part(
                "The limit is 1.36/√n. Is the law rejected or not rejected, or is the test undecided?",
                1,
                verdict,
                f"The limit is {fixed(band.limit, 3)}, and D is between {num(band.least)} and {num(band.most)}.",
            ),
        ],
    )


def _fitted_exponential(counts: Sequence[int]) -> list[float]:
    """The best exponential law's share below each inner edge, for equal classes and then an open one.

    A value that reaches a closed class ends there with a constant chance, which is the observed rate.
    """
    reached = sum(sum(counts[i:]) for i in range(len(counts) - 1))
    survives, left, shares = 1 - sum(counts[:-1]) / reached, 1.0, []
    for _ in counts[:-1]:
        left *= survives
        shares.append(1 - left)
    return shares


def lost_freedom(dice: Dice) -> Problem:
    verdict = dice.keep("verdict", ("Reject", "Not rejected"))
    weights = [(28, 50), (16, 36), (8, 24), (5, 16), (5, 16)][: dice.whole(4, 5)]
    data = equal(0, dice.pick((10, 15, 20)), dice.counts(dice.whole(80, 120, 10), *weights))
    law = [0, *_fitted_exponential(data.counts), 1]
    expected = [Fraction(round(10 * data.n * (high - low)), 10) for low, high in pairwise(law)]
    found, freedom = chi_square(data.counts, expected), len(weights) - 2
    require(min(expected) >= 5 and found > 1 and abs(found - LIMITS[freedom]) > Fraction(1, 2))
    require((found > LIMITS[freedom]) == (verdict == "Reject"))
    counts = data.table("Gap (minutes)", open_above=True)
    terms = [f"{num(abs(n - each))}²/{num(each)}" for n, each in zip(data.counts, expected, strict=True)]
    return Problem(
        [
            f"An ambulance station records {data.n} gaps between calls. It fits an exponential law, which has "
            "one parameter, to the counts, and finds what that law expects.",
            Table([*counts.rows, row("Expected", expected, 1)]),
            "If a law is true, X² exceeds these limits in 5% of samples.",
            Table([row("Degrees of freedom", LIMITS), row("Limit", LIMITS.values(), 2)]),
        ],
        [
            rounded("Find X².", 2, found, f"{' + '.join(terms)}.", places=2, within=2),
            exact(
                "How many degrees of freedom has it? Say why.",
                2,
                freedom,
                f"There are {len(weights)} classes, less one for the total, less one fitted parameter.",
            ),
            Part("Is the law rejected?", 1, verdict, f"The limit is {num(LIMITS[freedom])}."),
        ],
    )


def _gap(counts: Sequence[int], law: Sequence[float]) -> float:
    return max(abs(sum(counts[: i + 1]) / sum(counts) - share) for i, share in enumerate(law))


def _imitation_gap(dice: Dice, n: int, law: Sequence[float]) -> float:
    counts = [0] * (len(law) + 1)
    for _ in range(n):
        counts[bisect_right(law, dice.uniform())] += 1
    return _gap(counts, _fitted_exponential(counts))


def bootstrap_p_value(dice: Dice) -> Problem:
    verdict = dice.keep("verdict", ("Reject", "Not rejected"))
    data = equal(0, dice.pick((5, 10, 20)), dice.counts(50, (25, 55), (15, 45), (5, 25), (4, 20)))
    law = _fitted_exponential(data.counts)
    printed = [Fraction(round(1000 * share), 1000) for share in law]
    gap = Band(data.n, data.shares[1:-1], printed).least
    # Only a gap in this range is likely to get the verdict, and imitations take time.
    require(0.1 < gap < 0.2 if verdict == "Reject" else 0.02 < gap < 0.08)
    gaps = sorted(Fraction(round(1000 * _imitation_gap(dice, data.n, law)), 1000) for _ in range(IMITATIONS))
    wider = sum(each >= gap for each in gaps)
    require(all(abs(each - gap) > Fraction(1, 1000) for each in gaps))
    require(wider <= 1 if verdict == "Reject" else wider >= 4)
    below = ", ".join(
        f"{fixed(p, 3)} below {edge}" for p, edge in zip(printed, data.edges[1:-1], strict=True)
    )
    return Problem(
        [
            f"An engineer fits an exponential law to the lives of {data.n} pumps. It puts the shares {below}.",
            data.table("Life (months)", open_above=True),
            f"She draws {IMITATIONS} imitation tables from that law, fits each afresh, and finds its widest gap "
            f"at a dot. In thousandths, these gaps are {listed(1000 * each for each in gaps)}.",
        ],
        [
            exact(
                "Find the real table's widest gap at a dot.",
                2,
                gap,
                f"Compare the law's shares with the table's, which are {listed(data.shares[1:-1])}.",
            ),
            exact(
                "Find the bootstrap p-value.",
                1,
                Fraction(wider, IMITATIONS),
                f"The imitations with a gap at least as wide number {wider} in {IMITATIONS}.",
            ),
            Part("Is the exponential law rejected?", 1, verdict, "We reject if the p-value is 0.05 or less."),
            Part(
                "Suppose that she had measured every imitation against the one law that it was drawn from. "
                "Would her p-value tend to be too high or too low? Say why.",
                1,
                "Too high",
                "The real table had a law tailored to it. Without that, the imitations' gaps are wider.",
            ),
        ],
    )


PROBLEMS = (bounds_on_the_distance, lost_freedom, bootstrap_p_value)
