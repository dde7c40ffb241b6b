"""The bars of a distribution."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, inf
from typing import TYPE_CHECKING, Any

from combstruct import limits
from combstruct._foreign import keyed, whole
from combstruct._integers import as_size, brief, to_decimal
from combstruct.drawing.lettering import one_line, width_in_ems
from combstruct.drawing.paint import new_figure, read_colours, read_frame, theme_for
from combstruct.families.protocol.values import frozen
from combstruct.objects.base import in_natural_order

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Rows = dict[tuple[Hashable, ...], dict[Hashable, int]]

_TALLEST = 0.72  # of the distance between two rows
_CROWD = 100  # places for bars
_FEWEST_PLACES = 3
_LONGEST_VALUE = 30  # characters
_FONT = 8  # points
_DIGIT = 0.66 * _FONT / 72  # inches
_WIDEST, _HIGHEST = 13, 30  # inches
_PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def draw_distribution(
    counts: Mapping[Any, object],
    ax: Axes | None = None,
    *,
    names: Sequence[str] = (),
    monochrome: bool = False,
    colours: str | Sequence[object] | None = None,
    width: float | None = None,
    height: float | None = None,
) -> Axes:
    """Draw a bar for each value of a statistic, under its exact count, and return the axes.

    A joint distribution, whose values are tuples, has a row of bars for each first value, all to
    one scale. A mapping from sizes to distributions is a triangle: each row has its own scale.

    Args:
        counts: A mapping from each value to its count, or from each size to such a mapping.
        ax: The matplotlib axes to draw on. By default, a new figure.
        names: The names of the statistics, after that of the size in a triangle. By default,
            the names that `distribution` recorded.
        monochrome: Whether to draw the bars in grey.
        colours: One colour, or a list with one for each row.
        width: The width of the new figure, in inches.
        height: The height of the new figure, in inches.

    >>> from combstruct.drawing import draw_distribution
    >>> ax = draw_distribution({1: 24, 2: 36, 3: 4}, names=["leaves"])
    """
    rows, is_triangle = _rows(counts := keyed(counts))
    if isinstance(colours, Mapping):
        raise TypeError("bars have no labels to colour: give one colour, or one for each row")
    theme, (width, height) = read_colours(colours, monochrome)[0], read_frame(width, height, ax)
    names = [names] if isinstance(names, str) else list(names) or _names(counts, is_triangle)
    columns = _columns({value: None for row in rows.values() for value in row})
    limits.require("the chart", drawn_labels=sum(map(len, rows.values())))
    largest = max(count for row in rows.values() for count in row.values())
    span = max(columns.values()) - min(columns.values()) + 1
    width_for_counts = span * max(0.3, _DIGIT * (len(_count_text(largest)) + 1))
    if ax is None:
        shows_counts = width_for_counts <= (width - 1.2 if width else _WIDEST)
        width = width or (max(4.8, width_for_counts + 1.2) if shows_counts else 8)
        height = height or min(max(min(3.6, 0.75 * width), 1 + 0.6 * len(rows)), _HIGHEST)
        ax = new_figure(width, height, layout="constrained").add_subplot()
    else:
        shows_counts = width_for_counts <= ax.bbox.width / ax.figure.dpi
    theme = theme_for(ax, theme)
    # Gaps of about a pixel would show as stripes, and hide whole bars.
    thickness = 0.8 if span < _CROWD else 1

    # A single row stands against an axis of counts, as far as floats can hold them.
    has_count_axis = list(rows) == [()] and largest < 10**300
    for level, row in enumerate(reversed(rows.values())):
        full = max(row.values(), default=0) if is_triangle else largest
        scale = 1 if has_count_axis else Fraction(_TALLEST) / (full or 1)
        heights = [float(count * scale) for count in row.values()]
        position = 0 if colours is None else len(rows) - 1 - level
        colour = theme.grey if monochrome else theme.hue(position)
        places = [columns[value] for value in row]
        bars = ax.bar(places, heights, thickness, bottom=level, color=colour, snap=span < _CROWD)
        if shows_counts:
            texts = list(map(_count_text, row.values()))
            ax.bar_label(bars, texts, padding=1, fontsize=_FONT, color=theme.ink)
        ax.axhline(level, color=theme.grey, linewidth=0.6)
    if span < _FEWEST_PLACES:
        middle = min(columns.values()) + (span - 1) / 2
        ax.set_xlim(middle - _FEWEST_PLACES / 2, middle + _FEWEST_PLACES / 2)
    _label_values(ax, columns)
    _label_axes(ax, rows, names, has_count_axis)
    return ax


def _rows(counts: Mapping[object, object]) -> tuple[Rows, bool]:
    """Return the counts by row and value, and whether they are a triangle."""
    if not isinstance(counts, Mapping):
        raise TypeError(f"counts must map each value to its count, not {brief(counts)}")
    is_triangle = all(isinstance(keyed(row), Mapping) for row in counts.values())
    tables = counts.items() if is_triangle else [((), counts)]
    rows: Rows = {}
    for size, given in tables:
        table = keyed(given)
        # Tuples of several lengths, such as shapes, are the values of one statistic.
        lengths = {len(value) if isinstance(value, tuple) else 0 for value in table}
        is_joint = len(lengths) == 1 and 0 not in lengths
        for value, count in table.items():
            *first, last = frozen(value if is_joint else (value,))
            row = (size, *first) if is_triangle else tuple(first)
            rows.setdefault(row, {})[last] = as_size(count, f"the count of {brief(value)}")
    if not any(rows.values()):
        raise ValueError("there is no count to draw")
    return {row: rows[row] for row in in_natural_order(rows)}, is_triangle


def _names(counts: Mapping[object, object], is_triangle: bool) -> list[str]:
    names = getattr(next(iter(counts.values())) if is_triangle else counts, "names", ())
    return ["n", *names] if names and is_triangle else list(names)


def _columns(values: Iterable[Hashable]) -> dict[Hashable, int]:
    """Place integers at themselves, so that gaps show, and other values side by side."""
    ordered = in_natural_order(values)
    places = list(map(whole, ordered))
    are_small = all(place is not None and abs(place) < 10**9 for place in places)
    if are_small and places[-1] - places[0] < 20 * len(ordered):
        return dict(zip(ordered, places, strict=True))
    return {value: place for place, value in enumerate(ordered)}


def _label_values(ax: Axes, columns: dict[Hashable, int]) -> None:
    """Write values under their bars: if they would collide, slanted, and as many as fit."""
    from matplotlib.ticker import MaxNLocator

    if all(value == place for value, place in columns.items()) and len(columns) > 25:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        return
    places, texts = list(columns.values()), [one_line(value, _LONGEST_VALUE) for value in columns]
    ax.set_xticks(places[:1])
    em = ax.get_xticklabels()[0].get_fontproperties().get_size_in_points() / 72
    closest = min((b - a for a, b in pairwise(places)), default=inf)
    left, right = ax.get_xlim()
    room = closest * ax.bbox.width / ax.figure.dpi / (right - left) / em
    if max(map(width_in_ems, texts)) + 0.3 <= room:
        ax.set_xticks(places, texts, **_PLAIN)
    else:
        step = ceil(1.6 / room)
        slant: dict[str, Any] = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
        ax.set_xticks(places[::step], texts[::step], **slant, **_PLAIN)


def _label_axes(ax: Axes, rows: Rows, names: list[str], has_count_axis: bool) -> None:
    from matplotlib.ticker import MaxNLocator

    if has_count_axis:
        ax.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
        ax.margins(y=0.08)
    elif list(rows) == [()]:
        ax.set_yticks([0, _TALLEST], ["0", _count_text(max(rows[()].values()))])
        ax.set_ylim(0, 1.08 * _TALLEST)
    else:
        titles = [", ".join(map(one_line, row)) for row in reversed(rows)]
        ax.set_yticks([level + _TALLEST / 2 for level in range(len(rows))], titles, **_PLAIN)
        ax.set_ylim(0, len(rows))
        ax.tick_params(axis="y", length=0)
        ax.spines["left"].set_visible(False)
    ax.set_xlabel(", ".join(names[-1:]), **_PLAIN)
    ax.set_ylabel(", ".join(names[:-1]) or ("objects" if list(rows) == [()] else ""), **_PLAIN)
    ax.spines[["top", "right"]].set_visible(False)


def _count_text(count: int) -> str:
    digits = to_decimal(count)
    return digits if len(digits) <= 15 else f"≈{digits[0]}.{digits[1:3]}e{len(digits) - 1}"
