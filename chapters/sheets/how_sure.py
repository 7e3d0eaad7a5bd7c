"""Lesson 9: the textbook median, and margins of error."""

from dataclasses import dataclass
from fractions import Fraction
from math import sqrt

from .classes import Classes, equal
from .dice import Dice
from .problem import Number, Part, Problem, Table, exact, fixed, listed, num, require, rounded, row


def median(data: Classes) -> Fraction:
    """The textbook median, which spreads each class's values evenly."""
    shares, half = data.shares, Fraction(1, 2)
    i = sum(share < half for share in shares) - 1
    through = (half - shares[i]) / (shares[i + 1] - shares[i])
    return data.edges[i] + through * (data.edges[i + 1] - data.edges[i])


def without_edge(data: Classes, i: int) -> Classes:
    edges, counts = list(data.edges), list(data.counts)
    del edges[i]
    counts[i - 1 : i + 1] = [counts[i - 1] + counts[i]]
    return Classes(edges, counts)


def margin(sampling: Number, grouping: Number) -> float:
    return 1.96 * sqrt(sampling * sampling + grouping * grouping)


@dataclass(frozen=True)
class Towns:
    """Two median journey times, each with its 95% margin."""

    first: int
    second: int
    margins: tuple[int, int]

    @property
    def difference(self) -> int:
        return self.second - self.first

    @property
    def margin(self) -> float:
        return sqrt(sum(each * each for each in self.margins))

    @property
    def working(self) -> str:
        return f"√({self.margins[0]}² + {self.margins[1]}²)"

    @property
    def verdict(self) -> str:
        return "Yes" if self.difference > self.margin else "No"


def towns(dice: Dice) -> Towns:
    """The intervals always overlap, so that overlapping settles nothing."""
    first, margins = dice.whole(24, 40), (dice.whole(2, 9), dice.whole(2, 9))
    found = Towns(first, first + dice.whole(max(margins), sum(margins) - 1), margins)
    require(abs(found.difference / found.margin - 1) > 0.1)
    require(found.verdict == dice.keep("verdict", ("Yes", "No")))
    return found


def median_and_margin(dice: Dice) -> Problem:
    counts = dice.counts(dice.whole(60, 200, 20), (10, 35), (30, 55), (15, 35), (4, 12))
    data = equal(0, dice.pick((10, 20, 30)), counts)
    require(data.shares[1] < 0.42 and data.shares[2] > 0.58)
    found = median(data)
    require((10 * found).denominator == 1)
    others = [median(without_edge(data, i)) for i in (1, 2, 3)]
    moves = [abs(other - found) for other in others]
    grouping = sqrt(sum(move * move for move in moves))
    # The usual large-sample formula gives a figure that resampling might well have found.
    sampling = Fraction(round(5 * data.h * sqrt(data.n) / counts[1]), 10)
    require(min(moves[:2]) > 0.3)
    return Problem(
        [
            f"A gallery samples {data.n} visits. Resampling gives their median length a sampling error of "
            f"{fixed(sampling, 1)} minutes.",
            data.table("Length (minutes)"),
        ],
        [
            exact(
                "Find the textbook median.",
                1,
                found,
                f"{data.h} + {data.h} × ({data.n // 2} − {counts[0]})/{counts[1]}.",
            ),
            rounded(
                "Rub out each inner edge in turn, and so find the median's grouping error.",
                3,
                grouping,
                f"The medians become {listed(others)}. Square the moves, {listed(moves)}, add them, and take "
                "the root.",
                places=1,
                slips=[sum(moves)],
            ),
            rounded(
                "Find the 95% margin of error.",
                1,
                margin(sampling, grouping),
                f"1.96 × √({num(sampling)}² + {num(grouping)}²).",
                places=1,
                within=2,
                slips=[1.96 * sampling, 1.96 * (sampling + grouping)],
            ),
        ],
    )


def overlapping_intervals(dice: Dice) -> Problem:
    both = towns(dice)
    return Problem(
        [
            f"Two independent surveys put the median journey to work at {both.first} ± {both.margins[0]} "
            f"minutes in Ashby, and {both.second} ± {both.margins[1]} in Brill. These are 95% margins. A "
            "newspaper says: “The intervals overlap, so the two towns are the same.”"
        ],
        [
            rounded(
                "Find the 95% margin of the difference between the medians.",
                2,
                both.margin,
                f"{both.working}.",
                places=1,
                slips=[sum(both.margins), max(both.margins)],
            ),
            Part(
                "Do the surveys show that the towns differ? Say why.",
                2,
                both.verdict,
                f"The interval {both.difference} ± {fixed(both.margin, 1)} "
                f"{'leaves out' if both.verdict == 'Yes' else 'includes'} zero.",
            ),
            Part(
                "Could any pair of such intervals prove that two medians are equal? Say why.",
                1,
                "No",
                "An interval for the difference that includes zero includes other differences too.",
            ),
        ],
    )


def spending_the_budget(dice: Dice) -> Problem:
    better = dice.keep("verdict", ("The larger sample", "The narrower classes"))
    asked, thousands = dice.whole(200, 900, 50), dice.whole(40, 95)
    sampling, grouping, narrower = dice.whole(4, 20, 2), dice.whole(5, 20), dice.whole(2, 6)
    require(2 * narrower <= grouping)
    now = margin(sampling, grouping)
    plans = [margin(sampling // 2, grouping), margin(sampling, narrower)]
    best, worst = plans if better == "The larger sample" else plans[::-1]
    require(worst > 1.1 * best)
    return Problem(
        [
            f"A council asks {asked} households, chosen at random, for their weekly rent. It scales the counts "
            f"up to the town's {num(1000 * thousands)} households, and prints that table. Next year it can "
            f"ask four times as many, or use narrower classes that would cut the grouping error to £{narrower}.",
            Table([["", "Sampling error", "Grouping error"], row("Median rent (£)", (sampling, grouping))]),
        ],
        [
            exact(
                "To check the sampling error, how many slips should you draw for each resampled table?",
                1,
                asked,
                "The sample size is how many answered, whatever the table's total.",
            ),
            rounded(
                "Find this year's 95% margin.", 1, now, f"1.96 × √({sampling}² + {grouping}²).", places=1
            ),
            rounded(
                "A sampling error goes with 1/√n. Find the margin with four times the sample, in the same classes.",
                2,
                plans[0],
                f"Only the sampling error is halved: 1.96 × √({sampling // 2}² + {grouping}²).",
                places=1,
                slips=[now, now / 2, margin(sampling / 4, grouping)],
            ),
            Part(
                "Which plan gives the smaller margin? Show how you know.",
                1,
                better,
                f"Narrower classes give 1.96 × √({sampling}² + {narrower}²) = {fixed(plans[1], 1)}.",
            ),
        ],
    )


PROBLEMS = (median_and_margin, overlapping_intervals, spending_the_budget)
