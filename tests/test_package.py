"""What `import combstruct` offers to a person, and to a type checker."""

import runpy
import subprocess
import sys
from pathlib import Path

import combstruct

SCRIPT = Path(__file__).with_name("typed_script.py")


def test_dir_lists_the_modules_before_they_are_loaded():
    code = "import combstruct, sys; print('combstruct.verify' in sys.modules, *dir(combstruct))"
    is_loaded, *names = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert is_loaded == "False"
    assert {"verify", "drawing", "statistics", "numbers", *combstruct.__all__} <= set(names)


def test_strict_mypy_sees_the_types_and_the_mistakes_in_a_users_script():
    command = [sys.executable, "-m", "mypy", "--strict", SCRIPT]
    finished = subprocess.run(command, cwd=SCRIPT.parents[1], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr


def test_what_mypy_accepts_in_that_script_runs():
    runpy.run_path(str(SCRIPT))["correct_uses"]()
