import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def oeis():
    entries = json.loads((Path(__file__).parent / "data" / "oeis.json").read_text())
    return {name: entry["terms"] for name, entry in entries.items() if name != "source"}
