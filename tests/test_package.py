"""What `import combstruct` offers to a person, and to a type checker."""

import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import combstruct
from tests.test_contributing import FAMILY, OBJECTS

SCRIPT = Path(__file__).with_name("typed_script.py")


def test_dir_lists_the_modules_before_they_are_loaded():
    code = "import combstruct, sys; print('combstruct.verify' in sys.modules, *dir(combstruct))"
    is_loaded, *names = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert is_loaded == "False"
    assert {"verify", "drawing", "statistics", "numbers", *combstruct.__all__} <= set(names)


def test_a_users_script_and_the_family_in_the_guide_pass_strict_mypy(tmp_path):
    """One run checks both, since each would take seconds."""
    (contributed := tmp_path / "dyck.py").write_text(OBJECTS + FAMILY)
    # With the options of `make lint`, mypy can use the cache that it left.
    command = [sys.executable, "-m", "mypy", "--strict", SCRIPT, contributed]
    finished = subprocess.run(command, cwd=SCRIPT.parents[1], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr


def test_what_mypy_accepts_in_the_script_runs():
    runpy.run_path(str(SCRIPT))["correct_uses"]()


@pytest.mark.parametrize(
    ("name", "home"),
    [
        ("draw", "combstruct.drawing"),
        ("bell", "combstruct.numbers"),
        ("override", "combstruct.limits"),
        ("Specification", "combstruct.specifications"),
        ("catalogue", "combstruct.identities and in combstruct.statistics"),
    ],
)
def test_a_name_of_a_submodule_is_refused_with_its_module(name, home):
    with pytest.raises(ImportError, match=f"cannot import name '{name}' .*; it is in {home}$"):
        exec(f"from combstruct import {name}")
    for code in f"combstruct.{name}", f"combstruct.{name}()":
        with pytest.raises(AttributeError, match=f"; it is in {home}$"):
            exec(code)
    assert not hasattr(combstruct, name)


def test_an_unknown_name_is_refused_as_by_any_module():
    with pytest.raises(ImportError, match="cannot import name 'nothing' from 'combstruct' "):
        exec("from combstruct import nothing")


def test_hasattr_loads_no_module():
    code = "import combstruct, sys; print(hasattr(combstruct, 'draw'), *sys.modules)"
    answer, *modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert answer == "False"
    assert "combstruct.drawing" not in modules
