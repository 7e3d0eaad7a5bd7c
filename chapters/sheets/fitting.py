"""Lesson 6: scoring a curve by its likelihood."""

from collections.abc import Sequence
from fractions import Fraction
from math import log, sqrt
from statistics import NormalDist

from .classes import equal
from .dice import Dice
from .problem import Part, Problem, Table, exact, fixed, listed, num, require, rounded, row


def area_below(z: float) -> Fraction:
    """The normal area, as a printed table has it."""
    return Fraction(round(1000 * NormalDist().cdf(z)), 1000)


def ln(p: Fraction) -> Fraction:
    """The natural logarithm, as a printed table has it."""
    return Fraction(round(1000 * log(p)), 1000)


def score(counts: Sequence[int], probabilities: Sequence[Fraction]) -> Fraction:
    return Fraction(sum(n * ln(p) for n, p in zip(counts, probabilities, strict=True)))


def score_working(counts: Sequence[int], probabilities: Sequence[Fraction]) -> str:
    return " + ".join(f"{n} ln {num(p)}" for n, p in zip(counts, probabilities, strict=True))


def _three_areas(low: float, high: float) -> list[Fraction]:
    return [area_below(low), area_below(high) - area_below(low), 1 - area_below(high)]


def two_curves(dice: Dice) -> Problem:
    winner = dice.keep("verdict", "AB")
    centre, sd = dice.whole(240, 260), dice.pick((2, 4, 6))
    other_mean, other_sd = dice.pick(((centre - sd // 2, sd), (centre + sd // 2, sd), (centre, 2 * sd)))
    counts = dice.counts(dice.whole(30, 60, 10), (5, 35), (35, 70), (5, 35))
    data = equal(centre - 3 * sd, 2 * sd, counts)
    z = [(edge - other_mean) / other_sd for edge in data.edges[1:3]]
    a, b = _three_areas(-1, 1), _three_areas(*z)
    score_a, score_b = score(counts, a), score(counts, b)
    require(score_a > score_b + 1 if winner == "A" else score_b > score_a + 1)
    steps, needed = [half / 2 for half in range(-3, 4)], sorted({*a, *b})
    return Problem(
        [
            f"A dairy's scale sorts {data.n} packs of butter into three classes. Two normal curves are "
            f"proposed. Curve A has the mean {centre} and the standard deviation {sd}. Curve B has the mean "
            f"{other_mean} and the standard deviation {other_sd}.",
            data.table("Mass (g)", open_below=True, open_above=True),
            "Here is the area under a normal curve, below a point z standard deviations from its mean. Then "
            "come the natural logarithms that you will need.",
            Table([row("z", steps), row("Area", map(area_below, steps), 3)]),
            Table([row("p", needed, 3), row("ln p", map(ln, needed), 3)]),
        ],
        [
            rounded(
                "What probability does curve B give to the middle class?",
                1,
                b[1],
                f"The edges are at z = {listed(z, ' and ')}, so it is {num(b[0] + b[1])} − {num(b[0])}.",
                places=3,
            ),
            rounded(
                "Find the log-likelihood of curve A.",
                2,
                score_a,
                f"{score_working(counts, a)}.",
                places=1,
                within=2,
            ),
            rounded("Find that of curve B.", 1, score_b, f"{score_working(counts, b)}.", places=1, within=2),
            Part("Which curve fits better?", 1, winner, "Its score is the higher, or nearer to zero."),
        ],
    )


def reading_the_peak(dice: Dice) -> Problem:
    n, best = dice.whole(30, 60, 5), dice.whole(180, 260)
    step, steps_in_error, times = dice.whole(1, 3), dice.whole(2, 3), dice.whole(2, 5)
    error, top = step * steps_in_error, Fraction(-dice.whole(135 * n, 165 * n), 100)
    # The lifetimes' own standard deviation must leave no room for a negative one.
    require(4 * error * sqrt(n) < best)
    first = dice.whole(-4, -3)
    offsets = range(first, first + 8)
    scores = [top - Fraction(round(Fraction(50 * k * k, steps_in_error**2)), 100) for k in offsets]
    means = [best + step * k for k in offsets]
    return Problem(
        [
            f"A laboratory fits a normal curve to a table of the lifetimes of {n} drill bits, in minutes. "
            "Its program prints the log-likelihood of several means, each with the best standard deviation for it.",
            Table([row("Mean", means), row("Score", scores, 2)]),
        ],
        [
            exact(
                "Which of these means is the maximum-likelihood estimate?",
                1,
                best,
                f"It has the highest score, {fixed(top, 2)}.",
            ),
            exact(
                "Read off its standard error.",
                2,
                error,
                f"The score has fallen by ½, to {fixed(top - Fraction(1, 2), 2)}, at {best - error} and at "
                f"{best + error}.",
            ),
            exact(
                f"A standard error goes with 1/√n. The laboratory wants to divide this error by {times}. "
                "About how many drill bits must it test in all?",
                2,
                n * times**2,
                f"{times}² × {n}.",
            ),
        ],
    )


def wild_reading(dice: Dice) -> Problem:
    already_open = dice.keep("verdict", (True, False))
    counts = dice.counts(dice.pick((40, 50, 60)), (8, 14), (18, 28), (28, 38), (18, 28), (8, 14))
    data = equal(dice.whole(30, 50, 5), 5, counts)
    top = data.edges[-2]
    reading = top + dice.whole(1, 4) if already_open else top - dice.pick((1, 2, 3, 4, 6, 7, 8, 9))
    return Problem(
        [
            f"A student times {data.n} runs of a reaction. Her assistant has the same list, except that he "
            f"has copied one time of {reading} seconds as {10 * reading}. Each fits a normal curve, by "
            "likelihood, to a table with these classes. This is her table.",
            data.table("Time (seconds)", open_below=True, open_above=True),
        ],
        [
            rounded(
                "By how much does his slip raise the ordinary mean of the list?",
                1,
                Fraction(9 * reading, data.n),
                f"({10 * reading} − {reading})/{data.n}.",
                places=1,
            ),
            exact(
                "What is the count in the top class of his table?",
                1,
                counts[-1] + (not already_open),
                f"The time of {reading} was {'already' if already_open else 'not'} in that class.",
            ),
            Part(
                "Is his fitted mean the same as hers, a little higher, or higher by as much as in (a)? Say why.",
                2,
                "The same" if already_open else "A little higher",
                "The fit sees only the counts, and none has changed."
                if already_open
                else f"One value has moved up, but the fit knows only that it is {top} or more.",
            ),
            Part(
                f"Would classes 5 seconds wide, all the way up past {10 * reading}, protect him as well? Say why.",
                1,
                "No",
                "That table would show how far out the value lies, and the curve would stretch to reach it.",
            ),
        ],
    )


PROBLEMS = (two_curves, reading_the_peak, wild_reading)
