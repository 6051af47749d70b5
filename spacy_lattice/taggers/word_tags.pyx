"""Scores every tag of each candidate word, and keeps the likely ones."""
cimport cython
from libc.math cimport logf
from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t

from ..engine.stage cimport Stage, Work, room
from ..features.words cimport WordTemplates, combine
from ..lattice.graph cimport Edge, trim
from ..lattice.packing cimport TAGGED
from ..lattice.tags cimport TagSet, allows
from ..native.hashing cimport scramble
from ..native.simd cimport highest, list_over, prefetch, sum_rows
from ..native.table cimport Buckets, Table, expect, find

import math

import numpy as np

from ..learners.weights import expand

cdef enum:
    BLOCK = 32  # words whose features are looked up together
    NEGLIGIBLE_GAP = 2  # tags this far under the threshold, in log space, are not even summed


@cython.final
cdef class WordTagsStage(Stage):
    """Keeps a word's best tags, at most `limit`, while P(word) P(tag | word) >= `threshold`.

    The best path keeps its words: a word's best tag scores 0, and the others less.
    """

    cdef WordTemplates templates
    cdef TagSet tags
    cdef Table table
    cdef const uint8_t[:, ::1] matrix
    cdef const float[::1] weight_of_gap  # scores are integers, so a table stands in for exp
    cdef float scale, threshold
    cdef int limit

    def __init__(self, weights, inventory, float threshold, int limit):
        self.level, self.threshold, self.limit = TAGGED, threshold, limit
        self.tags, self.scale = inventory.tags, weights["scale"]
        self.templates = WordTemplates(weights["templates"], inventory.lexicon, False)
        self.reads_marks = self.templates.reads_marks
        if weights["width"] != len(self.tags):
            raise ValueError(f"it has {weights['width']} tags, and the tokenizer {len(self.tags)}")
        self.table, steps = expand(weights, (len(self.tags) + 15) // 16 * 16, np.int8)
        # Unsigned bytes widen faster, and adding 128 to every tag's score changes nothing.
        matrix = steps.view(np.uint8)
        matrix ^= np.uint8(128) * (np.arange(matrix.shape[1]) < len(self.tags))
        self.matrix = matrix
        reach = NEGLIGIBLE_GAP - math.log(threshold) if threshold else math.inf
        gaps = np.arange(int(min(reach / self.scale + 1, 0x7FFF))) * self.scale
        self.weight_of_gap = np.exp(-gaps).astype(np.float32)

    cdef int run(self, Work* work) except -1 nogil:
        cdef int first = 0, count, i, n_templates = self.templates.singles.size()
        cdef size_t width = self.matrix.shape[1]
        cdef int16_t* sums = room(work.sums, width)
        cdef const uint32_t* slots
        work.edges.swap(work.graph.edges)
        work.graph.edges.clear()
        while first < <int>work.edges.size():
            count = min(<int>BLOCK, <int>work.edges.size() - first)
            slots = self.look_up(work, first, count)
            for i in range(count):
                sum_rows(&self.matrix[0, 0], width, slots + i * n_templates, n_templates, sums)
                self.add_tags(work, &work.edges[first + i], sums)
            first += count
        return trim(&work.graph, work.line.size)

    cdef const uint32_t* look_up(self, Work* work, int first, int count) except NULL nogil:
        """The slot of each template for each word."""
        cdef int n_templates = self.templates.singles.size(), i, t
        cdef uint64_t* atoms = room(work.atoms, self.templates.n_atoms)
        cdef uint64_t* keys = room(work.keys, count * n_templates)
        cdef uint32_t* slots = room(work.slots, count * n_templates)
        cdef Buckets buckets = self.table.buckets
        cdef const uint8_t* matrix = &self.matrix[0, 0]
        cdef size_t width = self.matrix.shape[1]
        for i in range(count):
            self.templates.describe(&work.line, &work.edges[first + i], atoms)
            for t in range(n_templates):
                keys[i * n_templates + t] = scramble(combine(&self.templates.singles[t], atoms))
                expect(buckets, keys[i * n_templates + t])
        for i in range(count * n_templates):
            slots[i] = find(buckets, keys[i])
            prefetch(matrix + slots[i] * width)
        for i in range(count * n_templates if width > 64 else 0):
            prefetch(matrix + slots[i] * width + 64)
            prefetch(matrix + slots[i] * width + width - 1)
        return slots

    cdef int add_tags(self, Work* work, const Edge* word, int16_t* sums) except -1 nogil:
        cdef int width = self.matrix.shape[1], kept = 0, i, gap
        cdef const float* weights = &self.weight_of_gap[0]
        cdef int* labels = room(work.numbers, width)
        if word.wanted:
            rule_out(self.tags, word.wanted, sums)
        cdef int top = highest(sums, width), reach = self.weight_of_gap.shape[0]
        cdef int count = list_over(sums, width, max(top - reach, 0), labels)
        cdef float total = 0
        for i in range(count):
            total += weights[top - sums[labels[i]]]
        cdef float least = self.threshold * total / (word.word_prob + <float>1e-30)
        least = min(least, 1) if word.best else least
        for i in range(count):
            labels[kept] = labels[i]
            kept += weights[top - sums[labels[i]]] >= least
        for i in range(self.limit if kept > self.limit else 0):
            bring_best(labels + i, kept - i, sums)
        cdef float log_total = logf(total)
        cdef bint best = word.best
        cdef Edge* edge
        for i in range(min(kept, self.limit)):
            work.graph.edges.push_back(word[0])
            edge, gap = &work.graph.edges.back(), top - sums[labels[i]]
            edge.label, edge.best = labels[i], best & (gap == 0)
            edge.score -= gap * self.scale
            edge.tag_score = -gap * self.scale - log_total
            best &= gap != 0
        return 0


cdef void rule_out(TagSet tags, uint32_t wanted, int16_t* sums) noexcept nogil:
    """Score 0, as the padding does, for the labels that are not wanted; unless none is."""
    cdef size_t label
    cdef bint possible = False
    for label in range(tags.hashes.size()):
        possible |= allows(wanted, tags.hashes[label])
    for label in range(tags.hashes.size() if possible else 0):
        sums[label] *= allows(wanted, tags.hashes[label])


cdef inline void bring_best(int* labels, int count, const int16_t* sums) noexcept nogil:
    cdef int best = 0, i
    for i in range(1, count):
        best = i if sums[labels[i]] > sums[labels[best]] else best
    labels[0], labels[best] = labels[best], labels[0]
