"""The families by their command-line names."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import click

import combstruct as cs
from combstruct._integers import as_size, from_decimal
from combstruct.bijections.partitions import comtet_partition
from combstruct.cli.options import SIZE, together


class _Named(NamedTuple):
    family: Callable[..., cs.Family[Any]]
    kind: type
    k: Literal["none", "optional", "required"]
    parameters_of: Callable[[Any], tuple[int, ...]]
    """The parameters that an object fixes."""


def _in_blocks(blocks: Sequence[cs.EndofunctionBlock]) -> tuple[int]:
    return (sum(len(block.labels) for block in blocks),)


_NAMED = {
    "partitions": _Named(
        cs.SetPartitions, cs.SetPartition, "optional", lambda blocks: (sum(map(len, blocks)),)
    ),
    "comtet-partitions": _Named(
        cs.ComtetPartitions, cs.SetPartition, "required", lambda obj: comtet_partition(obj)[1:]
    ),
    "endofunctions": _Named(cs.Endofunctions, cs.Endofunction, "none", lambda f: (len(f),)),
    "blocks": _Named(
        cs.EndofunctionBlocks, cs.EndofunctionBlock, "none", lambda block: _in_blocks([block])
    ),
    "block-sets": _Named(cs.BlockSets, cs.BlockSet, "optional", _in_blocks),
    "assemblies": _Named(cs.CyclicAssemblies, cs.CyclicAssembly, "optional", _in_blocks),
    "trees": _Named(cs.RootedTrees, cs.RootedTree, "none", lambda tree: (len(tree),)),
}
_SIZE = re.compile(r"[+\-\N{MINUS SIGN}]?[0-9]+")

FAMILY_HELP = f"\b\nFAMILY is one of:\n  {', '.join(_NAMED)}"

_name_argument = click.argument("name", metavar="FAMILY", type=click.Choice(list(_NAMED)))
_partition_options = together(
    click.option("-r", "--anchors", "r", type=SIZE, help="Partitions: keep the first few apart."),
    click.option("--min-size", type=SIZE, help="Partitions: the fewest elements in a block."),
    click.option("--max-size", type=SIZE, help="Partitions: the most elements in a block."),
)
family_arguments = together(
    _name_argument,
    click.argument("n", type=SIZE),
    click.argument("k", type=SIZE, required=False),
    _partition_options,
)
family_and_object_arguments = together(
    _name_argument,
    click.argument("words", metavar="[N [K]] [OBJECT]...", nargs=-1),
    _partition_options,
)


@dataclass(frozen=True)
class Request:
    """A family as a command names it. Without `n`, each object says how large it is."""

    name: str
    n: int | None = None
    k: int | None = None
    r: int | None = None
    min_size: int | None = None
    max_size: int | None = None

    def __post_init__(self) -> None:
        if self._options() and self.name != "partitions":
            raise ValueError(f"-r, --min-size and --max-size are for partitions, not {self.name}")
        if self.k is not None and _NAMED[self.name].k == "none":
            raise ValueError(f"{self.name} take N alone, without K")
        if self.n is not None and self.k is None and _NAMED[self.name].k == "required":
            raise ValueError(f"{self.name} need both N and K")

    @classmethod
    def before_objects(
        cls, name: str, words: Sequence[str], **options: int | None
    ) -> tuple["Request", Sequence[str]]:
        """Take N and K from the front of `words`, and return the words that are left."""
        sizes: list[int] = []
        for letter, word in zip("NK", words, strict=False):
            # On one label, an object can look like a number.
            if not _SIZE.fullmatch(word) or (sizes == [1] and _NAMED[name].k == "none"):
                break
            sizes.append(as_size(from_decimal(word), letter))
        return cls(name, *sizes, **options), words[len(sizes) :]

    @property
    def kind(self) -> type:
        return _NAMED[self.name].kind

    def family(self) -> cs.Family[Any]:
        if self.n is None:
            raise ValueError(f"N is missing: say how many labels the {self.name} have")
        sizes = (self.n,) if self.k is None else (self.n, self.k)
        return _NAMED[self.name].family(*sizes, **self._options())

    def window(self, start: int | None, limit: int | None) -> cs.Family[Any]:
        """Return the objects that `--start` and `--limit` choose, counting only if it must."""
        family = self.family()[start:] if start else self.family()
        return family if limit is None else family[:limit]

    def family_for(self, obj: Any) -> cs.Family[Any]:
        """Return the family in which to look for `obj`."""
        parameters = _NAMED[self.name].parameters_of(obj) if self.n is None else ()
        return _kept_family(self, parameters)

    def _options(self) -> dict[str, int]:
        options = {"r": self.r, "min_size": self.min_size, "max_size": self.max_size}
        return {name: value for name, value in options.items() if value is not None}


@lru_cache(maxsize=8)
def _kept_family(request: Request, parameters: tuple[int, ...]) -> cs.Family[Any]:
    """A family keeps its ranking tables, so a file of objects shares one."""
    sizes: dict[str, Any] = dict(zip("nk", parameters, strict=False))
    return replace(request, **sizes).family()
