"""Every page of the built book, opened from disk in Chromium with the network blocked."""

import re
from pathlib import Path

import pytest

from tests.book.chapters import dead_links

pytestmark = pytest.mark.site

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted(path.stem for path in (ROOT / "chapters").iterdir() if path.suffix in (".ipynb", ".md"))

PROSE = """() => {
    const copy = document.querySelector("article.bd-article").cloneNode(true);
    copy.querySelectorAll("mjx-container, pre, code, script, .gs-report").forEach(node => node.remove());
    return copy.textContent;
}"""


@pytest.mark.parametrize("name", PAGES)
def test_page_is_whole_without_network_or_kernel(visit, built, name):
    assert built(name).stat().st_size < 2.5e6
    page, problems = visit(built(name))
    assert not re.findall(r".{0,30}(?:\\[a-zA-Z([]|\$[^\d\s]|<!--).{0,30}", page.evaluate(PROSE))
    assert page.locator("mjx-merror, .math:not(:has(mjx-container))").all_text_contents() == []
    # MathJax shows a command that it does not know in red, and reports no error.
    assert page.locator("mjx-mtext[style*='red']").count() == 0
    assert page.evaluate("[...document.querySelectorAll('article img')].every(i => i.alt && i.naturalWidth)")
    assert page.locator(".output.stderr, .output.traceback").count() == 0

    explorers = page.locator(".gs-explorer").all()
    source = next((ROOT / "chapters").glob(f"{name}.*"))
    assert len(explorers) == source.read_text(encoding="utf-8").count("<Sliders for")
    for explorer in explorers:
        explorer.evaluate("node => { const fold = node.closest('details'); if (fold) fold.open = true }")
        for slider in explorer.locator("input").all():
            start, seen = slider.input_value(), set()
            for key in ("Home", "End"):
                slider.press(key)
                explorer.locator("img").evaluate("image => image.decode()")
                seen.add(explorer.locator("img").get_attribute("src"))
            assert len(seen) == 2, f"{slider.get_attribute('aria-label')} does not change its picture"
            slider.fill(start)
        for choices in explorer.locator(".gs-choices").all():
            seen = set()
            for button in choices.get_by_role("button").all():
                button.click()
                seen.add(explorer.locator("img").get_attribute("src"))
            assert len(seen) == int(choices.get_attribute("data-stops"))
    assert problems == []


@pytest.mark.parametrize("name", PAGES)
def test_page_fits_a_phone_and_its_menu_opens(visit, built, name):
    page, problems = visit(built(name), viewport={"width": 390, "height": 800}, color_scheme="dark")
    page.evaluate("document.querySelectorAll('article details').forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    formulas = page.locator("div.math")
    assert (
        formulas.evaluate_all(
            "all => all.filter(f => f.scrollWidth > f.clientWidth + 2).map(f => f.innerText)"
        )
        == []
    )
    page.locator("button.primary-toggle:visible").first.click()
    page.get_by_role("link", name="The record", exact=True).first.wait_for(state="visible")
    assert problems == []


@pytest.mark.parametrize("name", PAGES)
def test_links_within_the_book_lead_somewhere(built, name):
    assert dead_links(built(name)) == []
