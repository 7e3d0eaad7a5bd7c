"""Lesson 8: the guide, and what a table guarantees."""

from fractions import Fraction
from math import sqrt

from .classes import Classes, cliff, equal, hump, sheppard
from .dice import Dice
from .problem import Part, Problem, Table, exact, fixed, listed, num, require, rounded


def _equal_row(dice: Dice, counts: list[int], start: int = 0) -> list[str]:
    return [listed(equal(start, dice.pick((2, 5, 10, 20)), counts).edges), listed(counts)]


def five_tables(dice: Dice) -> Problem:
    h, short = dice.pick((5, 10, 20)), dice.counts(100, (50, 62), (22, 30), (10, 14), (3, 6))
    kinds = [
        (_equal_row(dice, hump(dice, 100), dice.whole(20, 60, 10)), "Sheppard's", "Both ends are low."),
        (_equal_row(dice, hump(dice, 100)), "Sheppard's", "It starts at zero, but both ends are low."),
        (_equal_row(dice, cliff(dice, 100)), "Savit's", "It starts abruptly, and has five equal classes."),
        (
            _equal_row(dice, cliff(dice, 100)[::-1]),
            "Savit's",
            "It stops abruptly, and has five equal classes.",
        ),
        (_equal_row(dice, short), "The curve", "It starts abruptly, but Savit's needs five classes."),
        (
            [listed(h * k for k in (0, 1, 2, 3, 5, 8)), listed(hump(dice, 100))],
            "The curve",
            "The widths differ.",
        ),
        (
            [listed(h * k for k in range(5)) + ", no limit", listed(hump(dice, 100))],
            "The curve",
            "A class is open.",
        ),
    ]
    chosen = dict(zip("ABCDE", dice.shuffled(kinds), strict=False))
    require(len({method for _, method, _ in chosen.values()}) == 3)
    return Problem(
        [
            "A journal is sent five tables, and knows no law for any of them. For each, say whether the guide "
            "leads to Sheppard's correction, Savit's, or the curve, and give the reason. You need not check the "
            "bin width against the standard deviation.",
            Table(
                [["Table", "Edges", "Counts"], *([name, *cells] for name, (cells, _, _) in chosen.items())]
            ),
        ],
        [Part(f"Table {name}.", 1, method, reason) for name, (_, method, reason) in chosen.items()],
    )


def too_wide(dice: Dice) -> Problem:
    verdict = dice.keep("verdict", ("Sheppard's", "The curve"))
    end, beside = ((1, 1), (4, 14)) if verdict == "The curve" else ((1, 5), (16, 28))
    counts = dice.counts(100, end, beside, (45, 90), beside, end)
    require(min(counts) > 0 and 3 * max(counts[0], counts[4]) < counts[2])
    data = equal(dice.whole(40, 70, 10), dice.pick((6, 8, 10, 12)), counts)
    corrected = data.variance - sheppard(data.h)
    require(fixed(sqrt(corrected), 2) == fixed(sqrt(data.printed_variance - sheppard(data.h)), 2))
    ratio = data.h / sqrt(corrected)
    require(ratio > 2.1 if verdict == "The curve" else ratio < 1.7)
    return Problem(
        [
            "A bakery weighs 100 rolls, and assumes no law. By midpoints the variance is "
            f"{num(data.printed_variance)}.",
            data.table("Mass (g)"),
        ],
        [
            Part(
                "Look at the classes and at both ends. Which correction does the guide try, and why?",
                2,
                "Sheppard's",
                f"The classes are equal and closed, and both end counts are under a third of {counts[2]}.",
            ),
            rounded(
                "Find the corrected standard deviation.",
                1,
                sqrt(corrected),
                f"√({num(data.printed_variance)} − {data.h}²/12).",
                places=2,
                slips=[sqrt(data.variance)],
            ),
            Part(
                "Make the guide's check on the bin width. Which method does it end with?",
                2,
                verdict,
                f"The bin width of {data.h} is {'more' if ratio > 2 else 'less'} than twice that.",
            ),
        ],
    )


def what_is_guaranteed(dice: Dice) -> Problem:
    possible = dice.keep("verdict", (True, False))
    h, counts = dice.pick((10, 20)), dice.counts(dice.pick((50, 100)), (15, 40), (25, 45), (15, 30), (5, 20))
    cap = h * dice.whole(8, 15)
    data = Classes([0, h, 2 * h, 4 * h, cap], counts)
    least, most = (
        Fraction(sum(n * edge for n, edge in zip(counts, edges, strict=True)), data.n)
        for edges in (data.edges[:-1], data.edges[1:])
    )
    claim = round(least) + dice.whole(2, 5) * (1 if possible else -1)
    return Problem(
        [
            f"A charity publishes this table of {data.n} gifts. A newspaper says that their mean is £{claim}.",
            data.table("Gift (£)", open_above=True),
        ],
        [
            exact(
                "What is the least that the mean could be?",
                2,
                least,
                f"Put every gift at the lower edge of its class: {num(least * data.n)}/{data.n}.",
            ),
            Part(
                "Could the newspaper be right? Say why.",
                1,
                "Yes" if possible else "No",
                f"Its figure is {'above' if possible else 'below'} that bound, and the open class sets no upper one.",
            ),
            exact(
                f"The charity adds that no gift reached £{cap}. What is now the upper bound on the mean?",
                1,
                most,
                f"Put every gift at the upper edge of its class: {num(most * data.n)}/{data.n}.",
            ),
            Part(
                "You know no law for gifts. Which method does the guide choose for an estimate of the mean, and why?",
                1,
                "The curve",
                "The classes are unequal, even once the last is closed.",
            ),
        ],
    )


PROBLEMS = (five_tables, too_wide, what_is_guaranteed)
