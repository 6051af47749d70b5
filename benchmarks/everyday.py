"""Accuracy on everyday Chinese and Thai, beside other analysers."""

import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.cli.train import train
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import as_sentence
from spacy_lattice.conversion import sentence_from_doc
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.corpora.spacing import find_forms
from spacy_lattice.engine.resources import SharedResources
from spacy_lattice.evaluation.crossings import crossing_words
from spacy_lattice.evaluation.scores import Scores
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

CHINESE = {
    "cfl": "zh-cfl.conllu",
    "beginner": "zh-beginner.conllu",
    "weibo": "zh-weibo.words",
    "novel": "zh-novel.txt",
}

Analyse = Callable[[str], Sentence]


def ours(model: str | Path) -> Analyse:
    analyzer = Analyzer(model)
    return lambda text: as_sentence(analyzer(text))


def pipeline(name: str) -> Analyse:
    nlp = spacy.load(name, exclude=["parser", "ner"])
    return lambda text: sentence_from_doc(nlp(text))


def segmenter(cut: Callable[[str], Iterable[str]]) -> Analyse:
    def analyse(text: str) -> Sentence:
        forms = [form.strip() for form in cut(text) if form.strip()]
        pairs = zip(find_forms(text, forms), forms, strict=True)
        return Sentence(text, tuple(Word(start, start + len(form)) for start, form in pairs))

    return analyse


def cell(gold: list[Sentence], found: Iterable[Sentence]) -> str:
    """F1 of words, F1 of words with UPOS (or with XPOS, in a set without), and crossing words
    per 1,000 gold ones."""
    scores, crossings = Scores(SharedResources()), 0
    for right, guess in zip(gold, found, strict=True):
        scores.add(right, guess)
        spans = (
            [word[:2] for word in words] for words in (guess.words_in(right.text), right.words)
        )
        crossings += len(crossing_words(*spans))
    figures, rate = scores.to_dict(), 1000 * crossings / sum(len(one.words) for one in gold)
    has_tags = any(word.tag for word in gold[0].words)
    tagged = figures["upos_f"] or (has_tags and figures["joint_f"])
    tags = f"{100 * tagged:.1f}" if tagged else "–"
    return f"{100 * figures['seg_f']:.1f} / {tags} / {rate:.1f}"


def row(analyse: Analyse, sets: list[list[Sentence]]) -> list[str]:
    return [cell(gold, (analyse(one.text) for one in gold)) for gold in sets]


def cross_validated(model: Path, posts: list[Sentence], folds: int) -> list[Sentence]:
    """Each post as a model analyses it that was trained like `model`, but without its fold."""
    paths, found = spacy.util.load_config(model / "config.cfg")["paths"], {}
    others = [path for path in paths["train"] if "wisesight" not in path]
    (own,) = set(paths["train"]) - set(others)
    tagged = list(read_corpus(own))
    for fold in range(folds):
        with tempfile.TemporaryDirectory() as work:
            kept = (
                write_sentence(one, "jsonl", i) for i, one in enumerate(tagged) if i % folds != fold
            )
            Path(work, "posts.jsonl").write_text("".join(kept), encoding="utf-8")
            overrides = {"paths.train": [*others, f"{work}/posts.jsonl"]}
            train(model / "config.cfg", work, overrides=overrides)
            analyse = ours(Path(work, "model-best"))
        found |= {i: analyse(posts[i].text) for i in range(fold, len(posts), folds)}
    return [found[i] for i in range(len(posts))]


def main(
    corpora: Path,
    odd: Annotated[bool, typer.Option(help="The sentences for choosing settings.")] = False,
    model: Annotated[list[str], typer.Option(help="Ours, for Chinese.")] = ["zh-web", "zh"],  # noqa: B006
    peer: Annotated[str, typer.Option(help="spaCy's, by name or path.")] = "zh_core_web_md",
    thai: Annotated[Path | None, typer.Option(help="What `th-train` wrote.")] = None,
    folds: int = 5,
) -> None:
    import jieba
    from pythainlp.tokenize import word_tokenize

    folder = corpora / "everyday"
    sets = [list(read_corpus(folder / name))[not odd :: 2] for name in CHINESE.values()]
    systems = {f"`{name}`": ours(name) for name in model}
    systems |= {"`zh_core_web_md`": pipeline(peer), "jieba": segmenter(jieba.cut)}
    rows = [[name, *row(analyse, sets), ""] for name, analyse in systems.items()]
    posts, blank = list(read_corpus(folder / "th-wisesight.txt")), [""] * len(sets)
    if thai:
        rows.append(["`th`", *blank, cell(posts, cross_validated(thai, posts, folds))])
    rows.append(["newmm", *blank, *row(segmenter(word_tokenize), [posts])])
    print_table("Words / tags / crossings", ["", *CHINESE, "wisesight"], rows)


if __name__ == "__main__":
    typer.run(main)
