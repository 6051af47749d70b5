"""What the tagger and the reranker components have in common."""

from pathlib import Path
from typing import Any, ClassVar

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab
from thinc.api import Model

from ..analysis.stored import compile_stage, stage_message, stage_weights
from ..engine.engine import Engine
from ..engine.stage import Stage
from ..files import archive
from ..lattice.packed import Packed
from ..learners.weights import Weights
from ..training.architecture import get_weights, set_weights
from ..training.method import Method
from .batches import Batched
from .extensions import LATTICE_KEY
from .session import Session, method_of
from .stored import Stored
from .tagging import TagWriter
from .tokenizer import Tokenizer


class StageComponent(Stored, Batched):
    role: ClassVar[type[Method]]
    _outline: tuple[int, int]  # of the inventory that it was compiled with

    def __init__(self, nlp: Language, name: str, model: Model) -> None:
        self.vocab, self.name, self.model = nlp.vocab, name, model
        self.method: Method = method_of(model, self.role, name)
        # Kept even if the user later gives `nlp` another, because it has the lexicon.
        self._tokenizer = nlp.tokenizer
        self._compiled: tuple[Engine, TagWriter] | None = None

    @property
    def tokenizer(self) -> Tokenizer:
        if not isinstance(self._tokenizer, Tokenizer):
            raise ValueError(
                f"{self.name} needs the tokenizer spacy_lattice.Tokenizer.v1 in [nlp.tokenizer]"
            )
        return self._tokenizer

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted(set(self.tokenizer.frontend.inventory.tags.tags) - {""}))

    @property
    def stage(self) -> Stage:
        return self._compile()[0].stages[0]

    def can_follow(self, tokenizer: Tokenizer) -> bool:
        """Whether it is trained, and can share an Engine with the tokenizer."""
        if self._compiled is None and self._weights() is None:
            return False
        self._compile()
        return self._outline == tokenizer.frontend.inventory.outline

    def adopt(self, model: Model) -> None:
        self.model, self.method = model, method_of(model, self.role, self.name)
        self._compiled = None

    def _weights(self) -> Weights | None:
        return get_weights(self.model)

    def _compile(self, stage: Stage | None = None) -> tuple[Engine, TagWriter]:
        if self._compiled is None or stage is not None:
            if self._weights() is None:
                raise ValueError(f"{self.name} is not trained: load a pipeline, or train one")
            frontend = self.tokenizer.frontend
            self._compiled = (
                Engine(
                    frontend.bare_scanner(frontend.inventory),
                    [stage or self.model.predict(frontend.inventory)],
                ),
                TagWriter(self.vocab, frontend.inventory.tags),
            )
            self._outline = frontend.inventory.outline
        return self._compiled

    def tools_for(self, vocab: Vocab) -> tuple[Engine, TagWriter]:
        engine, writer = self._compiled or self._compile()
        if vocab is not writer.vocab:
            writer = TagWriter(vocab, engine.scanner.tags)
            self._compiled = engine, writer
        return engine, writer

    def _session(self, nlp: Language | None) -> Session:
        if nlp is not None:
            self._tokenizer = nlp.tokenizer
        if self.tokenizer.session is None:
            raise ValueError(
                f"{self.name} is trained together with the tokenizer and the stages before it: "
                "initialize the whole pipeline, or freeze all of its lattice components"
            )
        return self.tokenizer.session

    def _to_message(self) -> dict[str, Any]:
        weights = self._weights()
        tags = self.tokenizer.frontend.inventory.tags.fingerprint if weights else None
        return {**stage_message(self.method, weights), "tags": tags}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            weights = stage_weights(self.method, message)
            if weights is not None:
                inventory = self.tokenizer.frontend.inventory
                stage = compile_stage(self.method, message, inventory)
        set_weights(self.model, weights)
        self._compiled = None
        if weights is not None:
            self._compile(stage)

    def __getstate__(self) -> dict[str, Any]:
        self._weights()
        return {**vars(self), "_compiled": None}


def stored_lattice(doc: Doc) -> Packed | None:
    data = doc.user_data.get(LATTICE_KEY)
    return None if data is None else Packed(data)
