"""Sampling without repeats."""

from collections.abc import Callable, Hashable
from random import Random

from combstruct.orders.chance import uniform
from combstruct.orders.order import Order, T


def distinct_sample(
    order: Order[T], rng: Random, count: int, key: Callable[[T], Hashable]
) -> list[T] | None:
    """Return `count` different items in a uniform order, or None if there are not so many.

    Repeats are drawn again. If there are many, the order is small, and its ranks are shuffled.
    """
    found: dict[Hashable, T] = {}
    for _ in range(2 * count + 8 if order.samples_without_ranks() else 0):
        item = order.random(rng)
        found.setdefault(key(item), item)
        if len(found) == count:
            return list(found.values())
    if count > (size := order.size()):
        return None
    items, taken = list(found.values()), set(map(order.rank, found.values()))
    # The shuffle goes only as far as is needed, and stores only the ranks that it has moved.
    moved, place = dict[int, int](), 0
    while len(items) < count:
        other = place + uniform(rng, size - place)
        rank, moved[other] = moved.get(other, other), moved.get(place, place)
        place += 1
        if rank not in taken:
            items.append(order.unrank(rank))
    return items
