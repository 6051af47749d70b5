"""Word segmentation and part-of-speech tagging for unspaced languages, as spaCy components."""

import sys
from importlib import import_module
from pathlib import Path as _FilePath
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from spacy.language import Language

    from .analysis.analyzer import Analyzer
    from .analysis.result import Analysis
    from .lattice.view import Edge, Lattice, Path
    from .output.drawing.picture import draw
    from .ray.tagger import BatchTagger

__all__ = [
    "Analysis",
    "Analyzer",
    "BatchTagger",
    "Edge",
    "InputError",
    "Lattice",
    "Path",
    "draw",
    "load",
    "model_path",
]

# Imported on first use: spaCy imports this package for every pipeline that anyone loads.
_MODULES = {
    "Analysis": ".analysis.result",
    "Analyzer": ".analysis.analyzer",
    "BatchTagger": ".ray.tagger",
    "Edge": ".lattice.view",
    "Lattice": ".lattice.view",
    "Path": ".lattice.view",
    "draw": ".output.drawing.picture",
}


def model_path(name: "str | _FilePath") -> _FilePath:
    """The directory of a bundled pipeline such as "zh-web" or "ja", for `spacy.load`."""
    from .analysis.directory import find_pipeline

    return find_pipeline(name)


def load(name: "str | _FilePath", **options: Any) -> "Language":
    """Load a bundled pipeline, a directory or a package. The options are those of `spacy.load`."""
    import spacy

    return spacy.load(model_path(name), **options)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


if "spacy.tokens" in sys.modules:  # so that Docs read from disk have `._.lattice`
    import_module(".components.extensions", __name__)
