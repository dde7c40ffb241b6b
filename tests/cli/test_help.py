import doctest
import re

import pytest

import combstruct
from combstruct.cli.catalogue import CATALOGUE
from combstruct.cli.objects import MAPS
from combstruct.cli.program import load_commands, program

RULES = "--spec '{B = Union(Z, Prod(B, B))}'"


load_commands()


@pytest.mark.parametrize("command", program.commands)
def test_the_examples_in_the_help_print_what_they_show(shell, command):
    session = shell(f"{command} --help").out.split("\n\n")[2].removeprefix("Examples:\n") + "\n"
    examples = re.split(r"^\$ ", re.sub("(?m)^  ", "", session), flags=re.MULTILINE)[1:]
    assert examples
    for example in examples:
        line, _, expected = example.partition("\n")
        assert f"combstruct {command}" in line
        printed = ""
        for stage in line.split(" | "):
            status, printed, errors = shell(stage.removeprefix("combstruct "), printed)
            assert (status, errors) == (0, "")
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("command", ["", *program.commands])
def test_the_help_starts_with_its_examples(shell, command):
    _usage, summary, examples, *_ = shell(f"{command} --help").out.split("\n\n")
    assert summary.count(". ") == 0
    assert examples.strip().startswith("Examples:")


@pytest.mark.parametrize(
    ("command", "first"),
    [("list", "--start"), ("count", "--items"), ("draw", "-o,"), ("distribution", "--by")],
)
def test_the_options_of_a_command_come_before_those_of_a_family(shell, command, first):
    assert shell(f"{command} --help").out.split("Options:")[1].split()[0] == first


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("set-partitions", 15),
        ("SetPartitions", 15),
        ("rooted-trees", 64),
        ("ordered-set-partitions", 75),
        ("cyclic-assemblies", 64),
        ("endofunction-blocks", 27),
    ],
)
def test_a_family_also_goes_by_its_name_in_python(shell, name, count):
    assert shell(f"count {name} 4") == (0, f"{count}\n", "")


@pytest.mark.parametrize("line", ["draw trees 6", "draw trees 6 -o tree.png"])
def test_draw_without_an_object_says_how_to_choose_one(shell, line):
    status, _, errors = shell(line)
    assert status == 2
    assert "--random" in errors


def test_the_examples_of_the_program_run(shell):
    lines = re.findall(r"\$ combstruct (.*)", shell("--help").out)
    assert {shell(line).status for line in lines} == {0}


@pytest.mark.parametrize("name", CATALOGUE)
def test_the_help_shows_an_object_of_each_family(shell, name):
    (example,) = re.findall(rf"^  {name} +(.*)", shell("families").out, re.MULTILINE)
    options = {"spec": RULES, "spanning-trees": "--graph -"}.get(name, "")
    assert shell(f"rank {name} '{example}' {options}", "1 3\n2 3").out.strip().isdigit()


@pytest.mark.parametrize("name", MAPS)
def test_the_help_shows_an_object_that_each_map_takes(shell, name):
    (example,) = re.findall(rf"^  {name} +(.*)", shell("map --help").out, re.MULTILINE)
    status, out, _ = shell(f"map {name} '{example}'")
    assert (status, out.count("\n")) == (0, 1)


def test_the_version_is_that_of_the_package(shell):
    assert shell("--version") == (0, f"combstruct {combstruct.__version__}\n", "")
