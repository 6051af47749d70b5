"""Reranks an n-best list by features of whole candidates, with weights from RankBoost."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..engine.engine import Engine
from ..engine.inventory import Inventory
from ..engine.stage import GivenWords, Stage
from ..features.list_features import ListFeatures, Parse
from ..lattice.searches import BestPaths, check_size
from ..learners.rankboost import MAX_CANDIDATES, RankBoost
from ..learners.weights import Weights
from ..taggers.hmm import Emissions, HMMTagger, ThedeSmoothing
from ..training.architecture import architecture
from ..training.corpus import TrainingSet, split_into_folds
from ..training.counting import CountingTrainer
from ..training.method import Reranker
from ..training.structured import refuse_base
from .best_candidate import BestCandidateStage
from .boost_trainer import BoostTrainer
from .candidates import Candidates
from .list_samples import AffixEvents, ListSamples

NO_SENTENCES = np.zeros(0, int)


@dataclass
class HMMList:
    """The `n` best taggings of the best path's words. A lattice cannot hold an HMM's scores, which
    span three tags, so the reranker keeps the counts itself. It learns from the gold words, tagged
    in `folds` folds."""

    n: int = 100
    folds: int = 20
    features: Emissions = field(default_factory=Emissions)
    learner: ThedeSmoothing = field(default_factory=ThedeSmoothing)

    def __post_init__(self) -> None:
        check_size("folds", self.folds)
        self.tagger = HMMTagger(self.features, BestPaths(self.n), self.learner)


@dataclass
class BoostedReranker(Reranker):
    features: ListFeatures = field(default_factory=ListFeatures)
    search: HMMList | BestPaths = field(default_factory=BestPaths)
    learner: RankBoost = field(default_factory=RankBoost)

    kind = "boosted reranker"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_size("n", self.search.n, MAX_CANDIDATES)
        if self.features.parses and not isinstance(self.search, HMMList):
            raise ValueError("dependencies need candidates that share their words: use HMMList")

    def trainer(self, corpus: TrainingSet, base: Weights | None) -> BoostTrainer:
        refuse_base(self, base)
        features, inventory = self.features, corpus.inventory
        settings: Weights = {
            "templates": features.templates(),
            "affixes": features.affixes,
            "affix_tags": features.affix_tags,
            "rare": features.rare,
        }
        parse = self._train_parser(corpus.seed, settings)
        counters = {
            "affix_counts": CountingTrainer(corpus, AffixEvents(inventory.tags), math.inf, {})
        }
        folds, samples = corpus.folds, ListSamples()
        if isinstance(self.search, HMMList):
            counters["hmm"] = self.search.tagger.trainer(corpus, None)
            folds = split_into_folds(corpus.sentences, self.search.folds)

        def weights_without(sentences: np.ndarray) -> Weights:
            return settings | {name: one.without(sentences) for name, one in counters.items()}

        from_words = Engine(corpus.scanner, [GivenWords(), samples])
        from_lattice = Engine(corpus.scanner, [samples])
        for fold in folds:
            weights = weights_without(fold if len(folds) > 1 else NO_SENTENCES)
            candidates = self._candidates(weights, inventory, parse)
            for i in fold.tolist():
                gold = corpus.gold[i]
                samples.expect(gold.pins, candidates)
                if gold.complete and isinstance(self.search, HMMList):
                    untagged = [(start, end, 0) for start, end, _ in gold.pins]
                    from_words.analyse(corpus.sentences[i].text, gold._replace(pins=untagged))
                elif gold.complete:
                    from_lattice.resume(corpus.lattices[i])
        return BoostTrainer(samples, self.learner, weights_without(NO_SENTENCES))

    def compile(self, weights: Weights, inventory: Inventory) -> Stage:
        if ("hmm" in weights) != isinstance(self.search, HMMList):
            raise ValueError(f"it was not trained with {type(self.search).__name__}")
        parse = None
        if "parser" in weights:
            if self.features.parser is None:
                raise ValueError("it holds a parser, and the config names none")
            parse = self.features.parser.load(weights["parser"].tobytes())
        return BestCandidateStage(weights, self._candidates(weights, inventory, parse))

    def _train_parser(self, seed: int, settings: Weights) -> Parse | None:
        """Adds the parser to the settings. Returns one that has not seen the words it parses."""
        if not (self.features.parser and self.features.parses):
            return None
        model, held_out = self.features.parser.train(seed)
        settings["parser"] = np.frombuffer(model, np.uint8)
        parse = self.features.parser.load(model)
        return lambda words: held_out.get(words) or parse(words)

    def _candidates(
        self, weights: Weights, inventory: Inventory, parse: Parse | None
    ) -> Candidates:
        hmm = None
        if isinstance(self.search, HMMList):
            hmm = self.search.tagger.compile(weights["hmm"], inventory)
        return Candidates(weights, weights["affix_counts"], inventory, self.search.n, hmm, parse)


boosted_reranker = architecture(BoostedReranker)
