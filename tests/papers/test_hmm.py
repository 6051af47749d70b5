"""The HMM against its formulas, written out plainly and applied to every tag sequence."""

import math
from collections import Counter
from itertools import product
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spacy_lattice.analysis.preprocessor import Preprocessor
from spacy_lattice.engine.constraints import make_constraints
from spacy_lattice.engine.engine import Engine
from spacy_lattice.engine.stage import GivenWords
from spacy_lattice.lexicons.dictionary import Dictionary
from spacy_lattice.papers.huang2007.hmm_tagger import Emissions, HMMTagger, ThedeSmoothing
from spacy_lattice.papers.shared.search_settings import BestPaths
from spacy_lattice.sentence import Sentence, Word
from spacy_lattice.training.collect_resources import collect_resources
from spacy_lattice.training.run import TrainingRun

EDGE, LEAST, RARE = "#", 1e-12, 2


class Reference:
    def __init__(self, corpus, left_weight, unknown):
        self.left_weight, self.unknown, self.counts = left_weight, unknown, Counter()
        self.words = Counter(word for words, _ in corpus for word in words)
        for words, tags in corpus:
            padded = [EDGE, EDGE, *tags, EDGE]
            for i, n in product(range(2, len(padded)), range(3)):
                self.see("tag", padded[i], tuple(padded[i - n : i]))
            for i, word in enumerate(words, 2):
                for context in (
                    padded[i],
                    (padded[i], "<", padded[i - 1]),
                    (padded[i], ">", padded[i + 1]),
                ):
                    rare = self.words[word] <= RARE
                    self.see("word", word, context)
                    self.counts["suffix", context] += 1
                    for suffix in {word[-1:], word[-2:]}:
                        self.counts["suffix", suffix, context] += rare
                    for character in word:
                        self.see("character", character, context, rare)

    def see(self, kind, symbol, context, counted=True):
        self.counts[kind, symbol, context] += counted
        self.counts[kind, context] += 1

    def thede(self, kind, symbol, contexts):
        prob = None
        for context in contexts:
            count = self.counts[kind, symbol, context]
            likelihood = count / max(self.counts[kind, context], 1)
            prob = likelihood if prob is None else self.mix(count, likelihood, prob)
        return prob

    @staticmethod
    def mix(count, longer, shorter):
        share = (math.log10(count + 1) + 1) / (math.log10(count + 1) + 2)
        return share * longer + (1 - share) * shorter

    def emission(self, word, contexts):
        if word in self.words:
            return self.thede("word", word, contexts)
        if self.unknown == "suffixes":
            short, long = (self.thede("suffix", word[-n:], contexts) for n in (1, 2))
            return self.mix(self.counts["suffix", word[-2:], contexts[0]], long, short)
        probs = list(filter(None, (self.thede("character", c, contexts) for c in word)))
        return math.prod(probs) ** (1 / len(probs)) if probs else 0

    def score(self, words, tags):
        padded, total = [EDGE, EDGE, *tags, EDGE], 0
        for i in range(2, len(padded)):
            contexts = [tuple(padded[i - n : i]) for n in range(3)]
            total += math.log(self.thede("tag", padded[i], contexts))
        for i, word in enumerate(words, 2):
            for weight, side, other in (
                (self.left_weight, "<", i - 1),
                (1 - self.left_weight, ">", i + 1),
            ):
                prob = self.emission(word, [padded[i], (padded[i], side, padded[other])])
                total += weight * math.log(max(prob, LEAST))
        return total


def sentence_of(words, tags):
    ends = [len("".join(words[: i + 1])) for i in range(len(words))]
    return Sentence("".join(words), tuple(map(Word, [0, *ends], ends, tags)))


def tag(seed, left_weight, unknown, n):
    """A random text's lattice, its tags by edge, and every tagging with its score, best first."""
    random = Random(seed)

    def some_words():
        lengths = random.choices([1, 2, 3], k=random.randint(1, 5))
        return ["".join(random.choices("天地人山", k=length)) for length in lengths]

    corpus = [
        (words, random.choices("ABC", k=len(words))) for words in (some_words() for _ in range(12))
    ]
    sentences = [sentence_of(*pair) for pair in corpus]
    resources = collect_resources(sentences, Dictionary(), {})
    scanner = Preprocessor().without_user_words(resources).scanner
    config = HMMTagger(Emissions(left_weight, unknown, RARE), BestPaths(n), ThedeSmoothing(10, 1))
    weights = config.trainer(TrainingRun(sentences, resources, scanner, 1, 0), None).without([])

    words = some_words()
    text = sentence_of(words, [""] * len(words))
    given_words = make_constraints(
        len(text.text), [(w.start, w.end, 0) for w in text.words], complete=True
    )
    engine = Engine(scanner, [GivenWords(), config.compile(weights, resources)])
    lattice = engine.analyse(text.text, given_words)

    reference, tags = Reference(corpus, left_weight, unknown), resources.tags.tags
    choices = [[t for t in tags if reference.emission(word, [t])] or tags for word in words]
    ranked = sorted(((reference.score(words, ts), ts) for ts in product(*choices)), reverse=True)
    starts = [word.start for word in text.words]
    edges = [
        (starts.index(s), tags[label]) for s, label in lattice.edges[["start", "label"]].tolist()
    ]
    return lattice, edges, ranked


cases = (
    st.integers(0, 2**32),
    st.sampled_from([0, 0.3, 0.5, 1]),
    st.sampled_from(["characters", "suffixes"]),
)


@settings(max_examples=40)
@given(*cases)
def test_viterbi(seed, left_weight, unknown):
    lattice, edges, ranked = tag(seed, left_weight, unknown, 1)
    found = tuple(edges[i][1] for i in lattice.best())
    assert {tags: score for score, tags in ranked}[found] == pytest.approx(ranked[0][0], abs=1e-4)


@settings(max_examples=40)
@given(*cases, st.integers(2, 12))
def test_n_best(seed, left_weight, unknown, n):
    lattice, edges, ranked = tag(seed, left_weight, unknown, n)
    assume(len(ranked) <= n or ranked[n - 1][0] - ranked[n][0] > 1e-4)
    assert sorted(edges) == sorted({edge for _, tags in ranked[:n] for edge in enumerate(tags)})
    if len(ranked) > 1 and (len(ranked) == 2 or ranked[1][0] - ranked[2][0] > 1e-4):
        runner_up = [edges.index(edge) for edge in enumerate(ranked[1][1])]
        assert lattice.scores([runner_up]) == pytest.approx([ranked[1][0] - ranked[0][0]], abs=0.01)
