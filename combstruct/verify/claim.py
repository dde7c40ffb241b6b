"""What a batch of objects can show about a map that is claimed to be a bijection.

A batch goes through three steps: `applied` calls f, `placed` finds the images in the codomain,
and `confirmed` tries the inverse, the statistics and the sign. Each step looks only at the objects
before the earliest fault so far, so the last fault found is the first in the domain.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from operator import eq
from typing import Any, NamedTuple

from combstruct._foreign import native
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.listed import Listed, as_family, as_given
from combstruct.families.protocol.tables import FlatBlocks
from combstruct.families.protocol.values import alike, is_comparable, is_fixed_tuple, is_refusal
from combstruct.objects.base import Value, plain
from combstruct.objects.partition import Partition
from combstruct.orders.batches import Rows
from combstruct.verify.reports import Counterexample, Kind
from combstruct.verify.values import Function, in_form_of, keeper, kept, mismatch, show

_BULK = 32  # objects, from which rows repay their making


class Outcome(NamedTuple):
    """What became of `checked` consecutive objects. Only the last can have the fault."""

    checked: int
    keys: Any
    """The rank, or else the canonical form, of each image that is in the codomain."""
    fault: Counterexample | None
    fixed_points: int = 0
    signed_sum: int = 0


class Named(NamedTuple):
    """A statistic or a sign, and what a message calls it."""

    name: str
    function: Function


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

    def outcome(self, *totals: int) -> Outcome:
        return Outcome(len(self.images) + (self.fault is not None), self.keys, self.fault, *totals)


@dataclass(frozen=True)
class Claim:
    """Everything that a worker needs to test objects on their own."""

    f: Function
    domain: Family[object] | None
    """None stands for a user's collection, whose items are enough to judge an inverse."""
    codomain: Family[object] | None
    """None while a user's collection stays behind, and images are placed there."""
    inverse: Function | None
    statistics: Sequence[tuple[Named, Named]]
    ranked: bool
    """Whether images are told apart by their ranks, which in a huge family are dear."""
    batch: int
    is_involution: bool
    is_immutable: bool
    """Whether the objects of the domain cannot change, and so need no copies."""
    sign: Function | None

    @property
    def uses_images(self) -> bool:
        return self.inverse is not None or bool(self.statistics)

    def outcomes(self, part: Iterable[object]) -> Iterator[Outcome]:
        """Test a part of the domain, up to the first fault."""
        for objects in self._batches(part):
            outcome = self.confirmed(self.placed(self.applied(objects)))
            yield outcome
            if outcome.fault:
                return

    def listed_outcomes(self, part: Iterable[object]) -> list[Outcome]:
        return list(self.outcomes(part))

    def applied(self, part: Iterable[object]) -> Trial:
        objects = part if isinstance(part, list) else list(self._objects(part))
        images, error = _results(self.f, objects, self.codomain)
        trial = Trial(objects, images)
        if error is not None:
            x = objects[len(images)]
            trial.fail(len(images), raised("f", x, error, x, None))
        return trial

    def placed(self, trial: Trial) -> Trial:
        codomain = self.codomain
        assert codomain is not None
        if self.ranked and (rows := _rows(codomain, trial.images)) is not None:
            trial.keys = () if self.is_involution else codomain.rank_rows(rows)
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
                cause = _cause(given, codomain) if isinstance(codomain, Listed) else str(reason)
                trial.fail(position, outside(x, given, brief(codomain), cause))
                break
        if not self.is_involution:
            trial.keys = list(map(codomain.rank_of, trial.images)) if self.ranked else trial.images
        return trial

    def confirmed(self, trial: Trial) -> Outcome:
        if self.inverse is not None:
            self._try_inverse(trial, self.inverse)
        for left, right in self.statistics:
            self._try_statistics(trial, left, right)
        if not self.is_involution:
            return trial.outcome()
        fixed = self._are_fixed(trial)
        signed_sum = 0 if self.sign is None else self._try_sign(trial, self.sign, fixed)
        return trial.outcome(sum(fixed), signed_sum)

    def _objects(self, part: Iterable[object]) -> Iterator[object]:
        return iter(part) if self.is_immutable else map(kept, part)

    def _batches(self, part: Iterable[object]) -> Iterator[Any]:
        """Start small, so that a slow map with an early fault is not called for long."""
        objects, size = self._objects(part), 1
        while batch := list(islice(objects, size)):
            yield batch
            size = min(4 * size, self.batch)

    def _try_inverse(self, trial: Trial, inverse: Function) -> None:
        backs, error = self._taken_back(inverse, trial.images)
        position = self._first_astray(trial.objects[: len(backs)], backs)
        kind: Kind = "no involution" if self.is_involution else "inverse fails"
        if position is not None:
            x, image = self._pair(trial, position)
            name = "f" if self.is_involution else "the inverse"
            back = self._spelt_like(x, self._item(backs, position))
            text = f"f({show(x)}) = {show(image)}, but {name} takes that to {show(back)}"
            trial.fail(position, Counterexample(kind, text, (x,), image))
        elif error is not None:
            x, image = self._pair(trial, len(backs))
            if self.is_involution:
                trial.fail(len(backs), raised("f", image, error, x, image))
            else:
                text = f"f({show(x)}) = {show(image)}, on which the inverse raised {brief(error)}"
                trial.fail(len(backs), Counterexample(kind, text, (x,), image, error))

    def _try_statistics(self, trial: Trial, left: Named, right: Named) -> None:
        values = self._values(trial, left, 0), self._values(trial, right, 1)
        if False in (equal := self._are_equal(*values)):
            position = equal.index(False)
            x, image = self._pair(trial, position)
            own, other = (show(self._item(each, position)) for each in values)
            if left.name != "statistics[0]":  # A statistic that is alone needs no name.
                own, other = f"{left.name} = {own}", f"{right.name} = {other}"
            text = f"{show(x)} has {own}, but its image {show(image)} has {other}"
            trial.fail(position, Counterexample("statistic differs", text, (x,), image))

    def _try_sign(self, trial: Trial, sign: Function, fixed: list[bool]) -> int:
        """Require that each object which moves changes its sign, and add up the signs."""
        signs = [self._values(trial, Named("sign", sign), side) for side in (0, 1)]
        before, after = map(native, signs)
        for position, (own, other, stays) in enumerate(zip(before, after, fixed, strict=False)):
            if own not in (1, -1) or not (stays or other == -own):
                trial.fail(position, _wrong_sign(*self._pair(trial, position), own, other))
                break
        return sum(1 if own == 1 else -1 for own in before)

    def _values(self, trial: Trial, named: Named, side: int) -> Any:
        """Return a function's values on the objects, side 0, or on their images, side 1."""
        arguments = (trial.objects, trial.images)[side][: len(trial.images)]
        values, error = self._called(named, arguments, side)
        if error is not None:
            pair = self._pair(trial, len(values))
            trial.fail(len(values), raised(named.name, pair[side], error, *pair))
        return values

    # What differs on rows

    def _called(self, named: Named, arguments: Any, side: int) -> tuple[Any, Exception | None]:
        return _results(named.function, arguments, None)

    def _taken_back(self, inverse: Function, images: Any) -> tuple[Any, Exception | None]:
        return _results(inverse, images, self.domain)

    def _first_astray(self, objects: Any, backs: Any) -> int | None:
        doubtful: Sequence[int] = range(len(backs))
        if not isinstance(backs, FlatBlocks):
            pairs = enumerate(zip(objects, backs, strict=True))
            doubtful = [i for i, (x, y) in pairs if type(y) is not type(x) or not alike(y, x)]
        domain = self.domain
        if domain is None:
            return next((i for i in doubtful if backs[i] not in as_family([objects[i]], "")), None)
        if len(doubtful) >= _BULK and (rows := _rows(domain, backs)) is not None:
            differ = (rows != domain.to_rows(objects)).any(axis=1)
            return int(differ.argmax()) if differ.any() else None
        return next((i for i in doubtful if not _spells(domain, backs[i], objects[i])), None)

    def _spelt_like(self, x: object, back: Any) -> object:
        if self.domain is not None:
            with suppress(Exception):
                return self.domain.member(back)
        return in_form_of(x, back)

    def _are_fixed(self, trial: Trial) -> list[bool]:
        if self.domain is None:
            return self._are_equal(trial.objects, trial.images)
        are_canonical = self.is_immutable or issubclass(self.domain.object_type, Value)
        same = eq if are_canonical else partial(are_one_member, self.domain)
        return list(map(same, trial.objects, trial.images))

    def _are_equal(self, left: Any, right: Any) -> list[bool]:
        """Compare values, as far as both sides go."""
        return list(map(alike, left, right))

    def _pair(self, trial: Trial, position: int) -> tuple[object, object]:
        return trial.objects[position], trial.images[position]

    def _item(self, values: Any, position: int) -> object:
        return values[position]


