"""Keys of the features at each position of a line.

The bigram at i serves as "char[i] char[i+1]" for position i and as "char[i-1] char[i]" for position
i + 1. So it is looked up once, and its row has a slot of weights for each of those templates.
"""
cimport cython
from libc.stdint cimport uint32_t

from ..characters.line cimport Unit
from ..native.hashing cimport factor, scramble

from .templates import parse_character_templates

cdef int UNIT_FIELDS = sizeof(Unit) // sizeof(uint32_t)


@cython.final
cdef class CharacterTemplates:
    def __init__(self, templates):
        cdef Shape shape
        for shape.seed, probes, shifts in parse_character_templates(templates):
            shape.n_atoms, shape.n_slots = len(probes), len(shifts)
            shape.first_shift, shape.spread = min(shifts), max(shifts) - min(shifts)
            for i, probe in enumerate(probes):
                shape.fields[i] = probe.offset * UNIT_FIELDS + probe.atom
            for slot, shift in enumerate(shifts):
                offset = self.spread + shift - shape.first_shift
                self.uses.push_back(Use(self.shapes.size(), offset, slot))
            self.spread += shape.spread
            self.shapes.push_back(shape)

    cdef size_t n_keys(self, int count) noexcept nogil:
        return self.shapes.size() * count + self.spread

    cdef void write_keys(
        self, const Line* line, int first, int count, uint64_t* keys
    ) noexcept nogil:
        """The keys for `count` positions, shape by shape."""
        cdef Shape shape
        cdef const uint32_t* atoms
        cdef uint64_t multiplier
        cdef int n, i, k
        for shape in self.shapes:
            n = count + shape.spread
            for i in range(n):
                keys[i] = shape.seed
            for k in range(shape.n_atoms):
                atoms = <const uint32_t*>(line.units + first + shape.first_shift) + shape.fields[k]
                multiplier = factor(k)
                for i in range(n):
                    keys[i] += (<const uint32_t*>(<const Unit*>atoms + i))[0] * multiplier
            for i in range(n):
                keys[i] = scramble(keys[i])
            keys += n
