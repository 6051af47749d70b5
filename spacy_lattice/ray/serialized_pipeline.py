"""A pipeline as plain data, for workers that cannot see the driver's disk."""

from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ..analysis.config import read_config
from ..analysis.directory import FACTORIES, find_pipeline, lattice_components
from ..analysis.pipeline import CompiledPipeline
from ..files import archive
from ..lexicons.user_words import UserWord

if TYPE_CHECKING:
    from spacy.language import Language


@dataclass(frozen=True)
class SerializedPipeline:
    files: dict[str, bytes] = field(repr=False)
    user_words: tuple[UserWord, ...] = field(repr=False)

    def open(self) -> CompiledPipeline:
        with TemporaryDirectory() as folder:
            for name, data in self.files.items():
                Path(folder, name).parent.mkdir(exist_ok=True)
                Path(folder, name).write_bytes(data)
            pipeline = CompiledPipeline.load(Path(folder))
        pipeline.preprocessor.add(self.user_words)
        return pipeline


def pack(
    model: "str | Path | Language", user_words: tuple[UserWord, ...] = ()
) -> SerializedPipeline:
    if not isinstance(model, str | Path):
        with TemporaryDirectory() as folder:
            model.to_disk(folder, exclude=["vocab"])
            return pack(Path(folder), user_words)
    directory = find_pipeline(model)
    names = ["config.cfg", "tokenizer", *lattice_components(read_config(directory), FACTORIES)]
    paths = [file for name in names for file in (directory / name, *(directory / name).glob("*"))]
    files = {str(one.relative_to(directory)): archive.read(one) for one in paths if one.is_file()}
    return SerializedPipeline(files, user_words)
