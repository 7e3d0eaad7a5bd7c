"""Lesson 1: midpoints, and Sheppard's correction."""

from fractions import Fraction
from math import sqrt

from .classes import HUMPS, cliff, equal, hump, sheppard
from .dice import Dice
from .problem import Part, Problem, Table, exact, listed, num, require, rounded, row


def corrected_variance(dice: Dice) -> Problem:
    setting = dice.keep("setting", HUMPS)
    data = setting.classes(dice, hump(dice, dice.whole(40, 100, 10)))
    n, h, mean = data.n, data.h, data.mean
    require(mean.denominator == 1)
    variance = data.variance
    corrected = variance - sheppard(h)
    return Problem(
        [setting.story.format(n), data.table(setting.heading)],
        [
            exact(
                "Find the mean by midpoints.",
                1,
                mean,
                f"The midpoints are {listed(data.midpoints)}. The mean is {num(mean * n)}/{n}.",
            ),
            rounded(
                "Find the variance by midpoints.",
                2,
                variance,
                f"The squared distances, times the counts, add up to {num(variance * n)}. Divide by {n}.",
                places=2,
                slips=[variance * n / (n - 1)],
            ),
            rounded(
                "Make Sheppard's correction, and give the corrected standard deviation.",
                2,
                sqrt(corrected),
                f"{num(variance)} − {h}²/12 = {num(corrected)}. Take the square root.",
                places=2,
                slips=[sqrt(variance), sqrt(variance - Fraction(h, 12))],
            ),
        ],
    )


def bias_or_luck(dice: Dice) -> Problem:
    things = dice.keep("setting", ("loaves", "bags of flour", "jars of honey", "tins of beans"))
    larger = dice.keep("verdict", ("The bias", "The standard error"))
    sd, h, n = dice.whole(4, 12), dice.whole(4, 15), dice.whole(50, 2000, 50)
    require(2 * sd <= 3 * h and 2 * h <= 3 * sd)
    bias, luck = sheppard(h), sd**2 * sqrt(2 / n)
    require(bias > 1.3 * luck if larger == "The bias" else luck > 1.3 * bias)
    return Problem(
        [
            f"The masses of a factory's {things} follow a normal curve, with a standard deviation σ of "
            f"{sd} g. An inspector will weigh {num(n)} of them, record them in classes {h} g wide, and find "
            "the variance by midpoints. The standard error of a variance is about σ² × √(2/n)."
        ],
        [
            rounded("By about how much will the grouping bias her variance?", 1, bias, f"{h}²/12.", places=2),
            rounded("Find the standard error.", 1, luck, f"{sd}² × √(2/{n}).", places=2),
            Part(
                "Which is the larger here: the bias, or the standard error?",
                1,
                larger,
                f"Compare {num(bias)} with {num(luck)}.",
            ),
            rounded(
                "Her manager has four times as many weighed, in the same classes. Find the bias divided by "
                "the standard error in this larger sample.",
                2,
                2 * bias / luck,
                f"The bias stays, and the standard error is halved: {num(bias)}/{num(luck / 2)}.",
                places=1,
                slips=[bias / luck, 4 * bias / luck],
            ),
        ],
    )


def three_shapes(dice: Dice) -> Problem:
    h, left, right = dice.whole(6, 20, 2), dice.whole(1, 4), dice.whole(1, 4)
    spike = equal(0, h, [0, left, 100 - left - right, right, 0])
    shapes = {"hump": hump(dice, 100), "cliff": cliff(dice, 100), "spike": spike.counts}
    letters = dict(zip(dice.shuffled(list(shapes)), "ABC", strict=True))
    corrected = spike.variance - sheppard(h)
    require(corrected < Fraction(-1, 2))
    rows = [row(f"Garage {letter}", shapes[shape]) for shape, letter in letters.items()]
    return Problem(
        [
            "Three garages each time 100 jobs. Their owner means to use Sheppard's correction on all three.",
            Table([["Time (minutes)", *spike.labels()], *rows]),
        ],
        [
            Part(
                "For which garage can the correction be trusted, and why?",
                1,
                letters["hump"],
                "Its counts rise and fall gently, over several classes.",
            ),
            Part(
                "Which garage's table has a cliff? Is its mean by midpoints likely to be too high or too low?",
                1,
                f"{letters['cliff']}, too high",
                "It starts with its tallest bar, so the values crowd to the left of every class.",
            ),
            rounded(
                "Work out the corrected variance for the remaining garage.",
                2,
                corrected,
                f"Garage {letters['spike']} has the mean {num(spike.mean)}, and by midpoints the variance "
                f"{num(spike.variance)}. Take off {h}²/12.",
                places=1,
            ),
            Part(
                "Should the owner report that figure? Say what has happened.",
                1,
                "No",
                "A variance cannot be negative. Nearly all the values share one class, so their grouping "
                "errors need not be evenly spread.",
            ),
        ],
    )


PROBLEMS = (corrected_variance, bias_or_luck, three_shapes)
