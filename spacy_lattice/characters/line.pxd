# A line of text as the models see it, or several lines with blanks between them.
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..native.hashing cimport extend


cdef extern from "Python.h" nogil:
    uint32_t Py_UNICODE_TOLOWER(uint32_t character)
    uint32_t Py_UNICODE_TOUPPER(uint32_t character)


cdef enum:
    MARGIN = 4  # blank graphemes on each side of a line, so that features need no bounds checks
    SHORT = 2  # most words have no more graphemes than this


cdef enum Kind:
    BLANK
    LETTER
    HAN
    HIRAGANA
    KATAKANA
    LOWER
    UPPER
    NUMERAL
    DIGIT
    PUNCTUATION
    SYMBOL
    INVISIBLE
    SPACE


cdef enum Form:  # how much is folded before words are compared
    MODEL_FORM  # width, composition and the model's variants
    PLAIN_FORM  # width and composition
    CASELESS_FORM  # those and case


cdef enum Cut:  # what may happen just before a character or grapheme
    FREE
    CUT
    JOIN


cdef struct Grapheme:  # a grapheme cluster that is neither whitespace nor invisible
    # What templates can name, in the order of GRAPHEME_ATOMS in features/templates.py.
    uint32_t code  # `plain`, with the model's own variants folded too
    uint32_t kind
    uint32_t family  # a finer kind: see lexicons/families.py
    uint32_t space  # 1 after whitespace
    uint32_t repeat  # bit 0: same as the grapheme before; bit 1: same as the one before that
    uint32_t run  # hash of the letters or number that the grapheme is joined into
    uint32_t begins  # bit masks of the lengths of the lexicon words that begin here,
    uint32_t inside  # that have the grapheme inside,
    uint32_t ends  # and that end here
    uint32_t opener  # the frequency and length of the longest lexicon word that begins here,
    uint32_t closer  # and of the longest that ends here

    uint32_t plain  # the cluster with width and composition folded
    uint32_t listings[SHORT + 1]  # of the lexicon words that begin here, by length; 0: the longest
    int32_t start  # offsets in the text
    int32_t end
    uint8_t cut
    uint8_t rule  # the Cut that the rules alone chose
    uint8_t given  # the caller's Cut, which outranks all rules
    uint8_t novel  # LETTER, PUNCTUATION or SYMBOL if it is one that the model never saw


cdef struct ForcedSpan:  # a word that is kept whole
    int32_t start
    int32_t end
    uint32_t tag_filter  # the tags it may take (see TagSet.filter_for), or 0 for any


cdef struct Part:  # one of the lines of a batch: see engine/line_batch.pxd
    int32_t start  # in graphemes
    int32_t end


cdef struct Line:
    int size
    Grapheme* graphemes  # valid from -MARGIN to size + MARGIN
    vector[Grapheme] storage
    vector[ForcedSpan] forced_spans  # in graphemes
    vector[Part] parts
    bint may_stretch  # the last part has a letter twice in a row, in Thai or kana
    bint has_latin  # some part has


cdef inline void clear_line(Line* line) noexcept nogil:
    line.size = line.has_latin = 0
    line.forced_spans.clear()
    line.parts.clear()


cdef inline uint32_t spelling(const Grapheme* grapheme, int form, bint first) noexcept nogil:
    """The grapheme as a dictionary spells it, in a Form: a space inside a word counts."""
    cdef uint32_t code = grapheme.code if form == MODEL_FORM else grapheme.plain
    if form == CASELESS_FORM and LOWER <= grapheme.kind <= UPPER and code < 0x110000:
        code = Py_UNICODE_TOLOWER(Py_UNICODE_TOUPPER(code))  # by way of Σ, ς becomes σ
    return code | (0 if first else grapheme.space << 31)


cdef inline uint64_t hash_word(
    const Grapheme* graphemes, int start, int end, int form
) noexcept nogil:
    cdef uint64_t word = 0
    cdef int i
    for i in range(start, end):
        word = extend(word, spelling(graphemes + i, form, i == start))
    return word


cdef inline void keep_whole(Line* line, int start, int end) noexcept nogil:
    cdef int i
    line.graphemes[start].cut = line.graphemes[end].cut = CUT
    for i in range(start + 1, end):
        line.graphemes[i].cut = JOIN
