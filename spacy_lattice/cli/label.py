"""`spacy-lattice label`"""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..files.outputs import refuse_overwriting
from .options import Code, Encoding, TextColumn, import_code
from .streaming import text_batches

BATCH_CHARACTERS = 20_000  # an interruption loses at most so many


def label(
    raw: Annotated[
        list[Path], typer.Argument(metavar="RAW...", help="Files or folders, with a text a line.")
    ],
    teacher: Annotated[
        list[str],
        typer.Option(
            metavar="MODEL",
            help="A spaCy pipeline. The first gives the words and tags, and the others check them.",
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="CORPUS", help="A CoNLL-U or .jsonl file.")
    ],
    code: Code = None,
    encoding: Encoding = None,
    text_column: TextColumn = "text",
) -> None:
    """Make a training corpus of raw text, with other pipelines as teachers.

    If it is interrupted, the same command carries on.

    \b
    Examples:
      spacy-lattice label posts.txt --teacher zh_core_web_md --teacher zh -o train.conllu
      spacy-lattice label chats/ --teacher my-transformer --output train.conllu
    """
    from tqdm import tqdm

    from ..corpora.detection import format_from_name
    from ..files.chunks import plain_name
    from ..files.folders import data_files
    from ..files.locks import sole_writer
    from ..labelling.progress import ResumableOutput
    from ..labelling.teachers import Teachers
    from ..output.corpus import write_sentence

    format = format_from_name(output) or "conllu"
    if format not in ("conllu", "jsonl") or plain_name(output.name) != output.name.lower():
        raise InputError.at(output, None, "the output's name must end in .conllu or .jsonl")
    refuse_overwriting(output, [*raw, *teacher, *(code or ())])
    with sole_writer(output), closing(ResumableOutput(output, teacher)) as out:
        ours = {path.resolve() for path in (out.partial, out.progress)}
        files = [file for path in raw for file in (data_files(path) if path.is_dir() else [path])]
        files = [file for file in files if file.resolve() not in ours]
        if not files:
            raise InputError("there is no file of raw text")
        import_code(code)
        teachers, counts = Teachers(teacher), out.counts
        teachers.counts = counts
        lines = (
            text for batch in text_batches(files, encoding, text_column) for text in batch.texts
        )
        with tqdm(
            desc="Labelling", unit=" characters", unit_scale=True, initial=counts["read"]
        ) as bar:
            for batch in _batches(out.remaining(lines)):
                sentences = list(enumerate(teachers.label(batch), counts["sentences"] + 1))
                counts["sentences"] += len(sentences)
                out.add(batch, "".join(write_sentence(s, format, i) for i, s in sentences).encode())
                bar.update(counts["read"] - bar.n)
        if not counts["read"]:
            raise InputError("the raw text is empty")
        out.finish()
    kept, mended = (counts[key] / counts["read"] for key in ("kept", "mended"))
    typer.echo(
        f"Wrote {counts['sentences']:,} sentences to {output}. Of {counts['read']:,} characters, "
        f"{kept:.1%} were kept and {mended:.1%} had their words mended."
    )


def _batches(lines: Iterator[str]) -> Iterator[list[str]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line) + 1
        if size >= BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
