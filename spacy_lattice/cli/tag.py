"""`spacy-lattice tag`"""

import sys
from enum import Enum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import EncodingError, InputError
from ..files.outputs import refuse_overwriting
from ..output.formats import FORMATS
from ..output.jsonl import EXTRAS
from .options import Code, Encoding, Model, Output, Texts, import_code
from .streaming import open_output, stream, text_batches

Format = Enum("Format", {name: name for name in FORMATS}, type=str)  # type: ignore[misc]


class Difference(str, Enum):
    tags = "tags"
    words = "words"


def tag(
    model: Model,
    files: Texts = None,
    format: Annotated[
        Format | None,
        typer.Option(
            help="slash by default, or words for a model without tags. "
            "With --ray, parquet or jsonl."
        ),
    ] = None,
    output: Output = None,
    encoding: Encoding = None,
    tags: Annotated[
        bool, typer.Option(help="With --no-tags only the tokenizer runs, about twice as fast.")
    ] = True,
    user_dict: Annotated[
        list[Path] | None,
        typer.Option(help="Words to keep whole: a list, a glossary, or another analyser's file."),
    ] = None,
    prefer_dict: Annotated[
        list[Path] | None, typer.Option(help="Words to keep only where they are plausible.")
    ] = None,
    dict_tags: Annotated[bool, typer.Option(help="Use the tags in those dictionaries.")] = True,
    dict_format: Annotated[
        str | None,
        typer.Option(help="Their format, such as jieba, if it is not detected."),
    ] = None,
    dict_encoding: Annotated[str | None, typer.Option(help="Their encoding.")] = None,
    ignore_case: Annotated[
        bool, typer.Option("--ignore-case", help="Match their words in capitals or small letters.")
    ] = False,
    pattern: Annotated[
        list[str] | None,
        typer.Option(metavar="REGEX", help="Its matches are words, as for mentions and hashtags."),
    ] = None,
    ignore_spaces: Annotated[
        bool,
        typer.Option("--ignore-spaces", help="Pass over a space between unspaced characters."),
    ] = False,
    ignore_line_breaks: Annotated[
        bool,
        typer.Option(
            "--ignore-line-breaks", help="The same for a line break. A blank line ends a text."
        ),
    ] = False,
    nbest: Annotated[
        int | None, typer.Option(min=1, metavar="K", help="Give the K best analyses of each line.")
    ] = None,
    nbest_by: Annotated[
        Difference, typer.Option(help="With words, those analyses differ in their words.")
    ] = Difference.tags,
    sentences: Annotated[
        bool, typer.Option("--sentences", help="Write a record for each sentence of a line.")
    ] = False,
    extras: Annotated[
        list[str] | None,
        typer.Option("--with", metavar="KEY", help=f"Add to JSON: {', '.join(EXTRAS)}."),
    ] = None,
    search: Annotated[bool, typer.Option("--search", help="Give overlapping words.")] = False,
    min_prob: Annotated[
        float, typer.Option(min=0, max=1, help="The least probability of an alternative term.")
    ] = 0.05,
    top: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Give N keywords, in place of 10.")
    ] = None,
    idf: Annotated[
        Path | None, typer.Option(help="For keywords: a word and its IDF on each line.")
    ] = None,
    stop_words: Annotated[
        Path | None, typer.Option(help="What is no keyword: a word on each line.")
    ] = None,
    threads: Annotated[int, typer.Option(min=1, max=1024, help="The order of lines is kept.")] = 1,
    ray: Annotated[
        bool,
        typer.Option(
            "--ray", help="Tag folders of text, JSONL or Parquet on Ray Data, into --output DIR."
        ),
    ] = False,
    ray_address: Annotated[
        str | None,
        typer.Option(
            metavar="HOST:PORT", help="A cluster to join, or auto. By default, this machine."
        ),
    ] = None,
    ray_workers: Annotated[
        int | None, typer.Option(min=1, help="By default, one for each CPU of the cluster.")
    ] = None,
    text_column: Annotated[str, typer.Option(help="The key or column that has the text.")] = "text",
    prefix: Annotated[str, typer.Option(help="Put before the names of the new keys.")] = "",
    code: Code = None,
) -> None:
    """Segment and tag text, writing one record for each line.

    \b
    Examples:
      echo 他在北京工作。 | spacy-lattice tag zh-web
      spacy-lattice tag ja news.txt --format conllu --threads 2 -o news.conllu
      spacy-lattice tag zh --user-dict names.txt --format jsonl --nbest 3 < posts.txt
      spacy-lattice tag zh crawl/ --ray --text-column body --output tagged/
    """
    from ..analysis.pipeline import CompiledPipeline
    from ..analysis.result import Analysis
    from ..corpora.keyword_tables import read_idf, read_stop_words
    from ..output.records import RecordWriter

    name = format.value if format else None
    ray = ray or ray_address is not None
    if ray and (nbest or search or sentences or extras or threads > 1 or not tags):
        raise InputError(
            "--ray takes no --nbest, --search, --sentences, --with, --threads or --no-tags"
        )
    if not ray and ray_workers:
        raise InputError("--ray-workers needs --ray")
    keys = tuple(key for listed in extras or () for key in listed.split(","))
    if (top or idf or stop_words) and "keywords" not in (name, *keys):
        raise InputError("--top, --idf and --stop-words need --format keywords or --with keywords")
    dictionaries = [(path, False) for path in prefer_dict or ()]
    dictionaries += [(path, True) for path in user_dict or ()]
    if not ray:  # which takes only an empty folder
        texts, tables = files or [Path("-")], filter(None, (idf, stop_words))
        refuse_overwriting(output, [model, *texts, *dict(dictionaries), *tables, *(code or ())])
    import_code(code)
    settings = {"ignore_spaces": ignore_spaces, "ignore_line_breaks": ignore_line_breaks}
    config = {f"nlp.tokenizer.{key}": True for key, is_set in settings.items() if is_set}
    pipeline = CompiledPipeline.load(model, config, tags=tags)
    pipeline.preprocessor.add_patterns(pattern or [])
    for path, force in dictionaries:
        options: dict[str, Any] = {"force": force, "tags": dict_tags, "ignore_case": ignore_case}
        add = partial(pipeline.preprocessor.add_dictionary, path, format=dict_format, **options)
        try:
            report = add(encoding=dict_encoding)
        except EncodingError:
            if dict_encoding or not encoding:
                raise
            report = add(encoding=encoding)  # too short to tell, so probably in the text's
        if sys.stderr and sys.stderr.isatty():
            typer.echo(f"{path}: {report.words:,} words, read as {report.format}", err=True)
    if ray:
        from ..ray.columns import Columns
        from .tag_on_ray import tag_on_ray

        return tag_on_ray(
            model,
            pipeline,
            files,
            output,
            format=name,
            encoding=encoding,
            columns=Columns(text_column, prefix),
            address=ray_address,
            workers=ray_workers,
            code=code or [],
            config=config,
        )
    work = RecordWriter(
        pipeline,
        name,
        nbest=nbest,
        nbest_by=nbest_by.value,
        min_prob=min_prob if search else None,
        sentences=sentences,
        extras=keys,
        keywords=partial(
            Analysis.keywords,
            n=top or 10,
            idf=read_idf(idf, dict_encoding) if idf else None,
            stop_words=read_stop_words(stop_words, dict_encoding) if stop_words else (),
        ),
        prefix=prefix,
    )
    with open_output(output) as out:
        stream(work, text_batches(files, encoding, text_column, ignore_line_breaks), out, threads)
