"""The live figure in its two places in the built book."""

import pytest

import groupedstats as gs

pytestmark = pytest.mark.site


def shown(page, name):
    return float(page.locator(f'.gs-live data[data-name="{name}"]').first.get_attribute("value"))


def test_the_primer_opens_with_a_sample_whose_edges_move(visit, built):
    page, problems = visit(built("primer"), viewport={"width": 1280, "height": 900})
    assert page.locator(".gs-live svg").bounding_box()["y"] < 2 * 900
    before, address = shown(page, "truth mean"), page.url
    page.locator(".gs-live").get_by_role("button", name="Draw again").click()
    assert shown(page, "truth mean") != before
    page.get_by_role("slider", name="edge 1").press("ArrowRight")
    assert page.get_by_text("the corrections no longer apply").is_visible()
    assert page.url == address and problems == []


def test_the_worksheet_takes_a_table_on_its_first_screen(visit, built):
    page, problems = visit(built("your-table"), viewport={"width": 1280, "height": 900})
    assert page.get_by_label("count, row 1", exact=True).bounding_box()["y"] < 900
    page.locator(".gs-live").get_by_role("button", name="Clear").click()
    page.keyboard.type("10-19\n4\n20-29\n10\n30-39\n6")
    page.get_by_role("button", name="rounded down").click()
    expected = gs.moments(gs.FrequencyTable([10, 20, 30, 40], [4, 10, 6]))
    assert shown(page, "sheppard sd") == pytest.approx(expected.sd) and problems == []
