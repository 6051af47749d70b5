"""Fits a MeCab dictionary's costs to a corpus's labels, for costs.pyx to look up."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..native.names import hash_name
from .connections import factorise
from .costs import RANK
from .entry import Entry

COST_STEP = 500  # rounding lets words share their listings
UNLISTED_COST = 14000  # as much as a rare word, and more than MeCab's unknown ones
ROUNDS = 10


class EntryCost(NamedTuple):  # see the struct in costs.pxd
    cost: int
    tag: int
    left: int
    right: int
    form: int


class CostTableBuilder:
    """`uses` counts the corpus's words by form and label number."""

    def __init__(
        self,
        entries: Sequence[Entry],
        connections: np.ndarray,
        uses: Mapping[tuple[str, int], int],
        n_labels: int,
    ) -> None:
        self.connections, self.n_labels = connections, n_labels
        sizes = Counter(entry.tag for entry in entries if entry.contexts)
        self.tags = {tag: number for number, tag in enumerate(sizes)}
        self.sizes = np.array([*sizes.values()] or [1])
        by_word: dict[str, list[Entry]] = {word: [] for word, _ in uses}
        for entry in entries:
            if entry.word in by_word:
                by_word[entry.word].append(entry)
        self.uses = [
            (entry_costs, label, count)
            for (word, label), count in uses.items()
            if (entry_costs := self.entry_costs(by_word[word]))
        ]

    def entry_costs(self, entries: Iterable[Entry]) -> tuple[EntryCost, ...]:
        """Of one word's entries, the cheapest with each tag, in order of cost."""
        cheapest: dict[str, EntryCost] = {}
        for entry in sorted(entries, key=lambda entry: entry.cost or 0):
            if entry.contexts and entry.tag not in cheapest:
                cost = round((entry.cost or 0) / COST_STEP) * COST_STEP
                form = hash_name(entry.inflection.partition(";")[2]) >> 1 | 1
                cheapest[entry.tag] = EntryCost(cost, self.tags[entry.tag], *entry.contexts, form)
        return tuple(cheapest.values())

    def arrays(self, by_listing: Sequence[tuple[EntryCost, ...]]) -> dict[str, np.ndarray]:
        """Listing 0, that of words which the dictionary lacks, gets a entry_cost for each label."""
        fits = self._fit_tags()
        left_uses, right_uses = map(np.zeros, self.connections.shape)
        contexts: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        for entry_costs, label, count in self.uses:
            if entry_cost := next(
                (entry_cost for entry_cost in entry_costs if fits[label, entry_cost.tag]), None
            ):
                left_uses[entry_cost.left] += count
                right_uses[entry_cost.right] += count
                contexts[label][entry_cost.left, entry_cost.right] += 1
        left_uses[0], right_uses[0] = left_uses.max(), right_uses.max()  # the ends of a line
        usual = (contexts[label].most_common(1) or [((0, 0), 0)] for label in range(self.n_labels))
        unlisted = tuple(EntryCost(UNLISTED_COST, 0, *pair, 0) for [(pair, _)] in usual)
        groups = [unlisted, *by_listing]
        lefts, rights = factorise(self.connections, left_uses, right_uses, RANK)
        return {
            "first_prices": np.cumsum([0, *map(len, groups)], dtype=np.uint32),
            "prices": np.array([entry_cost for group in groups for entry_cost in group], np.int32),
            "fits": fits.astype(np.uint8),
            "lefts": lefts,
            "rights": rights,
        }

    def _fit_tags(self) -> np.ndarray:
        """Each label fits its commonest tag, and the tags whose commonest label it is.

        A word with several tags does not say which one its label means. So a label is taken to
        pick a tag and then any of the tag's entries, and expectation maximisation finds how often
        it picks each. That way particles are not taken for nouns just because each is also one.
        """
        rows = [
            (i, label, entry_cost.tag)
            for i, (own, label, _) in enumerate(self.uses)
            for entry_cost in own
        ]
        words, labels, tags = np.array(rows, np.intp).reshape(-1, 3).T
        counts = np.ones((self.n_labels, len(self.sizes)))
        for _ in range(ROUNDS):
            shares = counts[labels, tags] / self.sizes[tags]
            counts = np.zeros_like(counts)
            np.add.at(counts, (labels, tags), shares / np.bincount(words, shares)[words])
        most = np.minimum(counts.max(axis=0), counts.max(axis=1, keepdims=True))
        return (counts > 0) & (counts >= most)
