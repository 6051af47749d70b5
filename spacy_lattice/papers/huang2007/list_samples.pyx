"""Collects n-best lists in the form that the Booster takes, and the counts their features need."""
cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...characters.line cimport MODEL_FORM, ForcedSpan, Grapheme, hash_word
from ...engine.stage cimport Stage, Work
from ...lattice.format cimport TAGGED
from ...lattice.graph cimport Edge
from ...lattice.kbest cimport RankedPath
from ...native.hashing cimport extend
from ...training.feature_index cimport FeatureIndex
from ..shared.gold cimport Grades, best_candidate, goodness, grade_edges
from .affixes cimport tagged_affix
from .candidates cimport Candidates, Mark
from .events cimport Events
from .masks cimport MASK_WORDS, MAX_CANDIDATES, Mask, add_member, has_member, no_candidates

import numpy as np

from ...features.weights import RESERVED_SLOTS


@cython.final
cdef class AffixEvents(Events):
    cdef int run(self, Work* work) except -1 nogil:
        cdef const Grapheme* graphemes = work.line.graphemes
        cdef Edge edge
        cdef int label, at_end
        for edge in work.graph.edges:
            self.add(hash_word(graphemes, edge.source, edge.target, MODEL_FORM), 0)
            label = self.label_of(edge.tag_filter)
            for at_end in range(2 if label >= 0 else 0):
                self.add(tagged_affix(graphemes, &edge, at_end, self.tags.hashes[label].both), 0)
        return 0


@cython.final
cdef class ListSamples(Stage):
    """Call `expect` with a text's gold words before the engine shows its lines."""

    cdef readonly FeatureIndex index
    cdef Candidates candidates
    cdef vector[ForcedSpan] gold
    cdef vector[double] importances, leads  # of the best candidate over each other
    cdef vector[uint32_t] lists, slots
    cdef vector[Mask] masks
    cdef vector[uint8_t] favours
    cdef vector[int64_t] first_entry

    def __init__(self):
        self.level, self.reads_marks, self.index = TAGGED, True, FeatureIndex()

    def expect(self, words, Candidates candidates not None):
        self.candidates = candidates
        self.gold.clear()
        for start, end, tag_filter in words:
            self.gold.push_back(ForcedSpan(start, end, tag_filter))

    cdef int run(self, Work* work) except -1 nogil:
        cdef vector[RankedPath] paths
        cdef vector[Mark] marks
        cdef Grades grades
        cdef Mask worse = no_candidates()
        cdef size_t first = self.leads.size(), i
        if self.candidates is None:
            raise ValueError("no text is expected")
        self.candidates.find(work, &paths, &marks)
        grade_edges(&work.line, &work.graph, &self.gold, self.candidates.templates.tags, &grades)
        cdef int best = best_candidate(&paths, &grades)
        cdef double top = goodness(&paths[best], &grades)
        self.leads.resize(first + MAX_CANDIDATES)
        self.importances.resize(first + MAX_CANDIDATES)
        for i in range(paths.size()):
            self.leads[first + i] = paths[best].score - paths[i].score
            self.importances[first + i] = top - goodness(&paths[i], &grades)
            if self.importances[first + i] > 0:
                add_member(&worse, i)
        return self.add_groups(&marks, best, worse, first // MAX_CANDIDATES)

    cdef int add_groups(
        self, vector[Mark]* marks, int best, Mask worse, size_t number
    ) except -1 nogil:
        cdef vector[pair[uint64_t, size_t]] order  # a hash of each mark's group, and the mark
        cdef Mask* mask
        cdef uint64_t group
        cdef uint32_t differ
        cdef bint favoured
        cdef size_t i
        cdef int word
        for i in range(marks.size()):
            mask = &marks[0][i].mask
            group = favoured = has_member(mask, best)
            differ = 0
            for word in range(MASK_WORDS):
                mask.words[word] = ~mask.words[word] if favoured else mask.words[word]
                mask.words[word] &= worse.words[word]
                group, differ = extend(group, mask.words[word]), differ | mask.words[word]
            if differ:
                order.push_back(pair[uint64_t, size_t](group << 1 | favoured, i))
        sort(order.begin(), order.end())
        for i in range(order.size()):
            if i == 0 or order[i].first != order[i - 1].first:
                self.lists.push_back(number)
                self.masks.push_back(marks[0][order[i].second].mask)
                self.favours.push_back(order[i].first & 1)
                self.first_entry.push_back(self.slots.size())
            self.slots.push_back(self.index.add(marks[0][order[i].second].key, 1))
        return 0

    def arrays(self):
        """By name, as in Pairs. An entry is a feature's number in the index."""
        cdef size_t n_lists = self.leads.size() // MAX_CANDIDATES, n_groups = self.lists.size()
        cdef size_t n_entries = self.slots.size()
        return {
            "importances": copy(self.importances.data(), (n_lists, MAX_CANDIDATES), np.float64),
            "leads": copy(self.leads.data(), (n_lists, MAX_CANDIDATES), np.float64),
            "lists": copy(self.lists.data(), n_groups, np.uint32),
            "masks": copy(self.masks.data(), (n_groups, MASK_WORDS), np.uint32),
            "favours": copy(self.favours.data(), n_groups, np.uint8),
            "first_entry": np.append(copy(self.first_entry.data(), n_groups, np.int64), n_entries),
            "entries": copy(self.slots.data(), n_entries, np.uint32) - np.uint32(RESERVED_SLOTS),
        }


cdef copy(const void* items, shape, dtype):
    cdef size_t size = np.prod(shape) * np.dtype(dtype).itemsize
    return np.frombuffer((<const char*>items)[:size], dtype).reshape(shape)
