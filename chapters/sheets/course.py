"""The lessons in their order, and one student's problems for them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral

from . import baten, craig, fitting, how_sure, mixed, primer, savit, singh, testing, which_method
from .dice import Dice
from .problem import Problem, Recipe, pose

MIXED = "mixed"
# By the name that a teacher gives to --lessons.
LESSONS: Mapping[str, tuple[str, Sequence[Recipe]]] = {
    "1": ("1. Sheppard", primer.PROBLEMS),
    "2": ("2. Craig", craig.PROBLEMS),
    "3": ("3. Baten", baten.PROBLEMS),
    "4": ("4. Singh", singh.PROBLEMS),
    "5": ("5. Savit", savit.PROBLEMS),
    "6": ("6. Fitting", fitting.PROBLEMS),
    "7": ("7. Testing", testing.PROBLEMS),
    "8": ("8. Which method, when?", which_method.PROBLEMS),
    "9": ("9. How sure?", how_sure.PROBLEMS),
    MIXED: ("Mixed test", mixed.PROBLEMS),
}


@dataclass(frozen=True)
class Section:
    """One lesson's problems, by their labels, and any words that apply to them all."""

    title: str
    note: str
    problems: Mapping[str, Problem]

    @property
    def marks(self) -> int:
        return sum(part.marks for problem in self.problems.values() for part in problem.parts)


@dataclass(frozen=True)
class Sheet:
    number: int
    sections: Sequence[Section]

    @property
    def marks(self) -> int:
        return sum(each.marks for each in self.sections)


def check_number(number: object) -> int:
    # 7.0 and "07" would seed other sheets than 7 does, and the teacher's key would not fit them.
    if isinstance(number, bool) or not isinstance(number, Integral) or int(number) < 1:
        raise ValueError(f"a sheet's number is a whole number from 1 up, such as 17, and not {number!r}")
    return int(number)


def recipes(number: int, lesson: str) -> dict[str, Recipe]:
    """Return a lesson's recipes by their labels. Each student meets the mixed test in an order of their own."""
    if lesson not in LESSONS:
        raise ValueError(f"there is no lesson {lesson!r}: choose from {', '.join(LESSONS)}")
    _, found = LESSONS[lesson]
    if lesson == MIXED:
        return {f"M.{i}": each for i, each in enumerate(Dice(number, "order").shuffled(found), 1)}
    return {f"{lesson}.{i}": each for i, each in enumerate(found, 1)}


def section(number: int, lesson: str) -> Section:
    number = check_number(number)
    problems = {label: pose(recipe, number) for label, recipe in recipes(number, lesson).items()}
    return Section(LESSONS[lesson][0], mixed.NOTE if lesson == MIXED else "", problems)


def sheet(number: int, lessons: Iterable[str] = LESSONS) -> Sheet:
    return Sheet(number, [section(number, lesson) for lesson in lessons])
