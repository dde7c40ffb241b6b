"""What a batch of objects can show about a map that is claimed to be a bijection.

A batch goes through three steps: `applied` calls f, `placed` finds the images in the codomain,
and `confirmed` tries the inverse and the statistics. Each step looks only at the objects before
the earliest fault so far, so the last fault found is the first in the domain.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.flat_blocks import FlatBlocks
from combstruct.families.protocol.listed import as_family
from combstruct.families.protocol.values import alike, is_refusal
from combstruct.objects.base import plain
from combstruct.objects.partition import Partition
from combstruct.verify import faults
from combstruct.verify.reports import Counterexample
from combstruct.verify.values import Function, kept

_BULK = 32  # objects, from which rows repay their making


class Outcome(NamedTuple):
    """What became of `checked` consecutive objects. Only the last can have the fault."""

    checked: int
    keys: Any
    """The rank, or else the canonical form, of each image that is in the codomain."""
    fault: Counterexample | None


@dataclass
class Trial:
    """A batch between two steps. `images` has an entry for each object that is sound so far."""

    objects: Any
    images: Any
    keys: Any = ()
    fault: Counterexample | None = None

    def fail(self, position: int, fault: Counterexample) -> None:
        # The key stays, because a collision at the same object comes first.
        self.images, self.keys = self.images[:position], self.keys[: position + 1]
        self.fault = fault

    def outcome(self) -> Outcome:
        return Outcome(len(self.images) + (self.fault is not None), self.keys, self.fault)


@dataclass(frozen=True)
class Claim:
    """Everything that a worker needs to test objects on their own."""

    f: Function
    domain: Family[Any] | None
    """None stands for a user's collection, whose items are enough to judge an inverse."""
    codomain: Family[Any] | None
    """None while a user's collection stays behind, and images are placed there."""
    inverse: Function | None
    statistics: Sequence[Function] | None
    ranked: bool
    """Whether images are told apart by their ranks, which in a huge family are dear."""
    batch: int

    @property
    def uses_images(self) -> bool:
        return self.inverse is not None or self.statistics is not None

    def outcomes(self, part: Any) -> Iterator[Outcome]:
        """Test a part of the domain, up to the first fault."""
        for objects in self._batches(part):
            outcome = self.confirmed(self.placed(self.applied(objects)))
            yield outcome
            if outcome.fault:
                return

    def listed_outcomes(self, part: Any) -> list[Outcome]:
        return list(self.outcomes(part))

    def applied(self, part: Any) -> Trial:
        objects = list(part)
        images, error = _results(self.f, objects, self.codomain)
        trial = Trial(objects, images)
        if error is not None:
            x = objects[len(images)]
            trial.fail(len(images), faults.raised("f", x, error, x, None))
        return trial

    def placed(self, trial: Trial) -> Trial:
        codomain = self.codomain
        assert codomain is not None
        if self.ranked and (rows := _rows(codomain, trial.images)) is not None:
            trial.keys = codomain.rank_rows(rows)
            if self.uses_images:
                trial.images = codomain.from_rows(rows)
            return trial
        trial.images = list(trial.images)
        for position, given in enumerate(trial.images):
            try:
                # A class trusts its own instances, but the map may have skipped their check.
                trial.images[position] = codomain.member(plain(given))
            except Exception as reason:
                if not is_refusal(reason):
                    raise
                x = trial.objects[position]
                trial.fail(position, faults.outside(x, given, brief(codomain), str(reason)))
                break
        trial.keys = list(map(codomain.rank_of, trial.images)) if self.ranked else trial.images
        return trial

    def confirmed(self, trial: Trial) -> Outcome:
        if self.inverse is not None:
            self._try_inverse(trial, self.inverse)
        if self.statistics is not None:
            self._try_statistics(trial, self.statistics)
        return trial.outcome()

    def _batches(self, part: Iterable[Any]) -> Iterator[Any]:
        """Start small, so that a slow map with an early fault is not called for long."""
        objects, size = iter(part), 1
        while batch := list(islice(objects, size)):
            yield batch
            size = min(4 * size, self.batch)

    def _try_inverse(self, trial: Trial, inverse: Function) -> None:
        backs, error = _results(inverse, trial.images, self.domain)
        position = self._first_astray(trial.objects[: len(backs)], backs)
        if position is not None:
            x, image = trial.objects[position], trial.images[position]
            trial.fail(position, faults.astray(x, image, backs[position]))
        elif error is not None:
            x, image = trial.objects[len(backs)], trial.images[len(backs)]
            trial.fail(len(backs), faults.inverse_raised(x, image, error))

    def _first_astray(self, objects: list[Any], backs: Sequence[Any]) -> int | None:
        pairs = enumerate(zip(objects, backs, strict=True))
        doubtful = [i for i, (x, back) in pairs if type(back) is not type(x) or not alike(back, x)]
        domain = self.domain
        if domain is None:
            return next((i for i in doubtful if backs[i] not in as_family([objects[i]], "")), None)
        if len(doubtful) >= _BULK and (rows := _rows(domain, backs)) is not None:
            differ = (rows != domain.to_rows(objects)).any(axis=1)
            return int(differ.argmax()) if differ.any() else None
        return next((i for i in doubtful if not _spells(domain, backs[i], objects[i])), None)

    def _try_statistics(self, trial: Trial, statistics: Sequence[Function]) -> None:
        for position, (x, image) in enumerate(zip(trial.objects, trial.images, strict=False)):
            values = []
            for index, argument in enumerate((x, image)):
                try:
                    values.append(kept(statistics[index](argument)))
                except Exception as error:
                    name = f"statistics[{index}]"
                    return trial.fail(position, faults.raised(name, argument, error, x, image))
            if not alike(*values):
                return trial.fail(position, faults.differs(x, image, *values))
        return None


def _results(
    function: Function, arguments: list[Any], target: Family[Any] | None
) -> tuple[Sequence[Any], Exception | None]:
    """Call `function` on each argument until it raises, for results that should be in `target`."""
    immutable = None if target is None or target.object_type is object else target.object_type
    flat = (
        FlatBlocks() if target is not None and issubclass(target.object_type, Partition) else None
    )
    results: list[Any] = []
    error = None
    try:
        for argument in arguments:
            result = function(argument)
            if flat is not None:
                if flat.take(result):
                    continue
                results, flat = list(flat), None
            results.append(result if type(result) is immutable else kept(result))
    except Exception as raised:
        error = raised
    return results if flat is None else flat, error


def _rows(family: Family[Any], values: Sequence[Any]) -> Any:
    """Return the rows of `values`, or None to leave them to the code that explains a fault."""
    if family.has_rows and len(values) >= _BULK:
        with suppress(Exception):
            return family.to_rows(values)
    return None


def _spells(domain: Family[Any], value: Any, member: Any) -> bool:
    with suppress(TypeError, ValueError):
        return alike(domain.member(value), member)
    return False
