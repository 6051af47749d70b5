"""What `tag` writes for a line of text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, pairwise, repeat
from typing import TYPE_CHECKING, Any

from ..analysis.long_lines import LONG_LINE, analyse_in_pieces
from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import (
    Analysis,
    alternatives,
    analyse_batch,
    forms_of,
    make_analysis,
    written_forms,
)
from ..analysis.sentences import sentence_spans
from ..characters.sentences import sentence_starts
from ..corpora import conllu_writing, jsonl
from ..corpora.bulk import BulkWriter
from ..corpora.record import PlainRecord
from ..corpora.texts import JsonRow, TextBatch
from ..corpora.writing import WRITERS
from ..errors import InputError
from ..lattice.packed import PackedLattice
from ..lattice.view import MAX_NBEST

if TYPE_CHECKING:
    from ..annotate.forms.chooser import Form
    from ..corpora.columns import ConlluWriter, JsonWriter

# What ends a record, and what separates its words.
BULK_FORMATS = {"slash": ("\n", " "), "words": ("\n", " "), "mecab": ("EOS\n", "")}
DICTIONARY_FORMATS = {"reading": ("\n", ""), "unidic": ("EOS\n", "")}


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
        *,
        nbest_by: str = "tags",
        sentences: bool = False,
    ) -> None:
        if nbest and nbest > MAX_NBEST:
            raise InputError(f"--nbest is {nbest}; the limit is {MAX_NBEST}")
        if min_prob is not None and format != "jsonl" and (nbest or format not in (None, "words")):
            raise InputError(
                "--search writes the formats words and jsonl, and --nbest with jsonl only"
            )
        if format in DICTIONARY_FORMATS and not pipeline.lemmatizer.dictionary.blocks:
            raise InputError(f"--format {format} needs a pipeline with a dictionary, such as ja")
        self.pipeline, self.nbest, self.min_prob, self.prefix = pipeline, nbest, min_prob, prefix
        self.nbest_by, self.sentences = nbest_by, sentences
        self.format = format or (
            "slash" if any(pipeline.tags.tags) and min_prob is None else "words"
        )
        self._is_plain = not nbest and min_prob is None and not pipeline.joiner

    def __call__(self, batch: TextBatch) -> Iterable[bytes]:
        """The work is done at once, but for a very long line: that is done as it is written."""
        texts, rows = batch.texts, batch.rows if self.format == "jsonl" else None
        ids: Sequence[Any] = range(batch.first, batch.first + len(texts))
        if self.sentences and not rows:
            split = list(map(self._split, texts))
            ids = [
                f"{n}.{i + 1}"
                for n, parts in zip(ids, split, strict=True)
                for i in range(len(parts))
            ]
            texts = list(chain.from_iterable(split))
        if max(map(len, texts), default=0) <= LONG_LINE:
            return [self._write_batch(texts, ids, rows or repeat(None))]
        return chain.from_iterable(
            self._write_long(text, number, row)
            if len(text) > LONG_LINE
            else [self._write_batch([text], [number], [row])]
            for text, number, row in zip(texts, ids, rows or repeat(None), strict=False)
        )

    def _split(self, text: str) -> list[str]:
        if not (starts := sentence_starts(text)):
            return [text]
        if len(text) > LONG_LINE:
            return [text[start:end].rstrip() for start, end in pairwise([0, *starts, len(text)])]
        offsets = analyse_batch(self.pipeline, [text])[0].offsets
        return [text[start:end] for start, end in sentence_spans(text, offsets)] or [text]

    def _write_batch(self, texts: list[str], ids: Sequence[Any], rows: Iterable[Any]) -> bytes:
        if self._is_plain and self.format in BULK_FORMATS:
            results = self.pipeline.write_many(texts, self._bulk)
            return b"".join(
                [
                    result
                    if isinstance(result, bytes)
                    else self._write(make_analysis(text, result, self.pipeline)).encode()
                    for text, result in zip(texts, results, strict=True)
                ]
            )
        if not (self._is_plain and self.format in ("jsonl", "conllu")):
            return "".join(
                map(self._write, analyse_batch(self.pipeline, texts), ids, rows)
            ).encode()
        lattices = self.pipeline.analyse_many(texts)
        forms = self.pipeline.find_forms(lattices) if self.pipeline.has_lemmatizer else repeat(None)
        if self.format == "conllu":
            written = map(self._conllu.write, lattices, forms, texts, ids)
        else:
            written = map(self._write_json, lattices, forms, rows)
        return b"".join(
            [
                data or self._write(make_analysis(text, one, self.pipeline), number, row).encode()
                for data, text, one, number, row in zip(
                    written, texts, lattices, ids, rows, strict=False
                )
            ]
        )

    def _write_json(
        self, lattice: PackedLattice, forms: "list[Form] | None", row: JsonRow | None
    ) -> bytes | None:
        if row and (self.sentences or self._own_keys(row)):
            return None
        return self._json.write(lattice, forms, self._opening("", row).encode() if row else None)

    def _write(self, analysis: Analysis, number: Any = 1, row: JsonRow | None = None) -> str:
        if self.format == "jsonl":
            fields = jsonl.dump_line(self._describe(analysis, 0, row))
            return f"{self._opening(analysis.text, row)}, {fields[1:]}"
        if self.min_prob is not None:
            terms = [term.text for term in analysis.search_terms(self.min_prob)]
            return WRITERS[self.format](PlainRecord(analysis.text, terms, [], [], [], []))
        if not self.nbest:
            return self._write_record(analysis, str(number))
        paths = enumerate(alternatives(analysis, self.nbest, self.nbest_by), 1)
        records = "".join(self._write_record(one, f"{number}-{i}") for i, (one, _) in paths)
        return records + "\n" if self.format in ("slash", "words", "reading") else records

    def _write_record(self, analysis: Analysis, sent_id: str) -> str:
        if self.format == "conllu":
            return conllu_writing.write(analysis, sent_id, written_forms(analysis))
        if self.format in DICTIONARY_FORMATS:
            from ..corpora.readings import write_reading, write_unidic

            write = write_reading if self.format == "reading" else write_unidic
            return write(analysis, forms_of(analysis))
        return WRITERS[self.format](analysis)

    def _write_long(self, text: str, number: Any, row: JsonRow | None) -> Iterator[bytes]:
        from . import long_records

        if self.nbest:
            cause = f"it has {len(text):,} characters, and --nbest takes {LONG_LINE:,}; split it"
            raise InputError.at("the input", number, cause)
        pieces = analyse_in_pieces(self.pipeline, text)
        if self.format == "jsonl":
            describe = partial(self._describe, row=row)
            return long_records.join_json(pieces, self._opening(text, row), describe)
        if self.format == "conllu":
            return long_records.join_conllu(pieces, len(text), str(number))
        return long_records.join_plain(
            pieces, self._write, *(BULK_FORMATS | DICTIONARY_FORMATS)[self.format]
        )

    def _opening(self, text: str, row: JsonRow | None) -> str:
        """A JSON object that is not closed yet: the input's own, just as it was written."""
        if row is None:
            return f'{{"text": {jsonl.dump(text)}'
        optional = {
            "nbest": self.nbest,
            "terms": self.min_prob is not None,
            "sentences": self.sentences,
        }
        added = [*jsonl.KEYS, *filter(optional.get, optional)]
        if clash := next((key for key in added if self.prefix + key in row.keys), None):
            cause = f"it already has the key {self.prefix + clash!r}: pass --prefix lattice_"
            raise InputError.at(row.origin, None, cause)
        return row.line[:-1].rstrip()

    def _own_keys(self, row: JsonRow | None) -> list[str]:
        """An input's own lemmas, readings or norms stay, in place of ours."""
        return [key for key in jsonl.FORM_KEYS if row and self.prefix + key in row.keys]

    def _describe(self, analysis: Analysis, shift: int, row: JsonRow | None) -> dict[str, Any]:
        fields = jsonl.analysis_to_dict(analysis, written_forms(analysis))
        for key in self._own_keys(row):
            fields.pop(key, None)
        if self.sentences and row:
            fields["sentences"] = sentence_spans(analysis.text, fields["offsets"])
        for key in fields.keys() & ({"offsets", "sentences"} if shift else ()):
            fields[key] = [(start + shift, end + shift) for start, end in fields[key]]
        if self.nbest:
            fields["nbest"] = [
                {**jsonl.analysis_to_dict(one, written_forms(one)), "score": round(score, 4)}
                for one, score in alternatives(analysis, self.nbest, self.nbest_by)
            ]
        if self.min_prob is not None:
            fields["terms"] = [
                {"text": text, "start": start + shift, "end": end + shift}
                for text, start, end in analysis.search_terms(self.min_prob)
            ]
        return {self.prefix + key: value for key, value in fields.items()}

    @cached_property
    def _bulk(self) -> BulkWriter:
        write, (ending, separator) = WRITERS[self.format], BULK_FORMATS[self.format]
        # The format's own writer shows what follows a word with each label.
        labels = self.pipeline.tags.labels
        records = [PlainRecord("a", ["a"], [tag], [pos], [], []) for tag, pos in labels]
        suffixes = [(write(one)[1:].removesuffix(ending) + separator).encode() for one in records]
        return BulkWriter(suffixes, len(separator), ending.encode())

    @cached_property
    def _json(self) -> "JsonWriter":
        from ..corpora.columns import JsonWriter

        labels = [
            tuple(f"{jsonl.dump(name)}, ".encode() for name in label)
            for label in self.pipeline.tags.labels
        ]
        names = [*jsonl.KEYS, *jsonl.FORM_KEYS * self.pipeline.has_lemmatizer]
        keys = [f", {jsonl.dump(self.prefix + name)}: [".encode() for name in names]
        return JsonWriter(labels, keys, jsonl.dump)

    @cached_property
    def _conllu(self) -> "ConlluWriter":
        from ..corpora.columns import ConlluWriter

        labels: list[tuple[bytes, ...]] = [
            (conllu_writing.tag_columns(*one).encode(),) for one in self.pipeline.tags.labels
        ]
        return ConlluWriter(labels, conllu_writing.form_columns)
