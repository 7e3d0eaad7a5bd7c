"""What makes the notebooks a course: one order, a question before each answer, and captions."""

import ast
import itertools
import re

from groupedstats.book._layout import CAPTION
from tests.book.chapters import COURSE, LESSONS, NOTEBOOKS, PAPERS, PATTERN, ROOT, cells, each, read, tags


def text(cell):
    return "\n".join(output.get("data", {}).get("text/plain", "") for output in cell.get("outputs", ()))


def first_part(path):
    return list(itertools.takewhile(lambda cell: "second-part" not in tags(cell), read(path).cells))


def questions(path):
    trees = [ast.parse(re.sub("(?m)^%", "#", cell.source)) for cell in cells(path, "code")]
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    return [call for call in calls if ast.unparse(call.func) == "ask"]


def is_typed(node):
    return not any(isinstance(part, ast.Name) for part in ast.walk(node))


def test_the_contents_begin_with_the_lessons_in_order():
    listed = re.findall(r"file: chapters/([\w-]+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
    assert listed[: len(COURSE)] == COURSE


@each(LESSONS)
def test_a_lesson_has_its_number_and_ends_with_the_way_to_the_next(path):
    number, lesson = LESSONS.index(path) + 1, first_part(path)
    assert lesson[1].source.startswith(f"# {number}. ")
    assert [cell for cell in read(path).cells if "exit" in tags(cell)] == [lesson[-1]]
    assert f"]({[*COURSE, 'your-table'][number]}.ipynb)" in lesson[-1].source
    assert not [cell for cell in lesson[:-1] if re.search(r"tools\.ipynb|for a reading group", cell.source)]


@each([*LESSONS, PATTERN])
def test_each_slider_figure_of_a_lesson_lies_between_a_prediction_and_its_explanation(path):
    def letters(cell):
        marks = {"P": "<Prediction: ", "S": "<Sliders for", "F": "<Figure: "}
        found = "".join(letter for letter, mark in marks.items() if mark in text(cell))
        return "E" if "explanation" in tags(cell) else "" if "solution" in tags(cell) else found

    assert re.fullmatch("(F*P[SF]*E)+F*", "".join(map(letters, first_part(path))))


@each([*LESSONS, PATTERN])
def test_a_numerical_question_knows_a_mistake_and_has_a_hint(path):
    assert any("<Question: " in text(cell) for cell in first_part(path))
    for call in questions(path):
        if not isinstance(call.args[1], ast.Dict | ast.DictComp) and call.keywords:
            assert {"mistakes", "hint"} <= {keyword.arg for keyword in call.keywords}, ast.unparse(call)


@each(NOTEBOOKS)
def test_no_answer_is_typed(path):
    for call in questions(path):
        given = [call.args[1], *(keyword.value for keyword in call.keywords if keyword.arg == "mistakes")]
        answers = [item for node in given for item in (node.values if isinstance(node, ast.Dict) else [node])]
        assert [ast.unparse(answer) for answer in answers if is_typed(answer)] == []


@each([path for path in PAPERS if path != PATTERN])
def test_a_student_builds_the_method_and_our_own_version_agrees(path):
    lesson = first_part(path)
    assert any(re.search(r"\*\*\d+\. Build it yourself", cell.source) for cell in lesson)
    assert any("Write the function" in text(cell) for cell in lesson if "solution" not in tags(cell))
    assert any("It agrees with the library" in text(cell) for cell in lesson if "solution" in tags(cell))


@each(NOTEBOOKS)
def test_each_figure_has_a_caption(path):
    for cell in cells(path, "code"):
        figures = len(re.findall("<Figure: |<Sliders for", text(cell)))
        if "solution" not in tags(cell):
            assert figures == bool(CAPTION.match(cell.source)), cell.source.splitlines()[0]
