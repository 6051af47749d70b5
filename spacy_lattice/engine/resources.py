"""What a pipeline's stages have in common."""

from array import array
from collections.abc import Iterable
from typing import Any

from ..characters.alphabet import Alphabet
from ..lattice.tags import TagSet
from ..lexicons.lexicon import Lexicon
from ..native.names import hash_name


def hash_words(words: Iterable[str]) -> Any:
    import numpy as np

    return np.fromiter(map(hash_name, words), np.uint32)


class SharedResources:
    """It never changes. `spaced_words` says that the corpus has words with spaces, as Vietnamese
    does, and `vocabulary` has the hashes of the corpus's words."""

    def __init__(
        self,
        alphabet: Alphabet | None = None,
        lexicon: Lexicon | None = None,
        tags: TagSet | None = None,
        spaced_words: bool = False,
        vocabulary: Any = None,
    ) -> None:
        self.alphabet, self.tags = alphabet or Alphabet(), tags or TagSet()
        if lexicon is None:
            from ..lexicons.listings import build_lexicon

            lexicon = build_lexicon([], self.alphabet)
        self.lexicon, self.spaced_words = lexicon, spaced_words
        self.vocabulary = array("I", b"" if vocabulary is None else vocabulary.tobytes())
        # Stages share the numbers of labels and listings, so they must agree on this.
        self.signature = self.tags.fingerprint, len(lexicon.arrays["listings"])

    def to_dict(self) -> dict[str, Any]:
        import numpy as np

        return {
            "variants": np.array(self.alphabet.variants, np.uint32).reshape(-1, 2),
            "seen": np.array(self.alphabet.seen, np.uint32),
            "families": np.array(self.alphabet.families, np.uint32).reshape(-1, 2),
            "lexicon": self.lexicon.arrays,
            "labels": self.tags.labels,
            "symbol_label": self.tags.symbol,
            "punctuation_label": self.tags.punctuation,
            "spaced_words": self.spaced_words,
            "vocabulary": np.array(self.vocabulary, np.uint32),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "SharedResources":
        return cls(
            Alphabet(data["variants"], data["seen"], data["families"]),
            Lexicon(data["lexicon"]),
            TagSet(data["labels"], data["symbol_label"], data["punctuation_label"]),
            bool(data["spaced_words"]),
            data["vocabulary"],
        )
