"""Lets spaCy load `ja-long` by name. The weights are installed with spacy-lattice."""

import json
from pathlib import Path
from typing import Any

import spacy_lattice

__version__ = json.loads(Path(__file__).with_name("meta.json").read_bytes())["version"]


def load(**overrides: Any) -> Any:
    return spacy_lattice.load("ja-long", **overrides)
