"""The questions that are put to a release, through public names only. Each answer is JSON data."""

import hashlib
import json
import math
import operator
import pkgutil
from fractions import Fraction
from functools import cache, partial
from importlib import import_module
from itertools import islice
from random import Random

import combstruct
from combstruct import bijections, numbers


def cycles(size):
    return range(math.factorial(size - 1))


def pairs_and_triples(size):
    return {2: ["pair"], 3: ["left", "right"]}.get(size, [])


def no_two_ones(last, place, bit):
    return None if last and bit else bit


def above_ground(height, place, move):
    return height + move if height + move >= 0 else None


def deranging(used, place, value):
    return None if value == place + 1 or value in used else used | {value}


def first(word):
    return word[0]


def first_column(rows):
    return rows[:, 0]


def backwards(word):
    return word[::-1]


@cache
def _names():
    """An older checkout lacks some parts, so they are found and not listed."""
    parts = (each.name for each in pkgutil.iter_modules(combstruct.__path__) if each.ispkg)
    names = {name: import_module(f"combstruct.{name}") for name in parts}
    for module in filter(None, (combstruct, bijections, names.get("specifications"))):
        names |= {name: getattr(module, name) for name in module.__all__}
    own = cycles, pairs_and_triples, partial, Fraction, Random
    own += no_two_ones, above_ground, deranging, first, first_column, backwards
    names |= {"nx": import_module("networkx"), "operator": operator}
    return names | {each.__name__: each for each in own}


def evaluate(expression):
    return eval(expression, dict(_names()))


def digest(value):
    text = json.dumps(value, separators=(",", ":"), default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def each_k(template, *sizes):
    return [template.format(f"{n}, {k}") for n in sizes for k in (None, *range(n + 2))]


def _has_rows(family):
    if repr(family).startswith("IntegerPartitions"):  # Their rows are newer than any release here.
        return False
    return getattr(family, "has_rows", not repr(family).startswith("Assemblies"))


def _typed(batches):
    types = sorted({batch.dtype.name for batch in batches})
    return [*types, digest([row for batch in batches for row in batch.tolist()])]


def _rows(family, count=None):
    if not _has_rows(family):
        return None
    return _typed(list(islice(family.arrays(1), count) if count else family.arrays(1000)))


def _samples(family):
    return digest([family.sample(3, seed=1), family.sample(2, seed=Random(2**70))])


def whole(expression):
    family = evaluate(expression)
    objects = list(family)
    if not objects:
        return "empty"
    ranks = range(0, len(objects), len(objects) // 5 + 1)
    return {
        "count": family.cardinality(),
        "order": digest(objects),
        "rows": _rows(family),
        "ranks": digest([[family[i], family.index(objects[i]), str(objects[i])] for i in ranks]),
        "samples": _samples(family),
    }


def windows(expression):
    family = evaluate(expression)
    count = family.cardinality()
    ranks = [count // 7, count * 5 // 8, count - 1]
    objects = [family[rank] for rank in ranks]
    length = 30 if len(str(objects[0])) > 500 else 200
    return {
        "count": digest(hex(count)),
        "order": digest([list(islice(each, length)) for each in (family, family[ranks[1] :])]),
        "rows": _rows(family, 10),
        "ranks": digest([objects, [hex(family.index(each)) for each in objects]]),
        "samples": _samples(family),
    }


def samples(expression):
    """Ask for samples alone, of a family that may be too large to rank."""
    return {"samples": _samples(evaluate(expression))}


def row_samples(expression):
    """A few rows, many rows, and more than are drawn at once take different ways."""
    import numpy as np

    family = evaluate(expression)
    # The first object of a filtered family may be out of reach, so its emptiness is not asked.
    if not (_has_rows(family) and (".where(" in expression or family)):
        return {}
    is_quick = family.label_count < 10 and "up_to_isomorphism" not in expression
    counts = (3, 40, 9000) if is_quick else (3, 12)
    drawn = [family.sample_rows(count, seed=count) for count in counts]
    return {"sample_rows": _typed([*drawn, family.sample_rows(2, np.random.default_rng(5))])}


def distinct_samples(expression):
    """A small family is drawn whole, so that repeats force the other way of drawing."""
    family = evaluate(expression)
    count = len(list(islice(family, 12)))
    return {"distinct": digest(family.sample(count if count < 12 else 3, seed=4, replace=False))}


def attributes(expression):
    family = evaluate(expression)
    found = [repr(family), family.object_type.__name__, family.label_count, _has_rows(family)]
    names = "has_object_rows", "labelled", "r", "arrangement", "names"
    found += [getattr(family, each) for each in names]
    return {"attributes": digest([*found, list(family.ground)])}


def together(expression, *questions):
    answers = [question(expression) for question in questions]
    return "empty" if "empty" in answers else {k: v for each in answers for k, v in each.items()}


def images(names, domain):
    forward, backward = (getattr(bijections, name) for name in names)
    small = [domain.format(n=n, k=k) for n in range(1, 6) for k in range(1, n + 1)]
    objects = [each for family in dict.fromkeys(small) for each in evaluate(family)]
    for n in (7, 12, 40, 150):
        family = evaluate(domain.format(n=n, k=n // 3))
        objects += [family[family.cardinality() * part // 13] for part in range(13)]
    found = [forward(each) for each in objects]
    return {
        "images": digest(found),
        "text": digest([str(each) for each in found[::20]]),
        "inverse": digest([backward(each) for each in found]),
    }


def round_trips(names, domain):
    """Do as `images`, for a domain that is one expression."""
    forward, backward = (getattr(bijections, name) for name in names)
    found = [forward(each) for each in evaluate(domain)]
    back = [backward(each) for each in found]
    return {
        "images": digest(found),
        "text": digest([*map(str, found + back)]),
        "inverse": digest(back),
    }


def triangle(name):
    entry = getattr(numbers, name)
    return {
        "rows": digest([*entry.rows(12), entry.row(0), entry.row(1), entry.row(150)]),
        "entries": digest([entry(n, k) for n in (-1, 0, 9, 90) for k in range(-1, n + 2)]),
        "column": digest(entry.column(3, 30)),
    }


def values(expression):
    return digest([[type(each).__name__, str(each)] for each in evaluate(expression)])
