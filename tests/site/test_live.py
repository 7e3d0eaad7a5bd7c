"""The live figure, alone on a small page, so that no book need be built."""

import ast
import math
import re
import warnings
from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

import groupedstats as gs
from groupedstats._summary.guide import _starts_abruptly, occupied

pytestmark = pytest.mark.site

STATIC = Path(gs.__file__).parent / "book" / "static"
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
QUARTILES = {"lower quartile": 0.25, "median": 0.5, "upper quartile": 0.75}
AGES = "10\t20\t4\n20\t30\t10\n30\t40\t6"
MOST_ROWS = 100
inf = math.inf

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.focus();
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""
# Turns through every page of the working, and collects each number and each line of arithmetic.
READ = """() => {
    const all = selector => [...document.querySelectorAll(selector)], numbers = [], sums = [];
    for (const tab of all(".gs-live-tabs button")) {
        tab.click();
        numbers.push(...all("data").map(item => [item.dataset.name, item.value, item.textContent]));
        for (const step of all(".gs-live-step > :last-child:has(data)")) {
            const copy = step.cloneNode(true);
            for (const item of copy.querySelectorAll("data")) item.textContent = `(${item.value})`;
            sums.push(copy.textContent);
        }
    }
    const text = selector => document.querySelector(selector)?.textContent;
    return {numbers, sums, verdict: text(".gs-live-verdict"), python: text("pre"), picture: all("svg")[0]?.outerHTML};
}"""


@pytest.fixture(scope="module")
def tabs(browser):
    """One tab for each kind of device, since opening a tab takes far longer than a test."""
    opened = {}

    def tab(**options):
        if repr(options) not in opened:
            opened[repr(options)] = browser.new_context(**options).new_page()
        return opened[repr(options)]

    yield tab
    for page in opened.values():
        page.context.close()


@pytest.fixture
def figure(tabs, tmp_path):
    """Opens the figure in one of its modes, from disk. An error in a script fails the test."""
    errors = []

    def open_figure(mode, reduced_motion="reduce", **options):
        sheets, scripts = [STATIC / "groupedstats.css"], STATIC.glob("live/*.js")
        path = tmp_path / f"{mode}.html"
        path.write_text(
            '<!doctype html><html data-theme="light"><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width">'
            + "".join(f'<link rel="stylesheet" href="{sheet.as_uri()}">' for sheet in sheets)
            + "".join(f'<script defer src="{script.as_uri()}"></script>' for script in sorted(scripts))
            + f'<body style="max-width: 720px"><div class="gs-live" data-mode="{mode}">Stand-in</div>',
            encoding="utf-8",
        )
        page = tabs(**options)
        if page.url.startswith("file:"):
            page.evaluate("sessionStorage.clear()")
        page.emulate_media(media="screen", reduced_motion=reduced_motion)
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(path.as_uri())
        return page

    yield open_figure
    assert errors == []


@pytest.fixture
def page(figure):
    return figure("table")


def cell(page, row, column="lower limit"):
    return page.get_by_label(f"{column}, row {row}", exact=True)


def paste(page, text, row=1, column="lower limit"):
    cell(page, row, column).evaluate(PASTE, text)


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def shown(page, name):
    return float(page.locator(f'data[data-name="{name}"]').first.get_attribute("value"))


def run(lines):
    """Run the page's Python, and return the table that it makes and the summary that it prints."""
    printed = []
    names = {"print": printed.append}
    with warnings.catch_warnings(action="ignore", category=gs.GroupingWarning):
        exec(lines, names)
    return names["table"], *printed


def table_on(page):
    press(page, "Python")
    return run(page.locator("pre").text_content())[0]


def has_no_answer(page):
    return page.locator("data, svg, pre, .gs-live-verdict").count() == 0


# The numbers


# Savit breaks the bounds; an end is just a third of the largest; the quartiles lie on edges, or in a gap.
AWKWARD = [[10, 1, 30, 1, 10], [2, 2, 6, 4, 1], [5, 5, 5, 5], [3, 0, 0, 0, 3]]


