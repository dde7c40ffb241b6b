"""The images of a family's objects under a map that has an inverse."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families.protocol.family import Family, T, U, shown
from combstruct.families.protocol.listed import on_copies
from combstruct.families.protocol.values import (
    described_class,
    explained,
    is_same,
    passed_on,
    require_function,
    spare,
)
from combstruct.objects.base import Value
from combstruct.objects.partition import Partition
from combstruct.orders.order import Mapped, Order

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm


class Images(Family[U], Generic[T, U]):
    """`source.map(f, inverse)`."""

    has_object_rows = False
    _source: Family[T]
    _f: Callable[[T], U]
    _inverse: Callable[[Any], Any]

    def __init__(self, source: Family[T], f: Callable[[T], U], inverse: Callable[[U], Any]) -> None:
        require_function(f, "f")
        require_function(inverse, "inverse")
        shared = "label_count", "has_rows", "is_light", "_label_cost"
        self._set(**{name: getattr(source, name) for name in shared})
        self._set(_source=source, _f=f, _inverse=inverse)

    @cached_property
    def object_type(self) -> type[Any]:  # type: ignore[override]
        """The class of the first image, if it is one of ours."""
        return described_class([next(self._order.preview(), None)])

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._source, self._f, self._inverse), {}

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

    def _back(self, image: object) -> Any:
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
        from combstruct.families.protocol.view_rows import ImageRows

        return ImageRows(self, self._source._rows, self._image, self._back, self._preimage)


def _are_same(image: object, value: object) -> bool:
    if isinstance(image, Partition) and type(value) is type(image) and image != value:
        # The canonical form of a partition depends on the order of its labels.
        image, value = type(image)(image), type(image)(value)
    return is_same(image, value)
