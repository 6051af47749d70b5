"""The `lattice_reranker` component."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..lattice.packed import Packed
from ..lattice.packing import Level
from ..learners.weights import Weights
from ..training.architecture import get_weights, set_weights
from ..training.method import Reranker, Trainer
from .extensions import LATTICE_KEY
from .rebuild import carry_over, cuts_to_keep, has_attachments
from .seals import is_sealed
from .stage import StageComponent, stored_lattice
from .tagging import compare_best, has_words
from .tokens import DocMaker


@dataclass
class Run:
    trainer: Trainer
    state: Any
    sentences: dict[str, list[int]]  # by their text
    ahead: bool = True  # of the Model's weights


class LatticeReranker(StageComponent):
    """Picks the lattice's best path. Where that moves a boundary, it returns a new Doc."""

    role = Reranker
    is_trainable = True
    _run: Run | None = None

    def __call__(self, doc: Doc) -> Doc:
        engine, writer = self.tools_for(doc.vocab)
        tagged = stored_lattice(doc)
        if tagged is None or tagged.level < Level.TAGGED:
            return doc  # the tagger is disabled
        lattice = engine.resume(tagged)
        same_words, same_tags = compare_best(lattice, tagged)
        if not same_words:
            doc, lattice = self._move_boundaries(doc, tagged, lattice)
        elif not same_tags or self._generator_gives_tags:  # whose tags may not be written yet
            writer.write(doc, lattice, is_sealed(doc, tagged))
        doc.user_data[LATTICE_KEY] = lattice.data
        return doc

    def _move_boundaries(self, doc: Doc, tagged: Packed, lattice: Packed) -> tuple[Doc, Packed]:
        engine, writer = self.tools_for(doc.vocab)
        sealed = is_sealed(doc, tagged)
        if not sealed and not has_words(doc, tagged):
            return doc, lattice  # it was retokenized after the tagger, and keeps its tokens
        cuts = None if sealed and not has_attachments(doc) else cuts_to_keep(doc)
        if cuts is not None:
            lattice = engine.resume(tagged, cuts)
        docs = self.tokenizer.docs
        rebuilt = (docs if docs.vocab is doc.vocab else DocMaker(doc.vocab)).make(lattice)
        writer.write(rebuilt, lattice, True)
        return carry_over(doc, rebuilt, with_tokens=cuts is not None), lattice

    @cached_property
    def _generator_gives_tags(self) -> bool:
        return self.tokenizer.method.gives_tags

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        session = self._session(nlp)
        if session.corpus.lattices[0].level != Level.TAGGED:
            raise ValueError(
                f"{self.name} must come after a lattice_tagger that is trained with it"
            )
        trainer = self.method.trainer(session.corpus, session.base_weights(self.method))
        sentences: dict[str, list[int]] = {}
        for number, text in enumerate(session.texts):
            sentences.setdefault(text, []).append(number)
        self._run, self._compiled = (
            Run(trainer, trainer.start(session.corpus.seed), sentences),
            None,
        )
        self.tokenizer.session = None  # all of it has been used

    def update(
        self, examples: Iterable[Example], *, losses: dict[str, float] | None = None, **unused: Any
    ) -> dict[str, float]:
        """Learn from the held-out lattices that `initialize` made for these examples."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        known = self._run.sentences if self._run else {}
        texts = dict.fromkeys(example.reference.text for example in examples)
        if not texts.keys() <= known.keys():
            warnings.warn(
                f"{self.name} learns only from the examples that it was initialized with. To "
                "adapt a trained pipeline, use `spacy-lattice train --base`.",
                stacklevel=1,
            )
        numbers = [number for text in texts for number in known.get(text, ())]
        if self._run and numbers:
            losses[self.name] += self._run.trainer.epoch(self._run.state, np.array(numbers))
            self._run.ahead, self._compiled = True, None
        return losses

    def finish_update(self, sgd: Any) -> None:
        """The learner has already taken its steps."""

    def _weights(self) -> Weights | None:
        if self._run and self._run.ahead:
            set_weights(self.model, self._run.trainer.weights(self._run.state))
            self._run.ahead = False
        return get_weights(self.model)

    def _load(self, data: bytes, source: Any) -> None:
        self._weights()
        super()._load(data, source)
        self._run = None

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_run": None}
