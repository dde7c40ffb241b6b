import json
import sys
from pathlib import Path

import pytest
from flint import fmpz
from matplotlib import pyplot

from combstruct import numbers
from combstruct.cli.objects import MAPS
from combstruct.identities import notation


def test_numbers_of_any_length_print_and_are_ranks(shell):
    assert shell("count trees 3000").out == f"{fmpz(3000) ** 2999}\n"
    assert shell("value T 3001 1").out == f"{fmpz(3000) ** 3000}\n"
    rank = "7" * 10_000
    assert shell("rank trees", shell(f"list trees 3000 --start {rank} --limit 1").out).out == (
        rank + "\n"
    )


@pytest.mark.parametrize("name", ["-1.txt", "-1"])
def test_a_file_name_may_start_like_a_negative_number(shell, name):
    assert shell(f"list trees 2 --start -1 -o {name}").status == 0
    assert Path(name).read_text() == "[2,0]\n"
    assert shell(f"rank trees --input {name}") == (0, "1\n", "")


def test_a_seed_repeats_a_sample(shell):
    sample = shell("sample trees 20 --count 3 --seed 5").out
    assert len(set(sample.split())) == 3
    assert sample == shell("sample trees 20 --count 3 --seed 5").out
    assert sample != shell("sample trees 20 --count 3 --seed 6").out


@pytest.mark.parametrize("format", ["text", "jsonl"])
@pytest.mark.parametrize(
    ("family", "there", "back"),
    [
        ("trees 3", "tree-to-assembly", "assembly-to-tree"),
        ("comtet-partitions 4 2", "partition-to-block-set", "block-set-to-partition"),
        ("comtet-partitions 4 2", "reduce-partition", "extend-partition"),
        ("blocks 4", "block-to-bundle", "bundle-to-block"),
        ("trees 1", "tree-to-prufer-code", "prufer-code-to-tree"),
        ("trees 3", "tree-to-prufer-code", "prufer-code-to-tree"),
        ("unrooted-trees 2", "unrooted-tree-to-prufer-code", "prufer-code-to-unrooted-tree"),
        ("unrooted-trees 4", "unrooted-tree-to-prufer-code", "prufer-code-to-unrooted-tree"),
        ("endofunctions 3", "endofunction-to-marked-tree", "marked-tree-to-endofunction"),
    ],
)
def test_each_map_reads_what_its_inverse_writes(shell, family, there, back, format):
    assert {there, back} <= MAPS.keys()
    objects = shell(f"list {family}").out
    images = shell(f"map {there} --format {format}", objects).out
    assert shell(f"map {back}", images) == (0, objects, "")


def test_a_textbook_code_given_to_the_rooted_map_is_sent_to_its_own(shell):
    advised = shell("map prufer-code-to-tree 7,5,5,3,1").err.split()[-1]
    assert shell(f"map {advised} 7,5,5,3,1") == (0, "1-3,1-7,2-7,3-5,4-5,5-6\n", "")


def test_stirling_adds_its_tables_to_the_check(shell):
    status, out, _ = shell("check 4 --stirling")
    rows = [line.replace("|", "").split() for line in out.splitlines()]
    assert status == 0
    assert ["4", "2", "11", "11", "7", "7", "-1", "-1", "ok"] in rows
    assert "permutations" not in shell("check 4").out


