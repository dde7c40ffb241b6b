"""Other libraries: those that load on first use, and those that a user may not have.

Importing NumPy, FLINT or networkx takes longer than most commands do. So a module that need not
use them takes `np`, `flint` and `nx` from here, and names them only inside its functions.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["flint", "needs_extra", "np", "nx"]


class _OnFirstUse:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        setattr(self, name, value := getattr(import_module(self._module), name))
        return value


if TYPE_CHECKING:
    import flint
    import networkx as nx
    import numpy as np
else:
    flint, np, nx = map(_OnFirstUse, ("flint", "numpy", "networkx"))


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
