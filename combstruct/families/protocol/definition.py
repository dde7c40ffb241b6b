"""What says which family this is: its parameters, and the traits of its objects."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from inspect import Parameter, isabstract, signature
from typing import Any, SupportsIndex

from combstruct._integers import as_size, brief, to_decimal
from combstruct.objects.base import Value


class Immutable:
    """A value that is compared, printed and pickled by the parameters of its `__init__`.

    That method keeps each argument through `_set`. The one for the parameter `x` is kept as `x` or
    `_x`. If that attribute holds it in another form, `_given_x` has it as it would be given.
    """

    _parameters: Sequence[tuple[str, object, object]] = ()

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # A user's subclass of one of our families has our arguments, whatever its own are.
        ours = next(base for base in cls.__mro__ if base.__module__.startswith("combstruct."))
        if "__init__" in vars(cls) and (ours is cls or isabstract(ours)):
            _, *parameters = signature(cls.__init__).parameters.values()
            cls._parameters = [(each.name, each.kind, each.default) for each in parameters]

    def _set(self, **attributes: object) -> None:
        vars(self).update(attributes)

    def _arguments(self) -> tuple[tuple[object, ...], dict[str, object]]:
        """Return the arguments that build this value, without those that have their default."""
        arguments, options = list[object](), {}
        for position, (name, kind, default) in enumerate(self._parameters):
            given = "_given_" + name
            kept = given if hasattr(self, given) else name if hasattr(self, name) else "_" + name
            value = getattr(self, kept)
            if kind is Parameter.VAR_POSITIONAL:
                arguments += value
            elif default is Parameter.empty or type(value) is not type(default) or value != default:
                if kind is Parameter.KEYWORD_ONLY or position > len(arguments):
                    options[name] = value
                else:
                    arguments.append(value)
        return tuple(arguments), options

    def _identity(self) -> tuple[object, ...]:
        arguments, options = self._arguments()
        named = ((name, comparable(options[name])) for name in options)
        return type(self), *map(comparable, arguments), *named

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Immutable):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[object, ...]:
        arguments, options = self._arguments()
        return partial(type(self), **options) if options else type(self), arguments

    def __repr__(self) -> str:
        arguments, options = self._arguments()
        words = [*map(shown, arguments), *(f"{name}={shown(options[name])}" for name in options)]
        return f"{type(self).__name__}({', '.join(words)})"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name}: a family is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name}: a family is immutable")


class _Trait:
    def __init__(self, default: object, compute: Callable[[Traits], object] | None) -> None:
        self._default, self._compute = default, compute

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, family: Traits | None, owner: type) -> object:
        if family is None:
            return self._default
        if family._inherited is not None:
            value = getattr(family._inherited, self._name)
        else:
            value = self._compute(family) if self._compute else self._default
        return vars(family).setdefault(self._name, value)


def _trait(default: object = None, *, compute: Callable[[Traits], object] | None = None) -> Any:
    return _Trait(default, compute)


class Traits(Immutable):
    """The record of what rows, formats, pictures and workers need to know of a family.

    A family gives a trait in its class or through `_set`. It has each other trait as the record
    that it `_inherited` does or, without one, by default. So a view passes on all at once.
    `Family` says what the public traits mean.
    """

    _inherited: Traits | None = None

    label_count: int = _trait(0)
    ground: Sequence[Hashable] = _trait(compute=lambda family: range(1, family.label_count + 1))
    object_type: type = _trait(object)
    has_rows: bool = _trait(False)
    has_object_rows: bool = _trait(compute=lambda family: family.has_rows)
    is_light: bool = _trait(True)
    labelled: bool = _trait(True)
    names: Sequence[Hashable] | None = _trait()
    r: int = _trait(0)
    arrangement: str | None = _trait()

    _label_cost: int = _trait(1)
    """The memory that a label may take, against one in a flat tuple."""

    _is_fixed: bool = _trait(compute=lambda family: issubclass(family.object_type, Value))
    """Whether no function can change an object, so that none need be copied."""


def traits_from(parts: Sequence[Traits]) -> Mapping[str, object]:
    """Return the traits of a family whose objects are made from the objects of these parts."""
    return {
        "has_rows": all(part.has_rows for part in parts),
        "has_object_rows": False,
        "is_light": all(part.is_light for part in parts),
        "_label_cost": max((part._label_cost for part in parts), default=1),
    }


def count_conflicts(n: int, k: object = None) -> Iterator[str]:
    """Yield the simplest reason why n labels make no object with k parts."""
    if isinstance(k, int) and (k > n or k == 0 < n):
        yield f"k is {brief(k)}, but must be from {min(n, 1)} to {brief(n)}"
    elif n == 0:
        yield "there are no labels"


def optional_size(value: SupportsIndex | None, name: str) -> int | None:
    """Return `value` as a size, or None."""
    return None if value is None else as_size(value, name)


def shown(argument: object) -> str:
    """Return an argument as a `repr` shows it: a function by its name."""
    if isinstance(argument, int):
        return to_decimal(argument)
    name = getattr(argument, "__name__", "")
    return name if name.isidentifier() else repr(argument)


def comparable(argument: object) -> object:
    """Return what stands for an argument in `==`. A partial would not equal its own pickle."""
    if isinstance(argument, partial):
        keywords = sorted((name, comparable(value)) for name, value in argument.keywords.items())
        return argument.func, *map(comparable, argument.args), *keywords
    return argument
