"""Keys of the features at each position of a line.

The bigram at i serves as "char[i] char[i+1]" for position i and as "char[i-1] char[i]" for position
i + 1. So it is looked up once, and its row has a slot of weights for each of those templates.
"""
cimport cython
from libc.stdint cimport uint32_t

from ..characters.line cimport Unit
from ..native.hashing cimport factor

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
        cdef const uint32_t* unit
        cdef int i
        for shape in self.shapes:
            unit = <const uint32_t*>(line.units + first + shape.first_shift)
            for i in range(count + shape.spread):
                keys[i] = shape.seed + unit[shape.fields[0]] * factor(0)
                if shape.n_atoms > 1:
                    keys[i] += unit[shape.fields[1]] * factor(1)
                if shape.n_atoms > 2:
                    keys[i] += unit[shape.fields[2]] * factor(2)
                if shape.n_atoms > 3:
                    keys[i] += unit[shape.fields[3]] * factor(3)
                if shape.n_atoms > 4:
                    keys[i] += unit[shape.fields[4]] * factor(4)
                unit = <const uint32_t*>(<const Unit*>unit + 1)
            keys += count + shape.spread