def random_table(rng):
    """Humps, cliffs and noise, in equal, unequal and open classes, of any size and far from zero."""
    k = int(rng.choice([1, 2, 3, 4, 5, 6, 7, 8, 10, 15, 30]))
    x = (np.arange(k) + 0.5) / k
    hump, cliff = (
        np.exp(-((x - rng.uniform(0.3, 0.7)) ** 2) / rng.uniform(0.01, 0.2)),
        np.exp(-rng.uniform(1, 8) * x),
    )
    shapes = [hump, hump, cliff, cliff[::-1], cliff + cliff[::-1], rng.random(k) ** 3]
    counts = rng.poisson(shapes[rng.integers(6)] * rng.choice([3, 30, 1e4])).astype(float)
    counts[rng.integers(k)] += 1
    if rng.random() < 0.2:
        counts = np.round(100 * counts / counts.sum(), 2)
    steps = rng.integers(1, 5, k) if rng.random() < 0.2 else np.ones(k)
    origin, unit = rng.choice([0, 0, -7, 32.5, 1e9]), rng.choice([0.01, 0.1, 1, 2.5, 10, 5000])
    edges = np.round(origin + unit * np.append(0, np.cumsum(steps)), 2)
    if rng.random() < 0.12:
        edges[-1] = inf
    if rng.random() < 0.12 and k > 1:
        edges[0] = -inf
    return gs.FrequencyTable(edges, counts)


def as_cells(table):
    rows = zip(table.edges[:-1], table.edges[1:], table.counts, strict=True)
    return "\n".join("\t".join(f"{x:.15g}" if abs(x) < inf else "" for x in row) for row in rows)


def by_library(table, summary, centres):
    """Every figure that the page should name, with its dimension: a power of length, and one of the count."""
    inner, n = occupied(table), table.total
    low, high, counts = inner.edges[:-1], inner.edges[1:], inner.counts
    figures = {"classes": (table.counts.size, 0, 0), "total": (n, 0, 1)}

    def add_column(name, values, power):
        figures.update({f"{name} {i}": (value, power, 1) for i, value in enumerate(values)})
        figures[f"{name}s"] = (values.sum(), power, 1)

    quartiles = {name: summary.quantiles[level] for name, level in QUARTILES.items()}
    for name, estimate in {"mean": summary.mean, "sd": summary.sd, **quartiles}.items():
        figures |= {f"{name} at least": (estimate.low, 1, 0), f"{name} at most": (estimate.high, 1, 0)}
    figures |= {name: (estimate.textbook, 1, 0) for name, estimate in quartiles.items()}

    ends = {"lower": _starts_abruptly(counts / n), "upper": _starts_abruptly(counts[::-1] / n)}
    for method, options in {"midpoints": {}, "sheppard": {}, "savit": ends}.items():
        with suppress(gs.TableError), warnings.catch_warnings(action="ignore", category=gs.GroupingWarning):
            found = gs.moments(inner, 2, method.replace("midpoints", "none"), **options)
            figures[f"{method} mean"] = (found.mean, 1, 0)
            figures[f"{method} variance"] = (found.variance, 2, 0)
            figures[f"{method} sd"] = (found.sd, 1, 0)

    if not any(ends.values()):
        # Savit's working then only points to Sheppard's.
        figures.pop("savit variance", None)

    if "midpoints mean" in figures:
        gaps = inner.midpoints - summary.mean.textbook
        for i, (middle, count, gap) in enumerate(zip(inner.midpoints, counts, gaps, strict=True)):
            figures |= {f"midpoint {i}": (middle, 1, 0), f"count {i}": (count, 0, 1), f"gap {i}": (gap, 1, 0)}
        add_column("product", counts * inner.midpoints, 1)
        add_column("square", counts * gaps**2, 2)
        far = centres["far centre"]
        add_column("far", counts * np.maximum(far - low, high - far) ** 2, 2)
        figures["fars"] = (n * summary.sd.high**2, 2, 1)
    add_column("low", counts * low, 1)
    add_column("high", counts * high, 1)
    # The library keeps its centres to itself. The page's are right if their columns add up to the library's bounds.
    near = centres["near centre"]
    add_column("near", counts * (np.clip(near, low, high) - near) ** 2, 2)
    figures["nears"] = (n * summary.sd.low**2, 2, 1)
    return {name: item for name, item in figures.items() if item[0] is not None and math.isfinite(item[0])}


