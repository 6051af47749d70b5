"""Samples for the structured perceptrons, which weigh a line's characters and its path's words."""
from libc.stdint cimport int64_t, uint64_t

from ...characters.line cimport MARGIN
from ...engine.stage cimport scratch
from ...features.characters cimport Shape, Use, key_of


cdef class LineSamples(Samples):
    """A sample is a line. With no `templates`, its characters have no features."""

    def __init__(self, templates, int width):
        super().__init__(width, None)
        self.characters = CharacterTemplates(templates) if templates else None

    cdef int add_line(self, Work* work) except -1 nogil:
        cdef int size = work.line.size, i
        cdef uint64_t* keys
        cdef Shape shape
        self.count += 1
        self.n_graphemes += size
        self.graphemes.resize(self.count)
        self.slots.resize(self.count)
        self.graphemes.back().assign(
            work.line.graphemes - MARGIN, work.line.graphemes + size + MARGIN + 1
        )
        if self.characters is None:
            return 0
        keys = scratch(work.keys, self.characters.n_keys(size))
        self.characters.write_keys(&work.line, 0, size, keys)
        for shape in self.characters.shapes:
            for i in range(size + shape.spread):
                self.slots.back().push_back(self.index.add(keys[i], shape.n_slots))
            keys += size + shape.spread
        return 0

    cdef float* score_line(
        self, Parameters parameters, size_t sample, Work* work
    ) except NULL nogil:
        """Make the sample the work's line, and return a row of scores for each of its graphemes."""
        cdef int size = self.graphemes[sample].size() - 2 * MARGIN - 1, i, k
        cdef size_t n_uses = 0 if self.characters is None else self.characters.uses.size()
        cdef float* scores = scratch(work.floats, <size_t>size * self.width)
        cdef uint32_t* slots = scratch(work.slots, size * n_uses + 1)
        cdef int* n_chosen = scratch(work.numbers, size)
        cdef Use use
        work.line.size, work.line.graphemes = size, self.graphemes[sample].data() + MARGIN
        for i in range(size):
            for k in range(<int>n_uses):
                use = self.characters.uses[k]
                slots[k] = self.slots[sample][key_of(use, size) + i] + use.slot
            n_chosen[i] = parameters.choose(slots, n_uses, slots)
            parameters.add_up(slots, n_chosen[i], scores + <size_t>i * self.width)
            slots += n_uses
        return scores

    cdef int correct(
        self, Parameters parameters, Work* work, const int* gold, const int* found
    ) noexcept nogil:
        """After `score_line`, update the graphemes whose two columns differ, and count them."""
        cdef size_t n_uses = 0 if self.characters is None else self.characters.uses.size()
        cdef int i, errors = 0
        for i in range(work.line.size):
            if gold[i] != found[i]:
                parameters.update(work.slots.data() + i * n_uses, work.numbers[i], gold[i], -1)
                parameters.update(work.slots.data() + i * n_uses, work.numbers[i], found[i], 1)
                errors += 1
        return errors

    cdef double learn_line(
        self, Parameters parameters, PathModel model, size_t sample, Work* work
    ) except? -1 nogil:
        raise NotImplementedError

    def train(self, state, const int64_t[::1] order not None):
        cdef Parameters parameters = <Parameters?>state[0]
        cdef PathModel model = <PathModel?>state[1]
        cdef Work work
        cdef Py_ssize_t i
        cdef double loss = 0
        if parameters.matrix.shape != (self.index.n_slots, self.width) or model.index is None:
            raise ValueError("the parameters are for other samples")
        with nogil:
            for i in range(order.shape[0]):
                if <size_t>order[i] >= self.count:
                    raise IndexError("no such sample")
                loss += self.learn_line(parameters, model, order[i], &work)
                parameters.next_example()
                model.parameters.next_example()
        return loss
