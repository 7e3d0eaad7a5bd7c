"""What makes a built chapter easy to read, measured in Chromium."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

pytestmark = pytest.mark.site

CHAPTERS = Path(__file__).resolve().parents[2] / "chapters"
NOTEBOOKS = sorted(path.stem for path in CHAPTERS.glob("*.ipynb") if path.stem != "problems")
# The front page opens with its cover, and a reader's own table with their data.
LESSONS = [name for name in NOTEBOOKS if name not in ("index", "your-table")]
WITH_CHECKS = [name for name in NOTEBOOKS if "Paper(" in (CHAPTERS / f"{name}.ipynb").read_text("utf-8")]
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 390, "height": 800}

OPEN_SOLUTIONS = "document.querySelectorAll('.gs-solution').forEach(fold => fold.open = true)"
SHOWN_CODE = "article .highlight pre:not(details.hide *, .cell_output *)"
WRAPPED = """blocks => blocks.filter(block => {
    block.style.whiteSpace = "pre";
    return block.scrollWidth > block.clientWidth + 1;
}).map(block => block.textContent)"""


@pytest.mark.parametrize("name", LESSONS)
def test_lesson_opens_with_a_slider_that_feels_continuous(visit, built, name):
    page, _ = visit(built(name), viewport=DESKTOP)
    sliders = page.locator(".gs-explorer, .gs-live").first.locator("input[type=range]")
    assert sliders.first.bounding_box()["y"] < 2000
    assert max(sliders.evaluate_all("all => all.map(s => (s.max - s.min) / (s.step || 1) + 1)")) >= 20


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_visible_code_neither_wraps_nor_asserts(visit, built, name):
    page, _ = visit(built(name), viewport=DESKTOP)
    page.evaluate(OPEN_SOLUTIONS)
    code = page.locator(SHOWN_CODE)
    assert code.count() or name == "index"
    assert [text for text in code.all_text_contents() if "assert" in text or "stated(" in text] == []
    assert code.evaluate_all(WRAPPED) == []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_sliders_and_figures_suit_a_phone(visit, built, name):
    page, _ = visit(built(name), viewport=PHONE)
    page.evaluate(OPEN_SOLUTIONS)
    tracks = page.locator(".gs-explorer input").evaluate_all("all => all.map(track => track.clientWidth)")
    assert min(tracks) >= 200
    pixels = page.locator("img.gs-figure").evaluate_all(
        "all => all.map(figure => [figure.alt, figure.dataset.textSize * figure.clientWidth])"
    )
    assert pixels and [(alt, size) for alt, size in pixels if size < 9.5] == []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_frame_runs_off_its_picture(visit, built, name):
    page, _ = visit(built(name))
    for explorer in page.locator(".gs-explorer").all():
        cut = []
        for number, frame in enumerate(json.loads(explorer.locator("script").text_content())):
            with Image.open(built(name).parent / frame) as image:
                grey = np.asarray(image.convert("L"))
            if min(grey[[0, -1]].min(), grey[:, [0, -1]].min()) < 200:
                cut.append((number, frame))
        assert cut == [], explorer.locator("img").get_attribute("alt")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_drawing_again_changes_the_picture(visit, built, name):
    page, problems = visit(built(name))
    page.evaluate(OPEN_SOLUTIONS)
    buttons = page.locator(".gs-explorer").get_by_role("button", name="Draw again")
    source = (CHAPTERS / f"{name}.ipynb").read_text("utf-8")
    assert buttons.count() == len(re.findall(r"<Sliders for [^:]*draw again", source))
    for button in buttons.all():
        picture = button.locator("../..").locator("img")
        before = picture.get_attribute("src")
        button.focus()
        same_sample = picture.get_attribute("src")
        button.click()
        picture.evaluate("image => image.decode()")
        assert picture.get_attribute("src") not in (before, same_sample)
    assert problems == []


@pytest.mark.parametrize("name", WITH_CHECKS)
def test_checks_are_one_line_each_until_a_link_opens_them(visit, built, name):
    page, _ = visit(built(name), viewport=DESKTOP)
    checks = page.locator(".gs-checks")
    assert page.locator("#the-idea .gs-checks").count() == 0
    assert max(checks.evaluate_all("all => all.map(line => line.clientHeight)")) < 30
    anchor = page.locator(".gs-checks > span").last.get_attribute("id")
    page.goto(built("record").as_uri())
    page.goto(f"{built(name).as_uri()}#{anchor}")
    expect(checks.last.locator(".gs-claims")).to_be_in_viewport(timeout=30_000)
    assert page.locator(".gs-checks > details[open]").count() == 1