def worked_out(expression):
    for sign, python in {"×": "*", "÷": "/", "−": "-", "²": "**2", "√": "sqrt"}.items():
        expression = expression.replace(sign, python)
    return eval(expression, {"sqrt": math.sqrt})


def check_numbers(table, summary, seen):
    finite = table.edges[np.isfinite(table.edges)]
    span = np.ptp(finite) or 1
    # A billionth of the table's span, and the rounding that its distance from zero makes unavoidable.
    error = 1e-9 + 64 * np.finfo(float).eps * np.abs(finite).max() / span

    named = [(name, float(value)) for name, value, _ in seen["numbers"] if name]
    centres = {name: value for name, value in named if name.endswith("centre")}
    expected = by_library(table, summary, centres)
    assert {name for name, _ in named} == {*expected, *centres}
    for name, value in named:
        if name not in centres:
            wanted, length, count = expected[name]
            assert abs(value - wanted) <= error * span**length * table.total**count, name
    for side in centres:
        side = side.split()[0]
        column = [value for name, value in dict(named).items() if re.fullmatch(rf"{side} \d+", name)]
        assert math.isclose(sum(column), dict(named)[f"{side}s"], rel_tol=1e-9)

    for _, value, text in seen["numbers"]:
        half_a_digit = 10.0 ** -len(text.partition(".")[2]) / 2
        printed = float(text.replace(",", "").replace("−", "-"))
        assert abs(printed - float(value)) <= half_a_digit + 1e-14 * abs(printed), text
    for line in seen["sums"]:
        left, right = map(worked_out, line.split("="))
        largest = max(abs(float(x)) for x in re.findall(r"\((-?\d[\d.e+-]*)\)", line))
        assert abs(left - right) <= 1e-12 * largest + 1e-9 * abs(right), line


def test_every_number_is_the_librarys_on_400_tables(page):
    rng, verdicts = np.random.default_rng(1898), Counter()
    awkward = [gs.FrequencyTable(np.arange(len(counts) + 1), counts) for counts in AWKWARD]
    for table in [*awkward, *(random_table(rng) for _ in range(400))]:
        seen = page.evaluate(
            f"""text => {{
                [...document.querySelectorAll("button")].find(item => item.textContent === "Clear").click();
                ({PASTE})(document.activeElement, text);
                return ({READ})();
            }}""",
            as_cells(table),
        )
        remade, summary = run(seen["python"])
        assert remade == table
        check_numbers(table, summary, seen)
        assert not re.search("NaN|Infinity|undefined", seen["picture"])

        method, reason = re.match(r"The guide leads to (.*?), because (.*?)\.", seen["verdict"]).groups()
        verdicts[reason] += 1
        if reason != summary.reason:
            # This is the one more check that the page owns up to.
            assert summary.reason == "the counts change too quickly for a correction"
            assert "may still prefer the smooth curve" in seen["verdict"]
        else:
            assert summary.method in method.lower()
    # Sheppard, Savit at one end or the other or both, and five reasons for the curve.
    assert len(verdicts) == 9


def test_the_examples_are_the_books_own_tables(page):
    assert table_on(page) == gs.datasets.load("quetelet_chests").coarsen(2)
    press(page, "Coal mines")
    assert table_on(page) == gs.group(gs.datasets.load("coal_intervals"), width=200, origin=0)
    press(page, "Incomes")
    assert table_on(page).total == 19_718 and table_on(page).edges[-1] == inf


