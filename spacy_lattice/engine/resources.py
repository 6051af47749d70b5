"""What a pipeline's stages have in common."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..characters.alphabet import Alphabet
from ..lattice.tags import TagSet
from ..lexicons.lexicon import Lexicon
from ..lexicons.listings import build_lexicon
from ..native.cached import cached_property
from ..native.names import hash_name


def hash_words(words: Iterable[str]) -> np.ndarray:
    return np.fromiter(map(hash_name, words), np.uint32)


@dataclass(frozen=True, eq=False)
class SharedResources:
    alphabet: Alphabet = field(default_factory=Alphabet)
    lexicon: Lexicon = field(default_factory=lambda: build_lexicon([], Alphabet()))
    tags: TagSet = field(default_factory=TagSet)
    spaced_words: bool = False  # the corpus has words with spaces, as Vietnamese does
    vocabulary: np.ndarray = field(default_factory=lambda: hash_words([]))  # of the corpus

    @cached_property
    def signature(self) -> tuple[int, int]:
        """Stages share the numbers of labels and listings, so they must agree on this."""
        return self.tags.fingerprint, len(self.lexicon.arrays["listings"])

    def to_dict(self) -> dict[str, Any]:
        return {
            "variants": self.alphabet.variants,
            "seen": self.alphabet.seen,
            "families": self.alphabet.families,
            "lexicon": self.lexicon.arrays,
            "labels": self.tags.labels,
            "symbol_label": self.tags.symbol,
            "punctuation_label": self.tags.punctuation,
            "spaced_words": self.spaced_words,
            "vocabulary": self.vocabulary,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "SharedResources":
        return cls(
            Alphabet(data["variants"], data["seen"], data["families"]),
            Lexicon(data["lexicon"]),
            TagSet(data["labels"], data["symbol_label"], data["punctuation_label"]),
            bool(data["spaced_words"]),
            data["vocabulary"].astype(np.uint32).ravel(),
        )
