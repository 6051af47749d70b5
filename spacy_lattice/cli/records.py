"""What `tag` writes for a line of text."""

from collections.abc import Callable
from dataclasses import dataclass

from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import Analysis, analyse_batch
from ..corpora import jsonl
from ..corpora.bulk import BulkWriter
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


def batch_formatter(
    pipeline: CompiledPipeline, format: str | None, nbest: int | None, min_prob: float | None
) -> Callable[[list[str]], bytes]:
    """`min_prob` asks for search terms."""
    if nbest and nbest > MAX_NBEST:
        raise InputError(f"--nbest is {nbest}; the limit is {MAX_NBEST}")
    if min_prob is not None and format != "jsonl" and (nbest or format not in (None, "words")):
        raise InputError("--search writes the formats words and jsonl, and --nbest with jsonl only")
    format = format or ("slash" if any(pipeline.tags.tags) and min_prob is None else "words")
    plain = WRITERS[format]

    def as_json(analysis: Analysis) -> str:
        record = jsonl.record_to_dict(analysis)
        if nbest:
            record["nbest"] = [_path_to_dict(path) for path in analysis.lattice.nbest(nbest)]
        if min_prob is not None:
            record["terms"] = [term._asdict() for term in analysis.search_terms(min_prob)]
        return jsonl.dump_line(record)

    def as_paths(analysis: Analysis) -> str:
        records = "".join(plain(_as_record(path)) for path in analysis.lattice.nbest(nbest or 1))
        return records + "\n" if format in ("slash", "words") else records

    def as_terms(analysis: Analysis) -> str:
        terms = [term.text for term in analysis.search_terms(min_prob or 0)]
        return plain(PlainRecord(analysis.text, terms, [], [], [], []))

    if format in BULK_FORMATS and not nbest and min_prob is None:
        return _bulk_formatter(pipeline, format)
    write: Callable[[Analysis], str] = plain
    if format == "jsonl":
        write = as_json
    elif nbest:
        write = as_paths
    elif min_prob is not None:
        write = as_terms
    return lambda texts: "".join(map(write, analyse_batch(pipeline, texts))).encode()


def _bulk_formatter(pipeline: CompiledPipeline, format: str) -> Callable[[list[str]], bytes]:
    plain, (ending, separator) = WRITERS[format], BULK_FORMATS[format]
    # The format's own writer shows what follows a word with each label.
    records = [PlainRecord("a", ["a"], [tag], [pos], [], []) for tag, pos in pipeline.tags.labels]
    suffixes = [(plain(r)[1:].removesuffix(ending) + separator).encode() for r in records]
    writer = BulkWriter(suffixes, len(separator), ending.encode())

    def work(texts: list[str]) -> bytes:
        results = pipeline.write_many(texts, writer)
        return b"".join(
            result
            if isinstance(result, bytes)
            else plain(Analysis(text, result, pipeline)).encode()
            for text, result in zip(texts, results, strict=True)
        )

    return work


def _as_record(path: Path) -> PlainRecord:
    offsets = [(edge.start, edge.end) for edge in path.edges]
    probs = [edge.prob for edge in path.edges]
    return PlainRecord(path.text, path.words, path.tags, path.pos, offsets, probs)


def _path_to_dict(path: Path) -> dict[str, object]:
    record = jsonl.record_to_dict(_as_record(path))
    del record["text"]
    return {**record, "score": round(path.score, 4)}
