"""The problems for marks on the built page, and on paper."""

import io
import re

import pytest
from pypdf import PdfReader

from chapters.sheets.course import sheet
from chapters.sheets.printing import sheets_html

pytestmark = pytest.mark.site

PROBLEMS = "[...document.querySelectorAll('.gs-problem')].map(problem => problem.outerHTML)"
TYPE = f"""number => {{
    const field = document.querySelector(".gs-sheet-picker input");
    field.value = number;
    field.dispatchEvent(new Event("input"));
    return {PROBLEMS};
}}"""


def on_paper(number):
    return re.findall(r'<div class="gs-problem">.*?</ol></div>', sheets_html([sheet(number)]))


def test_a_number_gives_the_sheet_that_the_teacher_prints(visit, built):
    assert built("problems").stat().st_size < 1e6
    page, problems = visit(built("problems"))
    assert page.evaluate(PROBLEMS) == on_paper(1)
    for number in range(99, 0, -7):
        assert page.evaluate(TYPE, number) == on_paper(number)
    assert problems == []


def test_the_field_works_by_keyboard_and_leaves_no_stale_sheet(visit, built):
    page, problems = visit(built("problems"))
    field, status = page.get_by_label("Your number"), page.locator(".gs-sheet-picker [role=status]")
    field.press("ArrowUp")
    assert status.inner_text() == "This is sheet 2." and page.evaluate(PROBLEMS) == on_paper(2)
    for wrong in ("100", "20261234", "0", "-4", "2.5", ""):
        field.fill("17")
        assert page.get_by_text("Sheet 17 ·").count() == 10
        field.fill(wrong)
        assert "from 1 to 99" in status.inner_text() and field.get_attribute("aria-invalid") == "true"
        assert page.evaluate(PROBLEMS) == [] and page.get_by_text("Sheet 17").count() == 0
    assert problems == []


def test_after_going_back_the_sheet_is_that_of_the_field(visit, built):
    page, _ = visit(built("problems"))
    page.get_by_label("Your number").fill("42")
    page.goto("about:blank")
    page.go_back()
    page.wait_for_function(
        """() => document.querySelector(".gs-sheet").innerText.startsWith(
            `Sheet ${document.querySelector(".gs-sheet-picker input").value} `)"""
    )


def test_each_student_begins_on_a_new_page_and_no_table_is_cut(browser):
    page = browser.new_page(viewport={"width": 657, "height": 900})  # A4, less the margins
    page.set_content(sheets_html([sheet(number) for number in (1, 2, 3)]))
    page.emulate_media(media="print")
    assert page.evaluate(
        "[...document.querySelectorAll('.gs-report')].every(t => t.scrollWidth <= t.clientWidth)"
    )
    pages = [each.extract_text() for each in PdfReader(io.BytesIO(page.pdf(format="A4"))).pages]
    page.close()
    assert [text.split("\n")[0] for text in pages if "Name" in text] == [
        f"Grouped data: sheet {n}" for n in (1, 2, 3)
    ]
    assert all(len(set(re.findall(r"[Ss]heet (\d+)", text))) <= 1 for text in pages)
