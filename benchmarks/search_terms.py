"""How many gold words the index terms cover, for how many terms, beside jieba's."""

from pathlib import Path

import jieba
import typer
from corpora import treebank
from timing import print_table

from spacy_lattice import Analyzer


def main(corpora: Path) -> None:
    gold, analyzer = treebank(corpora, "Chinese-GSDSimp", "test"), Analyzer("zh")
    analyses = analyzer.batch([sentence.text for sentence in gold])
    systems = {"`zh`, words alone": [set(analysis.offsets) for analysis in analyses]}
    for min_prob in (1.0, 0.2, 0.05, 0.0):
        systems[f"`zh`, `min_prob={min_prob}`"] = [
            {(term.start, term.end) for term in analysis.search_terms(min_prob)}
            for analysis in analyses
        ]
    for name, mode in (("jieba, `cut`", "default"), ("jieba, `cut_for_search`", "search")):
        systems[name] = [
            {(a, b) for word, a, b in jieba.tokenize(sentence.text, mode) if not word.isspace()}
            for sentence in gold
        ]
    n_words, rows = sum(len(sentence.words) for sentence in gold), []
    for name, spans in systems.items():
        found = sum(w[:2] in terms for s, terms in zip(gold, spans, strict=True) for w in s.words)
        rows.append([name, f"{sum(map(len, spans)) / n_words:.2f}", f"{100 * found / n_words:.1f}"])
    print_table("GSDSimp test", ["", "Terms a gold word", "Gold-word recall, %"], rows)


if __name__ == "__main__":
    typer.run(main)
