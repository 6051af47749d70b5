"""The `lattice_tagger` component."""

from collections.abc import Callable, Iterable

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model

from ..engine.constraints import settle
from ..engine.engine import Engine
from ..engine.stage import GivenWords
from ..lattice.packed import Packed
from ..lattice.packing import Level
from ..training.architecture import set_weights
from ..training.jackknife import train_with_folds
from ..training.method import Tagger
from .extensions import LATTICE_KEY
from .seals import is_sealed, seal
from .stage import StageComponent, stored_lattice
from .tagging import compare_best
from .tokenizer import Tokenizer


class LatticeTagger(StageComponent):
    """Adds candidate tags to the lattice, and tags the Doc's tokens with the best ones."""

    role = Tagger
    method: Tagger

    def __init__(self, nlp: Language, name: str, model: Model) -> None:
        super().__init__(nlp, name, model)
        if isinstance(nlp.tokenizer, Tokenizer):
            self.method.check_after(nlp.tokenizer.method)
        self._takes = Level.TAGGED if self.method.keeps_tags else Level.WORDS

    def __call__(self, doc: Doc) -> Doc:
        engine, writer = self.tools_for(doc.vocab)
        words, lattice, sealed = stored_lattice(doc), None, False
        if words and words.level == self._takes:
            lattice = engine.resume(words)
            sealed = is_sealed(doc, words) and compare_best(lattice, words)[0]
        if lattice is None or not writer.write(doc, lattice, sealed):
            lattice = engine.resume(self._given_words(doc, engine, keep_tags=words is None))
            writer.write(doc, lattice)
        elif sealed:
            seal(doc, lattice)
        doc.user_data[LATTICE_KEY] = lattice.data
        return doc

    def _given_words(self, doc: Doc, engine: Engine, keep_tags: bool) -> Packed:
        """A lattice of just the Doc's own tokens."""
        text, tags = doc.text, engine.scanner.tags
        pins = [
            (t.idx, t.idx + len(t), (keep_tags and tags.find(t.tag_, t.pos_)) or 0) for t in doc
        ]
        constraints = settle(len(text), pins, complete=True)
        stage = self.tokenizer.stage if self.method.keeps_tags else GivenWords()
        return Engine(engine.scanner, [stage]).analyse(text, constraints)

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        """Train the tagger and its folds, which the reranker needs before it can begin."""
        session = self._session(nlp)
        start = session.base_weights(self.method)
        set_weights(self.model, train_with_folds(self.method, session.corpus, start, name="tagger"))
        self._compiled = None
