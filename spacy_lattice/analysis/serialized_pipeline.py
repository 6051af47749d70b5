"""A pipeline as plain data, for a process that may not see this one's disk."""

from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from ..files import archive
from ..lexicons.user_patterns import UserPattern
from ..lexicons.user_words import UserWord
from .directory import find_pipeline
from .loading import read_plan
from .pipeline import CompiledPipeline
from .preprocessor import Preprocessor

if TYPE_CHECKING:
    from spacy.language import Language


@dataclass(frozen=True)
class SerializedPipeline:
    """The user's words and patterns, if they are given, take the place of those in the files."""

    source: str | dict[str, bytes] = field(repr=False)  # a bundled pipeline's name, or the files
    config: dict[str, Any] | None = None
    users: tuple[list[UserWord], tuple[UserPattern, ...]] | None = field(default=None, repr=False)

    def open(self, *, tags: bool = True) -> CompiledPipeline:
        if isinstance(self.source, str):
            pipeline = CompiledPipeline.load(self.source, self.config, tags=tags)
        else:
            with TemporaryDirectory() as folder:
                for name, data in self.source.items():
                    Path(folder, name).parent.mkdir(exist_ok=True)
                    Path(folder, name).write_bytes(data)
                pipeline = CompiledPipeline.load(Path(folder), self.config, tags=tags)
        if self.users:
            pipeline.preprocessor.set_user_words(self.users[0])
            pipeline.preprocessor.set_patterns(self.users[1])
        return pipeline


def pack(
    model: "str | Path | Language | SerializedPipeline",
    config: dict[str, Any] | None = None,
    edited: Preprocessor | None = None,
) -> SerializedPipeline:
    users = (edited.user.words, edited.text_rules.patterns) if edited else None
    if isinstance(model, SerializedPipeline):
        return SerializedPipeline(model.source, config, users)
    if not isinstance(model, str | Path):
        with TemporaryDirectory() as folder:
            model.to_disk(folder, exclude=["vocab"])
            return pack(Path(folder), config, edited)
    directory = find_pipeline(model)
    if directory.parent == archive.BUNDLED:
        return SerializedPipeline(directory.name, config, users)
    plan = read_plan(directory, config, for_training=False)
    names = ["config.cfg", *plan.stages, *plan.models.values()]
    paths = [file for name in names for file in (directory / name, *(directory / name).glob("*"))]
    files = {str(one.relative_to(directory)): archive.read(one) for one in paths if one.is_file()}
    return SerializedPipeline(files, config, users)