def _results(
    function: Function, arguments: list[object], target: Family[object] | None
) -> tuple[Sequence[object], Exception | None]:
    """Call `function` on each argument until it raises, for results that should be in `target`."""
    kind = object if target is None else target.object_type
    immutable = kind if issubclass(kind, Value) else None
    keep = keeper(target)
    flat = (
        FlatBlocks() if target is not None and issubclass(target.object_type, Partition) else None
    )
    results: list[object] = []
    error = None
    try:
        for argument in arguments:
            result = function(argument)
            if flat is not None:
                if flat.take(result):
                    continue
                results, flat = list(flat), None
            is_safe = type(result) is immutable or is_fixed_tuple(result)
            results.append(result if is_safe else keep(result))
    except Exception as caught:
        error = caught
    return results if flat is None else flat, error


def _rows(family: Family[object], values: Sequence[object]) -> "Rows | None":
    """Return the rows of `values`, or None to leave them to the code that explains a fault."""
    if family.has_rows and len(values) >= _BULK:
        with suppress(Exception):
            return family.to_rows(values)
    return None


def _spells(domain: Family[object], value: object, member: object) -> bool:
    with suppress(TypeError, ValueError):
        return are_one_member(domain, domain.member(value), member)
    return False


def are_one_member(family: Family[object], first: object, second: object) -> bool:
    """A graph equals only itself, so two that a mapped family made are compared by rank."""
    if first is second or alike(first, second):
        return True
    return not is_comparable(first) and family.rank_of(first) == family.rank_of(second)


def raised(
    name: str, argument: object, error: Exception, x: object, image: object
) -> Counterexample:
    text = f"{name}({show(argument)}) raised {type(error).__name__}: {error}"
    return Counterexample("exception", text, (x,), image, error)


def outside(x: object, given: object, codomain: str, reason: str) -> Counterexample:
    text = f"f({show(x)}) = {show(given)} is not in {codomain}" + (reason and f": {reason}")
    return Counterexample("outside codomain", text, (x,), given)


def _cause(given: object, codomain: Family[object]) -> str:
    """Say why a user's collection lacks an image, if there is more to say than that it does."""
    items: Any = as_given(codomain)
    return mismatch(given, list(items[:1] if isinstance(items, range) else items))


def _wrong_sign(x: object, image: object, own: object, other: object) -> Counterexample:
    for obj, sign in (x, own), (image, other):
        if sign not in (1, -1):
            raise ValueError(f"a sign must be 1 or -1, but {show(obj)} has {show(sign)}")
    text = f"f({show(x)}) = {show(image)}, but both have the sign {show(own)}"
    return Counterexample("sign kept", text, (x,), image)
