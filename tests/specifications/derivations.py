"""The objects of a grammar by brute force, from the definitions, and random grammars to try.

An expression is a name, `(constructor, parts)` or `(collection, part, fewest, most)`. An object is
a pair: its text as Maple prints it, and the branches that it took.
"""

from itertools import combinations, permutations, product

from hypothesis import strategies as st

from tests.brute_force import partitions

NAMES = ("A", "B")
LEAVES = {"a": "Atom", "e": "Epsilon"}


def grammars_of(*collections):
    def constructions(parts):
        joined = st.sampled_from(["Union", "Prod"]), st.lists(parts, min_size=1, max_size=3)
        bounds = st.integers(0, 2), st.sampled_from([None, None, 2, 3])
        return st.tuples(*joined) | st.tuples(st.sampled_from(collections), parts, *bounds)

    names = st.sampled_from(["Z", "Z", "Z", "Epsilon", *NAMES, *LEAVES])
    expressions = st.recursive(names, constructions, max_leaves=5)
    return st.fixed_dictionaries(dict.fromkeys(NAMES, constructions(expressions)))


grammars = grammars_of("Set", "Sequence", "Cycle")


def text_of(rules):
    def written(expression):
        match expression:
            case (kind, parts):
                return f"{kind}({', '.join(map(written, parts))})"
            case (kind, part, fewest, most):
                bound = "" if most is None else f" <= {most}"
                return f"{kind}({written(part)}, {fewest} <= card{bound})"
        return expression

    return ", ".join(f"{name} = {written(body)}" for name, body in (rules | LEAVES).items())


def derivations(rules, n):
    """Return the objects of A on 1..n, by applying the rules until they give nothing new."""
    known = {}
    for size in range(n + 1):
        for labels in combinations(range(1, n + 1), size):
            while True:
                found = {(name, labels): _objects(rules[name], labels, known) for name in rules}
                if found.items() <= known.items():
                    break
                known |= found
    return known["A", labels]


def _objects(expression, labels, known):
    match expression:
        case "Z" | "a":
            return {(f"{expression}[{label}]", ()) for label in labels if len(labels) == 1}
        case "Epsilon" | "e":
            return set() if labels else {(expression, ())}
        case ("Union", parts):
            return {
                (text, (branch, taken))
                for branch, part in enumerate(parts)
                for text, taken in _objects(part, labels, known)
            }
        case ("Prod", parts):
            ways = [
                [
                    tuple(x for x, i in zip(labels, places, strict=True) if i == part)
                    for part in range(len(parts))
                ]
                for places in product(range(len(parts)), repeat=len(labels))
            ]
            return _joined("Prod", [zip(parts, blocks, strict=True) for blocks in ways], known)
        case (kind, part, fewest, most):
            ways = [
                [(part, block) for block in blocks]
                for blocks in _arrangements(kind, labels)
                if fewest <= len(blocks) <= (most or len(labels))
            ]
            return _joined(kind, ways, known)
    return known.get((expression, labels), set())


def _arrangements(kind, labels):
    for partition in partitions(len(labels)):
        blocks = [tuple(labels[i - 1] for i in block) for block in partition]
        for order in [blocks] if kind == "Set" else permutations(blocks):
            if kind != "Cycle" or (order and order[0] == blocks[0]):
                yield order


def _joined(kind, ways, known):
    return {
        (
            f"{kind}({','.join(text for text, _ in children)})" if children else "Epsilon",
            tuple(taken for _, taken in children),
        )
        for blocks in ways
        for children in product(*(_objects(part, block, known) for part, block in blocks))
    }
