"""The tokenizer: the first stage, and the owner of what the later stages share."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, cast

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config, load_meta
from spacy.vocab import Vocab
from thinc.api import Model

from ..analysis.directory import (
    JOINER,
    TOKENIZER_NAME,
    find_pipeline,
    lattice_components,
    read_notices,
    write_notices,
)
from ..analysis.editing import EditsUserWords
from ..analysis.loading import read_stage
from ..analysis.pipeline import CompiledPipeline
from ..analysis.preprocessor import Preprocessor
from ..analysis.result import Analysis
from ..annotate.annotators import Annotator, Annotators
from ..annotate.terms import Term, find_terms
from ..conversion import word_tokens
from ..engine.constraints import Span, constrain, kept_spans
from ..engine.stage import GivenWords
from ..files import archive
from ..lattice.packed import PackedLattice
from ..lattice.user_data import is_joined, keep_spans, lattice_of, store_lattice
from ..lattice.words import TaggedWords, best_path
from ..stages.words.settings import character_crf
from ..training.architecture import get_weights, set_weights, stage_config_of
from ..training.jackknife import train_with_folds
from ..training.run import TrainingRun
from ..training.stage_config import Generator
from .extensions import register_extensions
from .fast.docs import DocMaker
from .scoring import score_examples
from .sourcing import copy_credits, copy_pipeline, copy_tokenizer_of_stages
from .stored import Stored
from .training import start_run


def create_tokenizer(
    model: Model | None = None,
    keep_addresses: bool = True,
    keep_numbers: bool = True,
    keep_latin: bool = True,
    keep_times: bool = False,
    keep_codes: bool = False,
    ignore_line_breaks: bool = False,
    ignore_spaces: bool = False,
) -> Callable[[Language], "Tokenizer"]:
    """Return the function that makes a pipeline's tokenizer.

    `model` is the architecture that proposes words, by default CharacterCRF. The other settings
    keep URLs and e-mail addresses, numbers, Latin words and names, clock times, and codes such as
    H1N1 whole. The last two let a word go on across a single line break or space between unspaced
    characters, as in text from PDFs and OCR.
    """

    def create(nlp: Language) -> Tokenizer:
        keep = keep_addresses, keep_numbers, keep_latin, keep_times, keep_codes
        preprocessor = Preprocessor(*keep, ignore_line_breaks, ignore_spaces)
        return Tokenizer(nlp, character_crf() if model is None else model, preprocessor)

    return create


class Tokenizer(Stored, EditsUserWords):
    """Proposes words, and makes a Doc of the best ones. Untrained, it cuts wherever it may."""

    name = "tokenizer"
    _transient = ("run", "_compiled")

    def __init__(self, nlp: Language, model: Model, preprocessor: Preprocessor) -> None:
        self.nlp, self.vocab, self.model, self.preprocessor = nlp, nlp.vocab, model, preprocessor
        self.stage_config: Generator = stage_config_of(model, Generator, "the tokenizer")
        self.docs = DocMaker(nlp.vocab)
        self.notices = ""  # the licences of what its weights were trained on
        self._saved_header = b""
        register_extensions()
        self.run: TrainingRun | None = None  # while the later stages are still to be trained
        self._compiled: CompiledPipeline | None = None

    @classmethod
    def from_settings(cls, vocab: Vocab, settings: dict[str, Any]) -> "Tokenizer":
        """An untrained tokenizer that belongs to no user's pipeline."""
        if settings["@tokenizers"] != TOKENIZER_NAME:
            raise ValueError("its tokenizer is not a lattice tokenizer")
        nlp = spacy.blank(vocab.lang or "xx", vocab=vocab, config={"nlp": {"tokenizer": settings}})
        return cast(Tokenizer, nlp.tokenizer)

    @property
    def settings(self) -> dict[str, Any]:
        """Its block of the config."""
        settings = self.nlp.config["nlp"]["tokenizer"]
        return (
            settings
            if settings["@tokenizers"] == TOKENIZER_NAME
            else {"@tokenizers": TOKENIZER_NAME}
        )

    def __call__(self, text: str) -> Doc:
        return self._make_doc(self.compiled.analyse(text))

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def constrain(
        self, text: str, spans: Iterable[Span] = (), boundaries: Iterable[int] = ()
    ) -> Doc:
        """A Doc in which each (start, end) or (start, end, tag) span is a word and each boundary
        is kept. Pass it to `nlp` for the later stages, which keep them too."""
        spans, boundaries = list(spans), list(boundaries)
        constraints = constrain(text, spans, boundaries, self.preprocessor.resources.tags)
        doc = self._make_doc(self.compiled.analyse(text, constraints))
        if lattice_components(self.nlp.config, (JOINER,)):
            keep_spans(doc, kept_spans(spans, boundaries))
        return doc

    @property
    def _edited(self) -> Preprocessor:
        return self.preprocessor

    def search_terms(self, doc: Doc, min_prob: float = 0.05) -> list[Term]:
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        lattice, long_units = lattice_of(doc), word_tokens(doc) if is_joined(doc) else []
        path = TaggedWords(lattice.text, [(t.idx, t.idx + len(t), "", "") for t in long_units])
        scanner, rules = self.preprocessor.scanner, self.preprocessor.text_rules
        find = partial(find_terms, scanner, self.compiled.vocabulary)
        terms = rules.around([Annotator("terms", ("lattice", "path"), find)], scanner.alphabet)
        annotators = Annotators([*map(Annotator, ("lattice", "path", "kept")), *terms])
        return Analysis(annotators, lattice.text, lattice, path, ()).search_terms(min_prob)

    @property
    def compiled(self) -> CompiledPipeline:
        """This stage alone."""
        if self._compiled is None:
            trained = get_weights(self.model) is not None
            stage = self.model.predict(self.preprocessor.resources) if trained else GivenWords()
            self._compiled = CompiledPipeline(self.preprocessor, [stage])
        return self._compiled

    def _make_doc(self, lattice: PackedLattice) -> Doc:
        doc = self.docs.make(best_path(self.compiled.labels, lattice)).doc
        store_lattice(doc, lattice.data)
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
            return copy_pipeline(source, nlp)
        if get_weights(self.model) is None and copy_tokenizer_of_stages(nlp):
            return None
        factories = {nlp.get_pipe_meta(name).factory for name in nlp.pipe_names}
        if get_weights(self.model) is not None and "lattice_tagger" not in factories:
            return None  # other components are being trained on top of this one
        if "lattice_reranker" not in factories:
            folds, costs = 1, False
        for _, component in nlp.pipeline:
            if hasattr(component, "stage_config") and base is None:
                component.stage_config.check_trainable()
        self.run = start_run(
            get_examples(), self.preprocessor, lexicon, costs, variants, tag_map, folds, base, nlp
        )
        set_weights(self.model, train_with_folds(self.stage_config, self.run, self.name))
        if base is not None:
            self.notices = read_notices(find_pipeline(base))
            copy_credits(load_meta(find_pipeline(base) / "meta.json"), nlp)
        self.preprocessor.set_resources(self.run.resources)
        self._compiled = None
        self.run.stages += self.compiled.kernels
        return None

    def adopt(self, other: "Tokenizer") -> None:
        """Take on another tokenizer's weights, settings, user words and notices."""
        self.model, self.stage_config, self._compiled = other.model, other.stage_config, None
        self.preprocessor, self.notices = other.preprocessor, other.notices
        self.nlp.config["nlp"]["tokenizer"] = other.settings
        copy_credits(other.nlp.meta, self.nlp)

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        path, data = Path(path), self.to_bytes()
        archive.write(path, data)
        self._saved_header = data[: archive.HEADER.size]
        if path.name == self.name:
            write_notices(path.parent, self.notices)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Tokenizer":
        super().from_disk(path)
        self.notices = read_notices(Path(path).parent) if Path(path).name == self.name else ""
        return self

    def confirm_saved_in(self, directory: Path) -> bool:
        """Whether a stage that is being saved there will find this tokenizer when it is loaded.

        spaCy leaves the config as it was when `nlp.tokenizer` is replaced, so that is mended.
        """
        if not (directory / "config.cfg").is_file():
            return True  # the stage is being saved by itself
        if not (directory / self.name).is_file() or not self._saved_header:
            return False
        with (directory / self.name).open("rb") as file:
            if file.read(archive.HEADER.size) != self._saved_header:
                return False
        config = load_config(directory / "config.cfg")
        if config["nlp"]["tokenizer"] != self.settings:
            config["nlp"]["tokenizer"] = self.settings
            archive.write(directory / "config.cfg", config.to_bytes(interpolate=False))
        return True

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return score_examples(examples, self.nlp, self.preprocessor.resources)

    def _to_message(self) -> dict[str, Any]:
        stage = {"kind": self.stage_config.kind, "weights": get_weights(self.model)}
        return stage | self.preprocessor.to_dict()

    def _load(self, data: bytes, source: str | Path) -> None:
        preprocessor = self.preprocessor.without_user_words()
        stage, weights = read_stage(data, source, self.stage_config, preprocessor, is_first=True)
        assert stage is not None
        set_weights(self.model, weights)
        self.preprocessor, self._compiled = preprocessor, CompiledPipeline(preprocessor, [stage])
