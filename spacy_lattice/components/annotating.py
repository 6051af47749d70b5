"""What the components that follow the best path have in common."""

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any, ClassVar

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..analysis.annotators import STEPS
from ..analysis.preprocessor import Preprocessor
from ..analysis.result import Analysis
from ..annotate.annotators import Annotator, Annotators, column
from ..conversion import word_tokens
from ..lattice.words import TaggedWords
from .fast.docs import TokenColumns
from .stored import Picklable
from .tokenizer import Tokenizer


class AnnotatingPipe(Picklable, Pipe):
    """Writes the columns of one step of `STEPS` to Docs. In one pass it is given the Analysis that
    the Doc was made from; by itself, it makes one from the Doc's tokens."""

    factory: ClassVar[str]

    def __init__(self, nlp: Language, name: str) -> None:
        self.nlp, self.name, self._tokenizer = nlp, name, nlp.tokenizer

    def get_model(self) -> Any:
        """What its annotators are given. Raises ValueError if that is not trained yet."""

    @property
    def is_trained(self) -> bool:
        try:
            self.get_model()
        except ValueError:
            return False
        return True

    def prepare(self, analyses: Sequence[Analysis], vocab: Any) -> list[Any]:
        """For each Analysis, what `add_to` takes. A batch keeps a model in cache."""
        raise NotImplementedError

    def add_to(self, columns: TokenColumns, prepared: Any) -> None:
        raise NotImplementedError

    def steps_aside(self, disable: Container[str]) -> bool:
        return False

    def __call__(self, doc: Doc, *, disable: Container[str] = ()) -> Doc:
        if self.steps_aside(disable):
            return doc
        analysis = self.analyse(doc)
        columns = TokenColumns.of(doc, column(analysis, "path"))
        assert columns is not None
        self.add_to(columns, *self.prepare([analysis], doc.vocab))
        return columns.write()

    def pipe(
        self, stream: Iterable[Doc], *, batch_size: int = 128, disable: Container[str] = ()
    ) -> Iterator[Doc]:
        for doc in stream:
            try:
                yield self(doc, disable=disable)
            except Exception as error:
                self.get_error_handler()(self.name, self, [doc], error)

    def analyse(self, doc: Doc, *more: Annotator) -> Analysis:
        """Of the Doc's tokens, with any `more` columns that its annotators need."""
        text, tokenizer = doc.text, self._tokenizer
        words = [(t.idx, t.idx + len(t), t.tag_, t.pos_) for t in word_tokens(doc)]
        preprocessor = tokenizer.preprocessor if isinstance(tokenizer, Tokenizer) else _NO_WORDS
        scanner, rules = preprocessor.scanner, preprocessor.text_rules
        own = rules.around(
            STEPS[self.factory].annotators(scanner, self.get_model), scanner.alphabet
        )
        given = [Annotator("path"), Annotator("kept"), Annotator("lattice"), *more]
        return Analysis(Annotators([*given, *own]), text, TaggedWords(text, words), ())

    def is_assigned_later(self, attribute: str, disable: Container[str]) -> bool:
        """Whether an enabled component after this one says that it sets the attribute.

        spaCy's own components do not overwrite, so they would otherwise have no effect.
        """
        found = False
        for name, later in reversed(self.nlp.pipeline):
            if later is self:
                return found
            found |= name not in disable and attribute in self.nlp.get_pipe_meta(name).assigns
        return False


_NO_WORDS = Preprocessor()
