"""What an error suggests in place of a name that is not known."""

from collections.abc import Iterable

from combstruct._integers import brief


def suggestion(given: object, known: Iterable[object]) -> str:
    """Return the end of a message that names the nearest of `known`, or "" if none is near.

    >>> suggestion("ben", ["Ann", "Ben"]), suggestion("7", [7, 8]), suggestion(11, [1, 10])
    ("; did you mean 'Ben'?", '; did you mean 7?', '')
    """
    from difflib import get_close_matches

    def key(name: object) -> str:
        return name.casefold() if isinstance(name, str) else brief(name)

    wanted, names = key(given), {key(name): name for name in known}
    # Only text is misspelled: 11 is no nearer to 1 than to any other number.
    texts = [text for text, name in names.items() if isinstance(name, str)]
    near = (
        [wanted] * (wanted in names)
        or [text for text in texts if wanted in text.split()]
        or get_close_matches(wanted, texts, n=1)
    )
    return f"; did you mean {brief(names[near[0]])}?" if near else ""
