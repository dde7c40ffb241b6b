"""Each example of the manual prints what it shows, after only what its copy button adds."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from matplotlib import pyplot

from docs.extensions.scripts import READERS, needed, python_statements, script
from tests.test_docs import PAGES


def each_example(language):
    cases = []
    for page in PAGES:
        earlier, text = [], page.read_text("utf-8")
        for found in re.finditer(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
            statements, line = READERS[language](found[1]), text.count("\n", 0, found.start()) + 1
            before = "".join(each.code for each in needed(statements, earlier))
            cases.append(pytest.param(before, found[1], id=f"{page.name}:{line}"))
            earlier += statements
    return pytest.mark.parametrize(("before", "example"), cases)


@each_example("pycon")
def test_a_python_example(before, example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(before, names := {"__name__": "__main__"})
    test = doctest.DocTestParser().get_doctest(example, names, "the example", None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    pyplot.close("all")
    assert failed == 0 < attempted


@each_example("console")
def test_a_shell_example(before, example, tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    start = f"cd '{tmp_path}'; PATH='{path}'"
    subprocess.getoutput(f"{start}; {before}")
    for command in re.split(r"^\$ ", example, flags=re.MULTILINE)[1:]:
        line, _, expected = command.partition("\n")
        printed = subprocess.getoutput(f"{start}; {line}")
        matches = doctest.OutputChecker().check_output(expected.rstrip(), printed, doctest.ELLIPSIS)
        assert matches, printed


def test_a_script_has_the_earlier_lines_that_it_needs_and_no_others():
    earlier = ">>> import math\n>>> a = 1\n>>> b = [2]\n>>> b.append(a)\n>>> b.pop()\n1\n>>> c = 3"
    copied = script(python_statements(">>> len(b)\n2"), python_statements(earlier))
    assert copied == "a = 1\nb = [2]\nb.append(a)\n\nlen(b)\n"


def test_a_script_goes_on_after_an_error_that_is_shown_on_purpose(capsys):
    error = "Traceback (most recent call last):\nZeroDivisionError: division by zero"
    exec(script(python_statements(f">>> 1 / 0\n{error}\n>>> print(2)\n2"), []))
    assert capsys.readouterr().out == "division by zero\n2\n"
