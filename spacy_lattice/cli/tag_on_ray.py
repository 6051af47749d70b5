"""`spacy-lattice tag --ray`"""

from importlib.util import find_spec
from pathlib import Path

import typer

from ..analysis.pipeline import CompiledPipeline
from ..analysis.serialized_pipeline import pack
from ..errors import InputError
from ..output.formats import FORMATS
from ..ray.columns import Columns
from ..ray.connection import connected


def tag_on_ray(
    model: str,
    pipeline: CompiledPipeline,
    files: list[Path] | None,
    output: Path | None,
    *,
    format: str | None,
    encoding: str | None,
    columns: Columns,
    address: str | None,
    workers: int | None,
    code: list[Path],
    config: dict[str, bool],
) -> None:
    """`pipeline` has the user words, which go to the workers together with `model` and `code`."""
    if not files or output is None:
        raise InputError("--ray needs files or a folder to read, and --output DIR")
    if format and not FORMATS[format].is_on_ray:
        raise InputError(f"--ray writes parquet or jsonl, not {format}")
    if not all(map(find_spec, ("ray", "pyarrow", "pandas"))):
        raise InputError(
            "--ray needs the extra `ray`: run pip install '.[ray]' in spacy-lattice's folder"
        )
    from ..ray.plan import make_plan

    plan, sources = make_plan(files, output, format, encoding, columns)
    serialized = pack(model, config, pipeline.preprocessor)
    with connected(address):
        from ..ray.job import run_job

        report = run_job(plan, sources, serialized, workers, {p: p.read_bytes() for p in code})
    typer.echo(f"Wrote {report.rows:,} rows to {output}", err=True)
    if report.bad_rows:
        heading = f"{report.bad_rows:,} not tagged (see the column {columns.added[-1]!r}), such as:"
        typer.echo("\n  ".join([heading, *report.examples]), err=True)
    if report.faults:
        raise InputError("\n  ".join(["some files were not tagged to their end:", *report.faults]))
