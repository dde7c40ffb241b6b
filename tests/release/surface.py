"""The public names and signatures, and the rule for what counts as an addition."""

import inspect
import re
from importlib import import_module

from tests.release.observations import evaluate

_POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
_VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")


def public(value):
    return [name for name in dir(value) if not name.startswith("_")]


def parameters(function):
    """Return [name, kind, default] for each public parameter, or None for what has none."""
    if inspect.isclass(function) and issubclass(function, tuple):
        function = function.__new__
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return None
    return [
        [each.name, each.kind.name, _default(each)]
        for each in signature.parameters.values()
        if not each.name.startswith("_") and each.name not in ("self", "cls")
    ]


def _default(parameter):
    if parameter.default is parameter.empty:
        return None
    return re.sub(r" at 0x[0-9a-f]+", "", repr(parameter.default))


def surface(modules, instances):
    """Return the parameters of everything public, by its dotted name."""
    found = {}
    for module in map(import_module, modules):
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{module.__name__}:{name}"] = parameters(value)
            if inspect.isclass(value) and not issubclass(value, Exception):
                for member in public(value):
                    found[f"{module.__name__}:{name}.{member}"] = _of_member(value, member)
    for expression in instances:
        found |= {f"{expression}.{name}": None for name in public(evaluate(expression))}
    for name, entry in evaluate("identities.catalogue()").items():
        found[f"the identity {name}"] = parameters(entry.sides)
    return found


def _of_member(owner, name):
    member = getattr(owner, name)
    return parameters(member) if inspect.isfunction(member) or inspect.ismethod(member) else None


def breaks(released, today):
    """Return the ways in which a call that suited `released` may not suit `today`."""
    if released is None or any(kind in _VARIADIC for _, kind, _ in released):
        released = [each for each in released or [] if each[1] not in _VARIADIC]
        today = today or []
        new_required = []
    elif today is None:
        return ["it is no longer callable"]
    else:
        known = {name for name, _, _ in released}
        new_required = [
            f"{name} is new and required"
            for name, kind, default in today
            if name not in known and default is None and kind not in _VARIADIC
        ]
    now = {name: (position, kind, default) for position, (name, kind, default) in enumerate(today)}
    faults = new_required
    for position, (name, kind, default) in enumerate(released):
        if name not in now:
            faults.append(f"{name} is gone")
        elif kind in _POSITIONAL and now[name][:2] not in {
            (position, kind),
            (position, _POSITIONAL[1]),
        }:
            faults.append(f"{name} has moved")
        elif default not in (None, now[name][2]):
            faults.append(f"the default of {name} has changed")
    return faults
