"""The one place that loads a pipeline's stages and runs them."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..engine.constraints import Constraints
from ..engine.engine import Engine
from ..engine.rescorer import Rescorer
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
from .config import build_block, read_config
from .directory import JOINER, LEMMATIZER, find_pipeline, lattice_components
from .preprocessor import Preprocessor

if TYPE_CHECKING:
    from spacy.language import Language

    from ..annotate.forms.chooser import Form
    from ..annotate.forms.lemmatizer import Lemmatizer
    from ..annotate.long_units.joiner import Joiner


class TrainedStage(NamedTuple):
    """A stage as it is stored. It has no weights until it is trained."""

    config: StageConfig
    weights: Weights | None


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
        self.joiner: Joiner | None = None
        self._get_lemmatizer: Callable[[], Lemmatizer] | None = None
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
        settings = read_config(directory, overrides)
        preprocessor, configs = _read_settings(directory, settings)
        stages: list[Stage | Rescorer] = []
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
        for name in lattice_components(settings, (LEMMATIZER,)):
            # Most callers want no lemmas, so it is opened on demand. A user's file is read now,
            # since it may be replaced by then.
            path, data = directory / name, None
            if directory.parent != archive.BUNDLED:
                data = archive.read(path) if path.exists() else b""
            pipeline._get_lemmatizer = partial(_open_lemmatizer, data, path)
        for name in lattice_components(settings, (JOINER,)):
            from ..annotate.long_units.joiner import Joiner

            with archive.opening(archive.read(directory / name), directory / name) as message:
                pipeline.joiner = Joiner(message)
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
        for name in nlp.pipe_names:
            factory = nlp.get_pipe_meta(name).factory
            if factory == LEMMATIZER:
                pipeline._get_lemmatizer = partial(getattr, nlp.get_pipe(name), "lemmatizer")
            elif factory == JOINER:
                pipeline.joiner = vars(nlp.get_pipe(name))["joiner"]
        return pipeline

    @staticmethod
    def read_stage(
        data: bytes,
        source: str | Path,
        config: StageConfig,
        preprocessor: Preprocessor,
        *,
        is_first: bool = False,
    ) -> tuple[Stage | Rescorer | None, Weights | None]:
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
            if weights and Path(source).is_dir():
                weights["files"] = archive.read_files(Path(source), weights["files"])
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

    @property
    def has_lemmatizer(self) -> bool:
        return self._get_lemmatizer is not None

    @cached_property
    def lemmatizer(self) -> "Lemmatizer":
        """Its own, or else one for which each word is its own lemma."""
        from ..annotate.forms.lemmatizer import Lemmatizer

        lemmatizer = (self._get_lemmatizer or Lemmatizer.empty)()
        lemmatizer.usual_spelling = self.preprocessor.scanner.usual_spelling
        return lemmatizer

    def find_forms(self, lattices: list[PackedLattice]) -> "list[list[Form]]":
        """Of the words on each best path."""
        forms = list(map(self.lemmatizer.forms_on_path, lattices, repeat(self.tags.tags)))
        if not self.preprocessor.has_user_forms:
            return forms
        from ..annotate.forms.lemmatizer import with_user_forms

        return [
            with_user_forms(own, one.best_offsets(), self.preprocessor.find_user_words(one.text))
            for own, one in zip(forms, lattices, strict=True)
        ]

    def analyse(self, text: str, constraints: Constraints | None = None) -> PackedLattice:
        lattice = self._get_engine().analyse(text, constraints)
        return self._rescore([lattice])[0] if self._rescorer else lattice

    def analyse_many(self, texts: Iterable[str]) -> list[PackedLattice]:
        """A lattice for each text, with the GIL released once."""
        return self._rescore(self._get_engine().analyse_many(texts))

    def write_many(self, texts: Iterable[str], writer: Writer) -> list[bytes | PackedLattice]:
        """For each text, the writer's bytes; or its lattice, where the writer declines."""
        if self._rescorer or self.joiner:
            return list(self.analyse_many(texts))
        return self._get_engine().write_many(texts, writer)

    def resume(
        self, lattice: PackedLattice, constraints: Constraints | None = None
    ) -> PackedLattice:
        """Take a lattice through the stages, without the edges that the constraints rule out."""
        return self._rescore([self._get_engine().resume(lattice, constraints)])[0]

    def resume_many(self, lattices: Iterable[PackedLattice]) -> list[PackedLattice]:
        return self._rescore(list(map(self._get_engine().resume, lattices)))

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


def _open_lemmatizer(data: bytes | None, source: Path) -> "Lemmatizer":
    from ..annotate.forms.lemmatizer import Lemmatizer

    with archive.opening(archive.read(source) if data is None else data, source) as message:
        return Lemmatizer(message)


def _read_settings(
    directory: Path, config: dict[str, Any]
) -> tuple[Preprocessor, dict[str, StageConfig]]:
    """An empty preprocessor, and each stage's settings by the name of its file."""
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
