"""The callable for a user's own `map_batches`."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.pipeline import CompiledPipeline
from ..analysis.serialized_pipeline import SerializedPipeline, pack
from ..errors import InputError
from .columns import Columns
from .outcomes import analyse_all

if TYPE_CHECKING:
    import pyarrow as pa
    from spacy.language import Language

_log = logging.getLogger("spacy_lattice")


class BatchTagger:
    """Adds words, tags, pos, offsets, confidence and error to each Arrow table that it is given,
    and lemmas, readings and norms if the pipeline has a lemmatizer.

    `model` is a name or directory that every worker has, or what `BatchTagger.pack` returns.
    """

    def __init__(
        self, model: str | Path | SerializedPipeline, *, text_column: str = "text", prefix: str = ""
    ) -> None:
        self._pipeline = (
            model.open() if isinstance(model, SerializedPipeline) else CompiledPipeline.load(model)
        )
        self._columns = Columns(text_column, prefix)

    @staticmethod
    def pack(model: "str | Path | Language") -> SerializedPipeline:
        """A directory, or a loaded pipeline with its user words, in a form that Ray can send."""
        return pack(model)

    def __call__(self, batch: "pa.Table") -> "pa.Table":
        """Return the table with the new columns."""
        if not hasattr(batch, "append_column"):
            raise TypeError('BatchTagger takes Arrow tables: pass batch_format="pyarrow"')
        from .tables import texts_of, with_results

        outcomes = analyse_all(self._pipeline, texts_of(batch, self._columns))
        if errors := [outcome for outcome in outcomes if isinstance(outcome, InputError)]:
            _log.warning("%d rows were not tagged; the first: %s", len(errors), errors[0])
        return with_results(batch, outcomes, self._columns, self._pipeline)
