"""The one place that loads a pipeline's stages and runs them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from ..annotate.annotators import Annotators
from ..annotate.vocabulary import Vocabulary
from ..engine.constraints import Constraints
from ..engine.engine import Engine
from ..engine.rescorer import Rescorer
from ..engine.resources import SharedResources
from ..engine.stage import Stage, Writer
from ..errors import InputError
from ..files import archive
from ..lattice.format import Level
from ..lattice.packed import PackedLattice
from ..lattice.tags import TagSet
from ..lattice.words import Labels
from ..native.cached import cached_property
from .annotators import WITH_MODELS, GetModel, list_annotators
from .directory import JOINER, find_pipeline, lattice_components
from .loading import hold, open_model, read_plan, read_stage
from .preprocessor import Preprocessor
from .text_rules import TextRules, close, reopen

if TYPE_CHECKING:
    from spacy.language import Language


class TrainedStage(NamedTuple):
    """A stage as it is stored. It has no weights until it is trained."""

    config: Any
    weights: dict[str, Any] | None


class CompiledPipeline:
    """A preprocessor and a series of compiled stages, which threads may share.

    `analyse` takes texts, and needs the first stage to propose words. `resume` takes lattices that
    earlier stages made. User words that are added to the preprocessor take effect at once.
    """

    def __init__(self, preprocessor: Preprocessor, stages: Sequence[Stage | Rescorer]) -> None:
        self.preprocessor, self.stages = preprocessor, tuple(stages)
        self.kernels = [one.first_pass if isinstance(one, Rescorer) else one for one in stages]
        self._rescorer = stages[-1] if isinstance(stages[-1], Rescorer) else None
        self.resources: SharedResources = preprocessor.resources
        self.trained: dict[str, TrainedStage] = {}  # by file, where `load` was asked to keep them
        self.models: dict[str, GetModel] = {}  # those of its annotators, by factory
        self._annotators: tuple[object, Annotators] | None = None
        self._engine: Engine | None = None
        self._joined: tuple[list[CompiledPipeline], CompiledPipeline | None] = [], None

    @classmethod
    def load(
        cls,
        model: str | Path,
        overrides: dict[str, Any] | None = None,
        *,
        keep_weights: bool = False,
        tags: bool = True,
    ) -> "CompiledPipeline":
        """Load a bundled pipeline, a directory or a package, without importing spaCy. Without
        `tags`, that is its tokenizer alone."""
        directory = find_pipeline(model)
        plan = read_plan(directory, overrides, for_training=keep_weights)
        preprocessor, trained = Preprocessor(**plan.settings), {}
        stages: list[Stage | Rescorer] = []
        for name, config in list(plan.stages.items())[: None if tags else 1]:
            path = directory / name
            data = archive.read(path) if keep_weights else None
            stage, weights = read_stage(data, path, config, preprocessor, is_first=not stages)
            if stage is None:
                raise InputError.at(path, None, "the model file cannot be used: it is not trained")
            stages.append(stage)
            trained[name] = TrainedStage(config, weights)
        pipeline = cls(preprocessor, stages)
        pipeline.trained = trained
        for factory, name in plan.models.items() if tags else ():
            path = directory / name
            pipeline.models[factory] = cache(partial(open_model, factory, hold(path), path))
        return pipeline

    @classmethod
    def of(cls, nlp: "Language") -> "CompiledPipeline":
        """The enabled stages of a spaCy pipeline, whose user words it shares."""
        tokenizer: Any = nlp.tokenizer
        if not hasattr(tokenizer, "preprocessor"):
            raise ValueError("a loaded pipeline must have a lattice tokenizer")
        names = [name for name in lattice_components(nlp.config) if name in nlp.pipe_names]
        components: list[Any] = list(map(nlp.get_pipe, names))
        later = [component.compiled for component in components]
        if not all(part.can_follow(tokenizer.compiled) for part in later):
            raise ValueError("the pipeline's stages were not trained with its tokenizer")
        pipeline = cls(tokenizer.preprocessor, tokenizer.compiled.followed_by(later).stages)
        for name in lattice_components(nlp.config, WITH_MODELS):
            component = cast(Any, nlp.get_pipe(name))
            pipeline.models[component.factory] = component.get_model
        return pipeline

    def can_follow(self, earlier: "CompiledPipeline") -> bool:
        """Whether the two number their tags and their lexicon's words alike."""
        return self.resources.signature == earlier.resources.signature

    def followed_by(self, later: Iterable["CompiledPipeline"]) -> "CompiledPipeline":
        """These stages and then those. The result is kept, since `nlp(text)` asks every time."""
        later, (before, joined) = list(later), self._joined
        if joined is None or later != before:
            stages = [*self.stages, *(stage for part in later for stage in part.stages)]
            joined = CompiledPipeline(self.preprocessor, stages)
            self._joined = later, joined
        return joined

    @cached_property
    def gives_tags(self) -> bool:
        return any(stage.level == Level.TAGGED for stage in self.stages)

    @cached_property
    def tags(self) -> TagSet:
        """The names of the labels on its edges: all empty, unless it has a tagger."""
        tags = self.resources.tags
        return tags if self.gives_tags else TagSet([("", "")] * len(tags))

    @cached_property
    def labels(self) -> Labels:
        return Labels(self.tags.labels)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        counts = getattr(self.kernels[-1], "counts", None)  # the default reranker has them
        return Vocabulary(self.resources.alphabet, self.resources.lexicon, counts)

    @cached_property
    def gives_best_path(self) -> bool:
        """Whether the words of its results are edges of their lattices."""
        return JOINER not in self.models

    def annotators(self, models: Mapping[str, GetModel] | None = None) -> Annotators:
        """With its own models or these, and with the user words as they are now."""
        made, own = self._annotators, self.preprocessor
        key = own.scanner, own.text_rules, self.vocabulary, self.labels, models or self.models
        if made is None or made[0] != key:
            made = self._annotators = key, list_annotators(*key)
        return made[1]

    def analyse(self, text: str, constraints: Constraints | None = None) -> PackedLattice:
        if self._rescorer or any(self.preprocessor.text_rules):
            return self._analyse_with_rules([text], constraints)[0]
        return self._get_engine().analyse(text, constraints)

    def plain_engine(self) -> Engine | None:
        """The engine, if its best path is the result's. That holds while its scanner is current."""
        is_plain = self.gives_best_path and not (
            self._rescorer or any(self.preprocessor.text_rules)
        )
        return self._get_engine() if is_plain else None

    def analyse_many(self, texts: Iterable[str]) -> list[PackedLattice]:
        """A lattice for each text, with the GIL released once."""
        if any(self.preprocessor.text_rules):
            return self._analyse_with_rules(texts, None)
        return self._rescore(self._get_engine().analyse_many(texts))

    def write_many(self, texts: Iterable[str], writer: Writer) -> list[bytes | PackedLattice]:
        """For each text, the writer's bytes; or its lattice, where the writer declines."""
        if self._rescorer or any(self.preprocessor.text_rules):
            return list(self.analyse_many(texts))
        return self._get_engine().write_many(texts, writer)

    def _analyse_with_rules(
        self, texts: Iterable[str], given: Constraints | None
    ) -> list[PackedLattice]:
        engine, rules = self._get_engine(), self.preprocessor.text_rules
        prepared = [rules.prepare(str.__str__(text), given, self.resources) for text in texts]
        free = iter(engine.analyse_many([gaps.closed for gaps, own in prepared if own is None]))
        lattices = [
            engine.analyse(gaps.closed, own) if own else next(free) for gaps, own in prepared
        ]
        return list(map(reopen, (gaps for gaps, _ in prepared), self._rescore(lattices)))

    def resume(
        self, lattice: PackedLattice, constraints: Constraints | None = None
    ) -> PackedLattice:
        """Take a lattice through the stages, without the edges that the constraints rule out."""
        return self.resume_many([lattice], constraints)[0]

    def resume_many(
        self, lattices: Sequence[PackedLattice], constraints: Constraints | None = None
    ) -> list[PackedLattice]:
        engine, rules = self._get_engine(), TextRules(self.preprocessor.text_rules.gaps)
        if not rules.gaps:
            return self._rescore([engine.resume(one, constraints) for one in lattices])
        prepared = [rules.prepare(one.text, constraints, self.resources) for one in lattices]
        pairs = zip(prepared, lattices, strict=True)
        resumed = [engine.resume(close(gaps, one), own) for (gaps, own), one in pairs]
        return list(map(reopen, (gaps for gaps, _ in prepared), self._rescore(resumed)))

    def _rescore(self, lattices: list[PackedLattice]) -> list[PackedLattice]:
        if self._rescorer and lattices and lattices[0].level == Level.RERANKED:
            return self._rescorer.rescore(lattices)
        return lattices

    def _get_engine(self) -> Engine:
        engine, scanner = self._engine, self.preprocessor.scanner
        if engine is None or engine.scanner is not scanner:
            if self.preprocessor.resources.signature != self.resources.signature:
                raise ValueError("the pipeline has been trained again: make a new Analyzer")
            # A reranker whose tagger is disabled has nothing to choose from.
            stages = self.kernels if self.gives_tags else self.kernels[:1]
            engine = self._engine = Engine(scanner, stages)
        return engine
