"""The tokenizer: the first stage, and the owner of what the later stages share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_model
from thinc.api import Model

from ..analysis.frontend import Frontend
from ..analysis.stored import (
    find_pipeline,
    lattice_components,
    read_config,
    stage_message,
    stage_weights,
)
from ..analysis.terms import Term, search_terms
from ..engine.constraints import Span, constrain
from ..engine.engine import Engine
from ..engine.stage import GivenWords, Stage
from ..files import archive
from ..generators.character_crf import character_crf
from ..lattice.packed import Packed
from ..training.architecture import get_weights, set_weights
from ..training.jackknife import train_with_folds
from ..training.method import Generator
from .extensions import LATTICE_KEY, get_lattice
from .scoring import score_examples
from .seals import seal
from .session import Session, method_of, start_session
from .stored import Stored
from .tokens import DocMaker


def create_tokenizer(
    model: Model | None = None,
    keep_addresses: bool = True,
    keep_numbers: bool = True,
    keep_latin: bool = True,
) -> Callable[[Language], "Tokenizer"]:
    def create(nlp: Language) -> Tokenizer:
        frontend = Frontend(keep_addresses, keep_numbers, keep_latin)
        return Tokenizer(nlp, character_crf() if model is None else model, frontend)

    return create


class Tokenizer(Stored):
    """Proposes words, and makes a Doc of the best ones. Untrained, it cuts wherever it may."""

    name = "tokenizer"

    def __init__(self, nlp: Language, model: Model, frontend: Frontend) -> None:
        self.nlp, self.vocab, self.model, self.frontend = nlp, nlp.vocab, model, frontend
        self.method: Generator = method_of(model, Generator, "the tokenizer")
        self.docs = DocMaker(nlp.vocab)
        self.session: Session | None = None
        self._engine: Engine | None = None

    def __call__(self, text: str) -> Doc:
        return self._make_doc(self._get_engine().analyse(text))

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def constrain(
        self, text: str, spans: Iterable[Span] = (), boundaries: Iterable[int] = ()
    ) -> Doc:
        """A Doc in which each (start, end) or (start, end, tag) span is a word and each boundary
        is kept. Pass it to `nlp` for the later stages, which keep them too."""
        constraints = constrain(text, spans, boundaries, self.frontend.inventory.tags)
        return self._make_doc(self._get_engine().analyse(text, constraints))

    def add_words(
        self, words: Mapping[str, str | None] | Iterable[str], *, force: bool = True
    ) -> None:
        """Add user words, each with its tag or None for any. With `force=False` a word is kept
        only where the model finds a boundary plausible at both of its ends."""
        self.frontend.add_words(words, force=force)

    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
    ) -> None:
        """Add the words of a word list, a jieba dictionary or MeCab CSV, with or without tags."""
        self.frontend.add_dictionary(path, force=force, tags=tags, encoding=encoding)

    def remove_words(self, words: Iterable[str]) -> None:
        self.frontend.remove_words(words)

    def search_terms(self, doc: Doc, min_prob: float = 0.05) -> list[Term]:
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        lattice = get_lattice(doc)
        if lattice is None:
            raise ValueError("the Doc has no lattice")
        return search_terms(lattice, self.frontend.inventory, min_prob)

    @property
    def stage(self) -> Stage:
        return self._get_engine().stages[0]

    def _make_doc(self, lattice: Packed) -> Doc:
        doc = self.docs.make(lattice)
        doc.user_data[LATTICE_KEY] = lattice.data
        seal(doc, lattice)
        return doc

    def _get_engine(self) -> Engine:
        engine, scanner = self._engine, self.frontend.scanner
        if engine is None or engine.scanner is not scanner:
            engine = self._engine = Engine(scanner, engine.stages if engine else [self._compile()])
        return engine

    def _compile(self) -> Stage:
        trained = get_weights(self.model) is not None
        return self.model.predict(self.frontend.inventory) if trained else GivenWords()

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
        self.session = session = start_session(
            get_examples(), self.frontend, lexicon, costs, variants, tag_map, folds, base, seed
        )
        start = session.base_weights(self.method)
        set_weights(
            self.model, train_with_folds(self.method, session.corpus, start, name=self.name)
        )
        self.frontend.set_inventory(session.corpus.inventory)
        self._engine = None
        return None

    def _copy_from(self, source: str, nlp: Language) -> None:
        """Take over a trained pipeline's tokenizer, and its stages where `nlp` has their like."""
        directory = find_pipeline(source)
        config = read_config(directory)
        other = load_model(directory, vocab=nlp.vocab, exclude=["vocab"])
        theirs = cast(Tokenizer, other.tokenizer)
        self.model, self.method, self.frontend = theirs.model, theirs.method, theirs.frontend
        self._engine = None
        nlp.config["nlp"]["tokenizer"] = config["nlp"]["tokenizer"]
        for name in set(lattice_components(config)) & set(nlp.component_names):
            stages: Any = nlp.get_pipe(name), other.get_pipe(name)
            stages[0].adopt(stages[1].model)
            nlp.get_pipe_config(name).update(config["components"][name])

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return score_examples(examples, self.nlp, self.frontend.inventory)

    def _to_message(self) -> dict[str, Any]:
        return {**stage_message(self.method, get_weights(self.model)), **self.frontend.to_dict()}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            frontend = Frontend(*self.frontend.keep).from_dict(message)
            weights = stage_weights(self.method, message)
            stage = self.method.compile(weights, frontend.inventory) if weights else GivenWords()
        set_weights(self.model, weights)
        self.frontend, self._engine = frontend, Engine(frontend.scanner, [stage])

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "session": None, "_engine": None}
