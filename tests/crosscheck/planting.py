"""Planting faults in a family's rows, and in its iteration."""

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
    rows, original = change(np.concatenate(list(family.arrays()))), type(family._rows).runs_from

    def runs_from(self, start):
        return iter([Run(rows[start:])]) if self.family == family else original(self, start)

    monkeypatch.setattr(type(family._rows), "runs_from", runs_from)
    plant_in_iteration(monkeypatch, victim, lambda objects: family.from_rows(rows))


def plant_in_iteration(monkeypatch, victim, change):
    family = victim.family()
    original = type(family).__iter__

    def iterate(self):
        return iter(change(list(original(self)))) if self == family else original(self)

    monkeypatch.setattr(type(family), "__iter__", iterate)
