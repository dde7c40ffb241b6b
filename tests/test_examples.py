import re
import runpy
from pathlib import Path

import pytest
from matplotlib import pyplot

EXAMPLES = Path(__file__).parents[1] / "examples"

PRINTED = {
    "assemble_blocks": [
        "1296 in all",
        "541 in all",
        "[24, 50, 35, 10, 1]",
        "[120, 240, 120, 20, 1]",
    ],
    "conjecture": ["ok    powers-in-rising-factorials", "FAIL  a-closed-form at n=3, k=2"],
    "iterate_partitions": ["listed 6, and T(4,3) = 6"],
    "plot_distribution": ["the distributions are equal"],
    "preserved": ["blocks becomes components", "singletons becomes fixed_points"],
    "q_analogue": ["q^(n-k-1)*[k]*T(n,k+1)", "new listing: True", "Comtet numbers: True"],
    "split_class": ["41,978,937,000 splits fit"],
}
PICTURES = {
    "draw_graphs": "graphs.png",
    "draw_kinds": "kinds.png",
    "picture_bijection": "tree-to-assembly.png",
    "picture_families": "trees.png",
    "plot_distribution": "distribution.png",
}


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("[!t]*.py")), ids=lambda path: path.stem)
def test_an_example_prints_or_draws_what_it_promises(script, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(script))
    pyplot.close("all")
    printed = capsys.readouterr().out
    assert script.stem in PRINTED | PICTURES
    assert all(text in printed for text in PRINTED.get(script.stem, []))
    if script.stem in PICTURES:
        assert pyplot.imread(PICTURES[script.stem]).min() < 0.2
    if script.stem == "picture_bijection":
        page = (EXAMPLES.parent / "docs/bijections.md").read_text("utf-8")
        assert set(re.findall(r"pictures/(.*png)", page)) == {p.name for p in tmp_path.iterdir()}
