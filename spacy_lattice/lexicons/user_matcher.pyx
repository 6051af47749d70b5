"""Finds user words in a line, and keeps them whole."""
cimport cython
from libc.stdint cimport UINT64_MAX
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair

from ..characters.line cimport (
    CASELESS_FORM, CUT, JOIN, PLAIN_FORM, ForcedSpan, Grapheme, hash_word, keep_whole, spelling
)
from ..characters.thai cimport is_thai_letter
from ..lang.scripts cimport SOUND, traits
from ..native.hashing cimport extend
from .prefixes cimport BLOCK
from .stretching cimport fold_stretched

from ..errors import InputError
from ..native.memory import zeros
from .prefixes import MAX_WORD_LENGTH

cdef enum:
    GOES_ON = 1 << 8  # over a prefix's length, and under the number of the word that it spells
    NUMBER_SHIFT = 9
    NUMBER_MASK = (1 << INDEX_SHIFT) - 1
    SMALL_INDEX = 64  # words, which take no longer to index again than an index takes to make
    INDEX_RATIO = 64  # an index is made with fewer words than the one before it, by this factor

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
cdef class WordIndex:
    """Some of a matcher's words. All are indexed without their case, which is checked when one is
    found. A word that is removed stays, for the earlier matchers that threads may be using."""

    def __init__(
        self, list words not None, Alphabet alphabet not None, Lexicon lexicon not None, filter_for
    ):
        cdef dict tag_filters = {tag: filter_for(tag) for tag in {word[1] for word in words}}
        cdef vector[pair[uint64_t, uint64_t]] prefixes
        cdef UserWord entry
        cdef Line line
        cdef uint64_t key, number
        cdef int i
        self.alphabet, self.lexicon, self.sources = alphabet, lexicon, words
        self.words.resize(1)
        entry.last_version = UINT64_MAX
        self.cuts.assign(1, 0)
        for word in words:
            text, tag, forced, ignore_case, parts = word[:5]
            entry.form = CASELESS_FORM if ignore_case else PLAIN_FORM
            entry.rule = BANNED if parts == () else FORCED if forced else PREFERRED
            entry.first_cut = self.cuts.size() if parts else 0
            for i in range(1, len(parts)) if parts else ():
                self.cuts.push_back(read(alphabet, lexicon, &line, "".join(parts[:i])))
            if parts:
                self.cuts.push_back(0)
            read(alphabet, lexicon, &line, text)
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
            self.count(number, 1)
        self.prefixes = index_prefixes(&prefixes, self.words.data())

    cdef int count(self, uint32_t number, int step) except -1:
        word = self.sources[number - 1]
        cdef str text = str(word[0])
        cdef uint32_t first = ord(text[0]), last = ord(text[len(text) - 1])
        self.size += step
        self.n_syllabic += step * (
            is_thai_letter(first) or 0x0E01 <= last <= 0x0E4E
            or (traits(first) | traits(last)) & SOUND != 0
        )
        self.n_unforced += step * (self.words[number].rule != FORCED)
        self.n_with_forms += step * any(word[5:])
        return 0

    cdef bint remove(self, word, uint64_t last_version) except -1:
        """False if the word is not here."""
        cdef Line line
        read(self.alphabet, self.lexicon, &line, word[0])
        cdef uint32_t number = self.prefixes.get(line.graphemes, 0, line.size)
        while number:
            if self.sources[number - 1] is word and self.words[number].last_version == UINT64_MAX:
                self.words[number].last_version = last_version
                self.count(number, -1)
                return True
            number = self.words[number].next
        return False

    cdef list remaining(self):
        cdef size_t i
        return [
            self.sources[i - 1]
            for i in range(1, self.words.size())
            if self.words[i].last_version == UINT64_MAX
        ]


