"""Makes a trained pipeline ready to hand out: with its credits, and without the training corpus's
words or the paths of the machine that trained it."""

import csv
import re
import shutil
from importlib.metadata import requires
from pathlib import Path
from typing import Annotated, Any

import spacy
import srsly
import typer
from upstream import ROOT

from spacy_lattice.analysis.directory import READER, check_replaceable, read_notices
from spacy_lattice.files import archive
from spacy_lattice.files.atomic import atomic_directory

SOURCES = "Its weights are trained on, and its dictionary is converted from, these sources.\n"


def supported_spacy() -> str:
    required = requires("spacy-lattice") or ()
    (requirement,) = (one for one in required if one.startswith(("spacy<", "spacy>")))
    return requirement.removeprefix("spacy")


def raw_texts(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8") as file:
        return [
            {"name": f"Raw text: {row['file']}", "url": row["source"], "license": row["licence"]}
            for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]


def merged_meta(folders: list[Path], texts: list[Path] | None) -> dict[str, Any]:
    """The last folder names the pipeline, and all of them give its sources."""
    metas = [srsly.read_json(folder / "meta.json") for folder in folders]
    tables = texts or [table for folder in folders for table in folder.glob("texts.tsv")]
    sources = [source for meta in metas for source in meta["sources"]]
    raw = {one["name"]: one for table in tables for one in raw_texts(table)}
    return metas[-1] | {"sources": [*sources, *raw.values()]}


def terms(licence: str) -> str:
    if not (kind := re.fullmatch(r"CC ([A-Z-]+) 4\.0", licence)):
        return f"This pipeline's terms: {licence}\n"
    address = f"https://creativecommons.org/licenses/{kind[1].lower()}/4.0/"
    return f"This pipeline is licensed under {licence}: {address}\n"


def notices(meta: dict[str, Any], folders: list[Path]) -> str:
    lines = {"name": "* {}", "url": "  {}", "author": "  By {}", "license": "  Licence: {}"}
    listed = [
        "".join(f"{line.format(source[key])}\n" for key, line in lines.items() if key in source)
        for source in meta["sources"]
    ]
    preamble = terms(meta["license"]) + SOURCES
    return "\n".join([preamble, *listed, *filter(None, map(read_notices, folders))])


def link_copies(directory: Path, bundled_name: str) -> None:
    for path in filter(Path.is_file, directory.iterdir()):
        data, other = path.read_bytes(), archive.BUNDLED / bundled_name / path.name
        if data.startswith(archive.MAGIC) and other.is_file() and other.read_bytes() == data:
            path.write_bytes(archive.link_to(bundled_name))


def describe_in_package(path: Path) -> None:
    """spaCy reads a package's own meta.json, even when its weights are elsewhere."""
    meta = srsly.read_json(path)
    name = "{lang}_{name}".format(**meta)
    shutil.copy(path, ROOT / "pipelines" / name / name)
    project, version = ROOT / "pipelines" / name / "pyproject.toml", meta["version"]
    text = re.sub("(?m)^version = .*", f'version = "{version}"', project.read_text("utf-8"))
    project.write_text(text, "utf-8")


def main(
    trained: Path,
    credits: Annotated[
        list[Path],
        typer.Argument(help="Folders with meta.json, and maybe LICENSES_SOURCES and texts.tsv."),
    ],
    output: Path,
    link: Annotated[str, typer.Option(help="A bundled pipeline whose files it shares.")] = "",
    reader: Annotated[Path | None, typer.Option(help="A model file of readings to add.")] = None,
    texts: Annotated[
        list[Path] | None,
        typer.Option(help="A table of the raw texts that were drawn, in place of texts.tsv."),
    ] = None,
) -> None:
    nlp = spacy.load(trained, exclude=["vocab"])
    if reader:
        if READER not in nlp.component_names:
            nlp.add_pipe(READER)
        nlp.get_pipe(READER).from_disk(reader)
        nlp.disable_pipe(READER)
    nlp.config["paths"] = dict.fromkeys(nlp.config["paths"])
    nlp.meta.update(merged_meta(credits, texts))
    # spaCy would ask for its own version or a later one, and warn on any other that we support.
    nlp.meta["spacy_version"] = supported_spacy()
    nlp.meta["performance"].pop("speed", None)
    nlp.tokenizer.notices = notices(nlp.meta, credits)
    name = "{lang}_{name}".format(**nlp.meta)
    is_package = output.resolve() == ROOT.resolve() / "pipelines" / name / name
    if is_package:  # it holds its own weights, where spaCy looks for them
        output /= f"{name}-{nlp.meta['version']}"
    check_replaceable(output)
    with atomic_directory(output) as directory:
        nlp.to_disk(directory)
        if link:
            link_copies(directory, link)
    for earlier in set(output.parent.glob(f"{name}-*")) - {output} if is_package else ():
        shutil.rmtree(earlier)
    if is_package or output.resolve().parent == ROOT.resolve() / "spacy_lattice" / "pipelines":
        describe_in_package(output / "meta.json")


if __name__ == "__main__":
    typer.run(main)
