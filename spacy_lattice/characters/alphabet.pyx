"""Reads text into graphemes: grapheme clusters, folded so that variants of a letter look alike."""
cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memset
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from ..native.hashing cimport extend
from ..native.simd cimport lowest_bit
from .graphemes cimport OTHER, Cluster, absorb, continues
from .line cimport (
    CUT, HAN, INVISIBLE, LETTER, LOWER, MARGIN, MODEL_FORM, NUMERAL, PUNCTUATION, SPACE, SYMBOL,
    UPPER, Part, clear_line, spelling
)

import mmap
import os
import zlib
from array import array
from itertools import chain

from ..errors import InputError


cdef extern from "Python.h":
    Py_UCS4* PyUnicode_AsUCS4(object text, Py_UCS4* buffer, Py_ssize_t size, int null) except NULL

cdef enum:
    CODE_POINTS = 0x110000
    CODE = 0x1FFFFF  # the low bits of a table entry
    SEEN = 0x200000
    UNASSIGNED = SYMBOL << 21
    FAMILY_SHIFT = 22
    FIRST_CLUSTER = 0x40000000  # codes of clusters that no code point stands for
    KEYCAP = 0x20E3
    MAI_HAN_AKAT = 0x0E31
    SARA_AA = 0x0E32
    SARA_AM = 0x0E33
    SARA_E = 0x0E40
    SARA_AE = 0x0E41
    SARA_AM_BIT = 1 << (SARA_AM - MAI_HAN_AKAT)
    NIKHAHIT_BIT = 1 << (0x0E4D - MAI_HAN_AKAT)

cdef unordered_map[uint64_t, uint32_t] compositions


# Each entry is how a code point's properties differ from those of an unassigned one. So most pages
# of the table are never written, and cost neither time nor memory.
cdef uint32_t differences[CODE_POINTS]


cdef inline uint32_t properties(uint32_t character) noexcept nogil:
    """Its plain form, then 4 bits of Kind, then its grapheme Role."""
    return differences[character] ^ (character | UNASSIGNED)


cdef load_unicode():
    """The file counts and then lists runs of properties, folds and compositions."""
    with open(os.path.join(os.path.dirname(__file__), "unicode.bin"), "rb") as file:
        data = zlib.decompress(file.read())
    cdef const uint32_t* counts = <const uint32_t*><char*>data
    cdef const uint32_t* row = counts + 3
    cdef uint32_t first = 0, code
    for _ in range(counts[0]):
        for code in range(first, first + row[0] * (row[1] != UNASSIGNED)):
            differences[code] = row[1] ^ UNASSIGNED
        first, row = first + row[0], row + 2
    for _ in range(counts[1]):
        differences[row[0]] |= row[0] ^ row[1]
        row += 2
    for _ in range(counts[2]):
        compositions[<uint64_t>row[0] << 32 | row[1]], row = row[2], row + 3


load_unicode()


cdef code_points(values, size_t width):
    """As one flat array."""
    if hasattr(values, "tobytes") and memoryview(values).format == "I":
        flat = array("I", values.tobytes())
    else:
        flat = array("I", map(int, chain.from_iterable(values) if width > 1 else values))
    cdef const uint32_t[::1] view = flat
    cdef Py_ssize_t i
    for i in range(len(flat)):
        if view[i] >= CODE_POINTS or len(flat) % width:
            raise InputError("the alphabet has a character outside Unicode")
    return flat


