"""What a reader does with the built book: answering, searching, printing, going back, and projecting."""

import io
import json

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.book.chapters import COURSE

pytestmark = pytest.mark.site

PHONE = {"width": 390, "height": 800}


@pytest.mark.parametrize("name", COURSE)
def test_every_question_can_be_answered_by_keyboard(visit, built, name):
    page, problems = visit(built(name))
    explanations = page.locator(".gs-explanation[open] .gs-right")
    for done, form in enumerate(page.locator(".gs-prediction").all()):
        assert page.locator(".gs-explanation[open]").count() == done
        form.get_by_role("button").nth(json.loads(form.get_attribute("data-marking")).index(True)).press(
            "Enter"
        )
    assert explanations.count() == page.locator(".gs-explanation").count() > 0
    assert page.locator(".gs-number").count()
    for form in page.locator(".gs-number").all():
        marking = json.loads(form.get_attribute("data-marking"))
        for value, reply in [
            (marking["answer"], ".gs-right"),
            *((x, ".gs-mistake") for x in marking["mistakes"]),
        ]:
            form.locator("input").fill(f"{value:.{marking['decimals']}f}")
            page.keyboard.press("Enter")
            assert form.locator(f"{reply}:visible").count() == 1, form.inner_text()
    assert problems == []


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("open class", "glossary.html#open-class"),
        ("Sheppard's correction", "glossary.html#sheppard-correction"),
        ("margins of error", "glossary.html#margin-of-error"),
        ("tables that start abruptly", "savit.html#"),
        ("read_table", "reference.html#groupedstats.read_table"),
        ("student edition", "teaching.html#"),
    ],
)
def test_the_first_hit_is_the_right_one_and_has_a_snippet(visit, built, query, first):
    page, problems = visit(built("index"))
    page.keyboard.press("Control+k")
    page.keyboard.type(query)
    page.keyboard.press("Enter")
    hit = page.locator(".gs-hits li").first
    assert first in hit.locator("a").get_attribute("href")
    assert len(hit.locator("p").inner_text()) > 30
    hit.locator("a").click()
    expect(page.locator(":target")).to_be_in_viewport()
    assert problems == []


def test_a_still_picture_waits_for_its_prediction(visit, built):
    page, _ = visit(built("primer"))
    picture = page.get_by_role("img", name="The narrow histogram")
    assert pixels(picture)[:, :150].min() > 200
    page.get_by_role("button", name="nearer the peak").click()
    expect(page.locator(".gs-veiled")).to_have_count(0)
    assert pixels(picture)[:, :150].min() < 100


def test_a_search_finds_only_what_was_asked_for(visit, built):
    page, _ = visit(built("index"))
    search = built("index").parent.with_name("search.html").as_uri()
    page.goto(f"{search}?q=open+class")
    links = page.locator(".gs-hits a").evaluate_all("all => all.map(link => link.href)")
    assert any("which-method" in link for link in links) and not any("craig" in link for link in links)
    page.goto(f"{search}?q=<img src=zebra>")
    assert page.locator("#search-results").inner_text().startswith("No sections have all the words of “<img")


def pixels(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("L"))


def test_a_dark_page_prints_in_dark_ink_on_white_with_its_folds_open(visit, built):
    page, _ = visit(built("primer"), color_scheme="dark")
    figure = page.locator("img.gs-figure").first
    assert np.median(pixels(figure)) < 40, "on the screen, the figure belongs to the dark page"
    page.emulate_media(media="print")
    assert np.median(pixels(figure)) > 250
    expect(page.locator(".gs-later").first).to_have_text("bin width 0.5", use_inner_text=True)
    colours = page.locator("article :is(p, h2, td, pre span):visible").evaluate_all(
        "all => all.map(item => getComputedStyle(item).color.match(/[\\d.]+/g).slice(0, 3).map(Number))"
    )
    assert np.mean(colours, axis=1).max() < 110
    text = " ".join(
        " ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages).split()
    )
    for words in [
        "1. Sheppard",
        "by symmetry the mean is 20",
        "however large the sample",
        "Square the width",
    ]:
        assert (words in text) == (words != "Square the width"), words


