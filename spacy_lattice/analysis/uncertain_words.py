"""Picks the words that an annotator's time is best spent on."""

import heapq
from collections.abc import Callable, Container, Iterable

from ..sentence import Sentence, Word
from .result import Analysis, as_sentence


def least_confident(
    analyses: Iterable[Analysis], n_words: int, skipped: Container[str] = ()
) -> list[Sentence]:
    """Partial sentences with the least confident words marked, the most doubtful first.

    A form is picked once, since one correction mends most of its like. Those in `skipped`
    are never picked.
    """
    picks: dict[str, tuple[float, str, Word]] = {}

    def keep_best() -> list[tuple[float, str, Word]]:
        return heapq.nsmallest(n_words, picks.values())

    for analysis in analyses:
        for word, prob in zip(as_sentence(analysis).words, analysis.confidences, strict=True):
            form, pick = analysis.text[word.start : word.end], (prob, analysis.text, word)
            if form not in skipped:
                picks[form] = min(pick, picks.get(form, pick))
        if len(picks) > 4 * n_words:  # so that memory does not grow with the text
            picks = {text[w.start : w.end]: (prob, text, w) for prob, text, w in keep_best()}
    by_text: dict[str, list[Word]] = {}
    for _, text, word in keep_best():
        by_text.setdefault(text, []).append(word)
    return [Sentence(text, tuple(sorted(words)), partial=True) for text, words in by_text.items()]


def corrected_forms(corpus: Iterable[Sentence], analyse: Callable[[str], Analysis]) -> set[str]:
    """The words that the corpus marks, and those that the model gives in their place."""
    forms = set()
    for sentence in corpus:
        forms.update(sentence.forms)
        marked = {at for word in sentence.words for at in range(word.start, word.end)}
        decided = {*sentence.cuts, *sentence.joins}
        for start, end in analyse(sentence.text).offsets:
            span = range(start, end)
            if marked.intersection(span) or decided.intersection(span[1:]):
                forms.add(sentence.text[start:end])
    return forms
