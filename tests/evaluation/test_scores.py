import math

import numpy as np
import pytest
from spacy.training import Example

from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.conversion import sentence_to_doc
from spacy_lattice.corpora.spacing import sentence_from_words
from spacy_lattice.engine.resources import SharedResources, hash_words
from spacy_lattice.evaluation.calibration import calibration_error, share_of_errors
from spacy_lattice.evaluation.corpus import score_corpus
from spacy_lattice.evaluation.scores import Scores, Tally
from spacy_lattice.evaluation.significance import compare, sign_test
from spacy_lattice.sentence import Sentence, Word


def test_scores_of_a_worked_example():
    gold = sentence_from_words(["甲", "乙丙", "丁", "戊"], list("abcd"), ["X", "X", "X", "X"])
    found = sentence_from_words(["甲", "乙", "丙", "丁", "戊"], list("abbcz"), ["ADJ", *"XXXX"])
    scores = Scores(SharedResources(vocabulary=hash_words(["甲", "戊"])))
    scores.add(gold, found)
    expected = {"seg_p": 3 / 5, "seg_r": 3 / 4, "seg_f": 6 / 9, "joint_p": 2 / 5, "joint_r": 2 / 4}
    expected |= {"joint_f": 4 / 9, "upos_f": 4 / 9, "oov_recall": 1 / 2}
    assert {key: value for key, value in scores.to_dict().items() if value is not None} == expected


def test_lattice_scores_when_the_second_path_is_right(zh):
    lattice = zh("他说的确实在理")._.lattice
    best = {(edge.start, edge.end, edge.tag) for edge in lattice.best.edges}
    path = next(p for p in lattice.nbest(9) if {(e.start, e.end, e.tag) for e in p.edges} != best)
    gold = Sentence(lattice.text, tuple(Word(e.start, e.end, e.tag) for e in path.edges))
    scores = score_corpus(CompiledPipeline.of(zh), [gold]).to_dict()
    assert scores["joint_f"] < scores["oracle_f"] == scores["edge_coverage"] == 1
    assert scores["edges_per_word"] == len(lattice.edges) / len(path)


def test_calibration_of_a_worked_example():
    confidences, right = np.array([0.95, 0.95, 0.55, 0.25]), np.array([True, False, True, False])
    assert calibration_error(confidences, right) == pytest.approx((0.9 + 0.45 + 0.25) / 4)
    assert share_of_errors(confidences, right, 0.25) == 0.5


@pytest.mark.parametrize("wins, losses", [(0, 0), (1, 0), (9, 1), (5, 5), (30, 70)])
def test_the_sign_test_is_the_two_sided_binomial_tail(wins, losses):
    n = wins + losses
    tail = sum(math.comb(n, k) for k in range(n + 1) if abs(2 * k - n) >= abs(wins - losses))
    assert sign_test(wins, losses) == pytest.approx(tail / 2**n)


def test_a_steady_gain_is_significant_and_an_even_one_is_not():
    def tallies(rights):
        return [Tally(10, 10, right, right, right) for right in rights]

    steady = compare(tallies([9, 8] * 20), tallies([8, 8] * 20), "joint")
    assert (steady.difference, steady.wins, steady.losses) == (pytest.approx(0.05), 20, 0)
    assert max(steady.bootstrap_p, steady.sign_test_p) < 0.001
    even = compare(tallies([9, 7] * 20 + [9]), tallies([8] * 41), "joint")
    assert min(even.bootstrap_p, even.sign_test_p) > 0.5


def test_gold_without_tags_gives_no_score_for_tags(zh):
    gold = sentence_from_words(["他", "喜欢", "北京", "。"])
    ours = score_corpus(CompiledPipeline.of(zh), [gold]).to_dict()
    spacys = zh.evaluate([Example(zh.make_doc(gold.text), sentence_to_doc(gold, zh.vocab))])
    assert (ours["seg_f"], ours["joint_f"], spacys["tag_acc"], spacys["joint_f"]) == (
        1,
        None,
        None,
        None,
    )
