"""Every problem on a thousand sheets: well posed, rightly answered, and different from student to student."""

import re
from collections import Counter

import numpy as np
import pytest
from scipy import stats

import groupedstats as gs
from tests.problems import solvers
from tests.problems.printed import NUMBERS, RECIPES, numbers, posed

each_problem = pytest.mark.parametrize("name", RECIPES)
METHODS = {"sheppard": "Sheppard's", "savit": "Savit's", "curve": "The curve"}
VERDICTS = {"reject": "Reject", "accept": "Not rejected", "undecided": "Undecided"}


def check(part, found):
    if isinstance(found, str):
        assert part.tolerance is None and part.answer.startswith(found)
        return
    (answer,), tolerance = numbers(part.answer), float(part.tolerance)
    if not tolerance:
        assert found == pytest.approx(answer, abs=1e-9)
        return
    places = len(part.answer.partition(".")[2])
    assert f"{places} decimal place" in part.question and tolerance <= 2 * 10**-places
    # Less than half of the last digit, so no one can fairly round it the other way.
    assert abs(found - answer) < 0.4999 * 10**-places


@each_problem
def test_it_is_well_posed_and_a_second_route_finds_the_key(name):
    assert len(NUMBERS) == 1000
    for number, (printed, parts) in zip(NUMBERS, posed(name), strict=True):
        try:
            for part, found in zip(parts, getattr(solvers, name)(printed), strict=True):
                check(part, found)
        except Exception as error:
            error.add_note(f"Sheet {number}: {printed}")
            raise


@each_problem
def test_it_is_worth_five_marks_and_suits_a_calculator(name):
    for printed, parts in posed(name):
        everything = " ".join([printed.text, *(cell for row in printed.rows for cell in row)])
        assert sum(part.marks for part in parts) == 5 and all(part.working for part in parts)
        assert not re.search(r"\d\.\d{4}|\d{5}|\d,\d{3},\d|[$\\#{}]", everything)
        for heading, *cells in printed.rows:
            if heading == "Count":
                assert len(cells) <= 5 and all(map(str.isdigit, cells)) and sum(map(int, cells)) <= 200


@each_problem
def test_copying_from_a_neighbour_does_not_pay(name):
    """Two students seldom share all their numbers. A verdict has few values, so its working is compared."""
    sheets = [parts for _, parts in posed(name)]
    has_numbers = any(part.tolerance for part in sheets[0])
    keys = Counter(
        tuple(part.answer + part.working * (not has_numbers) for part in parts) for parts in sheets
    )
    assert sum(n * (n - 1) for n in keys.values()) / (len(sheets) * (len(sheets) - 1)) < 1 / 20
    for same_part in zip(*sheets, strict=True):
        answers = Counter(part.answer for part in same_part)
        if same_part[0].tolerance is None and len(answers) > 1:
            assert max(answers.values()) < 0.6 * len(sheets)


# The library's slower routes are tried on the sheets of the built page alone.
def ready_made(name):
    return posed(name)[:99]


def test_describe_chooses_as_the_key_does():
    for printed, parts in ready_made("five_tables"):
        chosen = [METHODS[gs.describe(table).method] for table in solvers.listed_tables(printed)]
        assert chosen == [part.answer for part in parts]
    for printed, parts in ready_made("too_wide"):
        assert METHODS[gs.describe(printed.table()).method] == parts[-1].answer


def test_describe_has_the_same_bounds_and_textbook_median():
    for printed, (least, _, most, method) in ready_made("what_is_guaranteed"):
        table = printed.table()
        found = gs.describe(gs.FrequencyTable([*table.edges[:-1], printed.find("reached £#")], table.counts))
        check(least, found.mean.low)
        check(most, found.mean.high)
        check(method, METHODS[found.method])
    for printed, parts in ready_made("median_and_margin"):
        check(parts[0], gs.describe(printed.table()).median.textbook)


@pytest.mark.filterwarnings("ignore:.*classes expect fewer than 5")
def test_the_library_has_the_same_bounds_and_verdict():
    for printed, (least, most, verdict) in ready_made("bounds_on_the_distance"):
        table = printed.table()
        found = gs.goodness_of_fit(table, stats.uniform(0, table.edges[-1]))["kolmogorov"]
        assert found.statistic == pytest.approx((float(least.answer), float(most.answer)))
        assert VERDICTS[found.verdict] == verdict.answer


def test_the_imitations_are_a_real_bootstrap():
    """Imitations that were not fitted afresh would give much higher p-values."""
    misses = []
    for printed, parts in ready_made("bootstrap_p_value"):
        table = printed.table()
        tests = gs.goodness_of_fit(table, gs.fit(table, "exponential"), bootstrap=400, rng=1)
        misses.append(float(parts[1].answer) - tests["kolmogorov"].pvalue[0])
    assert abs(np.mean(misses)) < 0.03