@pytest.mark.parametrize(
    ("text", "tab", "words"),
    [
        (AGES, "Median", "Below the class 20 to 30 lie 4, so we need 6 more, of its 10."),
        (AGES, "Median", "20 + 10 × (10 − 4) ÷ 10 = 26.00"),
        (AGES, "Sheppard", "49.00 − 10² ÷ 12 = 40.67"),
        (AGES, "Savit", "This table has none"),
        (AGES, "Guide", "20.0% of the values, and the next class 62.5% of the rest. That is over 1.5 times"),
        (AGES, "Guide", "describe makes one more check"),
        ("0\t10\t5\n10\t20\t0\n20\t30\t5", "Median", "(10 + 20) ÷ 2 = 15.00"),
        ("0\t10\t1\n10\t\t5", "Median", "lies in an open class"),
        ("0\t10\t1\n10\t\t5", "Midpoints", "An open class has no midpoint"),
        ("0\t10\t1\n10\t30\t5", "Sheppard", "but the classes are unequal"),
        ("0\t10\t9\n10\t20\t5", "Savit", "this table has fewer"),
        ("0\t1\t1\n1\t2\t90\n2\t3\t1", "Sheppard", "No variance can be negative"),
        ("1000000000\t1000000000.1\t3\n1000000000.1\t1000000000.2\t1", "Median", "+ 0.1 × (2 − 0) ÷ 3"),
    ],
)
def test_the_working_reads_as_it_would_by_hand(page, text, tab, words):
    paste(page, text)
    press(page, tab)
    assert words in page.locator(".gs-live-working").text_content()


# What a reader pastes

TENS = [10, 20, 30, 40]
FLOORED, ROUNDED = "rounded down", "to the nearest"
THOUSANDS, DECIMAL = "separates thousands", "decimal point"
PASTES = {
    "three columns": (AGES, [], TENS, [4, 10, 6]),
    "a heading, a total and CRLF": (
        f"from\tto\tpeople\n{AGES}\nTotal\t\t20\n".replace("\n", "\r\n"), [], TENS, [4, 10, 6],
    ),
    "empty columns and lines": ("10-20\t4\t\t\n\n20-30\t10\t\t\n30-40\t6\t\t", [], TENS, [4, 10, 6]),
    "floored": ("age\tpeople\n10-19\t4\n20–29\t10\n30 to 39 years\t6", [FLOORED], TENS, [4, 10, 6]),
    "rounded": ("10-19,4\n20-29,10\n30-39,6", [ROUNDED], [9.5, 19.5, 29.5, 39.5], [4, 10, 6]),
    "tenths": ("1.0-1.9 4\n2.0-2.9 10\n3.0-3.9 6", [ROUNDED], [0.95, 1.95, 2.95, 3.95], [4, 10, 6]),
    "open": ("under 5\t1\n5-9\t2\n10-64\t3\n65+\t4", [FLOORED], [-inf, 5, 10, 65, inf], [1, 2, 3, 4]),
    "open and rounded": (
        "4 or less\t1\n5-9\t2\n10-14\t3\nover 14\t4", [ROUNDED], [-inf, 4.5, 9.5, 14.5, inf], [1, 2, 3, 4],
    ),
    "blank limits": ("\t5\t1\n5\t10\t2\n10\t\t3", [], [-inf, 5, 10, inf], [1, 2, 3]),
    "negative": ("-20--10;1\n−10 to −5;2\n-5-0;3\n0 - 5;4", [], [-20, -10, -5, 0, 5], [1, 2, 3, 4]),
    "descending": ("30-40\t6\n20-30\t10\n10-20\t4", [], TENS, [4, 10, 6]),
    "inequalities": ("10 ≤ x < 20\t4\n20 to under 30\t10\n30-<40\t6", [], TENS, [4, 10, 6]),
    "the library's": ("(-inf, 10)   4\n[10, 20)    10\n[20, inf)    6", [], [-inf, 10, 20, inf], [4, 10, 6]),
    "R's": ("(10,20],4\n(20,30],10\n(30,40],6", [], TENS, [4, 10, 6]),
    "money": (
        'Less than $10,000\t1,316\n"$10,000 to $14,999"\t996\n$15,000 or more\t835\nTotal\t3,147',
        [THOUSANDS, FLOORED], [-inf, 10_000, 15_000, inf], [1316, 996, 835],
    ),
    "quoted": ('0-10,"1,316"\n10-20,996', [THOUSANDS], [0, 10, 20], [1316, 996]),
    "decimal commas": ("0-1,5;1.200,5\n1,5-3;7", [DECIMAL], [0, 1.5, 3], [1200.5, 7]),
    "spaced thousands": ("0-10\t1\u202f316\n10-20\t12 000", [], [0, 10, 20], [1316, 12_000]),
    "percentages": ("10-20\t33%\n20-30\t33%\n30-40\t33%\nAll\t100%", [], TENS, [33, 33, 33]),
    "midpoints": ("15\t4\n25\t10\n35\t6", [ROUNDED], TENS, [4, 10, 6]),
    "lower limits": ("10\t4\n20\t10\n30\t6", [FLOORED], TENS, [4, 10, 6]),
    "a spreadsheet's noise": ("0.2\t0.30000000000000004\t1\n0.3\t0.4\t0.5", [], [0.2, 0.3, 0.4], [1, 0.5]),
}  # fmt: skip


