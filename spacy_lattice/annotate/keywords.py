"""A text's keywords, by TF-IDF, with the frequencies that the pipeline has."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from ..lattice.words import TaggedWords
from .annotators import Columns, column
from .forms.form import Form
from .terms import MAX_COMPOUND_WORDS
from .vocabulary import Vocabulary

_NOUNS = ("NOUN", "PROPN")
# A segmenter's words have no part of speech, and a foreign word's is X.
_WEIGHTS = {"NOUN": 1.0, "PROPN": 1.0, "": 1.0, "X": 1.0, "VERB": 0.5, "ADJ": 0.5}
# Times, measures, copulas and addresses, which the parts of speech above include.
_EMPTY_TAGS = frozenset(["NT", "NNB", "VC", "VE", "BA", "SB", "LB", "URL", "ADD", "INF", "ON"])
_UNIDIC_CONTENT = ("名詞", "動詞", "形容詞", "形状詞", "連体詞", "接頭辞", "接尾辞", "記号")
_UNIDIC_NOUNS = ("名詞-普通名詞", "名詞-固有名詞", "名詞-一般", "名詞-サ変", "外国語")
_UNIDIC_PREFIX, _UNIDIC_SUFFIXES = "接頭辞", ("接尾辞-名詞的-一般", "接尾辞-名詞的-サ変可能")
_PLURALS_AND_TITLES = ("たち", "達", "ら", "等", "さん", "くん", "君", "ちゃん", "様", "さま", "氏")
_NAME_DOTS = ("・", "･", "＝")


class Candidate(NamedTuple):
    """One occurrence of a word or a compound."""

    text: str
    key: str  # which its other spellings share
    idf: float
    weight: float  # by its part of speech; 0 for what is no keyword


class Candidates(NamedTuple):
    """Those that begin at one word."""

    word: Candidate
    usual: Candidate | None  # the word or a compound, unless an earlier compound has the word


def rank_keywords(
    analysis: Columns,
    n: int | None = None,
    idf: Mapping[str, float] | None = None,
    stop_words: Iterable[str] = (),
    keep: Callable[[int], bool] | None = None,
    default_idf: float | None = None,
) -> list[tuple[str, float]]:
    """The `n` heaviest, or all. Each is spelt as it first stands in the text.

    `keep` takes a word's number. With it the candidates are just the words that it keeps, with no
    compounds and no regard to tags. What `idf` lacks has `default_idf`, or the pipeline's estimate.
    """
    if n is not None and n < 0:
        raise ValueError(f"the number of keywords must be at least 0, not {n}")
    if isinstance(stop_words, str):
        raise TypeError("stop_words must be a list or a set of words, not one string")
    if idf is not None and not hasattr(idf, "get"):
        raise TypeError(f"idf must be a dict from words to numbers, not {type(idf).__name__}")
    stopped = stop_words if isinstance(stop_words, set | frozenset) else set(stop_words)
    rows: list[Candidates] = column(analysis, "keywords")
    if keep is None:
        found = [row.usual for row in rows if row.usual]
    else:
        found = [row.word._replace(weight=1.0) for i, row in enumerate(rows) if keep(i)]
    unwanted = {one.key for one in found if one.text in stopped or one.key in stopped}
    found = [one for one in found if one.key not in unwanted]
    firsts = {one.key: one for one in reversed(found)}
    counts: Counter[str] = Counter()
    for one in found:
        counts[one.key] += one.weight  # type: ignore[assignment]

    def idf_of(one: Candidate) -> float:
        given = None if idf is None else idf.get(one.text, idf.get(one.key, default_idf))
        return one.idf if given is None else float(given)

    weights = [(firsts[k].text, tf * idf_of(firsts[k]) / len(found)) for k, tf in counts.items()]
    return sorted(weights, key=lambda pair: -pair[1])[:n]


def find_candidates(
    vocabulary: Vocabulary, path: TaggedWords, forms: list[Form]
) -> list[Candidates]:
    rows = zip(path.words, path.tags, path.pos, forms, strict=True)
    words = [
        Candidate(
            word, vocabulary.fold(form.norm or word), vocabulary.idf(word), _weight(word, *of)
        )
        for word, *of, form in rows
    ]
    usual = [word if word.weight else None for word in words]
    for first, end in _compounds(vocabulary, path):
        text, parts = path.text[slice(*path.extent(first, end))], words[first:end]
        # The corpus never has it whole, which does not make it rare.
        idf = min(vocabulary.idf(text), max(part.idf for part in parts) + len(parts) - 1)
        usual[first:end] = [None] * len(parts)
        usual[first] = Candidate(text, "".join(part.key for part in parts), idf, 1.0)
    return list(map(Candidates, words, usual))


def _weight(word: str, tag: str, pos: str) -> float:
    if tag in _EMPTY_TAGS or word[0].isdigit() or "://" in word or not any(map(str.isalpha, word)):
        return 0.0
    if _is_unidic(tag) and not _is_unidic_noun(tag):
        return 0.0
    weight = _WEIGHTS.get(pos, 0.0)
    if len(word) == 1:  # only a Han character can be a noun alone, and it is often part of one
        return weight / 2 if pos in _NOUNS and word >= "\u3400" else 0.0
    return weight


def _is_unidic(tag: str) -> bool:
    return tag.startswith(_UNIDIC_CONTENT)


def _is_unidic_noun(tag: str) -> bool:
    return tag.startswith(_UNIDIC_NOUNS) and not tag.endswith(("副詞可能", "助数詞可能"))


def _compounds(vocabulary: Vocabulary, path: TaggedWords) -> Iterator[tuple[int, int]]:
    """The standards of the corpora cut 人工知能 and โรงพยาบาล, which a reader takes for words."""
    words, tags, pos, offsets = path.words, path.tags, path.pos, path.offsets
    gaps = [i for i in range(1, len(words)) if offsets[i - 1][1] != offsets[i][0]]
    for first, end in zip([0, *gaps], [*gaps, len(words)], strict=True):
        yield from _noun_runs(words, tags, first, end)
        yield from _listed_compounds(vocabulary, words, tags, pos, first, end)


def _noun_runs(
    words: list[str], tags: list[str], first: int, end: int
) -> Iterator[tuple[int, int]]:
    """In Japanese, nouns that touch are one noun, with their prefixes and suffixes."""

    def is_part(i: int) -> bool:
        if words[i] in _NAME_DOTS:
            return first < i < end - 1 and "人名" in tags[i - 1] and "人名" in tags[i + 1]
        if words[i] in _PLURALS_AND_TITLES:
            return False
        if words[i] == "的":  # 楽観的更新
            return first < i < end - 1 and _is_unidic_noun(tags[i - 1]) & _is_unidic_noun(
                tags[i + 1]
            )
        return _is_unidic_noun(tags[i]) or tags[i].startswith((_UNIDIC_PREFIX, *_UNIDIC_SUFFIXES))

    for is_run, numbers in groupby(range(first, end), is_part):
        run = list(numbers) if is_run else []
        while run and tags[run[0]].startswith(_UNIDIC_SUFFIXES):
            del run[0]
        while run and tags[run[-1]] == _UNIDIC_PREFIX:
            del run[-1]
        if len(run) > 1:
            yield run[0], run[-1] + 1


def _listed_compounds(
    vocabulary: Vocabulary, words: list[str], tags: list[str], pos: list[str], first: int, end: int
) -> Iterator[tuple[int, int]]:
    """Elsewhere, the longest words of the lexicon that join content words, a noun among them.
    One that begins with a verb is mostly a phrase."""
    while first < end:
        last, limit = first, first if pos[first] == "VERB" else min(end, first + MAX_COMPOUND_WORDS)
        while last < limit and _may_join(tags[last], pos[last]):
            last += 1
        while last > first + 1 and not (
            any(one in _NOUNS for one in pos[first:last])
            and vocabulary.rank("".join(words[first:last]))
        ):
            last -= 1
        if last > first + 1:
            yield first, last
        first = max(last, first + 1)


def _may_join(tag: str, pos: str) -> bool:
    return pos in _WEIGHTS and tag not in _EMPTY_TAGS and not _is_unidic(tag)
