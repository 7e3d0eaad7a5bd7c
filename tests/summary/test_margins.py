from math import inf, nan

import numpy as np
import pytest

import groupedstats as gs

FOUR = gs.FrequencyTable([0, 10, 20, 40, 80], [20, 40, 30, 10])


def errors(estimate):
    return estimate.sampling_error, estimate.grouping_error, estimate.margin


def test_without_a_sample_size_there_are_none_and_a_line_says_how_to_get_them():
    summary = gs.describe(FOUR)
    assert errors(summary.mean) == (None, None, None) and "±" not in repr(summary)
    assert sum("sample_size=" in note for note in summary.notes) == 1


def test_the_grouping_error_is_what_rubbing_out_each_edge_does():
    whole, census = gs.describe(FOUR), gs.describe(FOUR, sample_size=inf)
    rubbed = [gs.describe(FOUR.regroup(np.delete(FOUR.edges, i))) for i in (1, 2, 3)]
    for name in ("mean", "sd", "median", "gini"):
        changes = [getattr(other, name).value - getattr(whole, name).value for other in rubbed]
        error = np.linalg.norm(changes)
        assert errors(getattr(census, name)) == pytest.approx((0, error, 1.96 * error), rel=1e-4)


@pytest.mark.parametrize("size", [100, 1234.5, 1e20])
def test_the_sampling_error_of_listed_values_is_the_textbook_one(size):
    xs = gs.datasets.load("michelson")
    mean = gs.describe(gs.group(xs, [0, inf], keep=[0]), sample_size=size, rng=0).mean
    # 200 resamples give a standard deviation to 5%, and this allows three times that.
    assert mean.sampling_error == pytest.approx(xs.std() / size**0.5, rel=0.15) and mean.grouping_error == 0


def test_the_margin_joins_both_errors_and_depends_on_the_shares_alone():
    summary = gs.describe(FOUR, sample_size=400, rng=1)
    sampling, grouping, margin = errors(summary.mean)
    assert sampling == pytest.approx(summary.sd.value / 20, rel=0.15)
    assert margin == pytest.approx(1.96 * np.hypot(sampling, grouping), rel=1e-4)
    # A power of 2 changes no digit of a share, so the same resamples are drawn.
    shares = gs.describe(gs.FrequencyTable(FOUR.edges, FOUR.counts / 128), sample_size=400, rng=1)
    assert errors(shares.mean) == pytest.approx(errors(summary.mean))
    assert "± 95%" in repr(summary) and "not guaranteed" in " ".join(summary.notes)


def test_a_known_mean_has_no_error_and_a_law_has_its_own():
    known = gs.describe(FOUR, mean=21, sample_size=100, rng=0)
    assert errors(known.mean) == (0, 0, 0) and known.median.margin > 0
    by_law = gs.describe(FOUR, law="exponential", sample_size=inf).mean
    rubbed = [gs.describe(FOUR.regroup(np.delete(FOUR.edges, i)), law="exponential").mean for i in (1, 2, 3)]
    assert by_law.grouping_error == pytest.approx(np.linalg.norm([x.value - by_law.value for x in rubbed]))


def test_listing_the_open_class_narrows_the_margin():
    rivers, edges = gs.datasets.load("rivers"), [0, 300, 500, 700, 1000, inf]
    plain, listed = (gs.describe(gs.group(rivers, edges, keep=keep), sample_size=inf) for keep in ([], [-1]))
    assert 0 < listed.sd.margin < plain.sd.margin


@pytest.mark.parametrize(
    ("edges", "counts", "law"),
    [([0, 1, 2], [4, 6], None), ([0, 1, 2, 3], [0, 7, 0], None), ([0, 1, 2, inf], [3, 5, 2], "gamma")],
)
def test_a_table_that_is_too_coarse_gets_no_number(edges, counts, law):
    summary = gs.describe(gs.FrequencyTable(edges, counts), law=law, sample_size=inf)
    assert errors(summary.mean) == (None, None, None) and "too coarse" in " ".join(summary.notes)


@pytest.mark.parametrize("size", [0, 1, -5, nan, True, "100", (1, 0)])
def test_a_bad_sample_size(size):
    with pytest.raises(ValueError, match="how many really answered"):
        gs.describe(FOUR, sample_size=size)
