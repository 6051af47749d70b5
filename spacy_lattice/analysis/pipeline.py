"""The one place that loads a pipeline's stages and runs them."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..engine.constraints import Constraints
from ..engine.engine import Engine
from ..engine.resources import SharedResources
from ..engine.stage import GivenWords, Stage, Writer
from ..errors import InputError
from ..features.weights import Weights
from ..files import archive
from ..lattice.format import Level
from ..lattice.packed import PackedLattice
from ..lattice.tags import TagSet
from ..stages.words.settings import CharacterCRF
from ..training.stage_config import StageConfig, Tagger
from .directory import build_block, find_pipeline, lattice_components, read_config
from .preprocessor import Preprocessor

if TYPE_CHECKING:
    from spacy.language import Language


class TrainedStage(NamedTuple):
    """A stage as it is stored. It has no weights until it is trained."""

    config: StageConfig
    weights: Weights | None


class CompiledPipeline:
    """A preprocessor and a series of compiled stages, which threads may share.

    `analyse` takes texts, and needs the first stage to propose words. `resume` takes lattices that
    earlier stages made. User words that are added to the preprocessor take effect at once.
    """

    def __init__(self, preprocessor: Preprocessor, stages: Sequence[Stage]) -> None:
        self.preprocessor, self.stages = preprocessor, tuple(stages)
        self.resources: SharedResources = preprocessor.resources
        self.trained: dict[str, TrainedStage] = {}  # by file, where `load` was asked to keep them
        self._engine: Engine | None = None
        self._joined: tuple[list[CompiledPipeline], CompiledPipeline | None] = [], None

    @classmethod
    def load(
        cls,
        model: str | Path,
        overrides: dict[str, Any] | None = None,
        *,
        keep_weights: bool = False,
    ) -> "CompiledPipeline":
        """Load a bundled pipeline, a directory or a package, without importing spaCy."""
        directory = find_pipeline(model)
        preprocessor, configs = _read_settings(directory, overrides)
        stages: list[Stage] = []
        trained = {}
        for name, config in configs.items():
            path = directory / name
            stage, weights = cls.read_stage(
                archive.read(path), path, config, preprocessor, is_first=not stages
            )
            if stage is None:
                raise InputError.at(path, None, "the model file cannot be used: it is not trained")
            stages.append(stage)
            trained[name] = TrainedStage(config, weights if keep_weights else None)
        pipeline = cls(preprocessor, stages)
        pipeline.trained = trained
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
        return tokenizer.compiled.followed_by(later)

    @staticmethod
    def read_stage(
        data: bytes,
        source: str | Path,
        config: StageConfig,
        preprocessor: Preprocessor,
        *,
        is_first: bool = False,
    ) -> tuple[Stage | None, Weights | None]:
        """Check and compile one model file. The first stage's also fills the preprocessor.

        Untrained, the first stage cuts wherever it may, and any other is None.
        """
        with archive.opening(data, source) as message:
            if is_first:
                preprocessor.from_dict(message)
            if message["kind"] != config.kind:
                kinds = f"a {message['kind']}, and the config asks for a {config.kind}"
                raise ValueError(f"it holds {kinds}")
            weights, resources = message["weights"], preprocessor.resources
            if not isinstance(weights, dict | None):
                raise ValueError("its weights are not a table of arrays")
            if weights is None:
                return GivenWords() if is_first else None, None
            if not is_first and message["tags"] != resources.tags.fingerprint:
                raise ValueError("it was not trained together with this pipeline's tokenizer")
            return config.compile(weights, resources), weights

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

    def analyse(self, text: str, constraints: Constraints | None = None) -> PackedLattice:
        return self._get_engine().analyse(text, constraints)

    def analyse_many(self, texts: Iterable[str]) -> list[PackedLattice]:
        """A lattice for each text, with the GIL released once."""
        return self._get_engine().analyse_many(texts)

    def write_many(self, texts: Iterable[str], writer: Writer) -> list[bytes | PackedLattice]:
        """For each text, the writer's bytes; or its lattice, where the writer declines."""
        return self._get_engine().write_many(texts, writer)

    def resume(
        self, lattice: PackedLattice, constraints: Constraints | None = None
    ) -> PackedLattice:
        """Take a lattice through the stages, without the edges that the constraints rule out."""
        return self._get_engine().resume(lattice, constraints)

    def _get_engine(self) -> Engine:
        engine, scanner = self._engine, self.preprocessor.scanner
        if engine is None or engine.scanner is not scanner:
            if self.preprocessor.resources.signature != self.resources.signature:
                raise ValueError("the pipeline has been trained again: make a new Analyzer")
            # A reranker whose tagger is disabled has nothing to choose from.
            stages = self.stages if self.gives_tags else self.stages[:1]
            engine = self._engine = Engine(scanner, stages)
        return engine


def _read_settings(
    directory: Path, overrides: dict[str, Any] | None
) -> tuple[Preprocessor, dict[str, StageConfig]]:
    """An empty preprocessor, and each stage's settings by the name of its file."""
    config = read_config(directory, overrides)
    settings = {**config["nlp"]["tokenizer"]}
    del settings["@tokenizers"]
    try:
        generator: Any = build_block(settings.pop("model", None)) or CharacterCRF()
        configs = {"tokenizer": generator}
        for name in lattice_components(config):
            configs[name] = build_block(config["components"][name]["model"])
            if isinstance(configs[name], Tagger):
                configs[name].check_after(generator)
        return Preprocessor(**settings), configs
    except (TypeError, ValueError, KeyError) as error:
        raise InputError.at(directory / "config.cfg", None, str(error)) from None