def test_the_page_is_as_it_was_left_on_return_from_the_glossary(visit, built):
    page, _ = visit(built("primer"))
    explorer, question = page.locator(".gs-explorer").last, page.locator(".gs-number").first
    explorer.get_by_role("slider").first.press("Home")
    explorer.get_by_role("button", name="Draw again").click()
    frame = explorer.locator("img").get_attribute("src")
    page.get_by_role("button", name="stays", exact=True).click()
    question.locator("input").fill("56.7")
    page.locator(".gs-solution summary").first.click()
    page.locator("article a[href*='glossary.html#']").first.click()
    page.wait_for_url("**/glossary.html*")
    page.go_back()
    expect(explorer.locator("img")).to_have_attribute("src", frame)
    expect(explorer).to_contain_text("Sample 2 of the 4")
    expect(question.locator(".gs-right")).to_be_visible()
    assert page.locator(".gs-solution[open]").count() == page.locator(".gs-explanation[open]").count() == 1


def test_a_figure_fills_a_projector_with_its_sliders_and_can_be_saved(visit, built):
    page, _ = visit(built("primer"), viewport={"width": 1920, "height": 1080})
    picture = page.locator("img.gs-figure").first
    assert picture.bounding_box()["width"] > 660
    with page.expect_download() as download:
        page.locator(".gs-tools").get_by_role("button", name="Save").first.click()
    assert Image.open(download.value.path()).format == "PNG"
    page.locator(".cell .gs-tools").get_by_role("button", name="Enlarge").first.click()
    assert picture.bounding_box()["height"] > 900
    before = picture.get_attribute("src")
    page.locator(".gs-enlarged").get_by_role("slider").press("End")
    assert picture.get_attribute("src") != before
    page.keyboard.press("Escape")
    expect(page.locator(".gs-enlarged")).to_have_count(0)
    expect(picture).to_be_in_viewport()
    page.locator(".gs-live").get_by_role("button", name="Enlarge").click()
    assert 900 < page.locator(".gs-live-frame").bounding_box()["height"] < 1080


def test_the_keyboard_skips_formulas_and_shows_where_it_is(visit, built):
    page, _ = visit(built("baten"))
    assert page.locator("mjx-container").count() > 100
    assert page.locator("mjx-container[tabindex='0']").count() == 0
    for button in page.locator(".bd-header-article button:visible").all():
        page.keyboard.press("Shift")
        button.focus()
        expect(button).to_have_css("outline-style", "solid")


def test_the_contents_mark_the_section_in_view_in_both_directions(visit, built):
    page, _ = visit(built("savit"), viewport={"width": 1400, "height": 900})
    anchors = page.locator("nav.page-toc a").evaluate_all("all => all.map(link => link.hash)")
    for anchor in [*anchors[1:5], *anchors[3:0:-1]]:
        page.locator(anchor).evaluate("node => node.scrollIntoView({behavior: 'instant'})")
        expect(page.locator("nav.page-toc a.active")).to_have_attribute("href", anchor)


def test_on_a_phone_the_drawer_closes_and_nothing_is_cut_off_or_stranded(visit, built):
    page, _ = visit(built("savit"), viewport=PHONE, has_touch=True)
    page.locator("button.secondary-toggle").tap()
    page.locator("dialog nav.page-toc a:visible").last.tap()
    expect(page.locator("dialog[open]")).to_have_count(0)
    code = page.locator("article pre:visible")
    assert code.count() and not code.evaluate_all(
        "all => all.some(pre => pre.scrollWidth > pre.clientWidth + 1)"
    )
    stranded = "all => all.filter(formula => /^[.,;:]/.test(formula.nextSibling?.data ?? '')).length"
    assert page.locator("span.math").evaluate_all(stranded) == 0


def test_the_subscripts_in_a_checked_fraction_can_be_read(visit, built):
    page, _ = visit(built("craig"))
    page.evaluate("document.querySelectorAll('.gs-checks details').forEach(fold => fold.open = true)")
    sizes = page.locator(".gs-claims mjx-mfrac mjx-msub mjx-script > *").evaluate_all(
        "all => all.map(script => parseFloat(getComputedStyle(script).fontSize))"
    )
    assert sizes and min(sizes) >= 11


def test_the_pages_are_set_in_the_books_own_type(visit, built):
    page, _ = visit(built("primer"))
    loaded = (
        "document.fonts.ready.then(all => [...all].filter(f => f.status === 'loaded').map(f => f.family))"
    )
    assert {"Source Serif", "Source Sans"} <= {name.strip('"') for name in page.evaluate(loaded)}
