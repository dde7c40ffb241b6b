"""A permutation whose images are chosen one by one, from f(1) on.

The arrows chosen so far form closed cycles, and one *path* that ends at each label without an
image. The next label goes to the start of a path. Its own start *closes* a cycle, and any other
*joins* two paths. A permutation with k cycles takes n-k joins. A path that holds an anchor is
*anchored*, and no join is between two of those.
"""

from collections.abc import Sequence


class Paths:
    """`images` holds the `done` images, and after them the start of each label's path."""

    def __init__(self, n: int, k: int | None, r: int) -> None:
        self.done = 0
        self.images = list(range(1, n + 1))
        self.is_anchored = [True] * r + [False] * (n - r)
        self.anchored = r
        self.joins = None if k is None else n - k
        """The joins still to make."""
        self._place = list(range(-1, n))
        self._history: list[tuple[int, bool]] = []

    @property
    def left(self) -> int:
        return len(self.images) - self.done

    @property
    def own_start(self) -> int:
        return self.images[self.done]

    def is_settled(self) -> bool:
        """Return whether every path must close, so that `images` is the only ending."""
        return self.joins == 0 or self.anchored == self.left

    def can_close(self) -> bool:
        """Return whether the other paths could make all the joins that are due."""
        anchored = self.anchored - self.is_anchored[self.done]
        return not self.joins or self.joins < self.left - max(anchored, 1)

    def letters(self, above: int) -> list[int]:
        """Return the images that the next label can have, among those larger than `above`."""
        starts = self.permitted(self.images[self.done + (not self.can_close()) :])
        return sorted(filter(above.__lt__, starts))

    def permitted(self, starts: Sequence[int]) -> Sequence[int]:
        """Return those of `starts` that the anchors allow as the next image."""
        if not self.is_anchored[self.done]:
            return starts
        own, place, is_anchored = self.own_start, self._place, self.is_anchored
        return [start for start in starts if start == own or not is_anchored[place[start]]]

    def extend(self, image: int) -> None:
        here, there = self.done, self._place[image]
        self._history.append((there, self.is_anchored[there]))
        self._exchange(here, there, -1)
        self.is_anchored[there] |= self.is_anchored[here]
        self.done += 1

    def retract(self) -> int:
        """Undo the last `extend`, and return its image."""
        self.done -= 1
        there, self.is_anchored[there] = self._history.pop()
        self._exchange(self.done, there, 1)
        return self.images[there]

    def _exchange(self, here: int, there: int, change: int) -> None:
        if here == there:
            self.anchored += change * self.is_anchored[here]
            return
        images = self.images
        images[here], images[there] = images[there], images[here]
        self._place[images[here]], self._place[images[there]] = here, there
        if self.joins is not None:
            self.joins += change
