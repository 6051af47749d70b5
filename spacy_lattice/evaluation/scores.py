"""Precision, recall and F-measure over words, matched by their offsets in the text."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..engine.resources import SharedResources
from ..errors import InputError
from ..lattice.grading import RIGHT, grade, oracle_path
from ..lattice.packed import PackedLattice
from ..native.names import hash_name
from ..sentence import Sentence
from .calibration import calibration_error, share_of_errors


class Tally(NamedTuple):
    """The words of one sentence."""

    gold: int
    predicted: int
    seg: int  # right words
    joint: int  # right words with the right tag
    upos: int  # right words with the right universal part of speech


class Scores:
    """With `words_only`, tags are not compared."""

    def __init__(self, resources: SharedResources, *, words_only: bool = False) -> None:
        self.vocabulary = frozenset(resources.vocabulary.tolist())
        self.words_only = words_only
        self.tallies: list[Tally] = []
        self.counts: Counter[str] = Counter()
        self.confidences: list[float] = []
        self.right: list[bool] = []

    def add(
        self, gold: Sentence, predicted: Sentence, lattice: PackedLattice | None = None
    ) -> None:
        if gold.partial:
            cause = "a partly annotated sentence can be trained on, but not scored"
            raise InputError.at(gold.origin or "the gold corpus", None, cause)
        words = gold.words_in(predicted.text)
        if self.words_only:
            words = tuple(word._replace(tag="", pos="") for word in words)
        found = {(word.start, word.end): word for word in predicted.words}
        seg = joint = upos = 0
        for word, form in zip(words, gold.forms, strict=True):
            unseen = hash_name(form) not in self.vocabulary
            self.counts["unseen"] += unseen
            if match := found.get((word.start, word.end)):
                seg += 1
                # A corpus with one kind of tag has no other to get wrong.
                joint += match.tag == word.tag if word.tag else word.pos in ("", match.pos)
                upos += match.pos == word.pos
                self.counts["unseen found"] += unseen
        self.tallies.append(Tally(len(words), len(found), seg, joint, upos))
        for side, sentence_words in (("gold", words), ("predicted", predicted.words)):
            self.counts[f"{side} tags"] += any(word.tag or word.pos for word in sentence_words)
            self.counts[f"{side} pos"] += any(word.pos for word in sentence_words)
        if lattice is not None:
            grades = grade(lattice, words)
            path = oracle_path(lattice, grades, len(words))
            self.counts["edges"] += len(grades)
            self.counts["covered"] += len(np.unique(lattice.edges["start"][grades == RIGHT]))
            self.counts["oracle words"] += len(path)
            self.counts["oracle right"] += int((grades[path] == RIGHT).sum())
            best, (probs, _) = lattice.best(), lattice.marginals()
            self.confidences += [probs[edge] for edge in best]
            self.right += (grades[best] == RIGHT).tolist()

    def to_dict(self) -> dict[str, float | None]:
        """A score is None where the corpus or the model lacks what it needs."""
        total = Tally(*np.array(self.tallies, int).reshape(-1, len(Tally._fields)).sum(0).tolist())
        counts = self.counts
        scores: dict[str, float | None] = {}
        has_joint = counts["predicted tags"] and counts["gold tags"]
        for name, right in (("seg", total.seg), ("joint", total.joint if has_joint else None)):
            scores[f"{name}_p"] = _ratio(right, total.predicted)
            scores[f"{name}_r"] = _ratio(right, total.gold)
            scores[f"{name}_f"] = _ratio(right, (total.predicted + total.gold) / 2)
        has_pos, has_edges = counts["gold pos"] and counts["predicted pos"], counts["edges"] > 0
        confidences, is_right = np.array(self.confidences), np.array(self.right, bool)
        return scores | {
            "upos_f": _ratio(total.upos if has_pos else None, (total.predicted + total.gold) / 2),
            "oov_recall": _ratio(counts["unseen found"], counts["unseen"]),
            "oracle_f": _ratio(
                counts["oracle right"], has_edges * (counts["oracle words"] + total.gold) / 2
            ),
            "edge_coverage": _ratio(counts["covered"], has_edges * total.gold),
            "edges_per_word": _ratio(counts["edges"], has_edges * total.gold),
            "calibration_error": calibration_error(confidences, is_right) if has_edges else None,
            "errors_in_least_confident": share_of_errors(confidences, is_right, 0.1),
        }


def _ratio(part: int | None, whole: float) -> float | None:
    return part / whole if whole and part is not None else None
