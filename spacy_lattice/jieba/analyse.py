"""jieba's `analyse`: a text's keywords."""

from collections import Counter, defaultdict
from collections.abc import Collection
from pathlib import Path
from statistics import median_high
from typing import Any

from ..annotate.keywords import rank_keywords
from ..corpora.keyword_tables import read_idf, read_stop_words
from . import posseg
from .posseg import pair
from .tokenizer import decode

DAMPING, ROUNDS = 0.85, 20  # of TextRank


class _Extractor:
    def __init__(self) -> None:
        self.postokenizer = posseg.dt
        self.stop_words: set[str] = set()

    def set_stop_words(self, stop_words_path: str | Path) -> None:
        """Add a file's words, one a line, to those that are never keywords."""
        self.stop_words |= read_stop_words(stop_words_path)

    def _analyse(self, sentence: Any) -> tuple[Any, list[pair]]:
        analysis = self.postokenizer.tokenizer.analyzer(decode(sentence))
        return analysis, list(map(pair, analysis.words, self.postokenizer.flags(analysis)))

    def _is_allowed(self, word: pair, flags: Collection[str]) -> bool:
        is_stopped = not self.stop_words.isdisjoint([word.word, word.word.lower()])
        return word.flag in flags and len(word.word) > 1 and not is_stopped


class TFIDF(_Extractor):
    """With no table of its own, it goes by the pipeline's frequencies."""

    def __init__(self, idf_path: str | Path | None = None) -> None:
        super().__init__()
        self.idf_freq: dict[str, float] = {}
        self.median_idf: float | None = None
        if idf_path is not None:
            self.set_idf_path(idf_path)

    def set_idf_path(self, idf_path: str | Path) -> None:
        """A word and its IDF a line. Other words get the median."""
        self.idf_freq = read_idf(idf_path)
        self.median_idf = median_high(self.idf_freq.values()) if self.idf_freq else None

    def extract_tags(
        self,
        sentence: Any,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Collection[str] = (),
        withFlag: bool = False,
    ) -> list[Any]:
        """The keywords of `Analysis.keywords`; or with `allowPOS`, the words with those flags."""
        analysis, words = self._analyse(sentence)
        kept = {i: word for i, word in enumerate(words) if self._is_allowed(word, allowPOS)}
        keep = kept.__contains__ if allowPOS else None
        ranked = rank_keywords(
            analysis, None, self.idf_freq, self.stop_words, keep, self.median_idf
        )
        ranked = [(word, weight) for word, weight in ranked if len(word) > 1]
        return _present(ranked, topK, withWeight, kept if withFlag else {})


class TextRank(_Extractor):
    """PageRank over the words that are within `span` words of each other."""

    span = 5

    def textrank(
        self,
        sentence: Any,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Collection[str] = ("ns", "n", "vn", "v"),
        withFlag: bool = False,
    ) -> list[Any]:
        """The words with those flags that rank highest. The first has the weight 1."""
        _, words = self._analyse(sentence)
        kept = {i: word for i, word in enumerate(words) if self._is_allowed(word, allowPOS)}
        links: dict[str, Counter[str]] = defaultdict(Counter)
        for i, word in kept.items():
            for other in filter(None, map(kept.get, range(i + 1, i + self.span))):
                links[word.word][other.word] += 1
                links[other.word][word.word] += 1
        ranks, totals = dict.fromkeys(links, 1.0), {one: links[one].total() for one in links}
        for _ in range(ROUNDS):
            for one, near in links.items():
                share = sum(ranks[other] * count / totals[other] for other, count in near.items())
                ranks[one] = 1 - DAMPING + DAMPING * share
        ranked = sorted(ranks.items(), key=lambda item: -item[1])
        scaled = [(one, rank / ranked[0][1]) for one, rank in ranked]
        return _present(scaled, topK, withWeight, kept if withFlag else {})

    extract_tags = textrank


def _present(
    ranked: list[tuple[str, float]], count: int | None, with_weight: bool, flagged: dict[int, pair]
) -> list[Any]:
    pairs = {one.word: one for one in reversed(flagged.values())}
    items = [(pairs.get(word, word), weight) for word, weight in ranked[: count or None]]
    return items if with_weight else [word for word, _ in items]


default_tfidf, default_textrank = TFIDF(), TextRank()
extract_tags = tfidf = default_tfidf.extract_tags
set_idf_path, textrank = default_tfidf.set_idf_path, default_textrank.textrank


def set_stop_words(stop_words_path: str | Path) -> None:
    """For `extract_tags` and `textrank` alike."""
    default_tfidf.set_stop_words(stop_words_path)
    default_textrank.set_stop_words(stop_words_path)
