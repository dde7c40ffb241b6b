"""The text of a term, which is Maple's but for two things that Maple does not have.

`Union[2](...)` names a branch that prints like another. `B(Z[2],Z[5],structure)` is a block of the
component B, whose structure is written as JSON.
"""

import json
import re

from combstruct import limits
from combstruct._integers import brief, from_decimal, to_decimal
from combstruct.specifications.codes import Code, Draft, Head, atom_code
from combstruct.specifications.scanner import NAME, Scanner

_NUMBERED = re.compile(r"(.+)\[([0-9]+)\]")
_STRUCTURE = re.compile(r'["\[0-9-]|null$')
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"|([\[{])|([\]})])')
_JSON = json.JSONDecoder(parse_int=from_decimal)


def write(code: Code) -> str:
    """Return the text of a code."""
    words: list[str] = []
    after: list[str] = [""]  # what follows each subterm that is still to come, the next one last
    items = iter(code)
    for item in items:
        if isinstance(item, int):
            words += f"Z[{item}]", after.pop()
        elif item.role == "atom":
            words += f"{item.name}[{next(items)}]", after.pop()
        elif not item.arity:
            # Without the brackets, e[1] would read as an atom.
            words += item.name, "()" if _NUMBERED.fullmatch(item.name) else "", after.pop()
        else:
            words.append(f"Union[{item.detail}](" if item.role == "branch" else f"{item.name}(")
            last = f",{_structure_text(item.detail)})" if item.role == "structure" else ")"
            after[-1] = last + after[-1]
            after += "," * (item.arity - 1)
    return "".join(words)


def _structure_text(structure: object) -> str:
    """Return a structure as JSON if it is plain data, and otherwise its `str` in quotes."""
    try:
        return _plain_text(structure)
    except TypeError:
        return json.dumps(str(structure))


def _plain_text(value: object) -> str:
    if isinstance(value, tuple | list):
        return f"[{','.join(map(_plain_text, value))}]"
    if type(value) is int:
        return to_decimal(value)
    if value is None or isinstance(value, str):
        return json.dumps(value)
    raise TypeError


def read(text: str) -> Code:
    """Return the code of a text. Its brackets may nest to any depth."""
    words = Scanner(text, "a term")
    unclosed: list[tuple[str, list[Draft]]] = []
    while True:
        if unclosed and unclosed[-1][1] and _STRUCTURE.match(words.word):
            name, children = unclosed.pop()
            head = Head(name, len(children), "structure", _read_structure(words))
            draft = Draft.joined(head, children)
            words.expect(")")
        else:
            name = words.expect_like(NAME, "a term, such as Prod(Z[1],Epsilon),")
            if not words.accept("("):
                draft = _leaf(name)
            elif words.accept(")"):
                draft = _closed(name, [])
            else:
                unclosed.append((name, []))
                continue
        while unclosed:
            unclosed[-1][1].append(draft)
            if words.expect(",", ")") == ",":
                break
            draft = _closed(*unclosed.pop())
        else:
            words.accept(";")
            words.expect("")
            return draft.code()


def _leaf(name: str) -> Draft:
    if numbered := _NUMBERED.fullmatch(name):
        return Draft.of(atom_code(numbered[1], from_decimal(numbered[2])))
    return _closed(name, [])


def _closed(name: str, children: list[Draft]) -> Draft:
    numbered = _NUMBERED.fullmatch(name)
    if numbered and numbered[1] == "Union" and len(children) == 1:
        return Draft.joined(Head("Union", 1, "branch", from_decimal(numbered[2])), children)
    return Draft.joined(Head(name, len(children)), children)


def _read_structure(words: Scanner) -> object:
    # The JSON reader recurses, so the depth is measured first.
    depth = deepest = 0
    for mark in _STRING_OR_BRACKET.finditer(words.text, words.start):
        depth += bool(mark[1]) - bool(mark[2])
        deepest = max(deepest, depth)
        if depth <= 0:
            break
    limits.require("the structure of a block", input_depth=deepest)
    try:
        structure, stop = _JSON.raw_decode(words.text, words.start)
    except json.JSONDecodeError as error:
        raise ValueError(f"the structure at {words.place()} is not JSON: {error.msg}") from None
    words.move_to(stop)
    return _with_tuples(structure)


def _with_tuples(value: object) -> object:
    if isinstance(value, list):
        return tuple(map(_with_tuples, value))
    if isinstance(value, bool | float | dict):
        raise ValueError(f"a structure has only integers, strings, null and lists: {brief(value)}")
    return value
