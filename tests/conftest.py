import json
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.tuning import lowered


@pytest.fixture(scope="session")
def oeis():
    entries = json.loads((Path(__file__).parent / "data" / "oeis.json").read_text())
    return {name: entry["terms"] for name, entry in entries.items() if name != "source"}


@pytest.fixture
def lower():
    """Do as `tuning.lowered` until the test ends."""
    with ExitStack() as stack:
        yield lambda **kinds: stack.enter_context(lowered(**kinds))
