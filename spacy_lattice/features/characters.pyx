"""The features at each position of a line: their keys, and the scores that they sum to.

The bigram at i serves as "char[i] char[i+1]" for position i and as "char[i-1] char[i]" for position
i + 1. So it is looked up once, and its row has a slot of weights for each of those templates.
"""
cimport cython
from libc.stdint cimport uint32_t, uint64_t

from ..characters.line cimport Grapheme
from ..engine.stage cimport scratch
from ..native.frozen cimport look_up_all
from ..native.hashing cimport factor
from ..native.simd cimport add_slots, prefetch

from ..native.memory import Tables
from .templates import parse_character_templates

cdef int GRAPHEME_FIELDS = sizeof(Grapheme) // sizeof(uint32_t)


@cython.final
cdef class CharacterTemplates:
    def __init__(self, templates):
        cdef Shape shape
        for shape.seed, probes, shifts in parse_character_templates(templates):
            shape.n_atoms, shape.n_slots = len(probes), len(shifts)
            shape.first_shift, shape.spread = min(shifts), max(shifts) - min(shifts)
            for i, probe in enumerate(probes):
                shape.fields[i] = probe.offset * GRAPHEME_FIELDS + probe.atom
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
        cdef const uint32_t* grapheme
        cdef int i
        for shape in self.shapes:
            grapheme = <const uint32_t*>(line.graphemes + first + shape.first_shift)
            for i in range(count + shape.spread):
                keys[i] = shape.seed + grapheme[shape.fields[0]] * factor(0)
                if shape.n_atoms > 1:
                    keys[i] += grapheme[shape.fields[1]] * factor(1)
                if shape.n_atoms > 2:
                    keys[i] += grapheme[shape.fields[2]] * factor(2)
                if shape.n_atoms > 3:
                    keys[i] += grapheme[shape.fields[3]] * factor(3)
                if shape.n_atoms > 4:
                    keys[i] += grapheme[shape.fields[4]] * factor(4)
                grapheme = <const uint32_t*>(<const Grapheme*>grapheme + 1)
            keys += count + shape.spread


@cython.final
cdef class CharacterScorer:
    """`width` is the number of labels, rounded up to a multiple of four."""

    def __init__(self, weights, int width):
        self.templates = CharacterTemplates(weights["templates"])
        if isinstance(weights, Tables):
            self.table, self.matrix = FrozenTable.restore(weights["table"]), weights["matrix"]
        else:
            from .weights import expand

            self.table, self.matrix = expand(weights, width)
        self.scale, self.dense = weights["scale"], weights["dense"]

    @property
    def tables(self):
        return {"table": self.table.state, "matrix": self.matrix, "scale": self.scale}

    cdef int score(self, Work* work, int first, int count, int16_t* sums) except -1 nogil:
        """Write a row of sums, in steps of `scale`, for each of `count` positions."""
        cdef size_t n_keys = self.templates.n_keys(count), width = self.matrix.shape[1], i
        cdef uint64_t* keys = scratch(work.keys, n_keys)
        cdef uint32_t* slots = scratch(work.slots, n_keys)
        cdef const int16_t* matrix = &self.matrix[0, 0]
        self.templates.write_keys(&work.line, first, count, keys)
        look_up_all(self.table.cells, keys, n_keys, slots)
        for i in range(n_keys):
            prefetch(matrix + slots[i] * width)
            prefetch(matrix + (slots[i] + 3) * width)  # its slots may cross a cache line
        cdef int n_uses = self.templates.uses.size(), k
        cdef const uint32_t* columns[MAX_TEMPLATES]
        cdef const int16_t* bases[MAX_TEMPLATES]
        for k in range(n_uses):
            columns[k] = slots + key_of(self.templates.uses[k], count)
            bases[k] = matrix + self.templates.uses[k].slot * width
        add_slots(bases, columns, n_uses, count, width, sums)
        return 0
