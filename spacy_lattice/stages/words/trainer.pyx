"""Trains the character CRF.

The gradient is what the model expects, less what it expects given the annotated boundaries. So a
sentence in which only some boundaries are marked needs no other treatment.
"""
cimport cython
from libc.math cimport expf, fabsf
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ...characters.line cimport CUT, FREE, Grapheme
from ...engine.stage cimport Work, scratch
from ...features.characters cimport CharacterTemplates, Shape, Use, key_of
from ...training.parameters cimport Parameters
from ...training.samples cimport Samples
from .bmes cimport MAX_GAP, Position, Steps, infer, obey_cuts, weigh_steps

cdef float NEGLIGIBLE = 0.002


cdef struct Boundary:
    uint8_t rule  # only a cut: what the rules join is learnt, as they can be switched off
    uint8_t gold


@cython.final
cdef class ChainSamples(Samples):
    """A sample is a line."""

    cdef CharacterTemplates templates
    cdef vector[vector[uint32_t]] slots  # laid out as the templates' keys
    cdef vector[vector[Boundary]] boundaries

    def __init__(self, templates, base):
        super().__init__(4, base)
        self.templates = CharacterTemplates(templates)

    cdef int run(self, Work* work) except -1 nogil:
        cdef int size = work.line.size, i
        cdef uint64_t* keys = scratch(work.keys, self.templates.n_keys(size))
        cdef const Grapheme* grapheme
        cdef Shape shape
        self.count += 1
        self.slots.resize(self.count)
        self.boundaries.resize(self.count)
        self.templates.write_keys(&work.line, 0, size, keys)
        self.slots.back().reserve(self.templates.n_keys(size))
        for shape in self.templates.shapes:
            for i in range(size + shape.spread):
                self.slots.back().push_back(self.index.add(keys[i], shape.n_slots))
            keys += size + shape.spread
        for i in range(size + 1):
            grapheme = work.line.graphemes + i
            self.boundaries.back().push_back(
                Boundary(CUT if grapheme.rule == grapheme.cut == CUT else FREE, grapheme.cut)
            )
        self.boundaries.back().front().rule = self.boundaries.back().front().gold
        self.boundaries.back().back().rule = self.boundaries.back().back().gold
        return 0

    cdef double learn(self, Parameters parameters, size_t sample, Work* work) except? -1 nogil:
        cdef const Boundary* boundaries = self.boundaries[sample].data()
        cdef int size = self.boundaries[sample].size() - 1, n_uses = self.templates.uses.size()
        cdef Position* free = <Position*>scratch(work.floats, 2 * size * (sizeof(Position) // 4))
        cdef Position* gold = free + size
        cdef uint32_t* chosen = scratch(work.slots, <size_t>size * n_uses)
        cdef int* n_chosen = scratch(work.numbers, size)
        cdef uint32_t* slots
        cdef Use use
        cdef int i, k, label
        cdef float gradient
        cdef double loss = 0
        for i in range(size):
            slots = chosen + <size_t>i * n_uses
            for k in range(n_uses):
                use = self.templates.uses[k]
                slots[k] = self.slots[sample][key_of(use, size) + i] + use.slot
            n_chosen[i] = parameters.choose(slots, n_uses, slots)
            parameters.add_up(slots, n_chosen[i], free[i].labels)
            exponentiate(free[i].labels)
            gold[i] = free[i]
            obey_cuts(free[i].labels, boundaries[i].rule, boundaries[i + 1].rule)
            obey_cuts(gold[i].labels, boundaries[i].gold, boundaries[i + 1].gold)
        cdef Steps weights = weigh_steps(parameters.values)
        infer(free, size, &weights)
        infer(gold, size, &weights)
        for i in range(size):
            for label in range(4):
                gradient = free[i].labels[label] - gold[i].labels[label]
                if fabsf(gradient) > NEGLIGIBLE:
                    parameters.update(chosen + <size_t>i * n_uses, n_chosen[i], label, gradient)
                    loss += fabsf(gradient) / 2
        learn_steps(parameters, free, gold, size)
        return loss


cdef inline void exponentiate(float* scores) noexcept nogil:
    cdef float top = max(max(scores[0], scores[1]), max(scores[2], scores[3]))
    cdef int label
    for label in range(4):
        scores[label] = expf(max(scores[label] - top, -<float>MAX_GAP))


cdef void learn_steps(
    Parameters parameters, const Position* free, const Position* gold, int size
) noexcept nogil:
    """The scores of the steps are the first two reserved slots."""
    cdef uint32_t to_open = 0, to_close = 1
    cdef float opens, closes
    cdef int i, label
    for label in range(4):
        opens = closes = 0
        for i in range(size - 1):
            opens += free[i].labels[label] * free[i].steps.to_open[label]
            opens -= gold[i].labels[label] * gold[i].steps.to_open[label]
            closes += free[i].labels[label] * free[i].steps.to_close[label]
            closes -= gold[i].labels[label] * gold[i].steps.to_close[label]
        parameters.update(&to_open, 1, label, opens)
        parameters.update(&to_close, 1, label, closes)
