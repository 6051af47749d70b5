"""Lets spaCy load the pipeline in this folder by name."""

import json
from pathlib import Path
from typing import Any

from spacy.util import load_model_from_init_py

__version__ = json.loads(Path(__file__).with_name("meta.json").read_bytes())["version"]


def load(**overrides: Any) -> Any:
    return load_model_from_init_py(__file__, **overrides)
