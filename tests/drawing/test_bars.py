from itertools import pairwise

import pytest

from combstruct import RootedTrees
from combstruct.drawing import draw_distribution, save
from combstruct.statistics import height, leaves
from combstruct.verify import distribution
from tests.drawing.drawn import bare_axes, texts


def bars(ax):
    """Return the height of the bar at each value, in each row from the bottom."""
    return {(round(b.get_center()[0]), b.get_y()): round(b.get_height(), 9) for b in ax.patches}


def ticks(axis):
    return [label.get_text() for label in axis.get_ticklabels()]


def test_a_bar_stands_at_its_value_under_its_count():
    ax = draw_distribution({0: 41, 1: 66, 4: 15}, names=["singletons"])
    assert bars(ax) == {(0, 0): 41, (1, 0): 66, (4, 0): 15}
    assert (texts(ax), ax.get_xlabel()) == (["15", "41", "66"], "singletons")


def test_the_axes_take_their_names_from_the_distribution():
    def names(counts, **options):
        ax = draw_distribution(counts, bare_axes(), **options)
        return ax.get_ylabel(), ax.get_xlabel()

    heights = distribution(RootedTrees(4), height)
    assert names(heights) == ("objects", "height")
    assert names(heights, names="depth") == ("objects", "depth")
    assert names({4: heights}) == ("n", "height")
    assert names(distribution(RootedTrees(4), (leaves, height))) == ("leaves", "height")


def test_bars_take_a_width_and_a_colour_for_each_row():
    ax = draw_distribution({1: {1: 1}, 2: {1: 1}}, colours=["red", "blue"], width=3)
    assert ax.figure.get_figwidth() == 3
    assert [bar.get_facecolor()[:3] for bar in ax.patches] == [(0, 0, 1), (1, 0, 0)]


def test_the_rows_of_a_joint_distribution_share_one_scale():
    ax = draw_distribution({(5, 0): 8, (5, 1): 4, (7, 1): 2}, bare_axes(), names=["s", "t"])
    height = bars(ax)
    assert height[0, 1] == 2 * height[1, 1] == 4 * height[1, 0]
    assert (ticks(ax.yaxis), ax.get_ylabel(), ax.get_xlabel()) == (["7", "5"], "s", "t")


def test_each_row_of_a_triangle_has_its_own_scale():
    ax = draw_distribution({0: {}, 1: {1: 1}, 3: {1: 6, 2: 3}}, bare_axes())
    height = bars(ax)
    assert height[1, 1] == height[1, 0] == 2 * height[2, 0]
    assert ticks(ax.yaxis) == ["3", "1"]


def test_any_values_and_counts_are_drawn(tmp_path):
    ax = draw_distribution({"$\\bad$": 2 * 10**400, None: 10**400}, names=["$\\bad$"])
    save(ax, tmp_path / "bars.svg")
    assert bars(ax)[0, 0] == 2 * bars(ax)[1, 0]
    assert (ticks(ax.xaxis), texts(ax)) == (["$\\bad$", "None"], ["≈1.00e400", "≈2.00e400"])


def test_tuples_of_several_lengths_are_single_values():
    ax = draw_distribution({(3,): 1, (2, 1): 3, (1, 1, 1): 1})
    assert ticks(ax.xaxis) == ["(1, 1, 1)", "(2, 1)", "(3,)"]


@pytest.mark.parametrize(
    "values",
    [range(25), range(1000, 1025), [f"the value {i}" for i in range(9)], range(0, 10**5, 500)],
)
def test_the_values_under_the_bars_do_not_collide(values):
    ax = draw_distribution(dict.fromkeys(values, 1))
    ax.figure.draw_without_rendering()
    for left, right in pairwise(ax.get_xticklabels()):
        if left.get_rotation():
            (start, _), (end, _) = ax.transData.transform([t.get_position() for t in (left, right)])
            assert (end - start) * 72 / ax.figure.dpi > 1.4 * left.get_fontsize()
        else:
            assert left.get_window_extent().x1 < right.get_window_extent().x0


def test_a_crowd_of_bars_has_no_gaps_and_huge_counts_keep_a_scale():
    ax = draw_distribution(dict.fromkeys(range(100), 10**400))
    assert {bar.get_width() for bar in ax.patches} == {1}
    assert ticks(ax.yaxis) == ["0", "≈1.00e400"]


def test_a_lone_bar_does_not_fill_the_chart():
    assert draw_distribution({3: 1}).get_xlim() == (1.5, 4.5)


@pytest.mark.parametrize(
    ("counts", "error", "reason"),
    [
        ({}, ValueError, "no count"),
        ([1, 2], TypeError, "map each value"),
        ({3: -1}, ValueError, "count of 3 must be at least 0"),
    ],
)
def test_what_is_no_distribution_is_refused(counts, error, reason):
    with pytest.raises(error, match=reason):
        draw_distribution(counts)
