# Keeps syllables whole, by the traits that lang/scripts.pxd gives each character.
from libc.stdint cimport uint32_t

from ..lang.scripts cimport (
    ALONE, CLOSES, DELIMITED, DELIMITER, FOLLOWS, LEADS, SOUND, STACKS, VOWEL_SIGN, WRITTEN, traits
)
from .line cimport CUT, JOIN, Grapheme, Line


cdef inline int traits_in(const Grapheme* grapheme, const uint32_t* text) noexcept nogil:
    cdef int found = 0, at
    for at in range(grapheme.start, grapheme.end):
        found |= traits(text[at])
    return found


cdef inline int first_traits(const Grapheme* grapheme, const uint32_t* text) noexcept nogil:
    return traits(text[grapheme.start]) if grapheme.end else 0


cdef inline void keep_syllables(Line* line, const uint32_t* text) noexcept nogil:
    """Join what spelling cannot part, and elsewhere cut at a stop or a zero-width space."""
    cdef Grapheme* grapheme
    cdef int i, at, both
    for i in range(1, line.size):
        grapheme = line.graphemes + i
        both = first_traits(grapheme, text) | first_traits(grapheme - 1, text)
        if grapheme.space or not both:
            continue
        if is_bound(grapheme, text):
            grapheme.cut = JOIN
            continue
        if both & ALONE:
            grapheme.cut = CUT
        for at in range((grapheme - 1).end, grapheme.start):
            if text[at] == 0x200B:
                grapheme.cut = CUT


cdef inline bint is_bound(const Grapheme* after, const uint32_t* text) noexcept nogil:
    cdef int before = traits_in(after - 1, text), own = traits_in(after, text)
    if not before & own & WRITTEN:
        return False
    if first_traits(after, text) & FOLLOWS or own & CLOSES:
        return True
    if traits(text[(after - 1).end - 1]) & (LEADS | STACKS):
        return True
    # A tone may come after the vowel that leads on.
    return before & LEADS and before & SOUND and own & SOUND and not own & VOWEL_SIGN


cdef inline bint is_delimiter(const Grapheme* grapheme, const uint32_t* text) noexcept nogil:
    return first_traits(grapheme, text) & DELIMITER and grapheme.cut == JOIN


cdef inline bint is_inside_syllable(const Grapheme* after, const uint32_t* text) noexcept nogil:
    return first_traits(after - 1, text) & first_traits(after, text) & DELIMITED


cdef inline bint may_be_inside_syllable(
    const Grapheme* after, bint is_second, const uint32_t* text
) noexcept nogil:
    """Whether the letter may be a final consonant, or the second of two that begin a syllable.
    `is_second` is of its place in a word."""
    if not first_traits(after - 1, text) & first_traits(after, text) & SOUND:
        return False
    if first_traits(after, text) & LEADS:
        return False
    cdef int own = traits_in(after, text)
    if first_traits(after + 1, text) & FOLLOWS:
        own |= first_traits(after + 1, text)
    if own & (VOWEL_SIGN | STACKS) != VOWEL_SIGN:
        return True
    return not traits_in(after - 1, text) & VOWEL_SIGN and (
        is_second or first_traits(after - 2, text) & LEADS
    )