@pytest.mark.parametrize(("text", "answers", "edges", "counts"), PASTES.values(), ids=PASTES)
def test_a_pasted_table_is_read_and_nothing_is_guessed(page, text, answers, edges, counts):
    paste(page, text)
    for answer in answers:
        assert has_no_answer(page)
        press(page, answer)
    assert page.locator(".gs-live-questions > div").count() == len(answers)
    assert table_on(page) == gs.FrequencyTable(edges, counts)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("age\tpeople\n0-10\t4\n10-20\t1", "Passed over as a heading: “age, people”"),
        ("10-20\t4\n0-10\t1", "taken in rising order"),
        ("0-10\t4\n20-30\t1", "classes that were left out"),
        ("0\t5\n1\t8\n2\t11", "nothing was grouped"),
    ],
)
def test_a_note_says_what_was_done_or_may_be_meant(page, text, note):
    paste(page, text)
    assert note in page.get_by_role("status").text_content()


def test_a_new_table_is_asked_about_afresh(page):
    paste(page, "10-19\t4\n20-29\t10")
    press(page, FLOORED)
    paste(page, "150-159\t4\n160-169\t10")
    assert has_no_answer(page) and page.locator('.gs-live-questions [aria-pressed="true"]').count() == 0


@pytest.mark.parametrize("classes", ["age\n10-20\n20-30\n30-40", "10\t20\n20\t30\n30\t40"])
def test_columns_can_be_pasted_one_after_another(page, classes):
    press(page, "Clear")
    paste(page, classes)
    assert has_no_answer(page)
    paste(page, "people\n4,000\n10,000\n6,000", column="count")
    press(page, THOUSANDS)
    assert table_on(page) == gs.FrequencyTable(TENS, [4000, 10_000, 6000])


def test_rows_pasted_below_the_table_are_added_to_it(page):
    paste(page, AGES)
    paste(page, "40-50\t2\n50-60\t1", row=4)
    assert table_on(page) == gs.FrequencyTable([*TENS, 50, 60], [4, 10, 6, 2, 1])


