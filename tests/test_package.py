"""What `import combstruct` offers to a person, and to a type checker."""

import subprocess
import sys
from pathlib import Path

import combstruct

PROGRAM = """
import combstruct
from combstruct import SetPartitons
reveal_type(combstruct.verify.distribution)
reveal_type(combstruct.numbers.bell)
"""


def test_dir_lists_the_modules_before_they_are_loaded():
    code = "import combstruct, sys; print('combstruct.verify' in sys.modules, *dir(combstruct))"
    is_loaded, *names = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert is_loaded == "False"
    assert {"verify", "drawing", "statistics", "numbers", *combstruct.__all__} <= set(names)


def test_mypy_sees_a_misspelt_name_and_the_types_in_the_modules(tmp_path):
    (path := tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", path]
    root = Path(__file__).parents[1]
    lines = subprocess.run(command, cwd=root, capture_output=True, text=True).stdout.splitlines()
    assert 'has no attribute "SetPartitons"' in lines[0]
    assert "Distribution" in lines[1]
    assert "int" in lines[2]
