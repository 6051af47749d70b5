"""Scores every tag of each candidate word, and keeps the likely ones."""
cimport cython
from libc.math cimport logf
from libc.stdint cimport int16_t, uint32_t, uint64_t

from ..engine.stage cimport Stage, Work, room
from ..features.words cimport BATCH, WORD, WordTemplates, combine
from ..lattice.graph cimport Edge, trim
from ..lattice.packing cimport TAGGED
from ..lattice.tags cimport TagSet, allows
from ..native.frozen cimport FrozenTable, look_up_all
from ..native.scores cimport highest, list_over
from .tag_scores cimport TagScorer

import math

import numpy as np

from .sure_words import sure_table

cdef enum:
    NEGLIGIBLE_GAP = 2  # tags this far under the threshold, in log space, are not even summed


@cython.final
cdef class WordTagsStage(Stage):
    """Keeps a word's best tags, at most `limit`, while P(word) P(tag | word) >= `threshold`.

    The best path keeps its words: a word's best tag scores 0, and the others less.
    """

    cdef WordTemplates templates
    cdef TagSet tags
    cdef TagScorer scorer
    cdef FrozenTable sure
    cdef const float[::1] weight_of_gap  # scores are integers, so a table stands in for exp
    cdef float scale, threshold
    cdef int limit

    def __init__(self, weights, inventory, float threshold, int limit, int sure_after=0):
        self.level, self.threshold, self.limit = TAGGED, threshold, limit
        self.tags, self.scale = inventory.tags, weights["scale"]
        self.templates = WordTemplates(weights["templates"], inventory.lexicon, False)
        self.reads_marks = self.templates.reads_marks
        if weights["width"] != len(self.tags):
            raise ValueError(f"it has {weights['width']} tags, and the tokenizer {len(self.tags)}")
        self.sure = sure_table(weights, sure_after)
        self.scorer = TagScorer(weights, self.templates.singles.size())
        reach = NEGLIGIBLE_GAP - math.log(threshold) if threshold else math.inf
        gaps = np.arange(int(min(reach / self.scale + 1, 0x7FFF))) * self.scale
        self.weight_of_gap = np.exp(-gaps).astype(np.float32)

    cdef int run(self, Work* work) except -1 nogil:
        cdef size_t first = 0, count, i
        cdef int16_t* sums
        cdef uint32_t sure[BATCH]
        cdef Edge* words
        work.edges.swap(work.graph.edges)
        work.graph.edges.clear()
        while first < work.edges.size():
            words, count = work.edges.data() + first, min(<size_t>BATCH, work.edges.size() - first)
            sums = self.score(work, words, count, sure)
            for i in range(count):
                if sure[i]:
                    words[i].label = sure[i] - 1
                    work.graph.edges.push_back(words[i])
                else:
                    self.add_tags(work, words + i, sums)
                    sums += self.scorer.width
            first += count
        return trim(&work.graph, work.line.size)

    cdef int16_t* score(
        self, Work* work, const Edge* words, size_t count, uint32_t* sure
    ) except NULL nogil:
        """A row of scores for each word, but for the words that get a `sure` label."""
        cdef size_t n_templates = self.templates.singles.size(), n_scored = 0, i, t
        cdef uint64_t* atoms = room(work.atoms, count * self.templates.n_atoms)
        cdef uint64_t* keys = room(work.keys, count * n_templates)
        cdef const Edge* edges[BATCH]
        cdef int scored[BATCH]
        for i in range(count):
            edges[i] = words + i
        self.templates.describe(&work.line, edges, count, atoms)
        look_up_all(self.sure.cells, atoms + <int>WORD * count, count, sure)
        for i in range(count):
            sure[i] = 0 if words[i].wanted else sure[i]
            scored[n_scored] = i
            n_scored += not sure[i]
        for t in range(n_templates):
            combine(&self.templates.singles[t], atoms, count, scored, n_scored, keys + t * n_scored)
        return self.scorer.score(work, keys, n_scored)

    cdef int add_tags(self, Work* work, const Edge* word, int16_t* sums) except -1 nogil:
        cdef int width = self.scorer.width, kept = 0, i, gap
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
