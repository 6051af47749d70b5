"""Finds a word's line in the blocks of the dictionary, and reads it: see dictionary.py."""
cimport cython
from cpython.unicode cimport PyUnicode_DecodeUTF16
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.algorithm cimport upper_bound
from libcpp.vector cimport vector

from ...native.strings cimport make_string

import zlib
from array import array

from ...errors import InputError
from ...native.memory import Tables

cdef enum:
    FIRST_CLASS = 0x100
    FIRST_COUNT = 0x20
    MAX_BLOCK_BYTES = 1 << 24
    MAX_TEXT_BYTES = 1 << 28
    MAX_RATIO = 1100  # no zlib stream expands further

cdef object new_tuple = tuple.__new__, decompress = zlib.decompress


@cython.final
cdef class BlockReader:
    """`blocks` are compressed, or are what `unpack_all` makes of them."""

    cdef list blocks, first_words, classes, unpacked
    cdef const uint8_t[::1] text
    cdef const uint32_t[::1] starts
    cdef vector[uint64_t] beginnings  # of the first words: a search among these stays in cache
    cdef bint has_norms
    cdef object entry_type

    def __init__(
        self, blocks, list first_words not None, list classes not None, bint has_norms, entry_type
    ):
        if isinstance(blocks, Tables):
            self.text, self.starts = blocks["text"], blocks["starts"]
        else:
            self.blocks, self.unpacked = list(blocks), [None] * len(blocks)
        if len(first_words) != (len(self.starts) - 1 if self.blocks is None else len(self.blocks)):
            raise ValueError("its blocks of words do not fit their index")
        self.first_words, self.classes = first_words, classes
        self.beginnings = [beginning(word) for word in first_words]
        self.has_norms, self.entry_type = has_norms, entry_type

    def entries(self, str word not None):
        cdef uint64_t own = beginning(word)
        cdef Py_ssize_t block = (
            upper_bound(self.beginnings.begin(), self.beginnings.end(), own)
            - self.beginnings.begin() - 1
        )
        while block >= 0 and self.beginnings[block] == own and self.first_words[block] > word:
            block -= 1
        if block < 0 or "\t" in word:
            return []
        try:
            return self.read(self.block(block), word)
        except (zlib.error, ValueError, IndexError, TypeError) as error:
            raise InputError(f"the lemmatizer's dictionary is damaged: {error}") from None

    cdef str block(self, Py_ssize_t number):
        cdef size_t start
        if self.blocks is None:
            start = self.starts[number]
            return decode(<const char*>&self.text[0] + start, self.starts[number + 1] - start)
        if self.unpacked[number] is None:
            data = unpack(self.blocks[number])
            self.unpacked[number] = decode(data, len(data))
        return self.unpacked[number]

    @cython.boundscheck(True)
    cdef list read(self, str block, str word):
        cdef Py_ssize_t at = block.find(f"\n{word}\t"), end
        cdef list entries = []
        cdef str lemma, reading, norm = "", katakana
        cdef int cost = 0
        if at < 0:
            return entries
        at, katakana = at + len(word) + 1, to_katakana(word)
        while block[at] == "\t":
            tag, inflection = self.classes[<Py_ssize_t><Py_UCS4>block[at + 1] - FIRST_CLASS]
            end = field_end(block, at + 2)
            lemma = edited(word, block, at + 2, end)
            at = field_end(block, end + 1)
            reading = edited(katakana, block, end + 1, at)
            if self.has_norms:
                cost, end = <int><Py_UCS4>block[at + 1] - FIRST_COUNT, field_end(block, at + 2)
                norm, at = edited(lemma, block, at + 2, end), end
            entries.append(
                new_tuple(self.entry_type, (tag, inflection, lemma, reading, norm, cost))
            )
        return entries


cdef uint64_t beginning(str word) except? 0:
    """Its first three characters, as a number that sorts as they do."""
    cdef uint64_t value = 0
    cdef Py_ssize_t i
    for i in range(3):
        value = value << 21 | (<uint32_t><Py_UCS4>word[i] if i < len(word) else 0)
    return value


def unpack_all(blocks):
    """As one text, which processes can share."""
    text, starts = bytearray(), array("I", [0])
    for block in blocks:
        text += unpack(block)
        if len(text) > MAX_TEXT_BYTES:
            return blocks
        starts.append(len(text))
    return Tables(text=text, starts=starts)


cdef bytes unpack(bytes block):
    if block is not None and len(block) < MAX_BLOCK_BYTES // MAX_RATIO:
        return decompress(block)
    return zlib.decompressobj().decompress(block, <int>MAX_BLOCK_BYTES)


cdef str decode(const char* data, size_t size):
    cdef int little_endian = -1
    return PyUnicode_DecodeUTF16(data, size, NULL, &little_endian)


@cython.boundscheck(True)
cdef Py_ssize_t field_end(str block, Py_ssize_t at) except -1:
    while block[at] not in "\t\n":
        at += 1
    return at


@cython.boundscheck(True)
cdef str edited(str word, str block, Py_ssize_t start, Py_ssize_t end):
    if start == end:
        return word
    return word[:max(<Py_ssize_t><Py_UCS4>block[start] - FIRST_COUNT, 0)] + block[start + 1:end]


cdef str to_katakana(str word):
    cdef vector[uint32_t] letters
    cdef Py_UCS4 letter
    letters.reserve(len(word))
    for letter in word:
        letters.push_back(<int>letter + 0x60 * (0x3041 <= letter < 0x3097))
    return make_string(letters.data(), letters.size())
