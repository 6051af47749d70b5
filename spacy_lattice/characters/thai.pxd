# Where Thai spelling allows a syllable to end. A grapheme is a letter with the marks over and
# under it; the vowels that are written before or after a consonant are graphemes of their own.
from libc.stdint cimport uint32_t

from .line cimport Grapheme


cdef inline bint is_thai_letter(uint32_t code) noexcept nogil:
    return 0x0E01 <= code <= 0x0E45 and code != 0x0E2F and code != 0x0E3F


cdef inline bint is_leading_vowel(uint32_t code) noexcept nogil:
    return 0x0E40 <= code <= 0x0E44


cdef inline bint is_following_vowel(uint32_t code) noexcept nogil:
    return code in (0x0E30, 0x0E32, 0x0E45)


cdef inline bint is_bare_consonant(const Grapheme* grapheme) noexcept nogil:
    return 0x0E01 <= grapheme.plain <= 0x0E2E


cdef inline bint has_mark(
    const Grapheme* grapheme, const uint32_t* text, uint32_t mark
) noexcept nogil:
    cdef int at
    for at in range(grapheme.start + 1, grapheme.end):
        if text[at] == mark:
            return True
    return False


cdef inline bint is_between_thai_letters(
    const Grapheme* after, const uint32_t* text
) noexcept nogil:
    cdef const Grapheme* before = after - 1
    return (before.end and after.end and not after.space
            and is_thai_letter(text[before.start]) and is_thai_letter(text[after.start]))


cdef inline bint spelling_joins(const Grapheme* after, const uint32_t* text) noexcept nogil:
    """Whether no syllable can end before this Thai letter, whatever the words are."""
    cdef const Grapheme* before = after - 1
    cdef uint32_t first = text[before.start], second = text[after.start]
    if is_leading_vowel(first) or is_following_vowel(second) or has_mark(after, text, 0x0E4C):
        return True
    # These vowels need a final consonant, except in ก็.
    if has_mark(before, text, 0x0E31) or has_mark(before, text, 0x0E37):
        return True
    if has_mark(before, text, 0x0E47):
        return first != 0x0E01
    return (after.plain == 0x0E22 and has_mark(before, text, 0x0E35)  # the vowel เ-ีย
            and (before - 1).plain == 0x0E40)


cdef inline bint is_onset(const Grapheme* first, const uint32_t* text) noexcept nogil:
    """Whether this consonant and the next one can begin a syllable together, as in ปลา and หมา."""
    cdef uint32_t second = text[first[1].start] if first[1].end else 0
    if first.plain == 0x0E2B:
        return second in (0x0E07, 0x0E0D, 0x0E19, 0x0E21, 0x0E22, 0x0E23, 0x0E25, 0x0E27)
    if second == 0x0E27:
        return first.plain in (0x0E01, 0x0E02, 0x0E04)
    return (second in (0x0E23, 0x0E25)
            and first.plain in (0x0E01, 0x0E02, 0x0E04, 0x0E15, 0x0E1B, 0x0E1C, 0x0E1E))


cdef inline bint begins_with_syllable(
    const Grapheme* first, int size, const uint32_t* text
) noexcept nogil:
    """Whether these graphemes are not just the final consonant of the syllable before."""
    if not is_bare_consonant(first):
        return True
    if size == 1:
        return False
    if is_following_vowel(first[1].plain) or first[1].plain in (0x0E2D, 0x0E27):
        return True
    return is_onset(first, text) or (size == 2 and is_bare_consonant(first + 1))
