"""Learns a Chooser's weights, by AdaGrad on the likelihood of the forms that a corpus allows."""
cimport cython
from libc.math cimport expf, fabsf, sqrtf
from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords
from .chooser cimport MARGIN, N_KEYS, Choices, Chooser, Word, write_keys

import numpy as np

from .chooser import WEIGHT_STEP

cdef float NEGLIGIBLE = 0.02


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

    def weights(self, float min_weight):
        """The keys, and their weights in steps."""
        cdef pair[uint64_t, Weight] item
        kept = sorted([
            (item.first, item.second.value)
            for item in self.table if fabsf(item.second.value) > min_weight
        ])
        steps = np.rint(np.array([value for _, value in kept]) / WEIGHT_STEP).clip(-127, 127)
        return np.array([key for key, _ in kept], np.uint64), steps.astype(np.int8)
