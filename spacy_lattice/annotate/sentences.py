"""Groups a text's words into sentences."""

from itertools import pairwise

from ..characters.sentences import sentence_starts
from ..lattice.words import TaggedWords


def find_sentences(text: str, path: TaggedWords) -> list[tuple[int, int]]:
    """Each sentence's first word, and the word after its last, by their numbers.

    A mark inside a word, as in a URL, ends no sentence.
    """
    firsts = filter(None, map(path.first_from, sentence_starts(text)))
    return list(pairwise(dict.fromkeys([0, *firsts, len(path)])))
