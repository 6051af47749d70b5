"""A dictionary as a source of features: where its words lie, and what it says of each."""
cimport cython

from ..characters.alphabet cimport Alphabet
from ..characters.line cimport MODEL_FORM, SHORT
from .prefixes cimport BLOCK

from ..native.memory import Tables
from .prefixes import hash_trie

LISTING_ATOMS = (
    "frequency",  # 0 for a word that is not listed
    "listed_tags",  # all its tags as one value
    "listed_forms",  # all its conjugation forms as one value
    "listed1",  # its likeliest tag, with the conjugation type
    "listed2",
    "listed3",
    "listed4",
    "listed5",
)

cdef enum:
    LONG = 6  # longer words count as this long


@cython.final
cdef class Lexicon:
    """`arrays` are a trie whose values index `listings`: see listings.py."""

    def __init__(self, given not None):
        """Or `given` is another lexicon's `tables`."""
        is_checked = isinstance(given, Tables)
        self.arrays = arrays = given["arrays"] if is_checked else given
        self.listings = arrays["listings"]
        self.costs = Costs(arrays) if "prices" in arrays else None
        if is_checked:
            self.frequencies = given["frequencies"]
            self.prefixes = Prefixes.restore(given["prefixes"])
            return
        if (self.listings.shape[1] != LISTING_SIZE
                or arrays["values"].max(initial=0) >= self.listings.shape[0]):
            raise ValueError("the lexicon's words and listings do not fit together")
        if self.costs is not None:
            self.costs.check(arrays)
        self.frequencies = arrays["listings"][:, <int>FREQUENCY].copy()
        nodes = hash_trie(arrays["depths"], arrays["codes"], arrays["values"])
        self.prefixes = Prefixes(*nodes, <int>MODEL_FORM)

    @property
    def tables(self):
        prefixes = self.prefixes.state
        return Tables(arrays=self.arrays, frequencies=self.frequencies, prefixes=prefixes)

    def __reduce__(self):
        import numpy as np

        return Lexicon, ({name: np.asarray(array) for name, array in self.arrays.items()},)

    cdef int mark(self, Line* line, vector[Match]* matches) except -1 nogil:
        """Note on each grapheme the words that begin at it, cover it and end at it."""
        cdef Grapheme* graphemes = line.graphemes
        cdef Match match
        cdef uint32_t length, summary
        cdef int first = 0, i
        while first < line.size and self.listings.shape[0] > 1:
            self.prefixes.match(line, first, matches)
            for match in matches[0]:
                length = min(match.end - match.start, <int>LONG)
                summary = length << 8 | self.frequencies[match.value]
                graphemes[match.start].begins |= 1 << length
                graphemes[match.start].opener = summary
                graphemes[match.start].listings[length if length <= SHORT else 0] = match.value
                graphemes[match.end - 1].ends |= 1 << length
                graphemes[match.end - 1].closer = max(graphemes[match.end - 1].closer, summary)
                for i in range(match.start + 1, match.end - 1):
                    graphemes[i].inside |= 1 << length
            first += BLOCK
        return 0

    cdef uint32_t listing_of(self, const Grapheme* graphemes, int start, int end) noexcept nogil:
        """Of a word in a marked line. The marks spare most words a lookup."""
        cdef const Grapheme* first = graphemes + start
        cdef int length = end - start
        cdef uint32_t longer = first.begins >> min(length, <int>LONG)  # bit 0: as long
        if (longer & 1) & (length > SHORT) & ((longer > 1) | (length >= LONG)):
            return self.prefixes.get(graphemes, start, end)
        return first.listings[length * (length <= SHORT)] * (longer & 1)

    def find_words(self, Alphabet alphabet not None, str text not None):
        """The (start, end) offsets of all the lexicon's words in the text."""
        cdef Line line
        cdef vector[Match] matches
        cdef Match match
        alphabet.read_word(&line, text)
        spans = []
        for first in range(0, line.size, BLOCK):
            self.prefixes.match(&line, first, &matches)
            for match in matches:
                spans.append((line.graphemes[match.start].start, line.graphemes[match.end - 1].end))
        return sorted(spans)
