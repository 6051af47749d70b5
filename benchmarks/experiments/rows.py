"""A row of a table: a shipped config, and the overrides that its command adds."""

import json
import shlex
from pathlib import Path
from typing import Any, NamedTuple

from thinc.api import Config

from spacy_lattice.cli.training_config import make_config

GENERATOR, TAGGER = "nlp.tokenizer.model", "components.lattice_tagger.model"
RERANKER = "components.lattice_reranker.model"
NO_RERANKER = {"nlp.pipeline": ["lattice_tagger"]}
TRAIN = "$TRAIN"  # as a value, the path of the train split

Files = dict[str, Path]  # by split
Results = dict[str, Any]  # of one row with one seed


def named(name: str, **settings: Any) -> dict[str, Any]:
    return {"@misc": f"spacy_lattice.{name}.v1", **settings}


class Row(NamedTuple):
    name: str
    config: str  # as `spacy-lattice config` names it
    corpus: str
    overrides: dict[str, Any]
    seeds: tuple[int, ...] = (0, 1, 2)

    @property
    def lang(self) -> str:
        return "zh" if "Chinese" in self.corpus else "ja"

    def settings(self, files: Files) -> dict[str, Any]:
        return {
            key: str(files["train"]) if value == TRAIN else value
            for key, value in self.overrides.items()
        }

    def load(self, files: Files, seed: int) -> Config:
        flags = {"nlp.lang": self.lang, "system.seed": seed}
        return make_config(self.config, None, self.settings(files) | flags)

    def command(self, files: Files, seed: int) -> str:
        words = ["spacy-lattice", "train", str(files["train"]), str(files["dev"]), "-o", "model"]
        words += ["--config", self.config, "--lang", self.lang, "--seed", str(seed)]
        for key, value in self.settings(files).items():
            words += [f"--{key}", value if isinstance(value, str) else json.dumps(value)]
        return shlex.join(words)
