"""The objects of a family at which a statistic has a given value."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import chain, islice
from numbers import Integral, Number
from operator import attrgetter
from random import Random
from threading import RLock
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct._warnings import warn_caller
from combstruct.families.protocol.batches import RUN_CELLS, Run, rebatch
from combstruct.families.protocol.family import Family, T, View, shown

if TYPE_CHECKING:
    from combstruct.families.protocol.batches import Rows
    from combstruct.families.protocol.rows import Flags, RowForm

_SAMPLED_BY_RANK = 10**6  # objects; a larger family is sampled by rejection first
_LABELS_TRIED = 2 * 10**6  # in the objects that are rejected for one sample
_LABELS_GLIMPSED = 10**5


class Where(View[T]):
    """`whole.where(statistic, value)`."""

    _statistic: Callable[[Any], Any]
    _value: Any
    _has_warned = False

    def __init__(self, whole: Family[T], statistic: Callable[[Any], Any], value: Any) -> None:
        if not callable(statistic):
            raise TypeError(f"statistic must be a function of an object, not {brief(statistic)}")
        super().__init__(whole)
        self._set(_statistic=statistic, _value=value, is_light=False)
        if hasattr(statistic, "for_rows"):
            if not (isinstance(value, Number | range) or hasattr(value, "__index__")):
                raise TypeError(
                    f"{shown(statistic)} is an integer, so it is never {brief(value)}; "
                    "give an integer or a range"
                )
            if value is True:
                self._warn_of_truth("integers")

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._statistic, self._value), {}

    def __repr__(self) -> str:
        value = "" if self._value is True else f", {self._value!r}"
        return f"{self._whole!r}.where({shown(self._statistic)}{value})"

    def _is_empty(self) -> bool:
        return not self._is_early(0)

    def _is_early(self, rank: int) -> bool:
        return self._scan.finds(rank + 1)

    def _count(self) -> int:
        return self._scan.matches_before(self._require_pass(self._whole.cardinality()))

    def cardinality(self) -> int:
        # Refuse before the search for a first object, which may be as long as the count.
        self._require_pass(self._whole.cardinality())
        return super().cardinality()

    def _objects_from(self, start: int) -> Iterator[T]:
        if self._on_rows is None:
            return filter(self._matches, self._whole._objects_from(self._scan.whole_rank(start)))
        batches = (run.table for run in self._runs_from(start))
        return chain.from_iterable(map(self._whole._rows.objects, batches))

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        if not self._matches(member):
            found = brief(self._statistic(member))
            wanted = f"{'in ' * isinstance(self._value, range)}{brief(self._value)}"
            raise ValueError(f"{shown(self._statistic)} gives {found}, not {wanted}")
        return member

    def _rank(self, member: T) -> int:
        return self._scan.matches_before(self._require_pass(self._whole._rank(member)))

    def _unrank(self, rank: int) -> T:
        return self._whole._unrank(self._scan.whole_rank(rank))

    def _before_sampling(self) -> None:
        self._whole._before_sampling()

    def _samples_without_ranks(self) -> bool:
        return True

    def _random(self, rng: Random) -> T:
        if self._whole._has_rank(_SAMPLED_BY_RANK):
            for _ in range(_LABELS_TRIED // (self.label_count + 8) + 1):
                if self._matches(candidate := self._whole._random(rng)):
                    return candidate
        if not self.cardinality():
            raise ValueError(f"cannot sample from {brief(self)}: it is empty")
        return super()._random(rng)

    def _glimpse(self) -> Iterator[Any]:
        for seen, member in enumerate(self._whole._glimpse()):
            if member is ... or seen * (self.label_count + 8) > _LABELS_GLIMPSED:
                yield ...
                return
            if self._matches(member):
                yield member

    def _row_form(self) -> RowForm[T]:
        from combstruct.families.protocol.view_rows import FilteredRows

        return FilteredRows(self, self._whole._rows)

    def _matches(self, member: T) -> bool:
        found, value = self._statistic(member), self._value
        if type(value) is range and isinstance(found, Integral):
            return int(found) in value
        if found == value:
            return True
        if value is True and found:
            self._warn_of_truth(brief(found))
        return False

    def _warn_of_truth(self, found: str) -> None:
        if not self._has_warned:
            self._set(_has_warned=True)
            warn_caller(
                f"{shown(self._statistic)} returns {found}, not a bool, and where() keeps only "
                "what equals True; give the value that you want"
            )

    def _matching_rows(self, rows: Rows) -> Flags:
        import numpy as np

        if self._on_rows is None:
            return np.fromiter(map(self._matches, self._whole._rows.objects(rows)), bool, len(rows))
        found, value = self._on_rows(rows), self._value
        if isinstance(value, range):
            return np.isin(found, [each for each in np.unique(found).tolist() if each in value])
        return np.asarray(found == value)

    def _runs_from(self, start: int) -> Iterator[Run]:
        for rows in self._whole_batches(self._scan.whole_rank(start)):
            if len(kept := rows[self._matching_rows(rows)]):
                yield Run(kept)

    def _whole_batches(self, start: int) -> Iterator[Rows]:
        rows = RUN_CELLS // (self.label_count + 8) + 1
        return rebatch(self._whole._rows.runs_from(start), rows)

    def _verdicts_from(self, start: int) -> Iterator[tuple[int, int]]:
        """Yield the lengths of stretches of the whole family, each with a bit for each match."""
        if not self._whole:
            return
        if self._on_rows is not None:
            import numpy as np

            for rows in self._whole_batches(start):
                bits = np.packbits(self._matching_rows(rows), bitorder="little")
                yield len(rows), int.from_bytes(bits.tobytes(), "little")
            return
        digits, length = ("01"[self._matches(x)] for x in self._whole._objects_from(start)), 1
        while stretch := "".join(islice(digits, length)):
            yield len(stretch), int(stretch[::-1], 2)
            length = min(2 * length, 4096)

    def _require_pass(self, objects: int) -> int:
        limits.require(lambda: f"a pass over {brief(self)}", objects=objects, memory=objects // 6)
        return objects

    @cached_property
    def _on_rows(self) -> Callable[[Rows], Any] | None:
        """The statistic's form on rows, if it has one."""
        for_rows = getattr(self._statistic, "for_rows", None)
        usable = for_rows and self.has_rows and isinstance(self._value, int | range)
        return for_rows(self._whole) if for_rows and usable else None

    @cached_property
    def _scan(self) -> _Scan:
        return _Scan(self._verdicts_from, self._require_pass)


