"""What the stages hand to each other in training."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ..engine.constraints import Constraints, make_constraints
from ..engine.engine import Engine
from ..engine.resources import SharedResources
from ..engine.scanner import Scanner
from ..engine.stage import Stage
from ..errors import InputError
from ..features.weights import Weights
from ..lattice.packed import PackedLattice
from ..lattice.tags import TagSet
from ..sentence import Sentence


def _default_optimizer() -> Any:
    from thinc.api import Adam

    return Adam()


class TrainingRun:
    """A corpus, its folds, and its lattices as far as the stages have been trained.

    Each sentence's lattice in `lattices` comes from models that were not trained on it; with one
    fold, from the final models. `base` has the weights, by kind, of a pipeline to fine-tune.
    `texts` are the sentences as spaCy's training loop will hand them over again.
    `make_optimizer` and `dropout` are that loop's, for a stage that holds a thinc Model.
    """

    def __init__(
        self,
        sentences: Sequence[Sentence],
        resources: SharedResources,
        scanner: Scanner,
        n_folds: int,
        seed: int,
        *,
        base: dict[str, Weights] | None = None,
        texts: Sequence[str] = (),
        read_dev: Callable[[], Iterable[Sentence]] = tuple,
        make_optimizer: Callable[[], Any] = _default_optimizer,
        dropout: float = 0.0,
    ) -> None:
        self.sentences, self.resources, self.scanner = sentences, resources, scanner
        self.seed, self.base, self.texts = seed, base, texts
        self.gold = [gold_constraints(sentence, resources.tags) for sentence in sentences]
        self.folds = split_into_folds(sentences, n_folds)
        self.lattices: list[PackedLattice] = []
        self.stages: list[Stage] = []  # those trained so far, as they will run
        self._read_dev, self.make_optimizer, self.dropout = read_dev, make_optimizer, dropout

    def engine(self, *stages: Stage) -> Engine:
        """Shows texts or lattices to these stages, with the run's rules and lexicon."""
        return Engine(self.scanner, stages)

    def dev_lattices(self, max_characters: int) -> list[tuple[Sentence, PackedLattice]]:
        """The first fully annotated sentences of the dev corpus, if there is one, as the stages
        that are trained so far analyse them."""
        engine, found = self.engine(*self.stages), []
        for sentence in self._read_dev():
            if max_characters > 0 and not sentence.partial:
                found.append((sentence, engine.analyse(sentence.text)))
                max_characters -= len(sentence.text)
        return found

    def base_weights(self, kind: str) -> Weights | None:
        if self.base is not None and kind not in self.base:
            raise InputError(f"the base pipeline has no {kind} to fine-tune")
        return self.base[kind] if self.base else None


def gold_constraints(sentence: Sentence, tags: TagSet) -> Constraints:
    forced_spans = [
        (word.start, word.end, tags.filter_for(word.tag, word.pos)) for word in sentence.words
    ]
    length, complete = len(sentence.text), not sentence.partial
    return make_constraints(length, forced_spans, sentence.cuts, sentence.joins, complete=complete)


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
