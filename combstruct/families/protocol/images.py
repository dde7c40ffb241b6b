"""The images of a family's objects under a map that has an inverse."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, Generic

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families.protocol.definition import shown, traits_from
from combstruct.families.protocol.family import Family, T, U
from combstruct.families.protocol.listed import on_copies
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import (
    alike,
    described_class,
    explained,
    is_same,
    passed_on,
    require_function,
    spare,
)
from combstruct.objects.base import Value
from combstruct.objects.partition import Partition
from combstruct.orders.batches import Rows
from combstruct.orders.order import Mapped, Order


class Images(Family[U], Generic[T, U]):
    """`source.map(f, inverse)`."""

    _source: Family[T]
    _f: Callable[[T], U]
    _inverse: Callable[[Any], object]

    def __init__(
        self, source: Family[T], f: Callable[[T], U], inverse: Callable[[U], object]
    ) -> None:
        require_function(f, "f")
        require_function(inverse, "inverse")
        self._set(label_count=source.label_count, **traits_from([source]))
        self._set(_source=source, _f=f, _inverse=inverse)

    @cached_property
    def object_type(self) -> type:
        """The class of the first image, if it is one of ours."""
        return described_class([next(self._order.preview(), None)])

    def __repr__(self) -> str:
        return f"{self._source!r}.map({shown(self._f)}, {shown(self._inverse)})"

    @cached_property
    def _order(self) -> Order[U]:
        source, f = self._source, self._forward

        def listing(start: int) -> Iterator[U]:
            # `map` would take a function that raises StopIteration for the end of the listing.
            images = (f(x) for x in source._order.listed_from(start))
            first = None
            for image in images:
                # Copies are dear, so they stop as soon as `f` shows that it makes new objects.
                is_new, first = first is not None and image is not first, image
                if is_new:
                    yield image
                    break
                yield spare(image)
            yield from images

        return Mapped(source._order, self._image, self._preimage, listing)

    @cached_property
    def _forward(self) -> Callable[[T], U]:
        return on_copies(self._f, self._source)

    def _image(self, x: T) -> U:
        """Return an image that can be held beside others, even if `f` reuses one list."""
        return spare(self._forward(x))

    def _back(self, image: object) -> object:
        return self._inverse(spare(image))

    def _preimage(self, image: object) -> T:
        given, source = self._back(image), self._source
        return explained(
            source._member,
            given,
            lambda why: f"inverse gives {brief(given)}, which is not in {brief(source)}: {why}",
        )

    def _member(self, value: object) -> U:
        kind = passed_on(getattr, self, "object_type")
        if issubclass(kind, Value) and not isinstance(value, Value):
            value = kind(value)  # so that `inverse` gets what `f` gives, whatever the spelling
        x = self._preimage(value)
        image = passed_on(self._image, x)
        if not _are_same(image, value):
            raise ValueError(
                f"inverse gives {brief(x)}, but f takes that to {brief(image)}; "
                "if the value is an image, inverse does not undo f"
            )
        return image

    def _row_form(self) -> RowForm[U]:
        return _ImageRows(self)


class _ImageRows(RowForm[U], Generic[T, U]):
    """An image has the row of the object that it comes from."""

    def __init__(self, images: Images[T, U]) -> None:
        self._images, self._source, self._f = images, images._source._rows, images._image
        super().__init__(images, self._source.words)

    def row(self, member: U) -> Sequence[int]:
        return self._source.row(self._images._preimage(member))

    def value(self, row: list[int]) -> object:
        return passed_on(self._f, self._source.member(row))

    def table(self, rows: object) -> Rows:
        return self._source.table(rows)

    def packed(self, objects: Sequence[object]) -> Rows | None:
        with suppress(Exception):  # Taken one at a time, the objects will show what is wrong.
            rows = self._source.to_rows(map(self._images._back, objects))
            if all(map(alike, map(self._f, self._source.from_rows(rows)), objects)):
                return rows
        return None

    def objects(self, rows: Rows) -> list[U]:
        return [self._f(x) for x in self._source.objects(rows)]


def _are_same(image: object, value: object) -> bool:
    if isinstance(image, Partition) and type(value) is type(image) and image != value:
        # The canonical form of a partition depends on the order of its labels.
        image, value = type(image)(image), type(image)(value)
    return is_same(image, value)
