"""A training corpus, split into folds."""

from collections.abc import Sequence

import numpy as np

from ..engine.constraints import Constraints, settle
from ..engine.inventory import Inventory
from ..engine.scanner import Scanner
from ..lattice.packed import Packed
from ..lattice.tags import TagSet
from ..sentence import Sentence


class TrainingSet:
    """`lattices` has each sentence's lattice from models that were not trained on it, as far as
    the stages have been trained. With one fold, they come from the final models."""

    def __init__(
        self,
        sentences: Sequence[Sentence],
        inventory: Inventory,
        scanner: Scanner,
        n_folds: int,
        seed: int,
    ) -> None:
        self.sentences, self.inventory, self.scanner, self.seed = (
            sentences,
            inventory,
            scanner,
            seed,
        )
        self.gold = [gold_constraints(sentence, inventory.tags) for sentence in sentences]
        self.folds = split_into_folds(sentences, n_folds)
        self.lattices: list[Packed] = []


def gold_constraints(sentence: Sentence, tags: TagSet) -> Constraints:
    pins = [(word.start, word.end, tags.wanted(word.tag, word.pos)) for word in sentence.words]
    length, complete = len(sentence.text), not sentence.partial
    return settle(length, pins, sentence.cuts, sentence.joins, complete=complete)


def split_into_folds(sentences: Sequence[Sentence], n_folds: int) -> list[np.ndarray]:
    """The sentences of each fold.

    A reranker must learn from lattices as poor as those of new text. So folds are contiguous, as a
    document repeats its words; and copies of a sentence share one, even in another script. Copies
    are known by their words' lengths and tags, since taking two sentences for copies does no harm.
    """
    groups: dict[object, int] = {}
    group_of = []
    for sentence in sentences:
        outline = tuple((word.end - word.start, word.tag) for word in sentence.words)
        group_of.append(
            groups.setdefault(sentence.text if sentence.partial else outline, len(groups))
        )
    n_folds = min(n_folds, len(groups))
    fold_of = np.array(group_of) * n_folds // len(groups)
    return [np.flatnonzero(fold_of == fold) for fold in range(n_folds)]
