"""Lesson 2: how far the placement of the edges moves an answer."""

from collections.abc import Sequence
from fractions import Fraction
from math import sqrt

from .classes import equal, hump
from .dice import Dice
from .problem import Part, Problem, Table, exact, fixed, listed, num, require, rounded, row


def _midpoints(values: Sequence[int], start: int, h: int) -> list[int]:
    """Where whole numbers go, if a class of odd width h begins at `start`."""
    return [value - (value - start) % h + h // 2 for value in values]


def _mean(values: Sequence[int]) -> Fraction:
    return Fraction(sum(values), len(values))


def _first_classes(start: int, h: int) -> str:
    return ", ".join(f"{low}–{low + h - 1}" for low in (start, start + h)) + ", …"


def three_placements(dice: Dice) -> Problem:
    story = dice.keep(
        "setting", ("Five hens lay {} eggs in a month.", "Five players score {} points in a match.")
    )
    lowest = dice.whole(4, 14)
    values = sorted(dice.whole(lowest, lowest + 12) for _ in range(5))
    starts = [values[0] - 2, values[0] - 1, values[0]]
    moved = [_midpoints(values, start, 3) for start in starts]
    means = [_mean(each) for each in moved]
    require(len(set(means)) == 3 and len(set(values)) > 3)
    tables = [
        exact(
            f"Find the mean by midpoints in placement {name}.", 1, mean, f"The values go to {listed(each)}."
        )
        for name, each, mean in zip("ABC", moved, means, strict=True)
    ]
    return Problem(
        [
            f"{story.format(listed(values[:-1]) + f' and {values[-1]}')} These whole numbers can be grouped "
            "in classes three wide, in three placements.",
            Table([["Placement", *"ABC"], ["Classes", *(_first_classes(start, 3) for start in starts)]]),
        ],
        [
            *tables,
            exact(
                "Average the three means. Explain why, for any whole numbers, this must give the true mean.",
                2,
                _mean(values),
                "Over the three placements each value moves by −1, 0 and +1, so its errors add up to zero.",
            ),
        ],
    )


def smudged_placement(dice: Dice) -> Problem:
    lowest = dice.whole(18, 40)
    ages = [lowest + dice.whole(0, 12) + dice.whole(0, 12) for _ in range(20)]
    starts = range(lowest - 4, lowest + 1)
    means = [_mean(_midpoints(ages, start, 5)) for start in starts]
    truth, lost = _mean(ages), dice.whole(0, 4)
    furthest = max(abs(mean - truth) for mean in means)
    require(means[lost] != truth and furthest >= Fraction(3, 10))
    cells = ["?" if i == lost else fixed(mean, 2) for i, mean in enumerate(means)]
    return Problem(
        [
            f"The ages of a choir's 20 singers are whole numbers, with a true mean of {fixed(truth, 2)}. The "
            "secretary groups them in classes five wide, in every placement, and finds each mean by "
            "midpoints. One of her answers is smudged.",
            Table([["First class", *(f"{start}–{start + 4}" for start in starts)], ["Mean", *cells]]),
        ],
        [
            exact(
                "Recover the smudged mean.",
                2,
                means[lost],
                f"The five must average to the true mean: 5 × {num(truth)} − {num(5 * truth - means[lost])}.",
            ),
            exact(
                "How far from the true mean is the worst of the five?",
                1,
                furthest,
                f"The errors are {listed(mean - truth for mean in means)}.",
            ),
            Part(
                "The treasurer has just one of the tables. He says: “Midpoints are right on average, so my "
                "mean must be right.” Does that follow? What would make him safer?",
                2,
                "No. Narrower classes",
                "The average is over all placements, and he has one. Narrower classes make every error smaller.",
            ),
        ],
    )


def whole_numbers(dice: Dice) -> Problem:
    h, start, n = dice.pick((3, 5, 7, 9)), dice.whole(5, 15), dice.whole(30, 100, 10)
    data = equal(start, h, hump(dice, n))
    variance = data.variance
    require((100 * variance).denominator == 1)
    labels = [f"{low}–{low + h - 1}" for low in data.edges[:-1]]
    errors = range(h // 2, -(h // 2) - 1, -1)
    correction = Fraction(h * h - 1, 12)
    return Problem(
        [
            f"A school gives {n} pupils a spelling test, whose scores are whole numbers. By midpoints the variance "
            f"is {num(variance)}.",
            Table([["Score", *labels], row("Count", data.counts)]),
        ],
        [
            rounded(
                "List the grouping errors that one score meets over all the placements, and find their variance.",
                2,
                correction,
                f"They are {listed(errors)}, and the average of their squares is ({h}² − 1)/12.",
                places=2,
            ),
            rounded(
                "Correct the variance.",
                1,
                variance - correction,
                f"{num(variance)} − {num(correction)}.",
                places=2,
                slips=[variance - Fraction(h * h, 12)],
            ),
            rounded(
                "By the 1/n rule, how far does the placement typically move the mean?",
                1,
                sqrt(correction / n),
                f"√({num(correction)}/{n}).",
                places=2,
                slips=[correction / n],
            ),
            Part(
                "Another teacher groups the same scores, but starts every class one mark higher. Must she get "
                "the same corrected variance? Say why.",
                1,
                "No",
                "The correction is the same for every placement, but the variance by midpoints is not.",
            ),
        ],
    )


PROBLEMS = (three_placements, smudged_placement, whole_numbers)
