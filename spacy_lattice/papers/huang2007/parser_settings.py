"""spaCy's own parser, as the source of a reranker's dependency features.

spaCy is imported only once there is a parser to train or load.
"""

from dataclasses import dataclass

from ...corpora.reading import read_corpus
from ...errors import InputError
from ...training.run import split_into_folds
from ..shared.search_settings import check_size
from .list_features import DependencyParser, Parse, Tree, Words


@dataclass
class SpacyParser(DependencyParser):
    """Learns from `treebank`, and once more for each of `folds`. With none, it is switched off."""

    treebank: str | None = None
    epochs: int = 4
    folds: int = 2
    width: int = 64

    def __post_init__(self) -> None:
        for name in ("epochs", "folds", "width"):
            check_size(name, getattr(self, name))

    @property
    def enabled(self) -> bool:
        return bool(self.treebank)

    def train(self, seed: int) -> tuple[bytes, dict[Words, Tree]]:
        from .spacy_parser import train_parser

        assert self.treebank
        sentences = [s for s in read_corpus(self.treebank) if any(word.dep for word in s.syntax)]
        if not sentences:
            raise InputError.at(self.treebank, None, "the treebank has no dependency trees")
        held_out: dict[Words, Tree] = {}
        folds = split_into_folds(sentences, self.folds)
        for fold in (set(fold.tolist()) for fold in folds if len(folds) > 1):
            others = [sentence for i, sentence in enumerate(sentences) if i not in fold]
            parse = self.load(train_parser(others, self.width, self.epochs, seed))
            for words in (tuple(sentences[i].forms) for i in fold):
                held_out[words] = parse(words)
        return train_parser(sentences, self.width, self.epochs, seed), held_out

    def load(self, model: bytes) -> Parse:
        from .spacy_parser import load_parser

        return load_parser(model, self.width)
