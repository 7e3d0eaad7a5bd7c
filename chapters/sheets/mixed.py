"""The mixed test. No problem names its method, and all of them ask for it in the same words."""

from dataclasses import replace
from fractions import Fraction

from .baten import broad_cloud
from .classes import Classes, cliff, equal, hump, sheppard
from .dice import Dice
from .fitting import ln, score, score_working
from .how_sure import towns
from .problem import Part, Problem, Table, fixed, listed, num, require, rounded, row
from .savit import ask_corrected_mean
from .singh import ask_singh, batch
from .testing import LIMITS, against_even_spread, chi_square

_TENTHS = [Fraction(k, 10) for k in range(1, 7)]
NOTE = (
    "You must choose each method yourself. You may need some of these figures: "
    f"{', '.join(f'ln {num(p)} = {fixed(ln(p), 3)}' for p in _TENTHS)}. The 5% limit for D is 1.36/√n. "
    f"Those for X², with {listed(LIMITS)} degrees of freedom, are {listed(LIMITS.values())}."
)
# A hump and a cliff share their settings and their question, so that only the counts tell them apart.
_STORIES = (
    "A post office records how long {} customers spend inside.",
    "A museum records how long {} visitors stay in one room.",
    "A car park records how long {} drivers search for a space.",
    "A coach firm records the delays to {} journeys.",
)
_ONE_FIGURE = "Use it to improve either the mean or the variance."


def _method(answer: str, reason: str) -> Part:
    return Part("Which method would you use by hand, and why does it suit?", 2, answer, reason)


def _timed(story: int, data: Classes) -> list[str | Table]:
    return [
        f"{_STORIES[story % len(_STORIES)].format(data.n)} By midpoints the mean is {num(data.mean)} and the "
        f"variance is {num(data.printed_variance)}. You want to undo what the grouping has done.",
        data.table("Time (minutes)"),
    ]


def mixed_hump(dice: Dice) -> Problem:
    data = equal(0, dice.whole(4, 8, 2), hump(dice, dice.pick((50, 100))))
    corrected = data.printed_variance - sheppard(data.h)
    require(fixed(corrected, 2) == fixed(data.variance - sheppard(data.h), 2))
    working = f"The variance is {num(data.printed_variance)} − {data.h}²/12."
    return Problem(
        _timed(dice.number, data),
        [
            _method("Sheppard's correction", "The classes are equal, and the counts fade at both ends."),
            rounded(_ONE_FIGURE, 3, corrected, working, places=2, within=2),
        ],
    )


def mixed_cliff(dice: Dice) -> Problem:
    data = equal(0, dice.whole(4, 8, 2), cliff(dice, dice.pick((50, 100))))
    mean = ask_corrected_mean(_ONE_FIGURE, 3, data)
    spread = fixed(data.printed_variance + sheppard(data.h), 2)
    working = (
        f"{mean.working} Accept instead a variance with h²/12 added, {spread}, as for an exponential cliff."
    )
    return Problem(
        _timed(dice.number + 1, data),
        [
            _method(
                "Savit's correction, with straight tops", "The classes are equal, and start with a cliff."
            ),
            replace(mean, working=working),
        ],
    )


def mixed_pair(dice: Dice) -> Problem:
    pair = broad_cloud(dice, dice.pick((6, 8, 9)), dice.pick((10, 12)))
    return Problem(
        [
            "A school's two-way table of pupils' heights and standing jumps forms one broad hump. By midpoints the "
            f"covariance is {pair.cov}. You want the correlation that the exact measurements would have given.",
            pair.table("Height (cm)", "Jump (cm)"),
        ],
        [
            _method(
                "Baten's: correct both variances, and leave the covariance",
                "On a broad hump, the two grouping errors are unrelated.",
            ),
            pair.ask_corrected("Use it to estimate the correlation.", 3),
        ],
    )


def mixed_square(dice: Dice) -> Problem:
    mean, values, q = batch(dice)
    return Problem(
        [
            f"Each of a mill's many machines fills bags to a known mean of {mean} g. You want the average, over "
            "the machines, of the square of the variance. Five independent bags from the first machine weigh exactly "
            f"{listed(values)} g."
        ],
        [
            _method(
                "Singh's estimate", "Over many small samples luck cancels, but the plug-in's bias would not."
            ),
            ask_singh("Use it to find the first machine's estimate.", 3, q),
        ],
    )


