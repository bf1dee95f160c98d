"""The small-cell rule: hide small counts, and the figures that would give them away.

Page builders call this before they hand anything to a template or a chart, and put HIDDEN in the
place of each figure, so a hidden value is nowhere in a page's source.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from episode_measures.results.formats import HIDDEN as HIDDEN
from episode_measures.results.formats import Hidden as Hidden

Key = TypeVar("Key", bound=Hashable)


def hide(row: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """A copy of the row without the named figures."""
    return {**row, **dict.fromkeys(names, HIDDEN)}


def by_size(counts: Mapping[Key, int]) -> list[Key]:
    """The smallest first. Equals go by their keys, or two reports could each hide another."""
    return sorted(counts, key=lambda key: (counts[key], str(key)))


@dataclass(frozen=True)
class SmallCells:
    """Counts from 1 to `threshold` - 1 are small. A threshold of 0 or 1 hides nothing."""

    threshold: int

    def is_small(self, count: float | None) -> bool:
        return count is not None and 0 < count < self.threshold

    def splits_small(self, part: float, whole: float) -> bool:
        """Whether a share would tell a small count: its own, or that of the rest."""
        return self.is_small(part) or self.is_small(whole - part)

    def leaves_few(self, whole: int, parts: Collection[int]) -> bool:
        """Whether the whole, less all of some parts or less one of them, is small."""
        return any(self.is_small(whole - taken) for taken in (sum(parts), *parts))

    def count(self, count: int | None) -> int | Hidden | None:
        """A count that is part of no published sum."""
        return HIDDEN if self.is_small(count) else count

    def among(self, parts: Mapping[Key, int], hidden: Iterable[Key] = ()) -> set[Key]:
        """Which parts of a published total to hide, given some that are hidden already.

        The small parts go, and then the next smallest, until subtracting the rest from the total
        leaves a sum that is not small and that tells no single part.
        """
        found = {key for key, count in parts.items() if self.is_small(count)} | set(hidden)
        spare = by_size({k: n for k, n in parts.items() if n and k not in found})[::-1]
        while spare and self._tells([parts[key] for key in found if parts[key]]):
            found.add(spare.pop())
        return found

    def _tells(self, counts: list[int]) -> bool:
        """Whether the sum of hidden counts is small, or can be made up in only one way."""
        if not counts:
            return False
        is_pinned = set(counts) in ({1}, {self.threshold - 1})
        return len(counts) == 1 or self.is_small(sum(counts)) or is_pinned

    def covers(self, shown: Mapping[Key, tuple[int, int]]) -> set[Key]:
        """Which of a peer group's cards to hide a figure on, though it is not small there.

        Each card shows a count of its own and the same count of its peers. The peers' count on
        one card, less the own counts on the others, is that of the providers who show none.
        """
        parts = {key: own for key, (own, _) in shown.items() if own}
        if not parts or not self.is_small(sum(next(iter(shown.values()))) - sum(parts.values())):
            return set()
        return set(by_size(parts)[:1])

    def across(
        self,
        cells: Mapping[Key, int],
        sums: list[tuple[Key, list[Key]]],
        withheld: set[Key],
        hidden: Iterable[Key] = (),
    ) -> set[Key]:
        """Which cells of linked tables to hide. Each sum is a cell and the cells that add up to it.

        Withheld cells are not shown anyway. They need no protection until one covers a small cell.
        `hidden` cells need it as small ones do.
        """
        secret = {key for key, count in cells.items() if self.is_small(count)} | set(hidden)
        while True:
            before = len(secret)
            for total, keys in sums:
                parts = {key: cells[key] for key in keys if cells[key]}
                unseen = {key for key in parts if key in secret or key in withheld}
                if total in secret:
                    # One unseen part is enough to keep the parts from adding up to it.
                    secret |= unseen or set(by_size(parts)[:1])
                elif unseen & secret:
                    covered = self.among(parts, unseen)
                    secret |= covered
                    if self._tells([parts[key] for key in covered]):
                        secret.add(total)
            if len(secret) == before:
                return secret
