"""Optional dependencies."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs_extra(feature: str, package: str, *, extra: str) -> Iterator[None]:
    """Say how to install `package` if an import in the `with` block does not find it."""
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise ModuleNotFoundError(
            f"{feature} needs {package}: run pip install {package}, "
            f'or pip install ".[{extra}]" in a checkout',
            name=package,
        ) from None
