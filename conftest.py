"""Settings for the tests, the examples and the docstrings alike."""

import gc
from contextlib import suppress

# A reader of the tutorial runs pytest in this folder, and has no Hypothesis.
with suppress(ImportError):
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

# These are scripts, which `tests/test_examples.py` runs.
collect_ignore_glob = ["examples/[!t]*"]
# These need a browser, so they run only when they are named.
collect_ignore = ["tests/site"]


def pytest_collection_finish():
    """Spare the garbage collector from going through all the collected tests again and again."""
    gc.freeze()
    gc.set_threshold(50_000)
