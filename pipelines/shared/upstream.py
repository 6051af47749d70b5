"""Reads the upstream files that project.yml lists as assets, and downloads those that are missing.

`spacy project assets` fetches them all at once. This fetches only what a workflow reads, and stops
at a wrong checksum.
"""

import argparse
import hashlib
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import cache
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.request import urlopen

import srsly

from spacy_lattice import InputError
from spacy_lattice.files.atomic import atomic_file

ROOT = Path(__file__).parents[2]
FOLDER = "assets/upstream"
ARCHIVES = (".tar.gz", ".tar.xz", ".zip")
MIN_SENTENCES = 50

Asset = dict[str, str]
Member = tuple[str, bytes]  # a file's path in its repository, and its content


@cache
def _assets() -> list[Asset]:
    return srsly.read_yaml(ROOT / "project.yml")["assets"]


def assets_at(path: str) -> list[Asset]:
    return [asset for asset in _assets() if PurePosixPath(asset["dest"]).is_relative_to(path)]


def fetch(asset: Asset) -> Path:
    path, url, checksum = ROOT / asset["dest"], asset["url"], asset.get("checksum")
    if path.is_file() and (not checksum or md5(path) == checksum):
        return path
    print(f"Downloading {url}", flush=True)
    advice = "To use a local copy, pass --vars.corpora FOLDER."
    with atomic_file(path) as file:
        digest, size = hashlib.md5(), 0
        try:
            with urlopen(url, timeout=60) as source:
                while chunk := source.read(1 << 20):
                    size += file.write(chunk)
                    digest.update(chunk)
                if size != int(source.headers.get("Content-Length", size)):
                    raise HTTPException("the download was cut short")
        except (OSError, HTTPException) as error:
            raise InputError(f"cannot fetch {url}: {error}\n{advice}") from None
        if checksum and digest.hexdigest() != checksum:
            raise InputError(f"{url} does not have the checksum in project.yml\n{advice}")
    return path


def md5(path: Path) -> str:
    return hashlib.md5(path.read_bytes()).hexdigest()


def members(repository: str, pattern: str, corpora: Path | None) -> Iterator[Member]:
    """The repository's files whose paths match, from its copy in `corpora` if there is one."""
    found = _members(repository, re.compile(pattern).fullmatch, corpora)
    if (first := next(found, None)) is None:
        raise InputError(f"{repository} has no file that matches {pattern}")
    yield first
    yield from found


def _members(name: str, wanted: Callable[[str], object], corpora: Path | None) -> Iterator[Member]:
    if corpora and (corpora / name).is_dir():
        for path in sorted((corpora / name).rglob("*")):
            if wanted(inner := path.relative_to(corpora / name).as_posix()) and path.is_file():
                yield inner, path.read_bytes()
        return
    local = [corpora / f"{name}{end}" for end in ARCHIVES] if corpora else []
    listed = [asset for end in ARCHIVES for asset in assets_at(f"{FOLDER}/{name}{end}")]
    if archive := next(filter(Path.is_file, local), None) or next(map(fetch, listed), None):
        yield from _unpack(archive, wanted)
        return
    for asset in assets_at(f"{FOLDER}/{name}"):
        if wanted(inner := asset["dest"].removeprefix(f"{FOLDER}/{name}/")):
            yield inner, fetch(asset).read_bytes()


def _unpack(path: Path, wanted: Callable[[str], object]) -> Iterator[Member]:
    """Paths are taken from the archive's one top folder."""

    def takes(name: str) -> bool:
        return ".." not in re.split(r"[/\\]", name) and bool(wanted(name.partition("/")[2]))

    try:
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as zipped:
                for entry in zipped.infolist():
                    if not entry.is_dir() and takes(entry.filename):
                        yield entry.filename.partition("/")[2], zipped.read(entry)
        else:
            with tarfile.open(path) as tarred:
                for member in tarred:
                    if member.isfile() and takes(member.name):
                        yield member.name.partition("/")[2], tarred.extractfile(member).read()
    except (tarfile.TarError, zipfile.BadZipFile, zlib.error, EOFError, OSError) as error:
        cause = f"cannot be unpacked ({error}): delete it, and it is downloaded anew"
        raise InputError.at(path, None, cause) from None


class Folder(argparse.Action):
    """A variable of project.yml, which is passed unquoted: it may be empty, or have spaces."""

    def __init__(self, option_strings: list[str], dest: str, **options: object) -> None:
        super().__init__(option_strings, dest, nargs="*", metavar="FOLDER", **options)

    def __call__(self, parser, namespace, words, option=None) -> None:
        folder = Path(" ".join(words)) if words else None
        if folder and not folder.is_dir():
            parser.error(f"{option}: {folder} is not a folder")
        setattr(namespace, self.dest, folder)


def share(text: str) -> float:
    if not 0 < float(text) <= 1:
        raise argparse.ArgumentTypeError(f"{text} is not above 0 and at most 1")
    return float(text)


def head(items: list[bytes], sample: float) -> bytes:
    """The first of a corpus's sentences, so that two corpora of one text stay parallel."""
    return b"".join(items[: max(round(sample * len(items)), MIN_SENTENCES)])


def make_parser(description: str, samples: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--corpora", action=Folder, help="local copies, in place of downloads")
    if samples:
        parser.add_argument("--sample", type=share, default=1.0, help="the share to take")
    return parser


def run(main: Callable[..., None], **arguments: object) -> None:
    try:
        main(**arguments)
    except InputError as error:
        sys.exit(f"Error: {error}")
