"""The notation of a named tuple of objects: the name of each field, and then its value."""

import re
from typing import Any, ClassVar

from combstruct._integers import brief
from combstruct.objects.forms import Form, form_of
from combstruct.objects.notation import Group, Tokeniser, Unreadable, inside


def record_text(record: Any) -> str:
    values = (list(value) if type(value) is tuple else value for value in record)
    texts = (str(value).replace(" ", "") for value in values)
    return " ".join(map("{} {}".format, record._fields, texts))


class RecordForm(Form[Any]):
    kinds: ClassVar[tuple[type, ...]]
    """The class of each field. `tuple` stands for a list of integers."""
    depth = 4

    def build(self, group: Group) -> Any:
        if len(group) != len(self.kinds) or not all(isinstance(each, Group) for each in group):
            raise Unreadable(f"{brief(group)} is not ({', '.join(self.kind._fields)})")
        return self.kind(*map(lambda kind, each: form_of(kind).build(each), self.kinds, group))

    def from_text(self, text: str, tokenise: Tokeniser) -> Any:
        before, *words = re.split(rf"\b({'|'.join(self.kind._fields)})\b", text)
        if before or tuple(words[::2]) != self.kind._fields:
            return None

        def read(kind: type, text: str) -> Any:
            found = form_of(kind).from_text(text, tokenise)
            return form_of(kind).build(inside(tokenise(text))) if found is None else found

        return self.kind(*map(read, self.kinds, map(str.strip, words[1::2])))