@pytest.mark.parametrize(
    "words",
    [
        "trees [3,1,0,3] --highlight",
        "trees 6 --rank 77 --map tree-to-assembly",
        "comtet-partitions '1,4|2,5|3' --map partition-to-block-set",
        "endofunctions 12 --random --seed 1",
        "blocks 2:4,4:4,7",
        "block-sets 4 2 --gallery --start 3 --limit 4 --columns 2",
        "assemblies",
        "trees 9 --rank 5 --map tree-to-prufer-code --direction right",
        "blocks 4 --rank 5 --map block-to-bundle",
        "partitions --items ann,bo --rank 0 --colours ann=red",
    ],
)
def test_draw_writes_a_picture(shell, words):
    assert shell(f"draw {words} -o picture.png", "(1|2)\n(1:1,2)\n") == (0, "", "")
    assert pyplot.imread("picture.png").min() < 0.2


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("--labels 'ann,\"Berg, Bo\"'", "Bo}"),
        ("--labels '$x_1$,y' --math", "x_1"),
        ("--caption 'A pair'", "A pair"),
        ("--captions object", ""),
        ("--captions rank", "{0}"),
        ("--mark 2", ""),
        ("--monochrome", ""),
        ("--dots", ""),
        ("--colours teal,#123456", "008080"),
        ("--colours '2 = #123456'", "123456"),
        ("--width 3", ""),
        ("--arcs", ""),
    ],
)
def test_each_option_of_draw_changes_the_picture(shell, options, text):
    shell("draw partitions 2 1 1,2 --boxes -o plain.tex")
    assert shell(f"draw partitions 2 1 1,2 --boxes {options} -o other.tex") == (0, "", "")
    assert text in Path("other.tex").read_text() != Path("plain.tex").read_text()


def test_draw_takes_the_height_the_density_and_the_background_of_a_png(shell):
    from PIL import Image

    line = "draw trees '[0,1,2,3,4,5]' --width 10 --height 4 --dpi 50 --transparent -o tall.png"
    assert shell(line) == (0, "", "")
    with Image.open("tall.png") as image:
        assert 150 < image.height <= 4 * 50
        assert image.getpixel((0, 0))[3] == 0


def test_check_exits_1_on_a_mismatch_and_names_it(shell, monkeypatch):
    assert shell("check 3").out.endswith("each valid and none repeated.\n")
    assert json.loads(shell("check 3 --json --bijections").out)["ok"] is True
    monkeypatch.setattr(numbers, "cayley", lambda n: n**n)
    status, out, _ = shell("check 3")
    assert status == 1
    assert "MISMATCH trees, n=3, all k: listed 9 but n^(n-1) = 27" in out