def mixed_rivals(dice: Dice) -> Problem:
    winner = dice.keep("verdict", ("Ann", "Bob"))
    shapes = dice.shuffled(((5, 3, 2), (3, 5, 2), (4, 3, 3), (2, 5, 3), (6, 3, 1), (3, 4, 3), (4, 5, 1)))
    laws = {
        name: [Fraction(k, 10) for k in shape] for name, shape in zip(("Ann", "Bob"), shapes, strict=False)
    }
    data = Classes([0, 2, 5, 10], dice.counts(dice.whole(50, 80, 10), (20, 60), (25, 50), (10, 30)))
    scores = {name: score(data.counts, law) for name, law in laws.items()}
    misfits = {name: chi_square(data.counts, [data.n * p for p in law]) for name, law in laws.items()}
    (loser,) = set(laws) - {winner}
    # Either way of comparing is sound, so both must agree.
    require(scores[winner] > scores[loser] + 1 and misfits[winner] < misfits[loser] - 2)
    working = " ".join(
        f"{name} scores {score_working(data.counts, law)} = {fixed(scores[name], 1)} (X² = {fixed(misfits[name], 2)})."
        for name, law in laws.items()
    )
    counts = data.table("Life (years)", open_above=True)
    return Problem(
        [
            f"Ann and Bob each propose a curve for the lives of kettles. Here are the lives of {data.n} kettles, "
            "and the area that each curve has over each class. You want to know which curve fits better.",
            Table([*counts.rows, *(row(f"{name}'s area", law) for name, law in laws.items())]),
        ],
        [
            _method(
                "Compare the log-likelihoods", "They need only counts and areas. Accept a comparison of X²."
            ),
            Part("Use it to choose a curve.", 3, winner, working),
        ],
    )


def mixed_claim(dice: Dice) -> Problem:
    verdict = dice.keep("verdict", ("Reject", "Not rejected"))
    n, span = dice.whole(40, 100, 20), dice.whole(20, 60, 20)
    data = equal(0, span // 4, dice.counts(n, *[(8, 40)] * 4))
    found, band = chi_square(data.counts, [Fraction(n, 4)] * 4), against_even_spread(data)
    require(found > LIMITS[3] + 1 if verdict == "Reject" else 1 < found < LIMITS[3] - 1)
    # The bounds must not contradict chi-square, since a student may try them first.
    require(band.is_clear and (band.verdict == "Reject") == (verdict == "Reject"))
    return Problem(
        [
            f"An engineer claims that leaks are equally likely anywhere along a pipeline {span} km long. Here "
            f"are the places of {n} independent leaks. You want to know whether the counts refute her claim.",
            data.table("Place (km)"),
        ],
        [
            _method("Chi-square", "The law was named in advance. Accept the bounds on D, if they decide."),
            Part(
                "Use it to reach a verdict.",
                3,
                verdict,
                f"Each class expects {n // 4}, so X² = {fixed(found, 2)}, against {num(LIMITS[3])} for 3 degrees "
                f"of freedom. D is between {num(band.least)} and {num(band.most)}, against {fixed(band.limit, 3)}.",
            ),
        ],
    )


def mixed_difference(dice: Dice) -> Problem:
    both = towns(dice)
    return Problem(
        [
            "Two hospitals each sample their own patients' waits. You want to know whether the two true "
            "medians differ.",
            Table(
                [
                    ["", "North", "South"],
                    row("Median (minutes)", (both.first, both.second)),
                    row("95% margin", both.margins),
                ]
            ),
        ],
        [
            _method("Find the margin of the difference", "The samples are independent, so the squares add."),
            Part(
                "Use it to say whether the samples show a difference.",
                3,
                both.verdict,
                f"The difference is {both.difference}, and its margin is {both.working} = {fixed(both.margin, 1)}.",
            ),
        ],
    )


PROBLEMS = (mixed_hump, mixed_cliff, mixed_pair, mixed_square, mixed_rivals, mixed_claim, mixed_difference)
