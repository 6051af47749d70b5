"""Common words that always take the same tag, such as punctuation. They are a third of a text."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from ...features.weights import Weights
from ...lattice.tags import TagSet

MIN_COUNT = 10
MIN_SHARE = 0.995  # allows for slips in the annotation


def find_unambiguous_words(
    uses: Iterable[tuple[int, int]], tags: TagSet, base: Weights | None
) -> Weights:
    """`uses` are (word, tag filter) pairs. A base pipeline's words stay unless one contradicts."""
    labels = {tags.find(*label): number for number, label in enumerate(tags.labels)}
    counts = Counter((word, labels.get(tag_filter)) for word, tag_filter in uses)
    totals: Counter[int] = Counter()
    for (word, _), count in counts.items():
        totals[word] += count
    if base is None:
        rows = [(*use, count) for use, count in counts.items() if count >= MIN_COUNT]
    else:
        rows = base["sure_words"].tolist()
    sure = [
        (word, label, count)
        for word, label, count in rows
        if label is not None and counts[word, label] >= MIN_SHARE * totals[word]
    ]
    return {"sure_words": np.array(sure, np.uint64).reshape(-1, 3)}
