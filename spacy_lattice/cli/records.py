"""What `tag` writes for a line of text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ..analysis.long_lines import LONG_LINE, analyse_in_pieces
from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import Analysis, analyse_batch
from ..corpora import conllu_writing, jsonl
from ..corpora.bulk import BulkWriter
from ..corpora.texts import JsonRow, TextBatch
from ..corpora.writing import WRITERS
from ..errors import InputError
from ..lattice.view import MAX_NBEST, Path

# What ends a record, and what separates its words.
BULK_FORMATS = {"slash": ("\n", " "), "words": ("\n", " "), "mecab": ("EOS\n", "")}


@dataclass
class PlainRecord:
    text: str
    words: list[str]
    tags: list[str]
    pos: list[str]
    offsets: list[tuple[int, int]]
    confidences: list[float]


class RecordWriter:
    """Turns a batch of texts into output. `min_prob` asks for search terms, and `prefix` goes
    before the keys that are added to a JSON object. Threads may share it."""

    def __init__(
        self,
        pipeline: CompiledPipeline,
        format: str | None = None,
        nbest: int | None = None,
        min_prob: float | None = None,
        prefix: str = "",
    ) -> None:
        if nbest and nbest > MAX_NBEST:
            raise InputError(f"--nbest is {nbest}; the limit is {MAX_NBEST}")
        if min_prob is not None and format != "jsonl" and (nbest or format not in (None, "words")):
            raise InputError(
                "--search writes the formats words and jsonl, and --nbest with jsonl only"
            )
        self.pipeline, self.nbest, self.min_prob, self.prefix = pipeline, nbest, min_prob, prefix
        self.format = format or (
            "slash" if any(pipeline.tags.tags) and min_prob is None else "words"
        )
        self._bulk = None
        if self.format in BULK_FORMATS and not nbest and min_prob is None:
            self._bulk = self._make_bulk_writer()

    def __call__(self, batch: TextBatch) -> Iterable[bytes]:
        """The work is done at once, but for a very long line: that is done as it is written."""
        texts = batch.texts
        rows: Sequence[JsonRow | None] = batch.rows or [None] * len(texts)
        if max(map(len, texts), default=0) <= LONG_LINE:
            return [self._write_batch(texts, batch.first, rows)]
        return chain.from_iterable(
            self._write_long(text, number, row)
            if len(text) > LONG_LINE
            else [self._write_batch([text], number, [row])]
            for number, (text, row) in enumerate(zip(texts, rows, strict=True), batch.first)
        )

    def _write_batch(self, texts: list[str], first: int, rows: Sequence[Any]) -> bytes:
        if self._bulk is None:
            analyses = analyse_batch(self.pipeline, texts)
            return "".join(
                map(self._write, analyses, range(first, first + len(texts)), rows)
            ).encode()
        return b"".join(
            result
            if isinstance(result, bytes)
            else self._write(Analysis(text, result, self.pipeline)).encode()
            for text, result in zip(texts, self.pipeline.write_many(texts, self._bulk), strict=True)
        )

    def _write(self, analysis: Analysis, number: int = 1, row: JsonRow | None = None) -> str:
        if self.format == "jsonl":
            fields = jsonl.dump_line(self._describe(analysis))
            return f"{self._opening(analysis.text, row)}, {fields[1:]}"
        if self.min_prob is not None:
            terms = [term.text for term in analysis.search_terms(self.min_prob)]
            return WRITERS[self.format](PlainRecord(analysis.text, terms, [], [], [], []))
        if not self.nbest:
            return self._write_record(analysis, str(number))
        paths = enumerate(analysis.lattice.nbest(self.nbest), 1)
        records = "".join(
            self._write_record(_as_record(path), f"{number}-{i}") for i, path in paths
        )
        return records + "\n" if self.format in ("slash", "words") else records

    def _write_record(self, record: Any, sent_id: str) -> str:
        if self.format == "conllu":
            return conllu_writing.write(record, sent_id)
        return WRITERS[self.format](record)

    def _write_long(self, text: str, number: int, row: JsonRow | None) -> Iterator[bytes]:
        from . import long_records

        if self.nbest:
            cause = f"it has {len(text):,} characters, and --nbest takes {LONG_LINE:,}; split it"
            raise InputError.at("the input", number, cause)
        pieces = analyse_in_pieces(self.pipeline, text)
        if self.format == "jsonl":
            return long_records.join_json(pieces, self._opening(text, row), self._describe)
        if self.format == "conllu":
            return long_records.join_conllu(pieces, len(text), str(number))
        return long_records.join_plain(pieces, self._write, *BULK_FORMATS[self.format])

    def _opening(self, text: str, row: JsonRow | None) -> str:
        """A JSON object that is not closed yet: the input's own, just as it was written."""
        if row is None:
            return f'{{"text": {jsonl.dump(text)}'
        added = [
            *jsonl.KEYS,
            *["nbest"] * bool(self.nbest),
            *["terms"] * (self.min_prob is not None),
        ]
        if clash := next((key for key in added if self.prefix + key in row.keys), None):
            cause = f"it already has the key {self.prefix + clash!r}: pass --prefix lattice_"
            raise InputError.at(row.origin, None, cause)
        return row.line[:-1].rstrip()

    def _describe(self, analysis: Analysis, shift: int = 0) -> dict[str, Any]:
        fields = jsonl.analysis_to_dict(analysis)
        if shift:
            fields["offsets"] = [(start + shift, end + shift) for start, end in fields["offsets"]]
        if self.nbest:
            fields["nbest"] = [
                {**jsonl.analysis_to_dict(_as_record(path)), "score": round(path.score, 4)}
                for path in analysis.lattice.nbest(self.nbest)
            ]
        if self.min_prob is not None:
            fields["terms"] = [
                {"text": text, "start": start + shift, "end": end + shift}
                for text, start, end in analysis.search_terms(self.min_prob)
            ]
        return {self.prefix + key: value for key, value in fields.items()}

    def _make_bulk_writer(self) -> BulkWriter:
        write, (ending, separator) = WRITERS[self.format], BULK_FORMATS[self.format]
        # The format's own writer shows what follows a word with each label.
        labels = self.pipeline.tags.labels
        records = [PlainRecord("a", ["a"], [tag], [pos], [], []) for tag, pos in labels]
        suffixes = [(write(one)[1:].removesuffix(ending) + separator).encode() for one in records]
        return BulkWriter(suffixes, len(separator), ending.encode())


def _as_record(path: Path) -> PlainRecord:
    offsets = [(edge.start, edge.end) for edge in path.edges]
    probs = [edge.prob for edge in path.edges]
    return PlainRecord(path.text, path.words, path.tags, path.pos, offsets, probs)
