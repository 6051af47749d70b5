"""Reranks an n-best list by features of whole candidates, with weights from RankBoost."""

import math
from dataclasses import dataclass, field

import numpy as np

from ...engine.resources import SharedResources
from ...engine.stage import GivenWords, Stage
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.run import TrainingRun, split_into_folds
from ...training.stage_config import Reranker
from ..shared.search_settings import BestPaths, check_size
from ..shared.structured_trainer import refuse_base
from .candidates import Candidates
from .count_trainer import CountingTrainer
from .hmm_tagger import Emissions, HMMTagger, ThedeSmoothing
from .list_features import ListFeatures, Parse
from .list_samples import AffixEvents, ListSamples
from .rankboost import MAX_CANDIDATES, RankBoost
from .reranker_kernel import BestCandidateStage
from .reranker_trainer import BoostTrainer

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
    """Picks the best of a list of analyses.

    `features` describes a whole analysis, `search` makes the list, and `learner` trains it.
    """

    features: ListFeatures = field(default_factory=ListFeatures)
    search: HMMList | BestPaths = field(default_factory=BestPaths)
    learner: RankBoost = field(default_factory=RankBoost)

    kind = "boosted reranker"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_size("n", self.search.n, MAX_CANDIDATES)
        if self.features.parses and not isinstance(self.search, HMMList):
            raise ValueError("dependencies need candidates that share their words: use HMMList")

    def trainer(self, run: TrainingRun, base: Weights | None) -> BoostTrainer:
        refuse_base(self, base)
        features, resources = self.features, run.resources
        settings: Weights = {
            "templates": features.templates(),
            "affixes": features.affixes,
            "affix_tags": features.affix_tags,
            "rare": features.rare,
        }
        parse = self._train_parser(run.seed, settings)
        counters = {"affix_counts": CountingTrainer(run, AffixEvents(resources.tags), math.inf, {})}
        folds, samples = run.folds, ListSamples()
        if isinstance(self.search, HMMList):
            counters["hmm"] = self.search.tagger.trainer(run, None)
            folds = split_into_folds(run.sentences, self.search.folds)

        def weights_without(sentences: np.ndarray) -> Weights:
            return settings | {name: one.without(sentences) for name, one in counters.items()}

        from_words = run.engine(GivenWords(), samples)
        from_lattice = run.engine(samples)
        for fold in folds:
            weights = weights_without(fold if len(folds) > 1 else NO_SENTENCES)
            candidates = self._candidates(weights, resources, parse)
            for i in fold.tolist():
                gold = run.gold[i]
                samples.expect(gold.forced_spans, candidates)
                if gold.complete and isinstance(self.search, HMMList):
                    untagged = [(start, end, 0) for start, end, _ in gold.forced_spans]
                    from_words.analyse(run.sentences[i].text, gold._replace(forced_spans=untagged))
                elif gold.complete:
                    from_lattice.resume(run.lattices[i])
        return BoostTrainer(samples, self.learner, weights_without(NO_SENTENCES))

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        if ("hmm" in weights) != isinstance(self.search, HMMList):
            raise ValueError(f"it was not trained with {type(self.search).__name__}")
        parse = None
        if "parser" in weights:
            if self.features.parser is None:
                raise ValueError("it holds a parser, and the config names none")
            parse = self.features.parser.load(weights["parser"].tobytes())
        return BestCandidateStage(weights, self._candidates(weights, resources, parse))

    def _train_parser(self, seed: int, settings: Weights) -> Parse | None:
        """Adds the parser to the settings. Returns one that has not seen the words it parses."""
        if not (self.features.parser and self.features.parses):
            return None
        model, held_out = self.features.parser.train(seed)
        settings["parser"] = np.frombuffer(model, np.uint8)
        parse = self.features.parser.load(model)
        return lambda words: held_out.get(words) or parse(words)

    def _candidates(
        self, weights: Weights, resources: SharedResources, parse: Parse | None
    ) -> Candidates:
        hmm = None
        if isinstance(self.search, HMMList):
            hmm = self.search.tagger.compile(weights["hmm"], resources)
        return Candidates(weights, weights["affix_counts"], resources, self.search.n, hmm, parse)


boosted_reranker = architecture(BoostedReranker)
