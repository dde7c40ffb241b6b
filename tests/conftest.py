import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def oeis():
    entries = json.loads((Path(__file__).parent / "data" / "oeis.json").read_text())
    return {name: entry["terms"] for name, entry in entries.items() if name != "source"}