def test_identities_exit_1_with_the_first_counterexample(shell, monkeypatch):
    assert shell("identities main-recurrence --up-to 4") == (
        0,
        "ok    main-recurrence (10 cases)\n",
        "",
    )
    assert "main-recurrence: k B(n+1,k+1) =" in shell("identities --list").out
    monkeypatch.setattr(notation.B, "define", lambda n, k: 1)
    assert shell("identities main-recurrence")[:2] == (
        1,
        "FAIL  main-recurrence at n=1, k=1: left side 1, right side 0\n",
    )
    (entry,) = json.loads(shell("identities main-recurrence --json").out)["identities"]
    assert entry["counterexample"]["indices"] == {"n": 1, "k": 1}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("frobnicate", "No such command"),
        ("list shrubs 3", "'shrubs' is not one of"),
        ("list trees -3", "at least 0, not -3"),
        ("list trees 2.5", "'2.5' is not an integer"),
        ("list parking-functions 3 2", "without K"),
        ("list trees", "N is missing"),
        ("list partitions 3 3..1", "runs backwards"),
        ("list partitions 3 1-2", "'1-2' is not an integer or a range like 1..3"),
        ("list partitions 3 2 --items a,b,c", "--items stands in place of N"),
        ("list partitions --items a,,b", "item 2"),
        ("list partitions --items a,b,a", "use multiset-partitions"),
        ("list partitions --items a,b --apart a,z", "'z'"),
        ("list partitions 5 --sizes 2,2", "4"),
        ("list partitions 4 --sizes 2,x", "'x' is not an integer"),
        ("list trees --items a,b", "--items is for partitions, ordered-partitions, multi"),
        ("list trees 3 --where crossings=0", "choose from decreasing_subtree_size, height"),
        ("list trees 3 --where height", "write NAME=VALUE"),
        ("count spec 3", "either --spec or --spec-file"),
        ("count spec 3 --spec {A=Set(Q)}", "Q"),
        ("count spec 3 --spec {A=Z} --rule B", "no rule is named 'B'"),
        ("count spec 3 --spec-file absent", "absent: No such file"),
        ("distribution trees 3 --by height --by leaves --triangle", "one statistic"),
        ("distribution partitions --sizes 2,2 --by blocks --triangle", "--sizes fixes N"),
        ("distribution trees 30 --by height --triangle", "too large"),
        ("distribution trees 3 --by height --plot x.tex", "only objects have TikZ"),
        ("draw trees 3103 -o picture.png", "3103 was taken as N"),
        ("draw trees [0] --colours 1=red,blue -o picture.png", "a label for every colour"),
        ("draw trees [0] --dots --labels a -o picture.png", "not both"),
        ("draw trees [0] --mark 2 -o picture.png", "no such label"),
        ("draw trees 2 --gallery --caption one -o picture.png", "as many captions"),
        ("list comtet-partitions 3", "need both N and K"),
        ("list trees 3 --max-size 2", "for partitions"),
        ("list trees 3 -o missing/file", "missing/file: No such file"),
        ("sample partitions 2 3", "it is empty"),
        ("rank trees [2,1]", "1 → 2 → 1 is a cycle"),
        ("rank trees 3 [0,1]", "it has 2 vertices"),
        ("rank trees -i absent", "absent: No such file"),
        ("map endofunction-to-marked-tree [1] --format csv", "no CSV form"),
        ("value Q 3 2", "no triangle is named 'Q'"),
        ("table T", "N is missing"),
        ("identities main-recurence", "did you mean 'main-recurrence'?"),
        ("check --jobs 0", "at least 1"),
        ("check --jobs 2 --scheduler x", "not both"),
        ("draw trees [0] -o picture.gif", ".png, .svg or .pdf"),
        ("draw trees 3 --rank 9 -o picture.png", "has 9 objects"),
        ("draw trees 3 --rank 1 --random -o picture.png", "choose one"),
    ],
)
def test_bad_input_exits_2_with_one_line_that_names_the_cause(shell, line, cause):
    status, out, err = shell(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_bad_line_leaves_the_old_output_whole(shell):
    Path("ranks").write_text("old")
    status, _, err = shell("rank trees -o ranks", "[0,1]\n[1,1]\n")
    assert (status, Path("ranks").read_text()) == (2, "old")
    assert "line 2: not a tree" in err


@pytest.mark.parametrize(
    ("line", "piped", "out", "cause"),
    [
        (
            "list partitions 2 -o x.csv",
            "",
            "",
            "x.csv is still text; for another, add --format csv",
        ),
        ("sample trees 2 -o x.JSON", "", "", "add --format jsonl"),
        ("map tree-to-assembly [0] -o x.png", "", "", "add --format jsonl or csv"),
        ("table T 3 -o t.tex", "", "", "t.tex is still text; for another, add --format latex"),
        ("table A354794 3 -o b354794.txt", "", "", "add --format bfile"),
        ("distribution trees 2 --by height -o d.json", "", "", "add --format json"),
        ("rank trees", "0,1,2\n", "1\n", "pandas"),
        ("rank trees 3103", "", "", "3103 was taken as N, and no object was read"),
        ("rank partitions 12 3", "", "", "12 was taken as N, and 3 was taken as K, and no object"),
    ],
)
def test_a_likely_mistake_gets_one_line_of_warning(shell, line, piped, out, cause):
    finished = shell(line, piped)
    assert (finished.status, finished.out, finished.err.count("\n")) == (0, out, 1)
    assert finished.err.startswith("combstruct: warning: ")
    assert cause in finished.err


def test_the_name_of_a_file_does_not_change_its_format(shell):
    shell("list partitions 2 -o warned.csv")
    assert shell("list partitions 2 -o meant.csv --format text") == (0, "", "")
    assert shell("list partitions 2 -o plain.txt") == (0, "", "")
    assert {file.read_text() for file in Path().iterdir()} == {"1,2\n1|2\n"}


@pytest.mark.skipif(sys.flags.dev_mode, reason="this mode shows the traceback")
def test_a_fault_of_the_program_is_not_taken_for_a_failed_check(shell, monkeypatch):
    monkeypatch.setattr(numbers, "cayley", lambda n: 1 // 0)
    status, _, err = shell("check 3")
    assert (status, err.count("\n")) == (2, 1)
    assert "unexpected ZeroDivisionError" in err
