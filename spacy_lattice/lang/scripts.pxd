# What the spelling of Lao, Tibetan, Burmese and Khmer says about syllables and sentences. The rules
# go by the script, so they hold in every pipeline. characters/syllables.pxd applies them.
from libc.stdint cimport uint32_t


cdef enum Trait:
    WRITTEN = 1  # any character of these scripts, beside which a zero-width space parts words
    SOUND = 2  # a letter, or a sign on one
    VOWEL_SIGN = 4
    FOLLOWS = 8  # no syllable begins with it
    LEADS = 16  # no syllable ends with it
    CLOSES = 32  # the consonant that bears it ends the syllable before
    STACKS = 64  # the consonant that bears it may do so
    DELIMITED = 128  # its script marks the end of every syllable,
    DELIMITER = 256  # with this
    ALONE = 512  # a mark that is always a word


cdef inline bint may_have_traits(uint32_t code) noexcept nogil:
    """One comparison, which keeps other languages from paying for the rest."""
    return code - 0x0E80u < 0x1800u - 0x0E80u


cdef inline int traits(uint32_t code) noexcept nogil:
    if 0x0E80 <= code <= 0x0EFF:
        return WRITTEN | lao(code)
    if 0x0F00 <= code <= 0x0FFF:
        return WRITTEN | tibetan(code)
    if 0x1000 <= code <= 0x109F:
        return WRITTEN | burmese(code)
    if 0x1780 <= code <= 0x17FF:
        return WRITTEN | khmer(code)
    return 0


cdef inline int lao(uint32_t code) noexcept nogil:
    if 0x0EC0 <= code <= 0x0EC4:  # the vowels that are written before their consonant
        return SOUND | VOWEL_SIGN | LEADS
    if code in (0x0EB1, 0x0EBB):  # these need a final consonant, or another vowel
        return SOUND | VOWEL_SIGN | FOLLOWS | LEADS
    if 0x0EB0 <= code <= 0x0EBD or code == 0x0ECD:
        return SOUND | VOWEL_SIGN | FOLLOWS
    if code == 0x0ECC:  # silences its consonant
        return SOUND | FOLLOWS | CLOSES
    if 0x0EC8 <= code <= 0x0ECE:  # tones
        return SOUND | FOLLOWS
    return SOUND if code <= 0x0EAE or code >= 0x0EDC else 0


cdef inline int tibetan(uint32_t code) noexcept nogil:
    """A word may end inside a syllable, before a particle such as འི."""
    if code in (0x0F0B, 0x0F0C):  # tsheg
        return FOLLOWS | DELIMITER
    if 0x0F0D <= code <= 0x0F11 or code == 0x0F14:  # shads
        return ALONE
    if 0x0F71 <= code <= 0x0F84 or 0x0F8D <= code <= 0x0FBC:  # vowels, and subjoined consonants
        return SOUND | DELIMITED | FOLLOWS
    return SOUND | DELIMITED if 0x0F40 <= code <= 0x0F6C else 0


cdef inline int burmese(uint32_t code) noexcept nogil:
    """These rules find every syllable, so no letter is a SOUND that leaves a doubt."""
    if code == 0x1039:  # stacks the next consonant under a final one
        return FOLLOWS | LEADS | CLOSES
    if code == 0x103A:  # asat
        return FOLLOWS | CLOSES
    if 0x102B <= code <= 0x103E:  # vowels, tones and medial consonants
        return FOLLOWS
    if code in (0x104A, 0x104B):  # its comma and full stop
        return ALONE
    return FOLLOWS if code == 0x103F else 0  # ဿ, which is two သ stacked


cdef inline int khmer(uint32_t code) noexcept nogil:
    if code == 0x17D2:  # coeng, before a subscript consonant
        return SOUND | FOLLOWS | STACKS
    if code in (0x17CB, 0x17CC):  # bantoc and robat
        return SOUND | FOLLOWS | CLOSES
    if code == 0x17D0:  # a vowel that needs a final consonant
        return SOUND | VOWEL_SIGN | FOLLOWS | LEADS
    if 0x17B6 <= code <= 0x17D3:
        return SOUND | FOLLOWS | VOWEL_SIGN * (code <= 0x17C8)
    return SOUND if code <= 0x17B3 else 0


cdef inline bint is_full_stop(str text, Py_ssize_t at) except -1:
    cdef Py_UCS4 mark = text[at]
    cdef Py_ssize_t i
    if mark == "។":  # but ។ល។ is "and so on"
        return "។ល។" not in text[max(at - 2, 0):at + 3]
    if mark != ".":
        return mark in "៕။།༎༏༐༑༔"
    # Lao has the Latin one, which after three letters or fewer ends an abbreviation: ສປປ. ລາວ
    for i in range(at - 4, at):
        if i < 0 or not 0x0E80 <= <int>text[i] <= 0x0ECD:
            return False
    return text[at + 1:at + 2] != "."


cdef inline Py_ssize_t skip_full_stops(str text, Py_ssize_t at) except -1:
    """Past those that repeat the one before `at`, as Tibetan's ། ། and Burmese ။ ။ do."""
    cdef Py_ssize_t ahead = at
    while ahead < len(text) and text[ahead] in " \xa0។៕။།༎":
        ahead += 1
        if text[ahead - 1] not in " \xa0":
            at = ahead
    return at
