"""F1 for the names of people, places and organisations, beside jieba.posseg.

A name is right when both of its ends are. Neighbouring words of one kind count as one name, as do
those with a middle dot between them.
"""

import re
import tarfile
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.lexicons.foreign_tags import name_type

KINDS = {"PER": "Prs", "LOC": "Geo", "GPE": "Geo", "ORG": "Com"}

Name = tuple[int, int, str]


def read(content: str, is_weibo: bool) -> Iterator[tuple[str, set[Name]]]:
    """Each text with its names. WeiboNER also marks common nouns, as .NOM."""
    for block in content.strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if "\t" in line]
        text, names = "", []
        for word, label in ((row[0][0], row[1]) if is_weibo else row[1:3] for row in rows):
            start, text = len(text), text + word
            if label != "O" and not label.endswith("NOM"):
                start = names.pop()[0] if label[0] == "I" and names else start
                names.append((start, len(text), KINDS[label[2:5]]))
        yield text, set(names)


def joined(text: str, words: Iterable[Name]) -> Iterator[Name]:
    kinds = [""] * (len(text) + 1)
    for start, end, kind in words:
        kinds[start:end] = [kind] * (end - start)
    for dot in re.finditer("[·•‧・]", text):
        if kinds[dot.start() - 1] == kinds[dot.end()]:
            kinds[dot.start()] = kinds[dot.end()]
    for kind, run in groupby(range(len(text)), kinds.__getitem__):
        if kind:
            yield (offsets := list(run))[0], offsets[-1] + 1, kind


def ours(model: str) -> Callable[[str], Iterator[Name]]:
    analyzer = Analyzer(model)

    def words(text: str) -> Iterator[Name]:
        analysis = analyzer(text)
        for offsets, kind in zip(analysis.offsets, analysis.name_types, strict=True):
            yield *offsets, kind

    return words


def posseg(text: str) -> Iterator[Name]:
    from jieba.posseg import cut

    end = 0
    for word, tag in cut(text):
        yield end, (end := end + len(word)), name_type(tag)


def scores(texts: list[tuple[str, set[Name]]], words: Callable[[str], Iterable[Name]]) -> list[str]:
    gold = {(i, *name) for i, (_, names) in enumerate(texts) for name in names}
    found = {(i, *name) for i, (text, _) in enumerate(texts) for name in joined(text, words(text))}
    cells = []
    for kind in ("Prs", "Geo", "Com"):
        right, guessed = ({one for one in names if one[3] == kind} for names in (gold, found))
        cells.append(f"{200 * len(right & guessed) / (len(right) + len(guessed)):.1f}")
    return cells


def main(
    corpora: Annotated[Path, typer.Argument(help="A folder with names.tar.xz.")],
    split: Annotated[str, typer.Option(help="dev is for choosing settings.")] = "test",
    model: str = "zh-web",
) -> None:
    files = {
        "Universal NER": f"UNER_Chinese-GSDSIMP/zh_gsdsimp-ud-{split}.iob2",
        "WeiboNER": f"WeiboNER/weiboNER_2nd_conll.{split}",
    }
    systems, rows = {f"`{model}`": ours(model), "jieba.posseg": posseg}, []
    with tarfile.open(corpora / "names.tar.xz") as archive:
        for title, path in files.items():
            texts = list(read(archive.extractfile(path).read().decode(), title == "WeiboNER"))
            rows += [[title, name, *scores(texts, words)] for name, words in systems.items()]
    print_table("F1 of whole names", ["Text", "", "People", "Places", "Organisations"], rows)


if __name__ == "__main__":
    typer.run(main)
