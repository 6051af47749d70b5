"""What `tag` writes for a batch of lines."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise, repeat
from threading import Lock
from typing import Any

from ..analysis.directory import LEMMATIZER, READER
from ..analysis.long_lines import LONG_LINE, analyse_in_pieces
from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import (
    Analysis,
    alternatives,
    analyse_batch,
    from_words,
    make_analysis,
    split_sentences,
)
from ..annotate.annotators import column
from ..characters.gaps import find_gaps
from ..characters.sentences import sentence_starts
from ..corpora.texts import JsonRow, TextBatch
from ..errors import InputError
from ..lattice.packed import MAX_NBEST
from ..native.cached import cached_property
from .bulk import BulkWriter
from .formats import FORMATS
from .text_formats import TextWriter, write_tokens
from .writer import Options


class RecordWriter:
    """Turns a batch of texts into output, with the `Options` given. Threads may share it."""

    def __init__(self, pipeline: CompiledPipeline, format: str | None = None, **given: Any) -> None:
        options = Options(LEMMATIZER in pipeline.models, READER in pipeline.models, **given)
        nbest, min_prob = options.nbest, options.min_prob
        name = format or ("slash" if any(pipeline.tags.tags) and min_prob is None else "words")
        if nbest and nbest > MAX_NBEST:
            raise InputError(f"--nbest is {nbest}; the limit is {MAX_NBEST}")
        if min_prob is not None and name != "jsonl" and (nbest or name != "words"):
            raise InputError(
                "--search writes the formats words and jsonl, and --nbest with jsonl only"
            )
        if options.extras and name != "jsonl":
            raise InputError("--with adds keys to --format jsonl")
        needs, make_writer, needs_dictionary, _ = FORMATS[name]
        if needs_dictionary and not (
            (options.has_reader and "forms" not in needs)
            or (options.has_forms and pipeline.models[LEMMATIZER]().has_dictionary)
        ):
            raise InputError(f"--format {name} needs a pipeline with a dictionary, such as ja")
        if make_writer is None:
            raise InputError(f"--format {name} needs --ray")
        self.pipeline, self.options, self.writer = pipeline, options, make_writer(options)
        self._needs = [one for one in needs if one != "forms" or options.has_forms]
        # Threads whose work in Python overlaps fall into step, and then wait for the GIL together.
        self._in_python = Lock()
        self._is_json = name == "jsonl"
        self._is_plain = not (nbest or options.sentences or min_prob is not None)
        if min_prob is not None and not self._is_json:
            self.writer = TextWriter(self._write_terms, " ", "\n", options)

    def __call__(self, batch: TextBatch) -> Iterable[bytes]:
        """The work is done at once, but for a very long line: that is done as it is written."""
        texts, rows = batch.texts, batch.rows if self._is_json and batch.rows else repeat(None)
        numbers = range(batch.first, batch.first + len(texts))
        heading = [self.writer.heading] if self.writer.heading and 1 in numbers else []
        if max(map(len, texts), default=0) <= LONG_LINE:
            return [*heading, self._write_batch(texts, numbers, rows)]
        return chain(heading, *map(self._write_alone, texts, numbers, rows))

    def _write_batch(self, texts: list[str], numbers: Sequence[int], rows: Iterable[Any]) -> bytes:
        if self._bulk:
            results = self.pipeline.write_many(texts, self._bulk)
            return b"".join(
                [
                    result
                    if isinstance(result, bytes)
                    else self.writer.write(make_analysis(text, result, self.pipeline), 1)
                    for text, result in zip(texts, results, strict=True)
                ]
            )
        analyses = analyse_batch(self.pipeline, texts)
        with self._in_python:
            for name in self._needs:  # a column at a time keeps each model in the processor's cache
                list(map(column, analyses, repeat(name)))
            if self._is_plain:
                return self.writer.write_many(analyses, numbers, rows)
            return b"".join(map(self._write_line, analyses, numbers, rows))

    def _write_line(self, analysis: Analysis, number: int | str, row: JsonRow | None) -> bytes:
        if row or not self.options.sentences:
            return self._write_paths(analysis, number, row)
        parts = split_sentences(analysis)
        if self.options.nbest and len(parts) > 1:  # each needs a lattice of its own
            parts = analyse_batch(self.pipeline, [part.text for part in parts])
        return b"".join(self._write_paths(one, f"{number}.{i}") for i, one in enumerate(parts, 1))

    def _write_paths(self, best: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        if self._is_json or not self.options.nbest:
            return self.writer.write(best, number, row)
        paths = enumerate(alternatives(best, self.options.nbest, self.options.nbest_by), 1)
        records = b"".join(self.writer.write(one, f"{number}-{i}") for i, (one, _) in paths)
        return records + b"\n" * (getattr(self.writer, "ending", "") == "\n")

    def _write_terms(self, analysis: Analysis) -> str:
        return write_tokens(
            [term.text for term in analysis.search_terms(self.options.min_prob or 0)]
        )

    def _write_alone(self, text: str, number: int, row: JsonRow | None) -> Iterator[bytes]:
        if len(text) <= LONG_LINE:
            yield self._write_batch([text], [number], [row])
        elif row or not self.options.sentences:
            yield from self._write_whole(text, number, row)
        else:
            gaps = find_gaps(self.pipeline.preprocessor.text_rules.gaps, text)
            starts = (gaps.reopen(at, at)[0] for at in sentence_starts(gaps.closed))
            for i, (start, end) in enumerate(pairwise([0, *starts, len(text)]), 1):
                yield from self._write_whole(text[start:end].rstrip(), f"{number}.{i}", None)

    def _write_whole(self, text: str, number: Any, row: JsonRow | None) -> Iterable[bytes]:
        if len(text) <= LONG_LINE:
            return [self._write_paths(analyse_batch(self.pipeline, [text])[0], number, row)]
        if self.options.nbest or "keywords" in (*self._needs, *self.options.extras):
            taker = "--nbest takes" if self.options.nbest else "keywords take"
            cause = f"it has {len(text):,} characters, and {taker} {LONG_LINE:,}; split it"
            raise InputError.at("the input", number, cause)
        return self.writer.write_pieces(analyse_in_pieces(self.pipeline, text), text, number, row)

    @cached_property
    def _bulk(self) -> BulkWriter | None:
        """For a format that needs only the best path, which can be written without the GIL."""
        writer, is_path = self.writer, self._needs == ["path"] and self.pipeline.gives_best_path
        if not (self._is_plain and is_path and isinstance(writer, TextWriter)):
            return None
        # The format's own writer shows what follows a word with each label.
        words = (from_words("a", [(0, 1, *label)]) for label in self.pipeline.tags.labels)
        records = (writer.function(word)[1:] for word in words)
        suffixes = [
            (one.removesuffix(writer.ending) + writer.separator).encode() for one in records
        ]
        return BulkWriter(suffixes, len(writer.separator), writer.ending.encode())
