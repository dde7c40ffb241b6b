"""Planting faults in a family's rows, and in its iteration."""

from copy import copy

import numpy as np

from combstruct.orders.batches import Run


def with_row(rows, row):
    return np.concatenate([rows[:5], [row], rows[6:]]).astype(rows.dtype)


FAULTS = {
    "dropped": lambda rows: np.delete(rows, 5, axis=0),
    "repeated": lambda rows: np.insert(rows, 5, rows[5], axis=0),
    "repeated in place of another": lambda rows: with_row(rows, rows[1]),
    "invalid": lambda rows: with_row(rows, [*rows[5][:-1], 5 if rows[5][-1] == 4 else 4]),
}


def plant(monkeypatch, victim, change):
    """Change the rows, and let iteration follow, so that only the tests of the rows can tell."""
    family = victim.family()
    rows, original = change(np.concatenate(list(family.arrays()))), type(family)._row_form

    def row_form(self):
        form = original(self)
        if self == family:
            form.words = copy(form.words)
            vars(form.words)["runs_from"] = lambda start: iter([Run(rows[start:])])
        return form

    monkeypatch.setattr(type(family), "_row_form", row_form)
    plant_in_iteration(monkeypatch, victim, lambda objects: family.from_rows(rows))


def plant_in_iteration(monkeypatch, victim, change):
    family = victim.family()
    original = type(family).__iter__

    def iterate(self):
        return iter(change(list(original(self)))) if self == family else original(self)

    monkeypatch.setattr(type(family), "__iter__", iterate)
