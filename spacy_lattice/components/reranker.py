"""The `lattice_reranker` component."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..features.weights import Weights
from ..lattice.format import Level
from ..lattice.packed import PackedLattice
from ..lattice.user_data import is_joined, store_lattice
from ..training.architecture import get_weights, set_weights
from ..training.stage_config import Reranker, Trainer
from .fast.docs import DocMaker
from .rebuild import carry_over, cuts_to_keep
from .stage import StageComponent, stored_lattice
from .user_tags import UserTag, find_user_tags, restore_user_tags


@dataclass
class Progress:
    """How far the training loop has taken the reranker."""

    trainer: Trainer
    state: Any
    sentences: dict[str, list[int]]  # by their text
    ahead: bool = True  # of the Model's weights


class LatticeReranker(StageComponent):
    """Picks the lattice's best path. Where that moves a boundary, it returns a new Doc."""

    role = Reranker
    is_trainable = True
    _transient = (*StageComponent._transient, "_progress")
    _progress: Progress | None = None

    def __call__(self, doc: Doc) -> Doc:
        pipeline, tagged = self.compiled, stored_lattice(doc)
        if tagged is None or tagged.level < Level.TAGGED:
            return doc  # the tagger is disabled
        return self._annotate(doc, tagged, pipeline.resume(tagged))

    def _process_batch(self, docs: list[Doc]) -> list[Doc]:
        """A neural model is much faster on many lattices at once."""
        try:
            tagged = [one for one in map(stored_lattice, docs) if one and one.level >= Level.TAGGED]
            lattices = self.compiled.resume_many(tagged) if len(tagged) == len(docs) else []
        except ValueError:  # one by one, the error reaches its handler with the right Doc
            lattices = []
        return (
            list(map(self._annotate, docs, tagged, lattices))
            if lattices
            else super()._process_batch(docs)
        )

    def _annotate(self, doc: Doc, tagged: PackedLattice, lattice: PackedLattice) -> Doc:
        if is_joined(doc):
            return doc
        before, after = self._best_path(tagged), self._best_path(lattice)
        # A generator's tags may not be written yet.
        if before.data != after.data or self.tokenizer.stage_config.gives_tags:
            earlier = self._tag_columns(doc, before)
            user_tags = [] if earlier and earlier.is_written() else find_user_tags(doc, tagged)
            if columns := before.offsets == after.offsets and self._tag_columns(doc, after):
                columns.write()
            elif earlier:  # or else it was retokenized, and stays so
                doc, lattice = self._move_boundaries(doc, tagged, lattice, user_tags)
            restore_user_tags(doc, user_tags)
        store_lattice(doc, lattice.data)
        return doc

    def _move_boundaries(
        self, doc: Doc, tagged: PackedLattice, lattice: PackedLattice, user_tags: list[UserTag]
    ) -> tuple[Doc, PackedLattice]:
        if (constraints := cuts_to_keep(doc, {tag.start for tag in user_tags})) is not None:
            lattice = self.compiled.resume(tagged, constraints)
        docs = self.tokenizer.docs
        maker = docs if docs.vocab is doc.vocab else DocMaker(doc.vocab)
        rebuilt = self.tag_writer(doc.vocab).add_to(maker.make(self._best_path(lattice))).write()
        return carry_over(doc, rebuilt, with_tokens=constraints is not None), lattice

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        if not (run := self._training_run(nlp)):
            return
        if run.lattices[0].level != Level.TAGGED:
            raise ValueError(
                f"{self.name} must come after a lattice_tagger that is trained with it"
            )
        trainer = self.stage_config.trainer(run, run.base_weights(self.stage_config.kind))
        sentences: dict[str, list[int]] = {}
        for number, text in enumerate(run.texts):
            sentences.setdefault(text, []).append(number)
        self._progress = Progress(trainer, trainer.start(run.seed), sentences)
        self._compiled = None
        self.tokenizer.run = None  # all of it has been used

    def update(
        self, examples: Iterable[Example], *, losses: dict[str, float] | None = None, **unused: Any
    ) -> dict[str, float]:
        """Learn from the held-out lattices that `initialize` made for these examples."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        known = self._progress.sentences if self._progress else {}
        texts = dict.fromkeys(example.reference.text for example in examples)
        if not texts.keys() <= known.keys():
            warnings.warn(
                f"{self.name} learns only from the examples that it was initialized with. To "
                "adapt a trained pipeline, use `spacy-lattice train --base`.",
                stacklevel=1,
            )
        numbers = [number for text in texts for number in known.get(text, ())]
        if self._progress and numbers:
            losses[self.name] += self._progress.trainer.epoch(
                self._progress.state, np.array(numbers)
            )
            self._progress.ahead, self._compiled = True, None
        return losses

    def finish_update(self, sgd: Any) -> None:
        """The learner has already taken its steps."""

    def _weights(self) -> Weights | None:
        if self._progress and self._progress.ahead:
            set_weights(self.model, self._progress.trainer.weights(self._progress.state))
            self._progress.ahead = False
        return get_weights(self.model)

    def _load(self, data: bytes, source: Any) -> None:
        self._weights()
        super()._load(data, source)
        self._progress = None