@cython.final
cdef class UserWordMatcher:
    """What a matcher finds never changes. `changed` makes the next one, which shares the large
    indexes, so a change costs time in proportion to its own size, on average."""

    def __init__(self, Alphabet alphabet not None, Lexicon lexicon not None):
        self.alphabet, self.lexicon, self.indexes = alphabet, lexicon, []

    def changed(self, list removed not None, list added not None, filter_for):
        """Call this only once on a matcher. The words are those of user_words.py, and `filter_for`
        gives what stands in an edge for a tag."""
        cdef UserWordMatcher new = UserWordMatcher(self.alphabet, self.lexicon)
        cdef WordIndex index
        for word in removed:
            for index in self.indexes:
                if index.remove(word, self.version):
                    break
        new.version, new.indexes = self.version + 1, self.indexes[:]
        for index in reversed(self.indexes):
            if index.size > max(<Py_ssize_t>SMALL_INDEX, INDEX_RATIO * len(added)):
                break
            added = index.remaining() + added
            new.indexes.pop()
        if added:
            new.indexes.append(WordIndex(added, self.alphabet, self.lexicon, filter_for))
        for index in new.indexes:
            new.pointers.push_back(<PyObject*>index)
            new.has_syllabic |= index.n_syllabic > 0
            new.reads_lattice |= new.has_syllabic or index.n_unforced > 0
            new.has_forms |= index.n_with_forms > 0
        return new

    cdef int match(
        self, const Line* line, vector[Match]* found, vector[Match]* block
    ) except -1 nogil:
        """List the line's user words: the leftmost first, and of those the longest."""
        cdef Match match
        cdef const UserWord* words
        cdef size_t place
        cdef int first
        found.clear()
        for place in range(self.pointers.size()):
            words, first = (<WordIndex>self.pointers[place]).words.data(), 0
            while first < line.size:
                (<WordIndex>self.pointers[place]).prefixes.match(line, first, block)
                for match in block[0]:
                    match.value = choose_word(words, line.graphemes, match, self.version)
                    if match.value:
                        match.value |= place << INDEX_SHIFT
                        found.push_back(match)
                first += BLOCK
        sort(found.begin(), found.end(), precedes)
        if self.pointers.size() > 1:
            self.keep_one_a_span(found)
        return 0

    cdef void keep_one_a_span(self, vector[Match]* found) noexcept nogil:
        """Choose between the indexes as `choose_word` does within one."""
        cdef Match* matches = found.data()
        cdef Match match
        cdef size_t kept = 0
        for match in found[0]:
            if not kept or (
                match.start != matches[kept - 1].start or match.end != matches[kept - 1].end
            ):
                kept += 1
            elif self.word(matches[kept - 1]).form == PLAIN_FORM:
                continue
            matches[kept - 1] = match
        found.erase(found.begin() + kept, found.end())

    cdef const UserWord* word(self, Match match) noexcept nogil:
        cdef PyObject* index = self.pointers[match.value >> INDEX_SHIFT]
        return &(<WordIndex>index).words[match.value & NUMBER_MASK]

    cdef int force(self, Line* line, Match match) except -1 nogil:
        """Keep the word, or each of its parts, whole: unless that would cut what is joined, or
        join what is settled."""
        cdef Grapheme* graphemes = line.graphemes
        cdef const UserWord* word = self.word(match)
        cdef PyObject* index = self.pointers[match.value >> INDEX_SHIFT]
        cdef const uint8_t* cut = &(<WordIndex>index).cuts[word.first_cut]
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
        """The (start, end, word) of every user word in the text, overlaps included."""
        cdef Line line
        cdef vector[Match] found, block
        cdef Match match
        cdef WordIndex index
        spans = []
        if self.indexes:
            read(self.alphabet, self.lexicon, &line, text)
            self.match(&line, &found, &block)
        for match in found:
            index = self.indexes[match.value >> INDEX_SHIFT]
            start, end = line.graphemes[match.start].start, line.graphemes[match.end - 1].end
            spans.append((start, end, index.sources[(match.value & NUMBER_MASK) - 1]))
        return spans


cdef int read(Alphabet alphabet, Lexicon lexicon, Line* line, text) except -1:
    """As the scanner reads a line. Returns its size."""
    if alphabet.read_word(line, str(text)) and line.may_stretch:
        fold_stretched(line, lexicon, NULL)
    return line.size


cdef Prefixes index_prefixes(vector[pair[uint64_t, uint64_t]]* prefixes, UserWord* words):
    """Merge the copies of each prefix, and chain the words that share one."""
    cdef size_t size = prefixes.size(), count = 0, i
    cdef uint64_t[::1] keys = zeros(size, "Q")
    cdef uint32_t[::1] entries = zeros(size, "I")
    cdef uint8_t[::1] lengths = zeros(size, "B")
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
    return Prefixes(keys[:count], lengths[:count], entries[:count], CASELESS_FORM)


cdef uint32_t choose_word(
    const UserWord* words, const Grapheme* graphemes, Match match, uint64_t version
) noexcept nogil:
    """The word with this very spelling, or else one that ignores case, or else 0. The table's rare
    false hits end here too."""
    cdef uint32_t number = match.value, chosen = 0
    while number:
        word = words + number
        if (version <= word.last_version
                and hash_word(graphemes, match.start, match.end, word.form) == word.spelling):
            if word.form == PLAIN_FORM:
                return number
            chosen = number
        number = word.next
    return chosen


cdef bint precedes(const Match& one, const Match& other) noexcept nogil:
    if one.start != other.start:
        return one.start < other.start
    return one.end > other.end or (one.end == other.end and one.value > other.value)
