"""The tokenizer: the first stage, and the owner of what the later stages share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_model
from thinc.api import Model

from ..analysis.directory import find_pipeline, lattice_components, read_config
from ..analysis.pipeline import CompiledPipeline
from ..analysis.preprocessor import Preprocessor
from ..analysis.terms import Term, search_terms
from ..engine.constraints import Span, constrain
from ..engine.stage import GivenWords
from ..lattice.packed import PackedLattice
from ..stages.words.settings import character_crf
from ..training.architecture import get_weights, set_weights, stage_config_of
from ..training.jackknife import train_with_folds
from ..training.run import TrainingRun
from ..training.stage_config import Generator
from .digests import record_digest
from .docs import DocMaker
from .extensions import LATTICE_KEY, get_lattice
from .scoring import score_examples
from .stored import Stored
from .training import start_run


def create_tokenizer(
    model: Model | None = None,
    keep_addresses: bool = True,
    keep_numbers: bool = True,
    keep_latin: bool = True,
) -> Callable[[Language], "Tokenizer"]:
    """Return the function that makes a pipeline's tokenizer.

    `model` is the architecture that proposes words, by default CharacterCRF. The other settings
    keep URLs and e-mail addresses, numbers, and runs of Latin letters whole.
    """

    def create(nlp: Language) -> Tokenizer:
        preprocessor = Preprocessor(keep_addresses, keep_numbers, keep_latin)
        return Tokenizer(nlp, character_crf() if model is None else model, preprocessor)

    return create


class Tokenizer(Stored):
    """Proposes words, and makes a Doc of the best ones. Untrained, it cuts wherever it may."""

    name = "tokenizer"
    _transient = ("run", "_compiled")

    def __init__(self, nlp: Language, model: Model, preprocessor: Preprocessor) -> None:
        self.nlp, self.vocab, self.model, self.preprocessor = nlp, nlp.vocab, model, preprocessor
        self.stage_config: Generator = stage_config_of(model, Generator, "the tokenizer")
        self.docs = DocMaker(nlp.vocab)
        self.run: TrainingRun | None = None  # while the later stages are still to be trained
        self._compiled: CompiledPipeline | None = None

    def __call__(self, text: str) -> Doc:
        return self._make_doc(self.compiled.analyse(text))

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def constrain(
        self, text: str, spans: Iterable[Span] = (), boundaries: Iterable[int] = ()
    ) -> Doc:
        """A Doc in which each (start, end) or (start, end, tag) span is a word and each boundary
        is kept. Pass it to `nlp` for the later stages, which keep them too."""
        constraints = constrain(text, spans, boundaries, self.preprocessor.resources.tags)
        return self._make_doc(self.compiled.analyse(text, constraints))

    def add_words(
        self, words: Mapping[str, str | None] | Iterable[str], *, force: bool = True
    ) -> None:
        """Add user words, each with its tag or None for any. With `force=False` a word is kept
        only where the model finds a boundary plausible at both of its ends."""
        self.preprocessor.add_words(words, force=force)

    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
    ) -> None:
        """Add the words of a word list, a jieba dictionary or MeCab CSV, with or without tags."""
        self.preprocessor.add_dictionary(path, force=force, tags=tags, encoding=encoding)

    def remove_words(self, words: Iterable[str]) -> None:
        """Take back user words. A word that was never added is passed over."""
        self.preprocessor.remove_words(words)

    def search_terms(self, doc: Doc, min_prob: float = 0.05) -> list[Term]:
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        lattice = get_lattice(doc)
        if lattice is None:
            raise ValueError("the Doc has no lattice")
        return search_terms(lattice, self.preprocessor.resources, min_prob)

    @property
    def compiled(self) -> CompiledPipeline:
        """This stage alone."""
        if self._compiled is None:
            trained = get_weights(self.model) is not None
            stage = self.model.predict(self.preprocessor.resources) if trained else GivenWords()
            self._compiled = CompiledPipeline(self.preprocessor, [stage])
        return self._compiled

    def _make_doc(self, lattice: PackedLattice) -> Doc:
        doc = self.docs.make(lattice)
        doc.user_data[LATTICE_KEY] = lattice.data
        record_digest(doc, lattice)
        return doc

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: str | list[str] | None = None,
        costs: bool = True,
        variants: str | None = None,
        tag_map: dict[str, str] | None = None,
        folds: int = 4,
        base: str | None = None,
        source: str | None = None,
        pkuseg_model: Any = None,  # the language "zh" puts these two into every config
        pkuseg_user_dict: Any = None,
    ) -> None:
        """Train the tokenizer: spaCy's loop never updates one. See docs/configuration.md."""
        nlp = nlp or self.nlp
        if source is not None:
            return self._copy_from(source, nlp)
        factories = {nlp.get_pipe_meta(name).factory for name in nlp.pipe_names}
        if get_weights(self.model) is not None and "lattice_tagger" not in factories:
            return None  # other components are being trained on top of this one
        if "lattice_reranker" not in factories:
            folds, costs = 1, False
        seed = nlp.config.interpolate()["training"]["seed"] or 0
        self.run = start_run(
            get_examples(), self.preprocessor, lexicon, costs, variants, tag_map, folds, base, seed
        )
        set_weights(self.model, train_with_folds(self.stage_config, self.run, self.name))
        self.preprocessor.set_resources(self.run.resources)
        self._compiled = None
        return None

    def _copy_from(self, source: str, nlp: Language) -> None:
        """Take over a trained pipeline's tokenizer, and its stages where `nlp` has their like."""
        directory = find_pipeline(source)
        config = read_config(directory)
        other = load_model(directory, vocab=nlp.vocab, exclude=["vocab"])
        theirs = cast(Tokenizer, other.tokenizer)
        self.model, self.stage_config, self.preprocessor = (
            theirs.model,
            theirs.stage_config,
            theirs.preprocessor,
        )
        self._compiled = None
        nlp.config["nlp"]["tokenizer"] = config["nlp"]["tokenizer"]
        for name in set(lattice_components(config)) & set(nlp.component_names):
            stages: Any = nlp.get_pipe(name), other.get_pipe(name)
            stages[0].adopt(stages[1].model)
            nlp.get_pipe_config(name).update(config["components"][name])

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return score_examples(examples, self.nlp, self.preprocessor.resources)

    def _to_message(self) -> dict[str, Any]:
        stage = {"kind": self.stage_config.kind, "weights": get_weights(self.model)}
        return stage | self.preprocessor.to_dict()

    def _load(self, data: bytes, source: str | Path) -> None:
        preprocessor = self.preprocessor.without_user_words()
        stage, weights = CompiledPipeline.read_stage(
            data, source, self.stage_config, preprocessor, is_first=True
        )
        assert stage is not None
        set_weights(self.model, weights)
        self.preprocessor, self._compiled = preprocessor, CompiledPipeline(preprocessor, [stage])