def test_the_real_clipboard_works_both_ways(figure):
    page = figure("table", permissions=["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", AGES)
    cell(page, 3, "count").press("ControlOrMeta+V")
    assert table_on(page) == gs.FrequencyTable(TENS, [4, 10, 6])
    press(page, "Copy")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert run(page.evaluate("navigator.clipboard.readText()"))[0].total == 20


@pytest.mark.parametrize(
    ("text", "row", "column", "reason"),
    [
        ("0\t10\t4\n10\t20\tten", 2, "count", "“ten” is not a number"),
        ("0\t10\t4\n10\t20k\t1", 2, "upper limit", "“20k” is not a number"),
        ("0\t10\t4\n10\t20\t-1", 2, "count", "cannot be negative"),
        ("0\t10\t4\n10\t20\t", 2, "count", "Give a count"),
        ("0\t10\t0\n10\t20\t0", 1, "count", "Every count is 0"),
        ("0\t10\t4\n20\t10\t1", 2, "upper limit", "below the lower limit"),
        ("0\t10\t4\n10\t10\t1", 2, "upper limit", "must be above"),
        ("0\t10\t4\n5\t20\t1", 2, "lower limit", "overlaps row 1"),
        ("0\t10\t4\n0\t10\t1", 2, "lower limit", "overlaps row 1"),
        ("0-9\t4\n10-19\t1\n20-29\t1\n40-49\t2", 4, "lower limit", "is 11, but elsewhere it is 1"),
        ("0\t10\t4\n10\t\t1\n20\t30\t1", 2, "upper limit", "Only the highest"),
        ("\t10\t4\n\t20\t1", 2, "lower limit", "Only the lowest"),
        ("0\t10\t4\n\t\t1", 2, "lower limit", "at least one limit"),
        ("0\t10\t4\n10\t1e400\t1", 2, "upper limit", "out of range"),
        ("0-10\t4\n10-20\t19\nTotal\t14", 3, "count", "add up to 23, not 14"),
        ("0-10\t4\nNot stated\t19", 2, "lower limit", "is not a number"),
        ("None\t7\n1-10\t4", 1, "lower limit", "is not a number"),
    ],
)
def test_a_bad_cell_is_marked_with_its_reason_and_no_answer_stays(page, text, row, column, reason):
    paste(page, text)
    marked = page.locator('[aria-invalid="true"]')
    assert marked.get_attribute("aria-label") == f"{column}, row {row}"
    assert reason in marked.get_attribute("title") and reason in page.get_by_role("status").text_content()
    assert has_no_answer(page)


def test_a_comma_that_cannot_separate_thousands_is_refused(page):
    paste(page, "0-10\t1,316\n10-20\t12,5")
    press(page, THOUSANDS)
    assert cell(page, 2, "count").get_attribute("aria-invalid") == "true" and has_no_answer(page)


def many(rows):
    return "\n".join(f"{i}\t{i + 1}\t1" for i in range(rows))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (many(MOST_ROWS + 1), "101 rows. The limit here is 100"),
        (many(50_000), "The limit here is 100"),
        ("0-10\t4\t40%\n10-20\t6\t60%", "3 columns"),
        ("0\t10\t4\t1\n10\t20\t6\t1", "4 columns"),
        ("some\nwords", "no numbers"),
    ],
    ids=["one too many", "far too many", "two counts", "four columns", "words"],
)
def test_a_paste_that_cannot_be_used_is_refused_whole(page, text, reason):
    before = table_on(page)
    paste(page, text)
    assert reason in page.get_by_role("status").text_content() and has_no_answer(page)
    press(page, "Go on with the table as it was")
    assert table_on(page) == before


def test_a_full_grid_says_so_and_offers_no_more_rows(page):
    paste(page, many(MOST_ROWS))
    assert table_on(page).total == MOST_ROWS and cell(page, MOST_ROWS + 1).count() == 0
    assert page.get_by_text("The grid is full").is_visible()


def test_a_readers_text_stays_text(page):
    markup = '<b id="mine">$x$</b> "), print(1) #\\'
    paste(page, f"{markup}\tpeople\n10-20\t4\n20-30\t10")
    assert table_on(page).label == markup and page.locator("svg").first.text_content().endswith(markup)
    assert len(ast.parse(page.locator("pre").text_content()).body) == 5
    assert page.locator("#mine").count() == 0
    cell(page, 1, "count").fill(markup)
    assert markup in page.get_by_role("status").text_content() and page.locator("#mine").count() == 0


# Typing


def test_a_table_can_be_given_by_keyboard_alone(page):
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert has_no_answer(page)
    page.keyboard.type("10-19\n4\n20\n29\n10\n30 to 39")
    page.keyboard.press("Tab")
    page.keyboard.type("6")
    for _ in range(5):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert FLOORED in page.evaluate("document.activeElement.textContent")
    assert cell(page, 3, "upper limit").input_value() == "39"
    assert table_on(page) == gs.FrequencyTable(TENS, [4, 10, 6])


def test_the_answers_follow_each_keystroke(page):
    paste(page, AGES)
    cell(page, 3, "count").press("ArrowUp")
    for key, total in [("7", 17), ("0", 80), ("x", None), ("Backspace", 80)]:
        page.keyboard.press(key)
        assert has_no_answer(page) if total is None else shown(page, "total") == total


def test_a_label_typed_over_a_row_replaces_both_its_limits(page):
    paste(page, AGES)
    cell(page, 3).fill("30+")
    assert table_on(page) == gs.FrequencyTable([10, 20, 30, inf], [4, 10, 6])


