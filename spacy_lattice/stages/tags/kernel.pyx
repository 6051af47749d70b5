"""Scores every tag of each candidate word, and keeps the likely ones."""
cimport cython
from libc.stdint cimport int16_t, uint16_t, uint32_t, uint64_t

from ...engine.stage cimport Stage, Work, scratch
from ...features.words cimport BATCH, WORD, WordTemplates, combine
from ...lattice.format cimport TAGGED
from ...lattice.graph cimport Edge, is_line_break, trim
from ...lattice.tags cimport TagSet, allows
from ...native.frozen cimport FrozenTable, look_up_all
from ...native.scores cimport highest, mask_over
from ...native.simd cimport lowest_bit, quick_log
from .scorer cimport TagScorer

import math
from array import array

from ...native.memory import Tables

cdef enum:
    NEGLIGIBLE_GAP = 2  # tags this far under the threshold, in log space, are not even summed


cdef struct Candidate:
    int word  # its place in the batch
    uint16_t label
    uint16_t gap  # how far it scores under the word's best tag


# The tags of a batch of words, in one list: a loop for each word would end at a different count
# each time, which the processor cannot predict.
cdef struct Candidates:
    size_t count
    Candidate* items
    float totals[BATCH]  # of each word's weights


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
    cdef readonly object tables

    def __init__(self, weights, resources, float threshold, int limit, int sure_after=0):
        self.level, self.threshold, self.limit = TAGGED, threshold, limit
        self.tags, self.scale = resources.tags, weights["scale"]
        self.templates = WordTemplates(weights["templates"], resources.lexicon, False)
        self.reads_marks, self.takes_batches = self.templates.reads_marks, True
        if weights["width"] != len(self.tags):
            raise ValueError(f"it has {weights['width']} tags, and the tokenizer {len(self.tags)}")
        self.scorer, self.tables = TagScorer(weights, self.templates.singles.size()), weights
        if not isinstance(weights, Tables):
            import numpy as np

            sure = weights["sure_words"]
            if sure.dtype != np.uint64 or sure[:, 1].max(initial=0) >= weights["width"]:
                raise ValueError("a word has a tag that the model lacks")
            self.tables = Tables(
                self.scorer.tables, sure_words=sure.reshape(len(sure) * 3),
                gaps=np.exp(-np.arange(0x7FFF) * self.scale).astype(np.float32),
                **{key: weights[key] for key in ("width", "scale", "templates")},
            )
        self.sure = unambiguous_table(self.tables["sure_words"], sure_after)
        reach = NEGLIGIBLE_GAP - math.log(threshold) if threshold else math.inf
        self.weight_of_gap = self.tables["gaps"][:int(min(reach / self.scale + 1, 0x7FFF))]

    cdef int run(self, Work* work) except -1 nogil:
        cdef size_t first = 0, count
        cdef uint32_t sure[BATCH]
        cdef int16_t tops[BATCH]
        cdef Candidates candidates
        cdef int16_t* sums
        cdef Edge* words
        work.edges.swap(work.graph.edges)
        work.graph.edges.clear()
        while first < work.edges.size():
            words, count = work.edges.data() + first, min(<size_t>BATCH, work.edges.size() - first)
            sums = self.score(work, words, count, sure, tops)
            self.list_tags(work, words, count, sure, sums, tops, &candidates)
            self.prune(words, count, sure, &candidates)
            keep_best(&candidates, self.limit)
            self.add_edges(work, words, count, &candidates)
            first += count
        return trim(&work.graph, work.line.size)

    cdef int16_t* score(
        self, Work* work, const Edge* words, size_t count, uint32_t* sure, int16_t* tops
    ) except NULL nogil:
        """A row of scores for each word, but for the words that get a `sure` label."""
        cdef size_t n_templates = self.templates.singles.size(), n_scored = 0, i, t
        cdef uint64_t* atoms = scratch(work.atoms, count * self.templates.n_atoms)
        cdef uint64_t* keys = scratch(work.keys, count * n_templates)
        cdef const Edge* edges[BATCH]
        cdef int scored[BATCH]
        for i in range(count):
            edges[i] = words + i
        self.templates.describe(&work.line, edges, count, atoms)
        look_up_all(self.sure.cells, atoms + <int>WORD * count, count, sure)
        for i in range(count):
            sure[i] = 1 if is_line_break(words + i) else 0 if words[i].tag_filter else sure[i]
            scored[n_scored] = i
            n_scored += not sure[i]
        for t in range(n_templates):
            combine(&self.templates.singles[t], atoms, count, scored, n_scored, keys + t * n_scored)
        return self.scorer.score(work, keys, n_scored, tops)

    cdef int list_tags(
        self, Work* work, const Edge* words, size_t count, const uint32_t* sure, int16_t* sums,
        int16_t* tops, Candidates* candidates,
    ) except -1 nogil:
        cdef size_t width = self.scorer.width, size = 0, i
        cdef Candidate* items = NULL
        for i in range(count):
            items = <Candidate*>scratch(work.hashes, size + width)
            if sure[i]:
                items[size], candidates.totals[i] = Candidate(i, sure[i] - 1, 0), 1
                size += 1
                continue
            if words[i].tag_filter:
                rule_out(self.tags, words[i].tag_filter, sums)
                tops[0] = highest(sums, width)
            size += self.list_likely(i, sums, tops[0], items + size, &candidates.totals[i])
            sums, tops = sums + width, tops + 1
        candidates.items, candidates.count = items, size
        return 0

    cdef inline int list_likely(
        self, int word, const int16_t* sums, int top, Candidate* items, float* total
    ) noexcept nogil:
        """List and count a word's tags that are not negligible."""
        cdef const float* weights = &self.weight_of_gap[0]
        cdef int width = self.scorer.width, count = 0, block, label
        cdef int bound = max(top - self.weight_of_gap.shape[0], 0)
        cdef uint64_t over
        cdef float weight = 0
        for block in range((width + 63) // 64):
            over = mask_over(sums + 64 * block, width - 64 * block, bound)
            while over:
                label = 64 * block + lowest_bit(over)
                items[count] = Candidate(word, label, top - sums[label])
                weight += weights[top - sums[label]]
                count += 1
                over &= over - 1
        total[0] = weight
        return count

    cdef void prune(
        self, const Edge* words, size_t count, const uint32_t* sure, Candidates* candidates
    ) noexcept nogil:
        cdef const float* weights = &self.weight_of_gap[0]
        cdef Candidate* items = candidates.items
        cdef bint is_likely
        cdef float least[BATCH]
        cdef size_t kept = 0, i
        for i in range(count):
            least[i] = self.threshold * candidates.totals[i] / (words[i].word_prob + <float>1e-30)
            # A word's best tag weighs 1, so this keeps it.
            least[i] = min(least[i], <float>1) if words[i].best | sure[i] else least[i]
        for i in range(candidates.count):
            # Read before it is stored, or each turn would wait for the last one's store.
            is_likely = weights[items[i].gap] >= least[items[i].word]
            items[kept] = items[i]
            kept += is_likely
        candidates.count = kept

    cdef int add_edges(
        self, Work* work, const Edge* words, size_t count, const Candidates* candidates
    ) except -1 nogil:
        cdef float log_totals[BATCH]
        cdef float scale = self.scale
        cdef Candidate candidate
        cdef Edge* edge
        cdef int settled = -1  # the last word whose best tag has been added; ties lose to it
        cdef size_t i
        for i in range(count):
            log_totals[i] = quick_log(candidates.totals[i])
        for i in range(candidates.count):
            candidate = candidates.items[i]
            work.graph.edges.push_back(words[candidate.word])
            edge = &work.graph.edges.back()
            edge.label = candidate.label
            edge.best &= (candidate.gap == 0) & (candidate.word != settled)
            settled = candidate.word if candidate.gap == 0 else settled
            edge.score -= candidate.gap * scale
            edge.tag_score = -candidate.gap * scale - log_totals[candidate.word]
        return 0


cdef void rule_out(TagSet tags, uint32_t tag_filter, int16_t* sums) noexcept nogil:
    """Score 0, as the padding does, for the labels that are not wanted; unless none is."""
    cdef size_t label
    cdef bint possible = False
    for label in range(tags.hashes.size()):
        possible |= allows(tag_filter, tags.hashes[label])
    for label in range(tags.hashes.size() if possible else 0):
        sums[label] *= allows(tag_filter, tags.hashes[label])


cdef inline void keep_best(Candidates* candidates, size_t limit) noexcept nogil:
    """Cut each word's tags down to the limit."""
    cdef Candidate* items = candidates.items
    cdef size_t count = candidates.count, kept = 0, at = 0, end, i
    while at < count:
        end = at + limit
        if end >= count or items[end].word != items[at].word:
            items[kept] = items[at]
            kept, at = kept + 1, at + 1
            continue
        while end < count and items[end].word == items[at].word:
            end += 1
        for i in range(limit):
            bring_best(items + at + i, end - at - i)
            items[kept + i] = items[at + i]
        kept, at = kept + limit, end
    candidates.count = kept


cdef inline void bring_best(Candidate* items, int count) noexcept nogil:
    cdef int best = 0, i
    for i in range(1, count):
        best = i if items[i].gap < items[best].gap else best
    items[0], items[best] = items[best], items[0]


cdef FrozenTable unambiguous_table(const uint64_t[::1] rows, int sure_after):
    """From a word to one more than its label, for those seen `sure_after` times; 0 means none."""
    cdef Py_ssize_t i
    words, labels = array("Q"), array("I")
    for i in range(rows.shape[0] // 3 if sure_after > 0 else 0):
        if rows[3 * i + 2] >= <uint64_t>sure_after:
            words.append(rows[3 * i])
            labels.append(rows[3 * i + 1] + 1)
    return FrozenTable(words, labels)
