"""The `lattice_tagger` component."""

from collections.abc import Callable, Iterable

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model

from ..analysis.pipeline import CompiledPipeline
from ..engine.constraints import make_constraints
from ..engine.stage import GivenWords
from ..lattice.format import Level
from ..lattice.packed import PackedLattice
from ..training.architecture import set_weights
from ..training.jackknife import train_with_folds
from ..training.stage_config import Tagger
from .digests import is_unchanged, record_digest
from .docs import compare_best
from .extensions import LATTICE_KEY
from .stage import StageComponent, stored_lattice
from .tokenizer import Tokenizer


class LatticeTagger(StageComponent):
    """Adds candidate tags to the lattice, and tags the Doc's tokens with the best ones."""

    role = Tagger
    stage_config: Tagger

    def __init__(self, nlp: Language, name: str, model: Model) -> None:
        super().__init__(nlp, name, model)
        if isinstance(nlp.tokenizer, Tokenizer):
            self.stage_config.check_after(nlp.tokenizer.stage_config)
        self._takes = Level.TAGGED if self.stage_config.keeps_tags else Level.WORDS

    def __call__(self, doc: Doc) -> Doc:
        pipeline, writer = self.compiled, self.tag_writer(doc.vocab)
        words, lattice, unchanged = stored_lattice(doc), None, False
        if words and words.level == self._takes:
            lattice = pipeline.resume(words)
            unchanged = is_unchanged(doc, words) and compare_best(lattice, words)[0]
        if lattice is None or not writer.write(doc, lattice, unchanged):
            lattice = pipeline.resume(self._given_words(doc, keep_tags=words is None))
            writer.write(doc, lattice)
        elif unchanged:
            record_digest(doc, lattice)
        doc.user_data[LATTICE_KEY] = lattice.data
        return doc

    def _given_words(self, doc: Doc, keep_tags: bool) -> PackedLattice:
        """A lattice of just the Doc's own tokens."""
        text, tags = doc.text, self.compiled.resources.tags
        forced_spans = [
            (t.idx, t.idx + len(t), (keep_tags and tags.find(t.tag_, t.pos_)) or 0) for t in doc
        ]
        constraints = make_constraints(len(text), forced_spans, complete=True)
        stages = self.tokenizer.compiled.stages if self.stage_config.keeps_tags else [GivenWords()]
        return CompiledPipeline(self.compiled.preprocessor, stages).analyse(text, constraints)

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        """Train the tagger and its folds, which the reranker needs before it can begin."""
        set_weights(
            self.model, train_with_folds(self.stage_config, self._training_run(nlp), "tagger")
        )
        self._compiled = None
