"""Picks the words that an annotator's time is best spent on."""

import heapq
from collections.abc import Iterable

from ..sentence import Sentence, Word
from .result import Analysis, as_sentence


def least_confident(analyses: Iterable[Analysis], n_words: int) -> list[Sentence]:
    """Partial sentences with the least confident words marked, the most doubtful first.

    A form is picked once, since one correction mends most of its like.
    """
    picks: dict[str, tuple[float, str, Word]] = {}

    def keep_best() -> list[tuple[float, str, Word]]:
        return heapq.nsmallest(n_words, picks.values())

    for analysis in analyses:
        for word, prob in zip(as_sentence(analysis).words, analysis.confidences, strict=True):
            form, pick = analysis.text[word.start : word.end], (prob, analysis.text, word)
            picks[form] = min(pick, picks.get(form, pick))
        if len(picks) > 4 * n_words:  # so that memory does not grow with the text
            picks = {text[w.start : w.end]: (prob, text, w) for prob, text, w in keep_best()}
    by_text: dict[str, list[Word]] = {}
    for _, text, word in keep_best():
        by_text.setdefault(text, []).append(word)
    return [Sentence(text, tuple(sorted(words)), partial=True) for text, words in by_text.items()]
