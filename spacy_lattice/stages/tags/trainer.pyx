"""Trains the word classifier on the gold words that have a tag."""
cimport cython
from libc.math cimport INFINITY, expf, fabsf
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ...engine.stage cimport Work, scratch
from ...features.words cimport WORD, Template, WordTemplates, combine
from ...lattice.graph cimport Edge
from ...lattice.tags cimport TagSet, allows
from ...training.parameters cimport Parameters
from ...training.samples cimport Samples

cdef float NEGLIGIBLE = 0.003
cdef float NEGLIGIBLE_GAP = 12


@cython.final
cdef class WordSamples(Samples):
    """A sample is a word."""

    cdef WordTemplates templates
    cdef TagSet tags
    cdef vector[uint32_t] slots
    cdef vector[uint32_t] tag_filter
    cdef vector[uint64_t] words

    def __init__(self, templates, resources, base):
        super().__init__(len(resources.tags), base)
        self.templates = WordTemplates(templates, resources.lexicon, False)
        self.tags = resources.tags

    cdef int run(self, Work* work) except -1 nogil:
        cdef uint64_t* atoms = scratch(work.atoms, self.templates.n_atoms)
        cdef uint64_t key
        cdef const Edge* edge
        cdef Template pattern
        cdef size_t i
        for i in range(work.graph.edges.size()):
            edge = &work.graph.edges[i]
            if edge.tag_filter and self.width > 1:
                self.templates.describe(&work.line, &edge, 1, atoms)
                for pattern in self.templates.singles:
                    combine(&pattern, atoms, 1, NULL, 1, &key)
                    self.slots.push_back(self.index.add(key, 1))
                self.tag_filter.push_back(edge.tag_filter)
                self.words.push_back(atoms[<int>WORD])
                self.count += 1
        return 0

    def tagged_words(self):
        """The hash of each sample's word, and what TagSet.find gave for its tag."""
        return zip(self.words, self.tag_filter)

    cdef double learn(self, Parameters parameters, size_t sample, Work* work) except? -1 nogil:
        cdef size_t n_templates = self.templates.singles.size()
        cdef uint32_t* slots = scratch(work.slots, n_templates)
        cdef float* free = scratch(work.floats, 2 * self.width)
        cdef float* gold = free + self.width
        cdef int count = parameters.choose(&self.slots[sample * n_templates], n_templates, slots)
        cdef int label
        cdef double loss = 0
        parameters.add_up(slots, count, free)
        for label in range(self.width):
            gold[label] = (
                free[label] if allows(
                    self.tag_filter[sample], self.tags.hashes[label]
                ) else -INFINITY
            )
        predict(free, self.width, parameters.probabilistic)
        predict(gold, self.width, parameters.probabilistic)
        for label in range(self.width):
            if fabsf(free[label] - gold[label]) > NEGLIGIBLE:
                parameters.update(slots, count, label, free[label] - gold[label])
                loss += fabsf(free[label] - gold[label]) / 2
        return loss


cdef void predict(float* scores, int count, bint probabilistic) noexcept nogil:
    """Turn scores into probabilities, or into 1 for the best and 0 for the rest."""
    cdef int best = 0, i
    for i in range(count):
        best = i if scores[i] > scores[best] else best
    cdef float top = scores[best], total = 0
    for i in range(count):
        if probabilistic and scores[i] > top - NEGLIGIBLE_GAP:
            scores[i] = expf(scores[i] - top)
        else:
            scores[i] = i == best
        total += scores[i]
    for i in range(count):
        scores[i] /= total