@cython.final
cdef class Alphabet:
    """`variants` are (character, the one it is read as) pairs of code points, and `families` are
    (character, family) pairs. `seen` are the marks and uncased letters that the model knows."""

    def __init__(self, variants=(), seen=(), families=()):
        self.variants, self.families = code_points(variants, 2), code_points(families, 2)
        self.seen = code_points(seen, 1)
        self.memory = mmap.mmap(-1, 4 * CODE_POINTS)  # few of its pages are ever written
        cdef uint32_t[::1] table = memoryview(self.memory).cast("I")
        cdef const uint32_t[::1] pairs = self.families
        cdef vector[uint32_t] entries
        cdef Py_ssize_t i
        for i in range(pairs.shape[0] // 2):
            table[pairs[2 * i]] = pairs[2 * i + 1] << FAMILY_SHIFT
        pairs = self.variants
        for i in range(pairs.shape[0] // 2):  # all are read first, since one may lead to another
            entries.push_back(table[pairs[2 * i + 1]] | pairs[2 * i + 1])
        for i in range(pairs.shape[0] // 2):
            table[pairs[2 * i]] = entries[i]
        for i in self.seen:
            table[i] |= SEEN
        self.table = &table[0]

    def __reduce__(self):
        return Alphabet, (self.variants, self.seen, self.families)

    cdef int read(
        self, Line* line, const uint32_t* text, const uint8_t* given, int start, int end
    ) except -1 nogil:
        """Add the graphemes of text[start:end] as a part of the line, and count them. `given` has
        a Cut for each character."""
        cdef int origin = line.size + MARGIN if line.size else 0
        if line.storage.size() < <size_t>(origin + end - start + 2 * MARGIN + 1):
            line.storage.resize(origin + end - start + 2 * MARGIN + 1)
        line.graphemes = line.storage.data() + MARGIN
        cdef Grapheme* grapheme = line.graphemes + origin
        cdef int at = start, first
        cdef uint32_t plain, kind
        cdef bint space = False, may_stretch = False, has_latin = False
        while at < end:
            first = at
            plain, kind = properties(text[at]) & CODE, kind_of(text[at])
            at += 1
            if role_of(text[first]) != OTHER or (at < end and role_of(text[at]) != OTHER):
                at = read_cluster(text, given, first, end, &plain, &kind)
            if plain == SARA_E and at < end and text[at] == SARA_E and not is_cut(given, at):
                plain, at = SARA_AE, at + 1
            if kind >= INVISIBLE:
                space |= kind == SPACE
                continue
            memset(grapheme, 0, sizeof(Grapheme))
            grapheme.plain, grapheme.kind, grapheme.start, grapheme.end = plain, kind, first, at
            grapheme.space = space and grapheme != line.graphemes + origin
            self.recognise(grapheme, text[first])
            grapheme.repeat = (
                (grapheme.code == (grapheme - 1).code) | (grapheme.code == (grapheme - 2).code) << 1
            )
            may_stretch |= grapheme.repeat & (plain - 0x0E01 <= 0x30FC - 0x0E01)
            has_latin |= LOWER <= kind <= UPPER
            space = False
            grapheme += 1
        memset(grapheme, 0, (MARGIN + 1) * sizeof(Grapheme))
        if grapheme == line.graphemes + origin:
            return 0
        line.size, line.may_stretch = grapheme - line.graphemes, may_stretch
        line.has_latin |= has_latin
        line.parts.push_back(Part(origin, line.size))
        return line.size - origin

    cdef void recognise(self, Grapheme* grapheme, uint32_t base) noexcept nogil:
        cdef uint32_t entry = self.table[grapheme.plain] if grapheme.plain < CODE_POINTS else 0
        grapheme.code = entry & CODE if entry & CODE else grapheme.plain
        if grapheme.kind >= PUNCTUATION and not entry & SEEN:
            # Every corpus shows how words behave beside punctuation; few do beside emoji.
            grapheme.novel, grapheme.kind = grapheme.kind, PUNCTUATION
        elif grapheme.kind == LETTER and not (entry | self.table[base]) & SEEN:
            grapheme.novel = LETTER
        grapheme.family = entry >> FAMILY_SHIFT << 4 | grapheme.kind

    cdef int read_word(self, Line* line, str word) except -1:
        cdef vector[uint32_t] text = vector[uint32_t](len(word) + 1)
        copy_text(word, text.data())
        clear_line(line)
        return self.read(line, text.data(), NULL, 0, len(word))

    def spell(self, str word not None):
        """The word's codes, as dictionaries compare them."""
        cdef Line line
        cdef int i
        self.read_word(&line, word)
        return tuple([spelling(line.graphemes + i, MODEL_FORM, i == 0) for i in range(line.size)])

    def spans(self, str text not None):
        """The (start, end) offsets of the text's graphemes."""
        cdef Line line
        cdef int i
        self.read_word(&line, text)
        return [(line.graphemes[i].start, line.graphemes[i].end) for i in range(line.size)]

    def novel_kind(self, str word not None):
        """For one character that the model never saw: "letter", "punctuation" or "symbol"."""
        cdef Line line
        self.read_word(&line, word)
        names = {LETTER: "letter", PUNCTUATION: "punctuation", SYMBOL: "symbol"}
        return names.get(line.graphemes[0].novel) if line.size == 1 else None

    def is_han(self, uint32_t code):
        return code < CODE_POINTS and kind_of(code) == HAN


def usual_ideographs(str text not None):
    """With radicals and variants, such as ⻑ and 髙, as the ideographs that they are read as."""
    cdef Py_UCS4 character
    for character in text:
        if usual_ideograph(character) != <uint32_t>character:
            return "".join([chr(usual_ideograph(ord(one))) for one in text])
    return text


cdef inline uint32_t usual_ideograph(uint32_t character) noexcept nogil:
    cdef uint32_t plain = properties(character) & CODE
    return plain if plain >= 0x3400 and kind_of(character) in (HAN, NUMERAL) else character


cdef inline uint32_t kind_of(uint32_t character) noexcept nogil:
    return properties(character) >> 21 & 15


cdef inline int role_of(uint32_t character) noexcept nogil:
    return properties(character) >> 25


cdef int read_cluster(
    const uint32_t* text, const uint8_t* given, int at, int end, uint32_t* plain, uint32_t* kind
) noexcept nogil:
    """Fold the rest of the cluster at `at` into its first character. Returns where it ends."""
    cdef Cluster cluster = Cluster(OTHER, OTHER, 0, False)
    cdef uint32_t mark, both
    cdef uint64_t loose_marks = 0
    if 0x0E01 <= text[at] <= 0x0E46:
        return read_thai_cluster(text, given, at, end, plain)
    absorb(&cluster, role_of(text[at]))
    at += 1
    while at < end and continues(&cluster, role_of(text[at])) and not is_cut(given, at):
        absorb(&cluster, role_of(text[at]))
        mark = properties(text[at]) & CODE
        if kind[0] == INVISIBLE:
            plain[0], kind[0] = mark, kind_of(text[at])
        elif kind_of(text[at]) != INVISIBLE:
            both = compose(plain[0], mark)
            if both:
                plain[0] = both
            else:
                loose_marks = extend(loose_marks, mark)
            if mark == KEYCAP:
                kind[0] = SYMBOL
        at += 1
    if loose_marks:
        plain[0] = FIRST_CLUSTER | extend(loose_marks, plain[0]) >> 34
    return at


cdef inline bint is_cut(const uint8_t* given, int at) noexcept nogil:
    return given and given[at] == CUT


cdef int read_thai_cluster(
    const uint32_t* text, const uint8_t* given, int at, int end, uint32_t* plain
) noexcept nogil:
    """Thai marks look the same in any order and any number, and ํ with า looks like ำ."""
    cdef Cluster cluster = Cluster(OTHER, OTHER, 1, False)
    cdef uint32_t thai = 0, others  # a bit for each mark, from MAI_HAN_AKAT
    cdef uint64_t marks = 0, foreign = 0
    at += 1
    while at < end and not is_cut(given, at):
        if text[at] == SARA_AA and thai & NIKHAHIT_BIT:
            thai ^= NIKHAHIT_BIT | SARA_AM_BIT
        elif not continues(&cluster, role_of(text[at])):
            break
        elif MAI_HAN_AKAT <= text[at] <= 0x0E4E:
            thai |= 1 << (text[at] - MAI_HAN_AKAT)
        elif kind_of(text[at]) != INVISIBLE:
            foreign = extend(foreign, properties(text[at]) & CODE)
        at += 1
    others = thai & ~SARA_AM_BIT
    while others:
        marks, others = extend(marks, MAI_HAN_AKAT + lowest_bit(others)), others & others - 1
    if thai & SARA_AM_BIT:
        marks = extend(marks, SARA_AM)
    if marks | foreign:
        plain[0] = FIRST_CLUSTER | extend(marks + foreign, plain[0]) >> 34
    return at


cdef uint32_t compose(uint32_t base, uint32_t mark) noexcept nogil:
    """The one character for a base and a mark, or 0."""
    # Hangul syllables are laid out by their 19 leads, 21 vowels and 28 tails.
    if 0x1100 <= base < 0x1113 and 0x1161 <= mark < 0x1176:
        return 0xAC00 + ((base - 0x1100) * 21 + mark - 0x1161) * 28
    if 0xAC00 <= base < 0xD7A4 and (base - 0xAC00) % 28 == 0 and 0x11A8 <= mark < 0x11C3:
        return base + mark - 0x11A7
    cdef uint64_t pair = <uint64_t>base << 32 | mark
    return compositions[pair] if compositions.count(pair) else 0


cdef int copy_text(str text, uint32_t* code_points) except -1:
    """Copy out the code points, for which the buffer has room, refusing lone surrogates."""
    cdef Py_ssize_t i, size = len(text)
    cdef int surrogates = 0
    if size:
        PyUnicode_AsUCS4(text, <Py_UCS4*>code_points, size, 0)
    for i in range(size):
        surrogates |= code_points[i] >> 11 == 0x1B
    if not surrogates:
        return 0
    for i in range(size):
        if code_points[i] >> 11 == 0x1B:
            raise InputError(
                f"lone surrogate U+{code_points[i]:04X} at position {i}: the text is not valid "
                "Unicode, and was probably decoded with the wrong encoding"
            )
