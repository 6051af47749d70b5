"""Keeps user words whole. Of overlapping words the leftmost wins, and of those the longest."""
cimport cython
from libcpp.algorithm cimport sort

from ..characters.line cimport CUT, JOIN, ForcedSpan, Grapheme, hash_word, keep_whole
from ..native.hashing cimport extend
from .prefixes cimport BLOCK

from .prefixes import build_trie


@cython.final
cdef class UserWordMatcher:
    """`words` maps tuples of plain codes to (tag_filter, forced)."""

    def __init__(self, dict words not None):
        cdef UserWord word
        cdef uint32_t code
        self.words.resize(1)
        for codes, (word.tag_filter, word.forced) in words.items():
            word.spelling = 0
            for code in codes:
                word.spelling = extend(word.spelling, code)
            self.words.push_back(word)
            self.prefers |= not word.forced
        self.prefixes = Prefixes(*build_trie(dict(zip(words, range(1, len(words) + 1)))), True)

    cdef int force_words(
        self, Line* line, vector[Match]* matches, vector[Match]* preferred
    ) except -1 nogil:
        """Keep the line's forced words, and list the preferred ones in order of precedence."""
        cdef Match match
        cdef int first = 0
        while first < line.size and self.words.size() > 1:
            self.prefixes.match(line, first, matches)
            sort(matches.begin(), matches.end(), precedes)
            for match in matches[0]:
                if self.words[match.value].forced:
                    self.force(line, match)
                else:
                    preferred.push_back(match)
            first += BLOCK
        return 0

    cdef int force(self, Line* line, Match match) except -1 nogil:
        """Keep the word whole unless that would cut what is joined, or join what is settled."""
        cdef Grapheme* graphemes = line.graphemes
        cdef int i
        if graphemes[match.start].cut == JOIN or graphemes[match.end].cut == JOIN:
            return False
        for i in range(match.start + 1, match.end):
            if graphemes[i].given == CUT:
                return False
        # The table's rare false hits must not force a word that nobody added.
        if hash_word(graphemes, match.start, match.end, True) != self.words[match.value].spelling:
            return False
        keep_whole(line, match.start, match.end)
        graphemes[match.start].given = graphemes[match.end].given = CUT
        line.forced_spans.push_back(
            ForcedSpan(match.start, match.end, self.words[match.value].tag_filter)
        )
        return True


cdef bint precedes(const Match& one, const Match& other) noexcept nogil:
    return one.start < other.start or (one.start == other.start and one.end > other.end)
