"""A claim whose functions take batches of rows.

A fault is explained from what the function gave for the batch. Calling it again on one row
could hide a function that is wrong only on many.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any, TypeAlias

from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families import Family
from combstruct.families.protocol.tables import exact_array
from combstruct.families.protocol.values import alike
from combstruct.limits import LimitError
from combstruct.orders.batches import Array
from combstruct.verify.claim import Claim, Named, Trial, outside, raised
from combstruct.verify.parallel import row_batches
from combstruct.verify.tallies import on_rows, one_for_each, widened
from combstruct.verify.values import Function, kept

Partial: TypeAlias = "tuple[Array, Exception | None]"
"""Results for the first rows, and what the next row raised, if there is one."""


class RowClaim(Claim):
    domain: Family[object]
    codomain: Family[object]

    def applied(self, part: Any) -> Trial:
        rows = np.concatenate(list(part.arrays())) if isinstance(part, Family) else part
        images, error = _mapped(self.f, rows, "f")
        trial = Trial(rows, images)
        if error is not None:
            (x,) = self.domain.from_rows(rows[[len(images)]])
            trial.fail(len(images), raised("f", x, error, x, None))
        return trial

    def placed(self, trial: Trial) -> Trial:
        trial.keys, error = _keys(self.codomain, trial.images, self.ranked)
        if error is not None:
            position, name = len(trial.keys), brief(self.codomain)
            (x,) = self.domain.from_rows(trial.objects[[position]])
            reason = str(error).partition(f" is not in {name}: ")[2] or str(error)
            trial.fail(position, outside(x, trial.images[position].tolist(), name, reason))
        if self.uses_images:
            canonical = self.codomain.unrank_rows if self.ranked else self.codomain.to_rows
            trial.images = canonical(trial.keys)
        return trial

    def _batches(self, part: object) -> Iterator[Array]:
        return row_batches(self.domain.to_rows(part) if isinstance(part, list) else part)

    def _called(self, named: Named, arguments: Array, side: int) -> Partial:
        family = (self.domain, self.codomain)[side]
        return _called(partial(on_rows, named.function, family), arguments, named.name)

    def _taken_back(self, inverse: Function, images: Array) -> Partial:
        return _mapped(inverse, images, "f" if self.is_involution else "inverse")

    def _first_astray(self, objects: Array, backs: Array) -> int | None:
        if backs.dtype.kind in "iu" and np.array_equal(backs, objects):
            return None
        ranked = self.ranked and self.domain.is_light
        found, wanted = (_keys(self.domain, rows, ranked)[0] for rows in (backs, objects))
        position = [*self._are_equal(found, wanted), False].index(False)
        return position if position < len(backs) else None

    def _spelt_like(self, x: object, back: Any) -> object:
        with suppress(TypeError, ValueError):
            return self.domain.from_rows([back])[0]
        return back

    def _are_fixed(self, trial: Trial) -> list[bool]:
        return self._are_equal(trial.objects, trial.images)

    def _are_equal(self, left: Array, right: Array) -> list[bool]:
        length = min(len(left), len(right))
        kinds = left.dtype.kind + right.dtype.kind
        if "O" in kinds or (kinds[0] != kinds[1] and not _are_small(left, right)):
            return list(map(alike, left.tolist(), right.tolist()))
        if not length or left.shape[1:] != right.shape[1:]:
            return [False] * length
        differ = (left[:length] != right[:length]).reshape(length, left[:1].size).any(axis=1)
        equal: list[bool] = (~differ).tolist()
        return equal

    def _item(self, values: Array, position: int) -> object:
        return values[[position]].tolist()[0]

    def _pair(self, trial: Trial, position: int) -> tuple[object, object]:
        (x,) = self.domain.from_rows(trial.objects[[position]])
        (image,) = self.codomain.from_rows(trial.images[[position]])
        return x, image


def _are_small(*arrays: Array) -> bool:
    """NumPy compares these exactly. It would round a large integer to compare it with a float."""
    return all(np.can_cast(array.dtype, np.int64) for array in arrays)


def _mapped(function: Function, rows: Array, name: str) -> Partial:
    images, error = _called(lambda batch: function(widened(batch)), rows, name)
    if images.ndim != 2 and len(images):
        raise ValueError(
            f"a vectorised {name} must give rows, not an array of shape {images.shape}"
        )
    return images, error


def _called(function: Function, rows: Array, name: str) -> Partial:
    length, given, error = _until_error(
        lambda some: exact_array(function(some), kept), rows, Exception
    )
    return one_for_each(given, length, f"a vectorised {name}"), error


def _keys(family: Family[object], rows: Array, ranked: bool) -> Partial:
    """Return the ranks, or else the objects, of the rows before the first that is no member."""
    read = family.rank_rows if ranked else partial(_objects, family)
    _, keys, error = _until_error(read, rows, ValueError)
    if isinstance(error, LimitError):
        raise error
    return np.asarray(keys), error


def _objects(family: Family[object], rows: Array) -> Array:
    return np.fromiter(family.from_rows(rows), object, len(rows))


def _until_error(
    function: Callable[[Array], object], rows: Array, errors: type[Exception]
) -> tuple[int, object, Exception | None]:
    """Return how many leading rows `function` takes, its result, and what the next row raises."""
    good, bad, length = 0, len(rows) + 1, len(rows)
    result: object = np.empty(0)
    error = None
    while bad - good > 1:
        try:
            result, good = function(rows[:length]), length
        except errors as caught:
            error, bad = caught, length
        length = (good + bad) // 2
    return good, result, error
