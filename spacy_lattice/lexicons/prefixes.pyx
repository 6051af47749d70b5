"""Finds dictionary words in a line, by hashing every prefix of every word.

Unlike a trie, this needs no lookup's result to address the next, so cache misses overlap.
"""
cimport cython
from libc.stdint cimport uint8_t, uint64_t

from ..characters.line cimport hash_word, spelling
from ..native.frozen cimport FrozenTable, expect, look_up, look_up_all, place_of
from ..native.hashing cimport extend
from ..native.simd cimport prefetch

from array import array

from ..native.memory import zeros

MAX_WORD_LENGTH = 255

cdef enum:
    FEW = 16  # lookups, which leave the processor room to fetch more


@cython.final
cdef class Prefixes:
    """Each distinct prefix comes with its hash, its length and its entry. An entry is the value
    of the word that the prefix spells, or 0, above a bit that says that longer words begin this
    way. Words are compared in a `form`: see characters/line.pxd."""

    def __init__(
        self,
        const uint64_t[::1] keys not None,
        const uint8_t[::1] lengths not None,
        const uint32_t[::1] entries not None,
        int form,
    ):
        cdef size_t size = keys.shape[0], count, i
        cdef int table
        if not size == <size_t>lengths.shape[0] == <size_t>entries.shape[0]:
            raise ValueError("the prefixes' arrays differ in length")
        cdef uint64_t[::1] own_keys = zeros(size + 1, "Q")
        cdef uint32_t[::1] own_entries = zeros(size + 1, "I")
        self.tables, self.form = [], form
        for table in range(N_TABLES):
            count = 0
            for i in range(size):
                own_keys[count], own_entries[count] = keys[i], entries[i]
                count += min(lengths[i], <int>N_TABLES) == table + 1
            self.tables.append(FrozenTable(own_keys[:count], own_entries[:count]))
            self.cells[table] = (<FrozenTable>self.tables[table]).cells

    @property
    def state(self):
        return [self.form, [table.state for table in self.tables]]

    @staticmethod
    def restore(state):
        cdef Prefixes prefixes = Prefixes.__new__(Prefixes)
        prefixes.form, prefixes.tables = state[0], list(map(FrozenTable.restore, state[1]))
        for i in range(<int>N_TABLES):
            prefixes.cells[i] = (<FrozenTable>prefixes.tables[i]).cells
        return prefixes

    cdef uint32_t get(self, const Grapheme* graphemes, int start, int end) noexcept nogil:
        cdef uint64_t word = hash_word(graphemes, start, end, self.form)
        return look_up(self.cells[min(end - start, <int>N_TABLES) - 1], word) >> 1

    cdef int match(self, const Line* line, int first, vector[Match]* matches) except -1 nogil:
        """List the words that start in the block of graphemes from `first`, shortest first."""
        cdef int starts[BLOCK]
        cdef uint64_t prefixes[BLOCK]
        cdef uint32_t entries[BLOCK]
        cdef Match found[BLOCK]
        cdef int alive = min(<int>BLOCK, line.size - first), length = 0, i, kept, n_found, start
        cdef Cells cells, longest = self.cells[N_TABLES - 1]
        cdef uint32_t code
        matches.clear()
        for i in range(alive):
            starts[i], prefixes[i] = first + i, 0
        while alive:
            cells = self.cells[min(length, N_TABLES - 1)]
            for i in range(alive):
                code = spelling(line.graphemes + starts[i] + length, self.form, length == 0)
                prefixes[i] = extend(prefixes[i], code)
                expect(cells, prefixes[i])
                prefetch(line.graphemes + starts[i] + BLOCK)  # for the next call
            for i in range(alive if alive <= FEW and length + 2 >= N_TABLES else 0):
                code = spelling(line.graphemes + starts[i] + length + 1, self.form, False)
                prefetch(longest.first + place_of(longest, extend(prefixes[i], code)))
            look_up_all(cells, prefixes, alive, entries)
            length += 1
            kept = n_found = 0
            # Both lists are always written and sometimes advanced: a branch would be a coin toss.
            for i in range(alive):
                start = starts[i]
                found[n_found] = Match(start, start + length, entries[i] >> 1)
                n_found += entries[i] > 1
                starts[kept], prefixes[kept] = start, prefixes[i]
                kept += entries[i] & (start + length < line.size)
            matches.insert(matches.end(), &found[0], &found[0] + n_found)
            alive = kept
        return 0


def hash_trie(
    const uint8_t[::1] depths not None,
    const uint32_t[::1] codes not None,
    const uint32_t[::1] values not None,
):
    """What Prefixes takes, from a trie in preorder: each node's depth (from 1), code, and value."""
    cdef Py_ssize_t i, size = depths.shape[0]
    if codes.shape[0] != size or values.shape[0] != size:
        raise ValueError("the lexicon's arrays differ in length")
    cdef uint64_t[::1] keys = zeros(size, "Q")
    cdef uint32_t[::1] entries = zeros(size, "I")
    cdef uint64_t path[256]
    path[0] = 0
    for i in range(size):
        if not 1 <= depths[i] <= (depths[i - 1] + 1 if i else 1):
            raise ValueError(f"node {i} of the lexicon has no parent")
        keys[i] = path[depths[i]] = extend(path[depths[i] - 1], codes[i])
        entries[i] = values[i] << 1 | (i + 1 < size and depths[i + 1] > depths[i])
    return keys, depths, entries


def build_trie(dict words not None):
    """The arrays that `hash_trie` takes, for words given as tuples of codes, with their values."""
    cdef vector[uint32_t] depths, codes, values
    cdef tuple word, previous = ()
    cdef Py_ssize_t shared, depth
    for word in sorted(words):
        if not 1 <= len(word) <= MAX_WORD_LENGTH:
            raise ValueError(f"a word has {len(word)} characters, not 1 to {MAX_WORD_LENGTH}")
        shared = 0
        while shared < len(previous) and word[shared] == previous[shared]:
            shared += 1
        for depth in range(shared, len(word)):
            depths.push_back(depth + 1)
            codes.push_back(word[depth])
            values.push_back(words[word] if depth + 1 == len(word) else 0)
        previous = word
    return array("B", depths), array("I", codes), array("I", values)
