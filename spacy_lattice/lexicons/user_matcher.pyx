"""Finds user words in a line, and keeps them whole."""
cimport cython
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair

from ..characters.line cimport (
    CASELESS_FORM, CUT, JOIN, PLAIN_FORM, ForcedSpan, Grapheme, hash_word, keep_whole, spelling
)
from ..characters.thai cimport is_thai_letter
from ..native.hashing cimport extend
from .prefixes cimport BLOCK
from .stretching cimport fold_stretched

import numpy as np

from ..errors import InputError
from .prefixes import MAX_WORD_LENGTH

cdef enum:
    GOES_ON = 1 << 8  # over a prefix's length, and under the number of the word that it spells
    NUMBER_SHIFT = 9

cdef Alphabet PLAIN_ALPHABET = Alphabet()


cdef bint has_line_break(word) except -1:
    return not word.isprintable() and len(word.strip().splitlines()) > 1


def word_keys(words, bint ignore_case, bint check=True):
    """A number for each word that tells it from others: ５Ｇ and 5G are one word."""
    cdef Line line
    cdef list keys = []
    cdef int form = CASELESS_FORM if ignore_case else PLAIN_FORM
    for word in words:
        if not isinstance(word, str):
            raise TypeError(f"a user word must be a str, not {type(word).__name__}")
        PLAIN_ALPHABET.read_word(&line, str(word))
        if check and (not line.size or has_line_break(word)):
            raise InputError(f"the user word {word!r} is blank or has a line break in it")
        if check and line.size > MAX_WORD_LENGTH:
            raise InputError(
                f"the user word {word[:20]}… has {line.size} characters; "
                f"the limit is {MAX_WORD_LENGTH}"
            )
        keys.append(hash_word(line.graphemes, 0, line.size, form) + ignore_case)
    return keys