def test_rows_are_removed_and_each_change_can_be_undone(page):
    paste(page, AGES)
    press(page, "Remove row 1")
    assert table_on(page) == gs.FrequencyTable(TENS[1:], [10, 6])
    press(page, "Coal mines")
    press(page, "Clear")
    for total in (190, 16, 20, 5738):
        press(page, "Undo")
        assert shown(page, "total") == total
    assert page.get_by_role("button", name="Undo").is_disabled()


def test_the_table_is_still_there_after_a_visit_to_another_page(page, tmp_path):
    paste(page, "age\tpeople\n10-19\t4\n20-29\t10")
    press(page, ROUNDED)
    address = page.url
    (other := tmp_path / "other.html").write_text("Another page", encoding="utf-8")
    page.goto(other.as_uri())
    page.goto(address)
    assert table_on(page) == gs.FrequencyTable([9.5, 19.5, 29.5], [4, 10]) and table_on(page).label == "age"


# The sample


def dots(page):
    """Where the dots are drawn, measured against the axis, which runs from 0 to 100."""
    left, right = map(float, re.findall(r"[MH]([\d.]+)", page.locator(".gs-live-axis").get_attribute("d")))
    xs = np.array(re.findall(r"M([\d.]+),", page.locator(".gs-live-dots").get_attribute("d")), float)
    return 100 * (xs - left) / (right - left)


def edges_on(page):
    return page.locator(".gs-live-handle").evaluate_all("all => all.map(item => Number(item.ariaValueNow))")


def slide(page, name, stop):
    slider = page.get_by_role("slider", name=name)
    slider.fill(str(stop))
    return int(slider.get_attribute("aria-valuetext").replace(",", ""))


def centre_of_handle(page, i):
    box = page.locator(".gs-live-handle circle").nth(i).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def check_sample(page, edges, methods):
    values = dots(page)
    table = gs.FrequencyTable(edges, np.histogram(values, edges)[0])
    expected = {"truth mean": values.mean(), "truth sd": values.std()}
    for method in methods:
        options = {"upper": False} if method == "savit" else {}
        with suppress(gs.TableError), warnings.catch_warnings(action="ignore", category=gs.GroupingWarning):
            found = gs.moments(table, 2, method.replace("midpoints", "none"), **options)
            expected[f"{method} mean"] = found.mean
            expected[f"{method} sd"] = found.sd
    seen = page.locator("data").evaluate_all(
        "all => all.map(item => [item.dataset.name, Number(item.value)])"
    )
    assert dict(seen) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(("shape", "more"), [("Hump", []), ("Cliff", ["savit"])])
def test_the_figures_are_those_of_the_dots_at_every_width(figure, shape, more):
    page = figure("sample")
    press(page, shape)
    stops = int(page.get_by_role("slider", name="bin width").get_attribute("max")) + 1
    assert stops >= 20
    for stop in range(stops):
        size, width = slide(page, "sample size", stop % 14), slide(page, "bin width", stop)
        assert dots(page).size == size and edges_on(page) == list(range(width, 100, width))
        check_sample(
            page, width * np.arange(max(math.ceil(100 / width), 5) + 1), ["midpoints", "sheppard", *more]
        )
    assert ("Savit" in page.locator(".gs-live").text_content()) == bool(more)


def test_each_miss_is_told_in_the_right_direction(figure):
    page = figure("sample")
    slide(page, "sample size", 13)
    # With 2,000 dots in classes of 20, each of these is more than five standard errors from changing its sign.
    for shape, name, direction in [("Hump", "sd", "high"), ("Cliff", "mean", "high"), ("Cliff", "sd", "low")]:
        press(page, shape)
        miss = round(shown(page, f"midpoints {name}"), 2) - round(shown(page, f"truth {name}"), 2)
        words = page.locator(f'[data-name="midpoints {name}"] + span').text_content()
        assert words == f"{abs(miss):.2f} too {direction}"


def test_no_sample_comes_twice_and_a_new_width_keeps_the_sample(figure):
    page, means = figure("sample"), set()
    for _ in range(20):
        press(page, "Draw again")
        means.add(shown(page, "truth mean"))
    slide(page, "bin width", 3)
    assert shown(page, "truth mean") in means and len(means) == 20
    assert shown(figure("sample"), "truth mean") not in means


