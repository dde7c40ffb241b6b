"""Each way to name a family, through every command that takes one."""

import csv
import shlex
from collections import Counter
from pathlib import Path

import pytest

import combstruct as cs

BINARY = "--spec '{B = Union(Z, Prod(B, B))}'"
NAMES = ["Mary Ann", "Berg, Bo", "李", "=1+1"]
ITEMS = """--items 'Mary Ann,"Berg, Bo",李,=1+1'"""
FAMILIES = {
    "partitions 4": 15,
    "partitions 6 3 -r 2 --max-size 2": 12,
    "partitions 6 1..3": 122,
    "partitions --sizes 2,3": 10,
    "partitions 5 3 --apart 1,2 --apart 2,3": 14,
    "partitions 6 --where crossings=0": 132,
    "partitions 5 --where crossings=0 --where blocks=2": 10,
    f"""partitions {ITEMS} 2 --apart '"Berg, Bo",李' --together 'Mary Ann,=1+1'""": 2,
    "ordered-partitions 3": 13,
    f"ordered-partitions {ITEMS} --sizes 1,3": 4,
    "multiset-partitions --items 2,2,3,5 2": 5,
    "multiset-partitions --items b,a,b,c": 11,
    "comtet-partitions 4 2": 19,
    "endofunctions 3": 27,
    "permutations 4 2": 11,
    "permutations 4 -r 2": 12,
    "permutations 4 --min-size 2": 9,
    "permutations --sizes 2,3": 20,
    "permutations 4 1 --forbid 1,2 --max-size 4": 4,
    "endofunctions 3 2": 9,
    "parking-functions 3": 16,
    "noncrossing-partitions 5 2": 10,
    "forests 3 2": 6,
    "forests 4 --roots 1,3": 8,
    "blocks 3": 4,
    "block-sets 4 2": 19,
    "assemblies 3": 9,
    "trees 3": 9,
    "trees 4 2": 19,
    "unrooted-trees 4": 16,
    "unrooted-trees --degrees 3,2,1,1,1": 3,
    f"spec 3 {BINARY}": 12,
    "spec 3 --spec '{F = Set(T), T = Prod(Z, Set(T))}' --rule T": 9,
    f"spec 4 {BINARY} --unlabelled": 5,
    "spec 6 --spec '[S,{S=Set(Cycle(Z))}]'": 11,
    "trees 5 --up-to-isomorphism": 9,
    "unrooted-trees 7 --up-to-isomorphism": 11,
    "forests 5 2 --up-to-isomorphism": 6,
    "endofunctions 5 --up-to-isomorphism": 47,
    "trees 6 --up-to-isomorphism --where height=2": 6,
    "integer-partitions 7 3 --max-size 4": 3,
}


@pytest.mark.parametrize(
    ("family", "format"),
    [
        (family, format)
        for family in FAMILIES
        for format in ("text", "jsonl", "csv")
        if not (format == "csv" and family.startswith(("spec", "integer")))
    ],
)
def test_rank_reads_what_list_and_sample_write(shell, family, format):
    ranks = "".join(f"{rank}\n" for rank in range(FAMILIES[family]))
    assert shell(f"count {family}") == (0, f"{FAMILIES[family]}\n", "")
    assert shell(f"rank {family}", shell(f"list {family} --format {format}").out) == (0, ranks, "")
    shell(f"sample {family} --count 3 --format {format} -o saved")
    status, out, _ = shell(f"rank {family} -i saved")
    assert (status, len(out.split())) == (0, 3)


@pytest.mark.parametrize("family", FAMILIES)
def test_an_object_of_each_family_is_an_argument_to_rank_and_draw(shell, family):
    second = shlex.quote(shell(f"list {family} --start 1 --limit 1").out.strip())
    assert shell(f"rank {family} {second}") == (0, "1\n", "")
    assert shell(f"draw {family} {second} -o given.tex") == (0, "", "")
    shell(f"draw {family} --rank 1 -o ranked.tex")
    assert Path("given.tex").read_bytes() == Path("ranked.tex").read_bytes()


@pytest.mark.parametrize(
    "family",
    ["ordered-partitions 3", "permutations 3", "unrooted-trees 4", f"spec 3 {BINARY}"],
)
def test_rank_needs_no_n(shell, family):
    name, _, *options = family.split()
    objects = shell(f"list {family}").out
    assert shell(f"rank {name} {' '.join(options)}", objects) == shell(f"rank {family}", objects)


def test_items_head_the_columns_and_stay_text_to_a_spreadsheet(shell):
    header, row = csv.reader(shell(f"list partitions {ITEMS} 4 --format csv").out.splitlines())
    assert (header, row) == ([f"block_{name}" for name in NAMES], ["0", "1", "2", "3"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_rules_come_from_a_file_as_people_save_it(shell, encoding):
    Path("rules").write_text("# Forests\r\n{F = Set(T),\r\n\r\nT = Prod(Z, Set(T))}", encoding)
    assert shell("count spec 4 --spec-file rules") == (0, "125\n", "")


@pytest.mark.parametrize("start", [0, 3, 14, 20, -1, -4, -20])
@pytest.mark.parametrize("limit", [0, 2, 30])
def test_start_and_limit_cut_the_listing(shell, start, limit):
    whole = shell("list partitions 4").out.split()
    window = shell(f"list partitions 4 --start {start} --limit {limit}").out.split()
    assert window == whole[start:][:limit]


def test_an_early_start_needs_no_count(shell):
    first = ",".join(map(str, range(1, 20000)))
    assert shell("list partitions 20000 --start 1 --limit 1") == (0, f"{first}|20000\n", "")


def test_a_seed_gives_the_sample_of_the_library_across_batches(shell):
    expected = [str(tree) for tree in cs.RootedTrees(300).sample(500, seed=4)]
    assert shell("sample trees 300 --count 500 --seed 4").out.split() == expected


def test_a_large_sample_without_a_seed_is_uniform(shell):
    tally = Counter(shell("sample partitions --items b,a,c --count 50000").out.split())
    assert tally.keys() == {"b,a,c", "b,a|c", "b,c|a", "b|a,c", "b|a|c"}
    assert tally.total() == 50_000
    assert all(9000 < count < 11_000 for count in tally.values())  # 11 standard deviations
