"""Lesson 8: the guide, and what an open class hides."""

from fractions import Fraction
from math import sqrt

from .classes import Classes, cliff, equal, hump, sheppard
from .dice import Dice
from .problem import Part, Problem, Table, exact, fixed, listed, num, require, rounded

_CHOICES = "Sheppard's correction, Savit's, or the curve"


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
            f"A journal is sent five tables. For each, say whether the guide leads to {_CHOICES}, and give "
            "the reason. You need not check the bin width against the standard deviation.",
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
            f"A bakery weighs 100 rolls. By midpoints the variance is {num(data.printed_variance)}.",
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


def open_top(dice: Dice) -> Problem:
    h, counts = dice.pick((10, 20)), dice.counts(100, (15, 40), (25, 45), (15, 30), (5, 20))
    data = Classes([0, h, 2 * h, 4 * h, 6 * h], counts)
    closed = sum(n * m for n, m in zip(counts[:-1], data.midpoints[:-1], strict=True))
    mean = round((closed + counts[-1] * dice.whole(55, 100) * Fraction(h, 10)) / 100)
    top = Fraction(100 * mean - closed, counts[-1])
    level = dice.pick((80, 85, 90, 95))
    require(abs(100 - counts[-1] - level) > 2 and top > 5 * h)
    guessed = level > 100 - counts[-1]
    require(guessed == dice.keep("verdict", (True, False)))
    return Problem(
        [
            f"A charity publishes this table of 100 gifts. It adds that their exact mean is £{mean}.",
            data.table("Gift (£)", open_above=True),
        ],
        [
            exact(
                f"The curve passes through the running shares. What is its height at £{2 * h}?",
                1,
                data.shares[2],
                f"({counts[0]} + {counts[1]})/100.",
            ),
            Part(
                f"Does the {level}% quantile lie in the open class, where the curve is a guess? Say why.",
                1,
                "Yes" if guessed else "No",
                f"The closed classes hold {100 - counts[-1]}% of the gifts.",
            ),
            rounded(
                "Put the gifts of the closed classes at their midpoints. What must the mean gift in the open "
                "class then be?",
                2,
                top,
                f"(100 × {mean} − {num(closed)})/{counts[-1]}.",
                places=1,
            ),
            Part(
                "Without the exact mean, which would you trust less: the median or the standard deviation? Say why.",
                1,
                "The standard deviation",
                "It depends on how far out the largest gifts lie. The median is in a closed class.",
            ),
        ],
    )


PROBLEMS = (five_tables, too_wide, open_top)
