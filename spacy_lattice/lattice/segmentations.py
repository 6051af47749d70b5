"""The best paths of a lattice that differ in their words, and not only in their tags.

A prefix of words stands for all the ways to tag it, by the best score that ends in each of its last
edges. The best way on from every edge is known, so each prefix knows its best completion exactly.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from typing import Any

from .packed import PackedLattice

START = -1  # the edge before the first
# For each last edge of a prefix: its best score, and its edges as nested (edge, earlier) pairs.
Prefix = dict[int, tuple[float, Any]]


def best_segmentations(packed: PackedLattice) -> Iterator[list[int]]:
    """The best path of each segmentation, best first."""
    edges = packed.edges[["source", "target", "score"]].tolist()
    words: dict[int, dict[int, list[int]]] = defaultdict(dict)  # edges, by source and by target
    incoming: dict[int, list[int]] = defaultdict(list)
    for number, (source, target, _) in enumerate(edges):
        words[source].setdefault(target, []).append(number)
        incoming[target].append(number)
    transitions = iter(packed.transition_scores.tolist())
    # What each edge adds to a path, after each edge that it may follow.
    steps = [
        {before: score + next(transitions, 0.0) for before in incoming[source]} or {START: score}
        for source, _, score in edges
    ]
    ahead: dict[int, float] = {}
    for number in reversed(range(len(edges))):
        for before, step in steps[number].items():
            total = step + ahead.setdefault(number, 0.0)
            ahead[before] = max(total, ahead.get(before, total))

    def extend(prefix: Prefix, word: list[int]) -> Prefix:
        longer = {}
        for edge in word:
            before = max(prefix, key=lambda last: prefix[last][0] + steps[edge][last])
            longer[edge] = prefix[before][0] + steps[edge][before], (edge, prefix[before][1])
        return longer

    order = count()
    agenda: list[tuple[float, int, int, Prefix]] = [(0.0, 0, 0, {START: (0.0, None)})]
    while agenda:
        _, _, node, prefix = heappop(agenda)
        while node in words:  # take the best word each time, and leave the others for later
            options = []
            for target, word in words[node].items():
                longer = extend(prefix, word)
                best = max(score + ahead[edge] for edge, (score, _) in longer.items())
                options.append((-best, next(order), target, longer))
            (_, _, node, prefix), *others = sorted(options)
            for option in others:
                heappush(agenda, option)
        path, chain = [], max(prefix.values(), key=lambda pair: pair[0])[1]
        while chain:
            edge, chain = chain
            path.append(edge)
        yield path[::-1]
