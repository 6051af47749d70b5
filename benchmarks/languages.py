"""Word F1 in the languages of docs/languages.md, beside ICU and the best peer that installs.

Run it from the top of a checkout, after the workflows yue, bo, km, my, lo and vi. The peers are in
the extra `languages`.
"""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Annotated

import typer
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.corpus import score_corpus
from spacy_lattice.sentence import Sentence

SHIPPED = {"yue": "yue_lattice_hkcancor", "bo": "bo_lattice_soas"}

Cut = Callable[[str], Iterable[str]]


def icu_words(lang: str) -> Cut:
    import icu

    breaks = icu.BreakIterator.createWordInstance(icu.Locale(lang))

    def cut(text: str) -> list[str]:
        breaks.setText(units := icu.UnicodeString(text))  # its offsets count UTF-16 units
        words = [str(units[start:end]) for start, end in pairwise([0, *breaks])]
        # ICU makes a token of each tsheg, which the Tibetan corpus leaves on its word.
        return re.sub("\0(?=[་༌])", "", "\0".join(words)).split("\0")

    return cut


def peers(botok_pack: Path | None) -> dict[str, tuple[str, Cut]]:
    import botok
    import khmercut.nn
    import laonlp
    import pycantonese
    import pyidaungsu
    from pyvi import ViTokenizer

    config = botok.Config.from_path(botok_pack) if botok_pack else None
    tibetan = botok.WordTokenizer(config=config)
    return {
        "yue": ("PyCantonese", pycantonese.segment),
        "bo": ("botok", lambda text: [token.text for token in tibetan.tokenize(text)]),
        "km": ("khmercut's network", khmercut.nn.tokenize),
        "my": ("pyidaungsu", lambda text: pyidaungsu.tokenize(text, form="word")),
        "lo": ("LaoNLP", laonlp.word_tokenize),
        "vi": ("pyvi", lambda text: ViTokenizer.tokenize(text).split()),
    }


def spans(words: Iterable[str]) -> set[tuple[int, int]]:
    """Counted without what cannot be seen, or the underscores that pyvi puts in its place."""
    lengths = (len(re.sub(r"[\s_\u200b\u200c]", "", word)) for word in words)
    return set(pairwise(accumulate(filter(None, lengths), initial=0)))


def f1(cut: Cut, gold: list[Sentence]) -> str:
    pairs = [(spans(one.forms), spans(cut(one.text))) for one in gold]
    right = sum(len(ours & theirs) for ours, theirs in pairs)
    return f"{200 * right / sum(len(ours) + len(theirs) for ours, theirs in pairs):.1f}"


def main(
    botok_pack: Annotated[
        Path | None, typer.Option(help="A copy of botok's `general`, which it else downloads.")
    ] = None,
) -> None:
    rows = []
    for lang, (name, peer) in peers(botok_pack).items():
        (test,) = Path("corpus", lang).glob("test*")
        gold, model = list(read_corpus(test)), SHIPPED.get(lang, f"training/{lang}/model-best")
        tagged = score_corpus(CompiledPipeline.load(model), gold).to_dict()["joint_f"]
        others = f1(icu_words(lang), gold), f"{name} {f1(peer, gold)}"
        rows.append([f"`{lang}`", f"{100 * tagged:.1f}", f1(Analyzer(model).words, gold), *others])
    print_table("F1", ["", "Our words with tags", "Our words", "ICU's", "The best peer's"], rows)


if __name__ == "__main__":
    typer.run(main)
