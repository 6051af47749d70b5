"""Learns a Chooser's weights, by AdaGrad on the likelihood of the forms that a corpus allows."""
cimport cython
from libc.math cimport expf, fabsf, sqrtf
from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords
from .chooser cimport (
    ALONE, MARGIN, N_KEYS, WITH_AFTER, WITH_BEFORE, WITHOUT_CONTEXT, Choices, Chooser, Word,
    write_keys
)

import numpy as np

from .chooser import WEIGHT_STEP

cdef float NEGLIGIBLE = 0.02
cdef float LEAD = 1.5  # of a form that is learnt by heart, so that it wins in other sentences too


cdef struct Weight:
    float value
    float squares  # of its gradients so far


@cython.final
cdef class Learner:
    cdef Chooser chooser
    cdef unordered_map[uint64_t, Weight] table

    def __init__(self, Chooser chooser not None):
        self.chooser = chooser

    def forget_steps(self):
        """So that the next corpus can overrule the earlier ones."""
        cdef pair[uint64_t, Weight] item
        for item in self.table:
            self.table[item.first].squares = 0

    def learn(self, TaggedWords path not None, allowed, float rate):
        """`allowed(i, forms)` says of each form whether word i may have it."""
        cdef vector[Word] found
        cdef vector[uint64_t] keys
        cdef vector[float] odds
        cdef Choices own
        cdef Weight* weight
        cdef size_t size, k, key
        cdef float total, right, gradient, top
        for i, item in enumerate(self.chooser.read(path, &found)):
            if type(item) is not Choices:
                continue
            own = item
            size, marks = own.candidates.size(), allowed(i, own.forms)
            if all(marks) or not any(marks):
                continue
            keys.resize(size * N_KEYS)
            odds.resize(size)
            top = -1e30
            for k in range(size):
                word = found.data() + MARGIN + <size_t>i
                write_keys(word, &own.candidates[k], &keys[k * N_KEYS])
                odds[k] = self.chooser.prior(word, &own.candidates[k])
                for key in range(k * N_KEYS, (k + 1) * N_KEYS):
                    odds[k] += self.table[keys[key]].value if self.table.count(keys[key]) else 0
                top = max(top, odds[k])
            total = right = 0
            for k in range(size):
                odds[k] = expf(max(odds[k] - top, -30))
                total += odds[k]
                right += odds[k] if marks[k] else 0
            for k in range(size):
                gradient = odds[k] / total - (odds[k] / right if marks[k] else 0)
                for key in range(
                    k * N_KEYS, (k + 1) * N_KEYS if fabsf(gradient) > NEGLIGIBLE else 0
                ):
                    weight = &self.table[keys[key]]
                    weight.squares += gradient * gradient
                    weight.value -= rate * gradient / sqrtf(weight.squares + 1)

    def memorize(self, TaggedWords path not None, allowed, float max_gap):
        """Make a compound's words get the allowed forms. A word that might not gets one weight,
        for its neighbour in the compound, so other text is read as before. Its form also comes
        within `max_gap` of the word's likeliest, or the Chooser would not try it."""
        cdef vector[Word] found
        cdef Choices own
        cdef uint64_t keys[N_KEYS]
        cdef size_t k
        cdef int key
        cdef float value, alone, score
        for i, item in enumerate(self.chooser.read(path, &found)):
            if type(item) is not Choices:
                continue
            own = item
            marks, word = allowed(i, own.forms), found.data() + MARGIN + <size_t>i
            if all(marks) or not any(marks):
                continue
            rows = []
            for k in range(own.candidates.size()):
                write_keys(word, &own.candidates[k], keys)
                alone, score = own.candidates[k].prior, self.chooser.prior(word, &own.candidates[k])
                for key in range(N_KEYS):
                    value = self.table[keys[key]].value if self.table.count(keys[key]) else 0
                    alone, score = alone + value * (WITHOUT_CONTEXT >> key & 1), score + value
                rows.append((marks[k], score, alone, k))
            _, score, alone, k = max(rows)
            write_keys(word, &own.candidates[k], keys)
            value = max(max([row[2] for row in rows]) - alone - max_gap, 0)
            self.table[keys[<int>ALONE]].value += value
            value = max([row[1] for row in rows if not row[0]]) + LEAD - score - value
            if value > 0:
                self.table[keys[<int>(WITH_BEFORE if i else WITH_AFTER)]].value += value + LEAD

    def prune(self, float min_weight):
        cdef pair[uint64_t, Weight] item
        for item in self.table:
            if fabsf(item.second.value) <= min_weight:
                self.table[item.first].value = 0

    def weights(self, float min_weight):
        """The keys, and their weights in steps."""
        cdef pair[uint64_t, Weight] item
        kept = sorted([
            (item.first, item.second.value)
            for item in self.table if fabsf(item.second.value) > min_weight
        ])
        steps = np.rint(np.array([value for _, value in kept]) / WEIGHT_STEP).clip(-127, 127)
        return np.array([key for key, _ in kept], np.uint64), steps.astype(np.int8)