class _Stretch(NamedTuple):
    """Consecutive objects of the whole family, with a bit for each match."""

    start: int
    stop: int
    found_before: int
    bits: int

    @property
    def found(self) -> int:
        return self.found_before + self.bits.bit_count()


class _Scan:
    """One pass over the whole family, made only as far as is asked, and kept as a bit an object."""

    def __init__(
        self,
        verdicts_from: Callable[[int], Iterator[tuple[int, int]]],
        require: Callable[[int], object],
    ) -> None:
        self._verdicts_from, self._require = verdicts_from, require
        self._verdicts: Iterator[tuple[int, int]] | None = None
        self._finished = False
        self._lock = RLock()
        # All that is known is in this one list, so an interrupt cannot leave it half updated.
        self._stretches = [_Stretch(0, 0, 0, 0)]

    def finds(self, matches: int) -> bool:
        with self._lock:
            while self._stretches[-1].found < matches and self._advance():
                pass
            return self._stretches[-1].found >= matches

    def matches_before(self, whole_rank: int) -> int:
        with self._lock:
            while self._stretches[-1].stop < whole_rank and self._advance():
                pass
            start, stop, found_before, bits = self._last_with("start", whole_rank)
        return found_before + (bits & (1 << min(whole_rank, stop) - start) - 1).bit_count()

    def whole_rank(self, rank: int) -> int:
        """Return the rank in the whole family of the match with this valid rank."""
        with self._lock:
            self.finds(rank + 1)
            start, _, found_before, bits = self._last_with("found_before", rank)
        return start + bisect_right(
            range(bits.bit_length()),
            rank - found_before,
            key=lambda last: (bits & (2 << last) - 1).bit_count(),
        )

    def _last_with(self, field: str, most: int) -> _Stretch:
        return self._stretches[bisect_right(self._stretches, most, key=attrgetter(field)) - 1]

    def _advance(self) -> bool:
        if self._finished:
            return False
        last = self._stretches[-1]
        self._require(last.stop)
        # An exception ends the generator or loses its verdicts, so the next call starts a new one.
        verdicts, self._verdicts = self._verdicts or self._verdicts_from(last.stop), None
        length, bits = next(verdicts, (0, 0))
        if length:
            self._stretches.append(_Stretch(last.stop, last.stop + length, last.found, bits))
        self._verdicts, self._finished = verdicts, not length
        return bool(length)
