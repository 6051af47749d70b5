"""What a pipeline knows of a word without its context: its folded spelling, and how rare it is."""
cimport cython
from libc.math cimport log1p
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..characters.alphabet cimport Alphabet
from ..characters.line cimport MODEL_FORM, Grapheme, Line, hash_word
from ..lexicons.lexicon cimport Lexicon
from ..native.table cimport Table, find

from unicodedata import normalize

cdef enum:
    UNLISTED_RANK = 1000000
    WORDS_A_DOCUMENT = 100  # which puts `idf` on the scale of the usual tables, from 0 to 12
    FREQUENCY_CLASSES = 16

cdef double ZIPF = 0.1  # the word of rank r is about ZIPF / r of a text


@cython.final
cdef class Vocabulary:
    """`counts` are the reranker's, of the training corpus's words. It may have none."""

    cdef Alphabet alphabet
    cdef Lexicon lexicon
    cdef Table counts
    cdef list ranks  # for each of the lexicon's classes of frequency
    cdef double corpus_size

    def __cinit__(self, Alphabet alphabet not None, Lexicon lexicon not None, Table counts):
        self.alphabet, self.lexicon, self.counts = alphabet, lexicon, counts

    def fold(self, str word not None):
        """In one width, case and script, and without invisible characters."""
        cdef Line line
        cdef const Grapheme* grapheme
        cdef int i
        word, pieces = normalize("NFKC", word), []
        self.alphabet.read_word(&line, word)
        for i in range(line.size):
            grapheme = line.graphemes + i
            if grapheme.space:
                pieces.append(" ")
            # A letter with marks that do not compose has a code that is no character.
            is_cluster = grapheme.code >= 0x110000
            pieces.append(word[grapheme.start:grapheme.end] if is_cluster else chr(grapheme.code))
        # NFKC takes Thai's ำ apart.
        return "".join(pieces).casefold().replace("\u0e4d\u0e32", "\u0e33")

    def rank(self, str word not None):
        """About how many of the lexicon's words are more common, or None if it lacks the word."""
        cdef Line line
        self.alphabet.read_word(&line, word)
        return self.rank_of(&line) or None

    def idf(self, str word not None):
        """An estimate, from the word's rank in the lexicon and its count in the corpus."""
        cdef Line line
        cdef uint64_t key
        self.alphabet.read_word(&line, word)
        cdef double share = ZIPF / (self.rank_of(&line) or <int>UNLISTED_RANK)
        if self.counts is not None and line.size:
            if not self.corpus_size:
                self.corpus_size = sum_counts(self.counts) / 2 + 1  # alone, and with its tag
            key = hash_word(line.graphemes, 0, line.size, MODEL_FORM)
            share = (share + find(self.counts.buckets, key) / self.corpus_size) / 2
        return log1p(1 / (share * <int>WORDS_A_DOCUMENT))

    cdef int rank_of(self, Line* line) except -1:
        """Lexicons count in different units, and MeCab's give costs, but ranks are comparable."""
        cdef uint32_t listing
        listing = self.lexicon.prefixes.get(line.graphemes, 0, line.size) if line.size else 0
        if not listing:
            return 0
        if self.ranks is None:
            self.ranks = rank_classes(self.lexicon, self.lexicon.arrays["values"])
        return self.ranks[min(self.lexicon.frequencies[listing], <uint32_t>FREQUENCY_CLASSES - 1)]


cdef list rank_classes(Lexicon lexicon, const uint32_t[::1] listings):
    cdef vector[size_t] sizes = vector[size_t](FREQUENCY_CLASSES)
    cdef Py_ssize_t i
    for i in range(listings.shape[0]):
        sizes[min(lexicon.frequencies[listings[i]], <uint32_t>FREQUENCY_CLASSES - 1)] += 1
    cdef list counts = sizes
    return [sum(counts[i:]) - counts[i] // 2 for i in range(len(counts))]


cdef double sum_counts(Table table) noexcept:
    cdef double total = 0
    cdef uint64_t bucket
    cdef int i
    for bucket in range(table.buckets.count):
        for i in range(8):
            total += table.buckets.first[bucket].values[i]
    return total
