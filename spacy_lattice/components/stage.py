"""What the tagger and the reranker components have in common."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, ClassVar

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import minibatch
from spacy.vocab import Vocab
from thinc.api import Model

from ..analysis.loading import read_stage
from ..analysis.pipeline import CompiledPipeline
from ..engine.rescorer import Rescorer
from ..engine.stage import Stage
from ..errors import InputError
from ..features.weights import Weights
from ..files import archive
from ..lattice.packed import PackedLattice
from ..lattice.user_data import lattice_bytes
from ..lattice.words import Labels, TaggedWords, best_path
from ..training.architecture import get_weights, set_weights, stage_config_of
from ..training.run import TrainingRun
from ..training.stage_config import StageConfig
from .fast.annotations import TagWriter
from .fast.docs import TokenColumns
from .stored import StoredPipe
from .tokenizer import Tokenizer

# Taking Docs through one stage at a time keeps that stage's weights in the processor's cache.
# In a larger batch, the Docs themselves would push them out.
MAX_BATCH = 64


class StageComponent(StoredPipe):
    """Keeps one stage's weights in a thinc Model, and compiles them when it is first used."""

    role: ClassVar[type[StageConfig]]
    _transient: ClassVar[tuple[str, ...]] = ("_compiled", "_writer", "_labels")

    def __init__(self, nlp: Language, name: str, model: Model) -> None:
        self.vocab, self.name, self.model = nlp.vocab, name, model
        self.stage_config: StageConfig = stage_config_of(model, self.role, name)
        # Kept even if the user later gives `nlp` another, because it has the lexicon.
        self._tokenizer = nlp.tokenizer
        self._compiled: CompiledPipeline | None = None
        self._writer: TagWriter | None = None
        self._labels: Labels | None = None

    @property
    def tokenizer(self) -> Tokenizer:
        if not isinstance(self._tokenizer, Tokenizer):
            raise InputError(
                f"{self.name} needs the tokenizer spacy_lattice.Tokenizer.v1 in [nlp.tokenizer], "
                "which `spacy init config` does not write: start from the config that "
                "`spacy-lattice config default -o config.cfg` writes"
            )
        return self._tokenizer

    @tokenizer.setter
    def tokenizer(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer

    @property
    def labels(self) -> tuple[str, ...]:
        if not isinstance(self._tokenizer, Tokenizer):
            return ()
        return tuple(sorted(set(self.tokenizer.preprocessor.resources.tags.tags) - {""}))

    @property
    def is_trained(self) -> bool:
        return self._compiled is not None or self._weights() is not None

    @property
    def compiled(self) -> CompiledPipeline:
        """This stage alone."""
        if self._compiled is None:
            if not self.is_trained:
                raise ValueError(f"{self.name} is not trained: load a pipeline, or train one")
            return self._use(self.model.predict(self.tokenizer.preprocessor.resources))
        return self._compiled

    def tag_writer(self, vocab: Vocab) -> TagWriter:
        writer = self._writer
        if writer is None or not writer.zone.holds_for(vocab):
            writer = self._writer = TagWriter(vocab)
        return writer

    def _best_path(self, lattice: PackedLattice) -> TaggedWords:
        return best_path(self._labels, lattice)

    def _tag_columns(self, doc: Doc, path: TaggedWords) -> TokenColumns | None:
        """None unless the Doc's tokens are the words of the path."""
        columns = TokenColumns.of(doc, path)
        return columns and self.tag_writer(doc.vocab).add_to(columns)

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        for batch in minibatch(stream, max(min(batch_size, MAX_BATCH), 1)):
            yield from self._process_batch(batch)

    def _process_batch(self, docs: list[Doc]) -> list[Doc]:
        return list(super().pipe(docs))

    def adopt(self, model: Model) -> None:
        """Take on another pipeline's trained Model, with its settings."""
        self.model, self.stage_config = model, stage_config_of(model, self.role, self.name)
        self._compiled = None

    def _weights(self) -> Weights | None:
        return get_weights(self.model)

    def _use(self, stage: Stage | Rescorer) -> CompiledPipeline:
        compiled = CompiledPipeline(self.tokenizer.preprocessor.without_user_words(), [stage])
        self._labels, self._compiled = Labels(compiled.resources.tags.labels), compiled
        for tag in compiled.resources.tags.tags:
            self.vocab.strings.add(tag)
        return compiled

    def _training_run(self, nlp: Language | None) -> TrainingRun | None:
        """None for a stage that came trained with its tokenizer, and has nothing to learn."""
        if nlp is not None:
            self._tokenizer = nlp.tokenizer
        if self.tokenizer.run is None and self.is_trained:
            return None
        if self.tokenizer.run is None:
            raise ValueError(
                f"{self.name} is trained together with the tokenizer and the stages before it: "
                "initialize the whole pipeline, or freeze all of its lattice components"
            )
        return self.tokenizer.run

    def _to_message(self) -> dict[str, Any]:
        weights = self._weights()
        tags = self.tokenizer.preprocessor.resources.tags.fingerprint if weights else None
        return {"kind": self.stage_config.kind, "weights": weights, "tags": tags}

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """A stage that was sourced from another pipeline keeps that one's tokenizer, for its tags
        and lexicon. If the pipeline being saved has some other tokenizer, the stage stores it."""
        path, message = Path(path), self._to_message()
        if self.is_trained and not self.tokenizer.confirm_saved_in(path.parent):
            message["tokenizer"] = self.tokenizer.to_bytes()
            message["tokenizer_settings"] = json.dumps(self.tokenizer.settings)
        if files := (message["weights"] or {}).get("files"):
            message["weights"] = {**message["weights"], "files": archive.write_files(path, files)}
        archive.write(path, archive.to_bytes(message))

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source, arrays="packed") as message:
            if "tokenizer" in message:
                settings = json.loads(message["tokenizer_settings"])
                self._tokenizer = Tokenizer.from_settings(self.vocab, settings)
                self._tokenizer.from_bytes(message["tokenizer"])
        preprocessor = self.tokenizer.preprocessor
        stage, weights = read_stage(data, source, self.stage_config, preprocessor)
        set_weights(self.model, weights)
        self._compiled = None
        if stage is not None:
            self._use(stage)

    def __getstate__(self) -> dict[str, Any]:
        self._weights()
        return super().__getstate__()


def stored_lattice(doc: Doc) -> PackedLattice | None:
    """None for a Doc that has only the lattice of a part, as one from `Doc.from_docs` has."""
    if (data := lattice_bytes(doc)) is None:
        return None
    lattice, last = PackedLattice(data), doc[-1] if len(doc) else None
    length = 0 if last is None else last.idx + len(last.text_with_ws)
    return lattice if lattice.length == length else None
