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
from ..lattice.user_data import is_joined, store_lattice
from ..lattice.words import best_path
from ..training.architecture import set_weights
from ..training.jackknife import train_with_folds
from ..training.stage_config import Tagger
from .fast.docs import TokenColumns
from .stage import StageComponent, stored_lattice
from .tokenizer import Tokenizer
from .user_tags import find_user_tags, restore_user_tags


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
        pipeline, words, columns = self.compiled, stored_lattice(doc), None
        if is_joined(doc):
            return doc
        user_tags = find_user_tags(doc, words) if words else []
        tags = pipeline.resources.tags
        held = [(start, end, tags.find(tag, pos) or 0) for start, end, tag, pos in user_tags]
        fits = words and (not held or TokenColumns.of(doc, best_path(None, words)))
        if words and fits and words.level == self._takes:
            lattice = pipeline.resume(words, make_constraints(words.length, held) if held else None)
            columns = self._tag_columns(doc, self._best_path(lattice))
        if columns is None:
            lattice = pipeline.resume(self._given_words(doc, None if words is None else held))
            columns = self._tag_columns(doc, self._best_path(lattice))
        restore_user_tags(columns.write() if columns else doc, user_tags)
        store_lattice(doc, lattice.data)
        return doc

    def _given_words(self, doc: Doc, held: list[tuple[int, int, int]] | None) -> PackedLattice:
        """A lattice of just the Doc's own tokens, with the tags of `held` or else its own."""
        text, tags = doc.text, self.compiled.resources.tags
        filters = {start: tag_filter for start, _, tag_filter in held or ()}
        if held is None:
            filters = {token.idx: tags.find(token.tag_, token.pos_) or 0 for token in doc}
        forced_spans = [(t.idx, t.idx + len(t), filters.get(t.idx, 0)) for t in doc]
        constraints = make_constraints(len(text), forced_spans, complete=True)
        stages = self.tokenizer.compiled.stages if self.stage_config.keeps_tags else [GivenWords()]
        return CompiledPipeline(self.compiled.preprocessor, stages).analyse(text, constraints)

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        """Train the tagger and its folds, which the reranker needs before it can begin."""
        if run := self._training_run(nlp):
            set_weights(self.model, train_with_folds(self.stage_config, run, "tagger"))
            self._compiled = None
            run.stages += self.compiled.kernels