@cython.final
cdef class UserWordMatcher:
    """`words` are those of user_words.py, and `tag_filters` has what stands in an edge for each
    of their tags. All words are indexed without their case, which is checked when one is found."""

    def __init__(
        self,
        list words not None,
        Alphabet alphabet not None,
        Lexicon lexicon not None,
        dict tag_filters not None,
    ):
        cdef vector[pair[uint64_t, uint64_t]] prefixes
        cdef UserWord entry
        cdef Line line
        cdef uint64_t key, number
        cdef int i
        self.alphabet, self.lexicon = alphabet, lexicon
        self.words.resize(1)
        self.cuts.assign(1, 0)
        for word in words:
            text, tag, forced, ignore_case, parts = word[:5]
            entry.form = CASELESS_FORM if ignore_case else PLAIN_FORM
            entry.rule = BANNED if parts == () else FORCED if forced else PREFERRED
            entry.first_cut = self.cuts.size() if parts else 0
            for i in range(1, len(parts)) if parts else ():
                self.cuts.push_back(self.read(&line, "".join(parts[:i])))
            if parts:
                self.cuts.push_back(0)
            self.read(&line, text)
            entry.spelling = hash_word(line.graphemes, 0, line.size, entry.form)
            entry.tag_filter, entry.next, key, number = tag_filters[tag], 0, 0, self.words.size()
            for i in range(1, line.size + 1):
                key = extend(key, spelling(line.graphemes + i - 1, CASELESS_FORM, i == 1))
                prefixes.push_back(
                    pair[uint64_t, uint64_t](
                        key, i | (GOES_ON if i < line.size else number << NUMBER_SHIFT)
                    )
                )
            self.words.push_back(entry)
            self.has_thai |= (
                is_thai_letter(ord(text[0])) or 0x0E01 <= ord(text[len(text) - 1]) <= 0x0E4E
            )
            self.reads_lattice |= self.has_thai or entry.rule != FORCED
        self.prefixes = index_prefixes(&prefixes, self.words.data())

    cdef int read(self, Line* line, str text) except -1:
        """As the scanner reads a line. Returns its size."""
        if self.alphabet.read_word(line, text) and line.may_stretch:
            fold_stretched(line, self.lexicon, NULL)
        return line.size

    cdef int match(
        self, const Line* line, vector[Match]* found, vector[Match]* block
    ) except -1 nogil:
        """List the line's user words: the leftmost first, and of those the longest."""
        cdef Match match
        cdef int first = 0
        found.clear()
        while first < line.size and self.words.size() > 1:
            self.prefixes.match(line, first, block)
            sort(block.begin(), block.end(), precedes)
            for match in block[0]:
                match.value = choose_word(self.words.data(), line.graphemes, match)
                if match.value:
                    found.push_back(match)
            first += BLOCK
        return 0

    cdef int force(self, Line* line, Match match) except -1 nogil:
        """Keep the word, or each of its parts, whole: unless that would cut what is joined, or
        join what is settled."""
        cdef Grapheme* graphemes = line.graphemes
        cdef const UserWord* word = &self.words[match.value]
        cdef const uint8_t* cut = &self.cuts[word.first_cut]
        cdef int i, start = match.start, end
        if graphemes[match.start].cut == JOIN or graphemes[match.end].cut == JOIN:
            return False
        if word.first_cut and graphemes[match.start + 1].given == JOIN:
            return False
        for i in range(match.start + 1, match.end):
            if graphemes[i].given == CUT:
                return False
        while start < match.end:
            end = min(match.start + cut[0], match.end) if cut[0] else match.end
            cut += cut[0] != 0
            if end > start:
                keep_whole(line, start, end)
                graphemes[start].given = graphemes[end].given = CUT
                line.forced_spans.push_back(ForcedSpan(start, end, word.tag_filter))
                start = end
        return True

    def find(self, str text not None):
        """The (start, end, place in `words`) of every user word in the text, overlaps included."""
        cdef Line line
        cdef vector[Match] found, block
        cdef Match match
        self.read(&line, text)
        self.match(&line, &found, &block)
        return [
            (line.graphemes[match.start].start, line.graphemes[match.end - 1].end, match.value - 1)
            for match in found
        ]


cdef Prefixes index_prefixes(vector[pair[uint64_t, uint64_t]]* prefixes, UserWord* words):
    """Merge the copies of each prefix, and chain the words that share one."""
    cdef size_t size = prefixes.size(), count = 0, i
    cdef uint64_t[::1] keys = np.empty(size, np.uint64)
    cdef uint32_t[::1] entries = np.zeros(size, np.uint32)
    cdef uint8_t[::1] lengths = np.empty(size, np.uint8)
    cdef uint64_t key, facts, number
    sort(prefixes.begin(), prefixes.end())
    for i in range(size):
        key, facts = prefixes[0][i].first, prefixes[0][i].second
        count += i == 0 or key != prefixes[0][i - 1].first
        keys[count - 1], lengths[count - 1], number = key, <uint8_t>facts, facts >> NUMBER_SHIFT
        entries[count - 1] |= (facts & GOES_ON) != 0
        if number:
            words[number].next = entries[count - 1] >> 1
            entries[count - 1] = number << 1 | entries[count - 1] & 1
    return Prefixes(keys.base[:count], lengths.base[:count], entries.base[:count], CASELESS_FORM)


cdef uint32_t choose_word(
    const UserWord* words, const Grapheme* graphemes, Match match
) noexcept nogil:
    """The word with this very spelling, or else one that ignores case, or else 0. The table's rare
    false hits end here too."""
    cdef uint32_t number = match.value, chosen = 0
    while number:
        word = words + number
        if hash_word(graphemes, match.start, match.end, word.form) == word.spelling:
            if word.form == PLAIN_FORM:
                return number
            chosen = number
        number = word.next
    return chosen


cdef bint precedes(const Match& one, const Match& other) noexcept nogil:
    return one.start < other.start or (one.start == other.start and one.end > other.end)
