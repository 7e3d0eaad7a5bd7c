"""Whole sheets, and the chapter that shows one."""

import hashlib
import json
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from chapters.sheets import course, page
from chapters.sheets.course import LESSONS, MIXED, recipes, section, sheet
from chapters.sheets.printing import key_csv, sheets_html
from chapters.sheets.problem import Unsuitable, fixed, num, pose, rounded
from tests.book.chapters import ROOT, read, run, tags
from tests.problems.printed import NUMBERS, RECIPES, posed

CHAPTER = ROOT / "chapters" / "problems.ipynb"
# A class may be halfway through its sheets. Change these only if you mean to change everyone's numbers.
PINNED = {1: "047b99356319e7ba", 20261234: "3d799b0039a04223"}


def questions(found):
    return [(problem.body, [part.question for part in problem.parts]) for problem in found.problems.values()]


@pytest.mark.parametrize("number", PINNED)
def test_a_number_keeps_its_sheet(number):
    one = sheet(number)
    answers = [
        part.answer for each in one.sections for problem in each.problems.values() for part in problem.parts
    ]
    figures = re.findall(r"\d+", repr([questions(each) for each in one.sections]))
    assert hashlib.sha256(" ".join(figures + answers).encode()).hexdigest()[:16] == PINNED[number]


def test_there_are_three_problems_for_each_lesson_and_a_mixed_test():
    assert [len(each.problems) for each in sheet(1).sections] == [3] * 9 + [7]
    assert len(RECIPES) == 34, "two recipes with one name would share a seed"


@pytest.mark.parametrize("lesson", LESSONS)
def test_thirty_students_have_thirty_different_keys_for_any_one_lesson(lesson):
    def answers(number):
        return tuple(
            part.answer for problem in section(number, lesson).problems.values() for part in problem.parts
        )

    assert len(set(map(answers, range(1, 31)))) == 30


def test_a_problem_does_not_depend_on_its_neighbours(monkeypatch):
    before = section(5, "3").problems["3.3"]
    monkeypatch.setitem(course.LESSONS, "3", ("Baten", LESSONS["3"][1][2:]))
    assert section(5, "3").problems == {"3.1": before}


def test_the_mixed_test_names_no_method_and_keeps_no_order():
    for recipe in LESSONS[MIXED][1]:
        shown = {f"{printed.text} {printed.rows}" for printed, _ in posed(recipe.__name__)}
        assert not re.search(
            "Sheppard|Savit|Baten|Singh|likelihood|chi-square|Kolmogorov|cliff", " ".join(shown)
        )
    places = Counter(each for number in NUMBERS for each in recipes(number, MIXED).items())
    assert len(places) == 7 * 7 and max(places.values()) < 1.5 * len(NUMBERS) / 7


@pytest.mark.parametrize("number", [0, -3, 7.0, "7", True, None])
def test_a_bad_number_is_refused(number):
    with pytest.raises(ValueError, match="whole number from 1 up"):
        section(number, "1")


def test_a_numpy_integer_is_the_same_number():
    assert section(np.int64(7), "1") == section(7, "1")


def test_a_bad_lesson_is_refused():
    with pytest.raises(ValueError, match="no lesson '10': choose from 1, 2"):
        section(1, "10")


def test_a_recipe_that_never_suits_is_named():
    def hopeless(dice):
        return rounded("", 1, 0.25, "", places=1)

    with pytest.raises(RuntimeError, match="hopeless found no suitable numbers for sheet 4"):
        pose(hopeless, 4)


def test_a_slip_that_would_pass_makes_the_numbers_unsuitable():
    assert rounded("", 1, 2.0, "", places=1, slips=[2.3]).answer == "2.0"
    with pytest.raises(Unsuitable):
        rounded("", 1, 2.0, "", places=1, slips=[2.14])


def test_numbers_are_written_as_in_the_book():
    assert [num(1200), num(-0.5), num(0), fixed(-0.001, 2), fixed(1234.5, 2)] == [
        "1,200",
        "−0.5",
        "0",
        "0.00",
        "1,234.50",
    ]


def outputs(monkeypatch):
    shown = []
    monkeypatch.setattr(page, "display", lambda data, raw: shown.append(data))
    for lesson in LESSONS:
        page.show_problems(1, lesson)
    return shown


def test_nothing_that_a_student_sees_depends_on_the_key(monkeypatch):
    def without_key(recipe, number):
        problem = pose(recipe, number)
        return replace(
            problem, parts=[replace(part, answer="", working="", tolerance=None) for part in problem.parts]
        )

    monkeypatch.setenv("GROUPEDSTATS_BUILDING", "1")
    monkeypatch.setattr(page, "READY_MADE", range(1, 4))
    seen, key = (outputs(monkeypatch), sheets_html([sheet(1)])), key_csv([sheet(1)])
    monkeypatch.setattr(course, "pose", without_key)
    assert (outputs(monkeypatch), sheets_html([sheet(1)])) == seen
    assert key_csv([sheet(1)]) != key


def test_the_stored_chapter_is_sheet_one_and_no_more(monkeypatch):
    monkeypatch.delenv("GROUPEDSTATS_BUILDING", raising=False)
    stored = [output.data for cell in read(CHAPTER).cells for output in cell.get("outputs", ())]
    assert stored[1:] == outputs(monkeypatch)
    headings = re.findall(r"^## (.+)", "\n".join(cell.source for cell in read(CHAPTER).cells), re.MULTILINE)
    assert headings[:-1] == [title for title, _ in LESSONS.values()]


def test_a_student_gets_their_own_sheet_in_a_kernel(monkeypatch):
    monkeypatch.chdir(CHAPTER.parent)
    notebook = read(CHAPTER)
    (own,) = (cell for cell in notebook.cells if "parameters" in tags(cell))
    own.source = own.source.replace("NUMBER = 1", "NUMBER = 20261234")
    run(notebook, strict=False)
    shown = json.dumps([output.data for cell in notebook.cells for output in cell.get("outputs", ())])
    problem = r'<div class="gs-problem">.*?</ol></div>'
    html = "".join(data["text/html"] for data in json.loads(shown))
    assert re.findall(problem, html) == re.findall(problem, sheets_html([sheet(20261234)]))
    assert "<input" not in html and "<script" not in html
