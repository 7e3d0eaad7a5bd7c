"""`ask`, and the marking of its questions in a browser."""

import pytest

from groupedstats.book import _questions, ask
from groupedstats.book._modes import STRICT


@pytest.fixture
def asked(monkeypatch):
    """Asks a question, and returns the forms of its output."""
    shown = []
    monkeypatch.setattr(_questions, "publish", shown.append)

    def call(*arguments, **options):
        ask(*arguments, **options)
        return shown[-1]

    return call


@pytest.fixture
def page(browser):
    page = browser.new_page()
    yield page
    page.close()


REPLIES = [
    *((typed, "Right.") for typed in ["-56.7", " −56.67 ", "-170/3", "-5.67e1"]),
    ("-56.6", "Very close."),
    ("-65", "Not yet.\n\nYou forgot <b>it</b>."),
    ("56.7", "Not yet. Try again, or take the hint."),
    *((typed, "Type one number") for typed in ["", "-56,7", "56 kg", "1/0", "0x10", "1/2/3"]),
]


def test_a_number_is_marked(asked, page):
    output = asked("A number", -170 / 3, decimals=1, mistakes={"You forgot <b>it</b>.": -65}, hint="Think.")
    assert "56" not in output["text/plain"] + output["text/markdown"]
    page.set_content(output["text/html"])
    for typed, reply in REPLIES:
        page.get_by_label("A number").fill(typed)
        assert page.get_by_role("status").inner_text() == "", "the last verdict is stale"
        page.keyboard.press("Enter")
        assert page.get_by_role("status").inner_text().startswith(reply), typed
    assert not page.get_by_text("Think.").is_visible()
    page.get_by_text("Hint", exact=True).press("Enter")
    assert page.get_by_text("Think.").is_visible()


def test_an_answer_that_ends_in_five_may_be_rounded_either_way(asked, page):
    page.set_content(asked("A number", 1.005)["text/html"])
    for typed, is_right in {"1.00": True, "1.01": True, "1.02": False, "0.99": False}.items():
        page.get_by_label("A number").fill(typed)
        page.keyboard.press("Enter")
        assert (page.get_by_role("status").inner_text() == "Right.") == is_right


def test_a_prediction_opens_its_own_explanation(asked, page):
    first, second = (asked(name, {"up": False, "down": True})["text/html"] for name in ("First", "Second"))
    page.set_content(
        f'{first}{second}<details class="gs-explanation"><summary>Why</summary>Because.</details>'
    )
    page.get_by_role("group", name="First").get_by_role("button", name="down").press("Space")
    assert page.get_by_role("status").first.inner_text() == "Right: “down”."
    assert page.locator("details[open]").count() == 0
    for choice, outcome in {"up": "Not quite. The answer is “down”.", "down": "Right: “down”."}.items():
        page.get_by_role("group", name="Second").get_by_role("button", name=choice).press("Enter")
        assert page.locator("details[open] .gs-outcome").all_inner_texts() == [outcome]


def test_an_ambiguous_question_stops_the_book_but_not_a_reader(asked, monkeypatch):
    ambiguous = [
        ({"up": True, "down": True}, None),
        ({"up": False, "down": False}, None),
        (1, {"Oh.": 1.004}),
    ]
    for answer, mistakes in ambiguous:
        monkeypatch.setenv(STRICT, "1")
        with pytest.raises(AssertionError, match="Which"):
            asked("Which?", answer, mistakes=mistakes)
        monkeypatch.delenv(STRICT)
        assert "Which?" in asked("Which?", answer, mistakes=mistakes)["text/plain"]


@pytest.mark.parametrize(
    ("answer", "options", "message"),
    [
        ({"up": 1, "down": 0}, {}, "True or False"),
        ({"up": True, "down": False}, {"hint": "Down."}, "no hint"),
        (float("nan"), {}, "is nan"),
        (1200, {"decimals": -2}, "larger units"),
        (len, {}, "go together"),
    ],
)
def test_a_badly_made_question_is_refused(answer, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask("Which?", answer, **options)


def spoiling(values):
    values.clear()
    return 0


@pytest.mark.parametrize(
    ("yours", "verdict"),
    [
        (lambda values: sum(values) / len(values), "It agrees with the library in all 2 cases."),
        (lambda values: None, "(values=[1, 3]) should return 2."),
        (lambda values: 2, "(values=[1, 2, 9]) returns 2, and the library gives 4."),
        (lambda values: sum(values), "returns 4, and the library gives 2. Divide."),
        (lambda values: [2, 2], "returns [2, 2], and the library gives 2."),
        (lambda values: "two", "returns 'two', and the library gives 2."),
        (lambda values: values[5], "stops with IndexError: list index out of range"),
        (spoiling, "spoiling(values=[1, 3]) returns 0, and the library gives 2."),
    ],
)
def test_a_readers_method_is_tried_against_the_library(asked, yours, verdict):
    output = asked(
        "Yours",
        lambda values: sum(values) / len(values),
        yours=yours,
        cases=[{"values": [1, 3]}, {"values": [1, 2, 9]}],
        mistakes={"Divide.": lambda values: sum(values)},
    )
    assert output["text/plain"].endswith(verdict)
