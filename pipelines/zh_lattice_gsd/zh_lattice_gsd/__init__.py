"""Lets spaCy load `zh` by name. The weights are installed with spacy-lattice."""

import json
from pathlib import Path
from typing import Any

__version__ = json.loads(Path(__file__).with_name("meta.json").read_bytes())["version"]


def load(**overrides: Any) -> Any:
    import spacy_lattice  # not above: building this package imports it, for the version

    return spacy_lattice.load("zh", **overrides)
