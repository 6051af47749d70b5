"""The one result: a text's words, and all that is worked out from them, in columns."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import chain, repeat
from typing import TYPE_CHECKING, Any

from ..annotate.annotators import Annotator, Annotators, Columns, column
from ..lattice.packed import PackedLattice
from ..lattice.words import TaggedWords
from .pipeline import CompiledPipeline
from .text_rules import SPAN_COLUMNS

if TYPE_CHECKING:  # most callers need none of these, and a start would show their imports
    from ..annotate.terms import Term
    from ..lattice.view import Lattice
    from ..sentence import Sentence


class Analysis(Columns):
    """One text's words and tags. It never changes, and each list is made when it is asked for."""

    __slots__ = ()

    @property
    def pos(self) -> list[str]:
        """Each word's universal part of speech."""
        return column(self, "path").pos

    @property
    def offsets(self) -> list[tuple[int, int]]:
        """Each word's (start, end) in `text`."""
        return column(self, "path").offsets

    @property
    def lemmas(self) -> list[str]:
        """Each word's dictionary form. Without a dictionary, it is the word's usual spelling."""
        return [form.lemma for form in column(self, "forms")]

    @property
    def readings(self) -> list[str]:
        """Each word's reading, in katakana or as "yín háng", or an empty string if it has none."""
        return column(self, "readings").copy()

    @property
    def ruby(self) -> list[tuple[str, str]]:
        """The whole text in pieces, each with the hiragana or pinyin to write above it, if any."""
        from ..annotate.ruby import cover

        return cover(self.text, column(self, "ruby"))

    @property
    def pronunciations(self) -> list[str]:
        """Each word's reading as it is spoken: ワ for the particle は, and ガッコー for 学校."""
        return column(self, "pronunciations").copy()

    @property
    def norms(self) -> list[str]:
        """Each word's `token.norm_`, which its other spellings share."""
        return [form.norm for form in column(self, "forms")]

    @property
    def name_types(self) -> list[str]:
        """Each word's kind of name, if any: Prs (person), Geo (place) or Com (organisation)."""
        return column(self, "name_types").copy()

    @property
    def confidences(self) -> list[float]:
        """Each word's probability, together with its tag."""
        return column(self, "confidences").copy()

    @property
    def sentences(self) -> list[tuple[int, int]]:
        """Each sentence's (start, end) in `text`, from its first word to its last."""
        return [column(self, "path").extent(*words) for words in column(self, "sentences")]

    @property
    def lattice(self) -> "Lattice":
        """All the analyses that the model finds plausible."""
        from ..lattice.view import Lattice

        return Lattice(column(self, "lattice"))

    @property
    def index_terms(self) -> list[str]:
        """Normalised words, characters and pairs, for the documents and queries of an index."""
        return list(chain.from_iterable(column(self, "index_terms")))

    def keywords(
        self,
        n: int | None = 10,
        *,
        idf: Mapping[str, float] | None = None,
        stop_words: Iterable[str] = (),
    ) -> list[tuple[str, float]]:
        """The `n` words of highest TF-IDF, or all, each with that weight. Where `idf` lacks a word,
        the pipeline's own frequencies serve."""
        from ..annotate.keywords import rank_keywords

        return rank_keywords(self, n, idf, stop_words)

    def search_terms(self, min_prob: float = 0.05) -> "list[Term]":
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        from ..annotate.terms import likely_terms

        return likely_terms(self.text, column(self, "terms"), min_prob)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy takes every column, and so does without the models."""
        return _restore, ({name: column(self, name) for name in self._annotators.places},)

    def __repr__(self) -> str:
        return f"<Analysis {' '.join(self.words)}>"


def _restore(columns: dict[str, Any]) -> Analysis:
    return Analysis(Annotators(map(Annotator, list(columns)[1:])), *columns.values())


def make_analysis(text: str, packed: PackedLattice, pipeline: CompiledPipeline) -> Analysis:
    return Analysis(pipeline.annotators(), text, packed, ())


def analyse_batch(pipeline: CompiledPipeline, texts: Sequence[str]) -> list[Analysis]:
    annotators, lattices = pipeline.annotators(), pipeline.analyse_many(texts)
    return list(map(Analysis, repeat(annotators), texts, lattices, repeat(())))


def as_sentence(analysis: Analysis) -> "Sentence":
    from ..sentence import Sentence, Word

    return Sentence(analysis.text, tuple(map(Word._make, column(analysis, "path").rows)))


def from_words(text: str, words: Iterable[tuple[int, int, str, str]]) -> Analysis:
    """With only the columns of its words and tags."""
    return _restore({"text": text, "path": TaggedWords(text, words)})


def alternatives(analysis: Analysis, n: int, by: str) -> list[tuple[Analysis, float]]:
    """An Analysis of each of the lattice's `nbest` paths, with its score. Paths that give the same
    long units count once."""
    lattice, found = analysis.lattice, {}  # type: ignore[var-annotated]
    numbers = {edge: number for number, edge in enumerate(lattice.edges)}
    for path in lattice.nbest(n, by):
        packed = column(analysis, "lattice").with_best([numbers[edge] for edge in path.edges])
        other = Analysis(analysis._annotators, analysis.text, packed, column(analysis, "kept"))
        words = other.offsets if by == "words" else column(other, "path").rows
        found.setdefault(tuple(words), (other, path.score))
    return list(found.values())


def split_sentences(whole: Analysis) -> list[Analysis]:
    """Each sentence's share of the columns, as an Analysis of its own text. It has no lattice."""
    if len(sentences := column(whole, "sentences")) < 2:
        return [whole]
    annotators = _cutting(tuple(whole._annotators.places))
    return [
        Analysis(annotators, whole.text[slice(*offsets)], whole, words)
        for offsets, words in zip(whole.sentences, sentences, strict=True)
    ]


@cache
def _cutting(names: tuple[str, ...]) -> Annotators:
    cutters = (Annotator(name, ("whole", "span"), partial(_cut, name)) for name in names[1:])
    return Annotators([Annotator("whole"), Annotator("span"), *cutters])


def _cut(name: str, whole: Analysis, words: tuple[int, int]) -> Any:
    """Any column that is not named here has an item for each word."""
    values, (first, end) = column(whole, name), words
    if name == "path":
        return values.part(first, end)
    if name == "sentences":
        return [(0, end - first)]
    if name in SPAN_COLUMNS:
        start, stop = column(whole, "path").extent(first, end)
        inside = values[bisect_left(values, (start,)) : bisect_left(values, (stop,))]
        return [(a - start, b - start, *rest) for a, b, *rest in inside if b <= stop]
    return values[first:end]