def test_dots_that_go_to_their_midpoints_have_the_figures_by_midpoints(figure):
    page = figure("sample")
    truth = shown(page, "truth sd")
    press(page, "Dots to midpoints")
    assert dots(page).std() == pytest.approx(shown(page, "midpoints sd")) and shown(page, "truth sd") == truth


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_the_dots_fall_unless_the_reader_wants_no_motion(figure, motion):
    page = figure("sample", reduced_motion=motion)
    count = "document.querySelector('.gs-live-dots').getAttribute('d').split('M').length - 1"
    at_first = page.get_by_role("button", name="Draw again").evaluate(f"item => (item.click(), {count})")
    assert (at_first == 500) == (motion == "reduce")
    page.wait_for_function(f"{count} === 500")


def test_an_edge_follows_the_mouse_and_the_corrections_give_way(figure):
    page = figure("sample")
    (x, y), (next_x, _) = centre_of_handle(page, 1), centre_of_handle(page, 2)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move((x + next_x) / 2, y - 60, steps=3)
    assert edges_on(page) == [20, 50, 60, 80] and page.get_by_text("no longer apply").is_visible()
    check_sample(page, [0, 20, 50, 60, 80, 100], ["midpoints"])
    page.mouse.move(next_x + 200, y)
    page.mouse.up()
    page.mouse.move(x, y)
    assert edges_on(page) == [20, 59, 60, 80]
    press(page, "Make them equal")
    check_sample(page, [0, 20, 40, 60, 80, 100], ["midpoints", "sheppard"])
    assert page.get_by_text("no longer apply").is_hidden()


def test_the_edges_are_one_stop_for_the_keyboard(figure):
    page = figure("sample")
    page.get_by_role("button", name="Draw again").focus()
    for key in ["Tab", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowRight"]:
        page.keyboard.press(key)
    assert edges_on(page) == [19, 42, 60, 80] and page.get_by_text("choose another").is_visible()
    page.keyboard.press("Tab")
    assert page.evaluate("document.activeElement.textContent") == "Make them equal"


def test_an_edge_follows_a_finger_that_lands_near_it(figure):
    page = figure("sample", **PHONE)
    (x, y), (next_x, _) = centre_of_handle(page, 1), centre_of_handle(page, 2)
    screen = page.context.new_cdp_session(page)
    for kind, share in [("touchStart", 0), ("touchMove", 0.3), ("touchMove", 0.5)]:
        finger = {"x": x + 15 + share * (next_x - x), "y": y + 12}
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page.get_by_role("slider", name="edge 2")).to_have_attribute("aria-valuenow", "50")


# Phones and paper


def test_nothing_is_wider_than_a_phone(figure):
    fits = f"document.documentElement.scrollWidth <= {PHONE['viewport']['width']}"
    page = figure("sample", **PHONE)
    page.get_by_role("button", name="Cliff").tap()
    assert page.evaluate(fits)
    page = figure("table", **PHONE)
    for text in (AGES, "1e9\t1000000001\t5\n1000000001\t1000000002\t2", f"{'long' * 40}\tn\n0-1\t1\n1-2\t3"):
        paste(page, text)
        for tab in page.locator(".gs-live-tabs button").all():
            tab.tap()
            assert page.evaluate(fits), tab.text_content()


@pytest.mark.parametrize("mode", ["table", "sample"])
def test_it_prints_as_a_still_picture_with_its_caption(figure, mode):
    page = figure(mode)
    page.emulate_media(media="print")
    assert page.locator(":is(button, [type=range], .gs-live-handle):visible").count() == 0
    for part in ("svg", "data", ".gs-caption"):
        assert page.locator(part).first.is_visible()
    assert "Stand-in" not in page.content()


def test_dots_that_are_still_falling_land_before_they_are_printed(figure):
    page = figure("sample", reduced_motion="no-preference")
    page.get_by_role("button", name="Draw again").evaluate(
        "item => (item.click(), dispatchEvent(new Event('beforeprint')))"
    )
    assert dots(page).size == 500
