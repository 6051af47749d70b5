"""How well BM25 finds the right text with `index_terms`, beside other ways to make terms."""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Annotated, NamedTuple

import jieba
import numpy as np
import typer
from opencc import OpenCC
from scipy import sparse
from sudachipy import Dictionary
from timing import print_table

from spacy_lattice import Analyzer

K1, B = 1.5, 0.75  # the defaults of bm25s and rank_bm25
DEPTH = 10
_UNSPACED = "\u3005\u3007\u3041-\u30fa\u30fc\u3400-\u9fff\U00020000-\U0003ffff"
_RUN = re.compile(f"([{_UNSPACED}]+)|[^\\W_{_UNSPACED}]+")

MakeTerms = Callable[[str], list[str]]


class Collection(NamedTuple):
    model: str
    documents: list[str]
    queries: list[str]
    relevant: list[list[int]]  # for each query, the numbers of its documents


def read_squad(model: str, path: Path) -> Collection:
    articles = json.loads(path.read_text(encoding="utf-8"))["data"]
    numbers: dict[str, int] = {}
    queries, relevant = [], []
    for paragraph in chain.from_iterable(article["paragraphs"] for article in articles):
        number = numbers.setdefault(paragraph["context"].replace(" [SEP] ", " "), len(numbers))
        queries += [one["question"] for one in paragraph["qas"]]
        relevant += [[number]] * len(paragraph["qas"])
    return Collection(model, list(numbers), queries, relevant)


def read_captions(folder: Path) -> Collection:
    captions, queries = (
        list(map(json.loads, (folder / name).read_bytes().splitlines()))
        for name in ("cap_candidates.jsonl", "cap_queries.jsonl")
    )
    numbers = {caption["id"]: number for number, caption in enumerate(captions)}
    queries = [query for query in queries if query["positives"]]
    return Collection(
        "zh-web",
        [caption["text"] for caption in captions],
        [query["query"] for query in queries],
        [[numbers[one["id"]] for one in query["positives"]] for query in queries],
    )


def read_collections(folder: Path) -> dict[str, Collection]:
    drcd = read_squad("zh-web", folder / "DRCD/DRCD_dev.json")
    return {
        "CMRC": read_squad("zh-web", folder / "cmrc2018/cmrc2018_dev.json"),
        "DRCD": drcd,
        "DRCD, simplified queries": drcd._replace(
            queries=list(map(OpenCC("tw2s").convert, drcd.queries))
        ),
        "CapRetrieval": read_captions(folder / "CapRetrieval"),
        "JSQuAD": read_squad("ja", folder / "JSQuAD/jsquad_valid.json"),
    }


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def without_marks(terms: Iterator[str]) -> list[str]:
    return [fold(term) for term in terms if _RUN.search(term)]


def characters_and_pairs(text: str) -> list[str]:
    """A run of other letters or digits is one term."""
    terms: list[str] = []
    for run in _RUN.finditer(fold(text)):
        terms += [*run[1], *map(str.__add__, run[1], run[1][1:])] if run[1] else [run[0]]
    return terms


def systems(model: str) -> dict[str, MakeTerms]:
    """Every baseline is folded in width and case, and has no punctuation."""
    analyzer = Analyzer(model)
    sudachi = Dictionary().tokenizer() if model == "ja" else None

    def peer(text: str) -> list[str]:
        if sudachi is None:
            return without_marks(jieba.cut_for_search(text))
        return without_marks(word.normalized_form() for word in sudachi.tokenize(text))

    return {
        "`index_terms`": analyzer.index_terms,
        "Characters and pairs": characters_and_pairs,
        "`jieba.cut_for_search`; Sudachi's normalised forms": peer,
        "`words`": lambda text: without_marks(iter(analyzer.words(text))),
    }


def reciprocal_ranks(
    documents: list[list[str]], queries: list[list[str]], relevant: list[list[int]]
) -> np.ndarray:
    """For each query, by Lucene's BM25. Of documents with one score, the earlier ranks first."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    texts = [*documents, *queries]
    terms = np.fromiter(map(numbers.__getitem__, chain.from_iterable(texts)), np.int32)
    ends = np.cumsum([0, *map(len, texts)])
    counts = sparse.csr_array((np.ones(len(terms)), terms, ends))
    counts.sum_duplicates()
    index, asked = counts[: len(documents)].tocoo(), counts[len(documents) :]
    lengths, having = index.sum(axis=1), np.bincount(index.col, minlength=len(numbers))
    idf = np.log1p((len(documents) - having + 0.5) / (having + 0.5))
    damping = K1 * (1 - B + B * lengths / lengths.mean())
    index.data = idf[index.col] * index.data / (index.data + damping[index.row])
    result = np.zeros(len(queries))
    for i, (scores, own) in enumerate(zip((asked @ index.T).toarray(), relevant, strict=True)):
        best = min(own, key=lambda number: (-scores[number], number))
        rank = 1 + (scores > scores[best]).sum() + (scores[:best] == scores[best]).sum()
        result[i] = (rank <= DEPTH and scores[best] > 0) / rank
    return result


def main(
    folder: Annotated[
        Path, typer.Argument(help="Holds cmrc2018, DRCD, CapRetrieval and JSQuAD.", exists=True)
    ],
) -> None:
    collections = read_collections(folder)
    makers = {model: systems(model) for model in ("zh-web", "ja")}
    rows, ranks = [], {}
    for system in makers["ja"]:
        terms_of = {model: cache(own[system]) for model, own in makers.items()}
        cells, sizes = [], defaultdict(lambda: np.zeros(2))
        for name, (model, documents, queries, relevant) in collections.items():
            index = list(map(terms_of[model], documents))
            asked = list(map(terms_of[model], queries))
            own = ranks[system, name] = 100 * reciprocal_ranks(index, asked, relevant)
            cells.append(f"{own.mean():.1f} ({own[1::2].mean():.1f})")
            if "simplified" not in name:
                sizes[model] += sum(map(len, index)), sum(map(len, documents))
        rows.append([system, *cells, " / ".join(f"{a / b:.2f}" for a, b in sizes.values())])
    ours, pairs, *_ = makers["ja"]
    gains = [ranks[ours, name] - ranks[pairs, name] for name in collections]
    intervals = (f"{one.mean():+.1f} ± {1.96 * one.std() / len(one) ** 0.5:.1f}" for one in gains)
    rows.append(["The first less the second, with its 95% interval", *intervals, ""])
    title = f"MRR@{DEPTH} in % on all queries, and in brackets on the even-numbered ones"
    print_table(title, ["", *collections, "Terms a character, Chinese / Japanese"], rows)


if __name__ == "__main__":
    typer.run(main)
