"""The features of whole candidates in an n-best list."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from ..shared.history_templates import needs_tree, refuse_counts, terms_of

Words = tuple[str, ...]
Tree = list[tuple[int, str]]  # each word's head, or -1, and its relation to it
Parse = Callable[[Words], Tree]


def _parts(place: str) -> list[list[str]]:
    return [[], [f"{place}word"], [f"{place}tag"], [f"{place}word", f"{place}tag"]]


def _has(atoms: list[str], name: str) -> bool:
    return any(atom.endswith(name) for atom in atoms)


# Of three words and their tags: part of the middle pair, part of another, a word and a tag.
NGRAM_TEMPLATES = [
    " ".join(atoms)
    for left, middle, right in product(_parts("previous."), _parts("")[1:], _parts("next."))
    if (left or right) and _has(atoms := left + middle + right, "word") and _has(atoms, "tag")
]

DEPENDENCY_TEMPLATES = [
    " ".join(head + dependent + link)
    for head, dependent in product(_parts("head."), _parts(""))
    for link in ([], ["relation"], ["relation", "direction"])
    if _has(head + dependent, "tag")
]


@dataclass
class DependencyParser(ABC):
    @property
    @abstractmethod
    def enabled(self) -> bool: ...

    @abstractmethod
    def train(self, seed: int) -> tuple[bytes, dict[Words, Tree]]:
        """A model; and for each sentence that it learnt from, a tree from one that did not."""

    @abstractmethod
    def load(self, model: bytes) -> Parse: ...


@dataclass
class ListFeatures:
    """A candidate has a feature or has not, however often it occurs.

    ngrams      the words and tags of each three words in a row
    affixes     a word's first and last one to four characters, with its tag
    affix_tags  whether the corpus has its first, or last, character with each tag, and its tag
    parser      gives the dependencies, for features of the words and tags at both ends

    Only the words that the corpus has at most `rare` times get features of affixes.
    """

    ngrams: bool = True
    affixes: bool = True
    affix_tags: bool = True
    rare: int = 7
    parser: DependencyParser | None = None
    extra: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.parser, DependencyParser | None):
            raise ValueError(f"parser must be a dependency parser, not {self.parser!r}")
        refuse_counts(self.extra)
        if any(map(needs_tree, terms_of(self.extra))) and not self.parses:
            raise ValueError("templates of dependencies need a parser and its treebank")

    @property
    def parses(self) -> bool:
        return self.parser is not None and self.parser.enabled

    def templates(self) -> list[str]:
        return [*NGRAM_TEMPLATES * self.ngrams, *DEPENDENCY_TEMPLATES * self.parses, *self.extra]
