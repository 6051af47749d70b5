"""Where a line must be cut and where it must not, whatever the model says."""
cimport cython

from ..lang.scripts cimport may_have_traits
from ..native.hashing cimport extend
from .addresses cimport keep_addresses
from .decimals cimport is_point, keep_decimal
from .line cimport CUT, DIGIT, JOIN, LETTER, NUMERAL, Grapheme
from .names cimport is_cased, keep_codes, keep_name, keep_time
from .syllables cimport keep_syllables

cdef enum:
    ARABIC_POINT = 0x066B
    ARABIC_COMMA = 0x066C  # between thousands


@cython.final
cdef class Rules:
    def __init__(
        self, bint addresses, bint numbers, bint latin, bint times, bint codes, bint spaced_words
    ):
        self.addresses, self.numbers, self.latin = addresses, numbers, latin
        self.times, self.codes, self.spaced_words = times, codes, spaced_words

    cdef void apply(self, Line* line, const uint32_t* text) noexcept nogil:
        cdef Grapheme* grapheme
        cdef int i
        cdef bint has_marks = line.graphemes[0].plain == c".", has_digits = False
        cdef bint has_syllables = may_have_traits(text[line.graphemes[0].start])
        for i in range(1, line.size):
            grapheme = line.graphemes + i
            has_marks |= grapheme.plain < 0x41 and grapheme.kind != DIGIT and grapheme.plain != c","
            has_digits |= grapheme.kind == DIGIT
            has_syllables |= may_have_traits(text[grapheme.start])
            if grapheme.space:
                if not (
                    self.spaced_words and is_one_space(text, (grapheme - 1).end, grapheme.start)
                ):
                    grapheme.cut = CUT
            elif self.numbers and grapheme.kind == DIGIT and is_separator(grapheme - 1, text):
                grapheme.cut = (grapheme - 1).cut = JOIN
            elif grapheme.novel > LETTER or (grapheme - 1).novel > LETTER:
                grapheme.cut = CUT
            elif self.numbers and grapheme.kind == DIGIT and (grapheme - 1).kind == DIGIT:
                grapheme.cut = JOIN
            elif self.latin and is_cased(grapheme) and is_cased(grapheme - 1):
                grapheme.cut = JOIN
            elif self.latin and grapheme.novel and (grapheme - 1).novel:  # in a foreign script
                grapheme.cut = JOIN
            elif self.numbers and grapheme.kind == NUMERAL and is_point(grapheme - 1):
                keep_decimal(line, i - 1)
        if has_syllables:
            keep_syllables(line, text)
        if self.codes and has_digits:
            keep_codes(line)
        if has_marks:
            self.keep_marked(line, text)
        line.graphemes[0].cut = line.graphemes[line.size].cut = CUT
        if self.spaced_words:
            hash_runs(line)

    cdef void keep_marked(self, Line* line, const uint32_t* text) noexcept nogil:
        """Addresses, names and times all have an ASCII mark in them, which most lines lack."""
        cdef int at = 0
        cdef uint32_t code
        if self.addresses:
            keep_addresses(line, text)
        while at < line.size:
            code = line.graphemes[at].plain if line.graphemes[at].cut != JOIN else 0
            if self.latin and code in (c".", c"+", c"#"):
                at = max(keep_name(line, at), at + 1)
            elif self.times and code == c":":
                at = max(keep_time(line, at), at + 1)
            else:
                at += 1


cdef bint is_one_space(const uint32_t* text, int start, int end) noexcept nogil:
    return end - start == 1 and text[start] in (0x20, 0xA0)


cdef inline bint is_wide(uint32_t character) noexcept nogil:
    return 0xFE50 <= character <= 0xFF5E


cdef bint is_separator(const Grapheme* mark, const uint32_t* text) noexcept nogil:
    """Whether the mark before a digit is a decimal point, or a comma between thousands."""
    if (mark - 1).kind != DIGIT or mark.space or mark[1].space:
        return False
    if mark.plain == c"." or mark.plain == ARABIC_POINT:
        return True
    # A full-width comma between half-width numbers separates the items of a list.
    if is_wide(text[mark.start]) != is_wide(text[mark[1].start]):
        return False
    if mark.plain != c"," and mark.plain != ARABIC_COMMA:
        return False
    return count_digits(mark, 1) == 3 and count_digits(mark, -1) <= 3


cdef int count_digits(const Grapheme* mark, int step) noexcept nogil:
    """The digits next to the mark on one side, up to four."""
    cdef int count = 0
    while count < 4 and mark[step].kind == DIGIT and not mark[max(step, 0)].space:
        mark += step
        count += 1
    return count


cdef void hash_runs(Line* line) noexcept nogil:
    """In a language that puts spaces between syllables, a run of letters is a syllable."""
    cdef int start = 0, end, i
    cdef uint32_t run = 0
    for end in range(1, line.size + 1):
        run = extend(run, line.graphemes[end - 1].code) >> 32
        if line.graphemes[end].cut != JOIN:
            for i in range(start, end):
                line.graphemes[i].run = run
            start, run = end, 0
