"""`spacy-lattice tag`"""

import gc
from enum import Enum
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import EncodingError, InputError
from .options import Encoding, Model, Output, Texts
from .streaming import open_output, stream, text_batches


class Format(str, Enum):
    slash = "slash"
    words = "words"
    conllu = "conllu"
    jsonl = "jsonl"
    mecab = "mecab"
    reading = "reading"
    unidic = "unidic"
    parquet = "parquet"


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
    user_dict: Annotated[
        list[Path] | None,
        typer.Option(help="Words to keep whole: a list, a glossary, or another analyser's file."),
    ] = None,
    prefer_dict: Annotated[
        list[Path] | None, typer.Option(help="Words to keep only where they are plausible.")
    ] = None,
    dict_tags: Annotated[bool, typer.Option(help="Use the tags in those dictionaries.")] = True,
    dict_encoding: Annotated[str | None, typer.Option(help="Their encoding.")] = None,
    ignore_case: Annotated[
        bool, typer.Option("--ignore-case", help="Match their words in capitals or small letters.")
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
    search: Annotated[bool, typer.Option("--search", help="Give overlapping index terms.")] = False,
    min_prob: Annotated[
        float, typer.Option(min=0, max=1, help="The least probability of an alternative term.")
    ] = 0.05,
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
    from .records import RecordWriter

    name = format.value if format else None
    ray = ray or ray_address is not None
    if ray and (nbest or search or sentences or threads > 1):
        raise InputError("--nbest, --search, --sentences and --threads do not go with --ray")
    if not ray and (name == "parquet" or ray_workers):
        raise InputError("--format parquet and --ray-workers need --ray")
    pipeline = CompiledPipeline.load(model)
    for paths, force in ((prefer_dict, False), (user_dict, True)):
        for path in paths or ():
            options: dict[str, Any] = {
                "force": force,
                "tags": dict_tags,
                "ignore_case": ignore_case,
            }
            try:
                pipeline.preprocessor.add_dictionary(path, encoding=dict_encoding, **options)
            except EncodingError:
                if dict_encoding or not encoding:
                    raise
                # It is too short to tell, so it is probably in the text's encoding.
                pipeline.preprocessor.add_dictionary(path, encoding=encoding, **options)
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
        )
    work = RecordWriter(
        pipeline,
        name,
        nbest,
        min_prob if search else None,
        prefix,
        nbest_by=nbest_by.value,
        sentences=sentences,
    )
    gc.freeze()  # or the collector would walk the dictionaries again and again
    with open_output(output) as out:
        stream(work, text_batches(files, encoding, text_column), out, threads)
