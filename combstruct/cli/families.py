"""The arguments and options that name a family or a statistic, and the help on them."""

from __future__ import annotations

from textwrap import wrap
from typing import TYPE_CHECKING

import click

from combstruct import Family
from combstruct._integers import brief
from combstruct.cli.catalogue import CATALOGUE
from combstruct.cli.options import stacked
from combstruct.cli.values import CONDITION, GRAPH, ITEMS, PARTS, POSITIVE, SIZE, SIZES, TEXT_FILE
from combstruct.objects.forms import form_of

if TYPE_CHECKING:
    from combstruct.statistics import Statistic


class _FamilyName(click.Choice[str]):
    """Also accepts the name in Python, as `RootedTrees` or `rooted-trees`."""

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        spelled = value.replace("-", "").lower()
        for name, entry in CATALOGUE.items():
            if entry.family.__name__.lower() == spelled:
                return name
        return super().convert(value, param, ctx)


_name_argument = click.argument("name", metavar="FAMILY", type=_FamilyName(list(CATALOGUE)))
# The help keeps this order, so those that most people need come first.
_family_options = stacked(
    click.option("--items", type=ITEMS, help='In place of N, as in ann,"Berg, Bo",7.'),
    click.option("--sizes", type=SIZES, help="The size of each block or cycle, as in 3,3,1."),
    click.option(
        "--group-size",
        type=POSITIVE,
        help="Partitions: the fewest blocks of at most this size, as even as possible.",
    ),
    click.option("--min-size", type=SIZE, help="The least size of a block, cycle or part."),
    click.option("--max-size", type=SIZE, help="The largest size of a block, cycle or part."),
    click.option(
        "--apart",
        type=ITEMS,
        multiple=True,
        help="Partitions: keep these in different blocks. Repeatable.",
    ),
    click.option(
        "--together",
        type=ITEMS,
        multiple=True,
        help="Partitions: keep these in one block. Repeatable.",
    ),
    click.option(
        "--where",
        type=CONDITION,
        multiple=True,
        help="Keep the objects at which a statistic has this value. Repeatable.",
    ),
    click.option(
        "--up-to-isomorphism",
        is_flag=True,
        help="Trees, forests and endofunctions: keep one object of each shape.",
    ),
    click.option("--items-file", metavar="FILE", help="The items, one to a line."),
    click.option("--column", metavar="NAME", help="With --items-file: this column of a CSV file."),
    click.option("--parts", type=PARTS, help="The parts that N may be made of, as in 1,5,10."),
    click.option("--distinct", is_flag=True, help="Integer partitions: no part comes twice."),
    click.option(
        "-r",
        "--anchors",
        "r",
        type=SIZE,
        help="Keep the first few labels in different blocks or cycles.",
    ),
    click.option(
        "--forbid",
        "forbidden",
        metavar="I,J",
        multiple=True,
        help="Permutations: do not take I to J. Repeatable.",
    ),
    click.option("--roots", type=SIZES, help="Forests: exactly these are the roots."),
    click.option("--graph", type=GRAPH, help="Spanning trees: an edge list, graph6 or GraphML."),
    click.option("--degrees", type=SIZES, help="Unrooted trees: the degree of each vertex."),
    click.option("--spec", help="For spec: the rules, in Maple's notation."),
    click.option("--spec-file", type=TEXT_FILE, help="For spec: a file of rules."),
    click.option("--rule", metavar="NAME", help="For spec: which rule. By default, the first."),
    click.option(
        "--unlabelled", "--unlabeled", is_flag=True, help="For spec: the atoms have no labels."
    ),
)
family_arguments = stacked(
    _name_argument, click.argument("words", metavar="N [K]", nargs=-1), _family_options
)
family_and_object_arguments = stacked(
    _name_argument,
    click.argument("words", metavar="[N [K]] [OBJECT]...", nargs=-1),
    _family_options,
)


def family_help() -> str:
    text = f"FAMILY is one of {', '.join(CATALOGUE)}."
    more = "Run `combstruct families` to see what each is, what K means, and its statistics."
    return "\n".join(wrap(f"{text} {more}", 78, break_on_hyphens=False))


def families_described() -> str:
    lines = ["Each FAMILY has the labels 1..N, and writes an object as shown:"]
    indent = " " * 6
    for name, entry in CATALOGUE.items():
        ranges = ", or a range like 1..3" * entry.k_may_be_range
        about = f"{entry.about}." + (f" K is {entry.k}{ranges}." if entry.k else "")
        lines += [f"  {name:24}{form_of(entry.kind).example}"]
        lines += wrap(about, 78, initial_indent=indent, subsequent_indent=indent)
    return "\n".join([*lines, "", statistics_help()])


def statistic_named(name: str, family: Family[object]) -> Statistic:
    offered = _statistics_of(family.object_type)
    if (statistic := offered.get(name.lower().replace("-", "_"))) is None:
        choice = f"choose from {', '.join(offered)}" if offered else "it has none with a name"
        raise ValueError(f"{brief(family)} has no statistic {brief(name)}; {choice}")
    return statistic


def statistics_help() -> str:
    families: dict[str, list[str]] = {}
    for name, entry in CATALOGUE.items():
        families.setdefault(", ".join(_statistics_of(entry.kind)), []).append(name)
    lines = ["The NAME of a statistic is, for"]
    for statistics, names in families.items():
        if statistics:
            text = f"{', '.join(names)}: {statistics}"
            lines += wrap(text, 78, initial_indent="  ", subsequent_indent=" " * 6)
    return "\n".join(lines)


def _statistics_of(kind: type) -> dict[str, Statistic]:
    from combstruct.statistics import catalogue

    return {name: each for name, each in catalogue().items() if each.applies_to(kind)}
