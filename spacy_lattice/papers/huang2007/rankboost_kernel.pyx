"""RankBoost with sparse updates.

A pair is a list's best candidate and one of its others. A feature tells apart some of a list's
pairs, all the same way; the features that tell apart the same ones form a group. A round changes
the losses of a few lists, sums the change once for each of their groups, and hands it to the
groups' features. Nothing else is touched.
"""
cimport cython
from libc.math cimport exp, fabs, log, sqrt
from libc.stdint cimport int64_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from .masks cimport MAX_CANDIDATES, Mask, list_members, sum_over

import numpy as np

cdef enum:
    BLOCK = 256  # features that share a bound on their gains


cdef struct Feature:
    double losses[2]  # of the pairs where only the other candidate has it, and only the best
    double penalties[2]  # what the regulariser adds to each
    float gain
    uint8_t touched
    uint8_t spent


@cython.final
cdef class Booster:
    """`losses` has a row of 128 for each list. Group g belongs to list `lists[g]`, in order; it
    has the pairs in `masks[g]`, and the features `entries[first_entry[g]:first_entry[g + 1]]`,
    which the best candidate has if `favours[g]`."""

    cdef double[:, ::1] losses
    cdef const uint32_t[::1] lists, entries
    cdef const uint32_t[:, ::1] masks
    cdef const uint8_t[::1] favours
    cdef const int64_t[::1] first_entry, first_group, first_use
    cdef vector[uint32_t] uses  # each feature's groups
    cdef vector[Feature] features
    cdef vector[float] bounds  # no feature of a block gains more
    cdef vector[uint32_t] touched
    cdef double[::1] alphas
    cdef double smoothing
    cdef bint once
    cdef readonly double loss

    def __init__(self, pairs, double smoothing, double penalty, bint once):
        self.losses = np.array(pairs.losses, np.float64)
        self.lists, self.masks, self.favours = pairs.lists, pairs.masks, pairs.favours
        self.entries, self.first_entry = pairs.entries, pairs.first_entry
        self.first_group = np.searchsorted(pairs.lists, np.arange(len(pairs.losses) + 1))
        uses = np.bincount(pairs.entries, minlength=pairs.n_features)
        self.first_use = np.concatenate([[0], np.cumsum(uses)])
        self.alphas, self.loss = np.zeros(len(uses)), pairs.losses.sum()
        self.smoothing, self.once = smoothing, once
        self.features.resize(len(uses))
        self.bounds.resize(len(uses) // BLOCK + 1)
        self.uses.resize(len(pairs.entries))
        self.sum_losses(penalty)

    @property
    def weights(self):
        return np.array(self.alphas)

    def boost(self, size_t rounds):
        """Returns how many rounds still found a feature to update."""
        cdef size_t done = 0
        cdef int64_t chosen
        with nogil:
            while done < rounds:
                chosen = self.choose()
                if chosen < 0:
                    break
                self.update(chosen)
                done += 1
        return done

    cdef int sum_losses(self, double penalty) except -1:
        cdef vector[uint32_t] n_uses = vector[uint32_t](self.features.size())
        cdef Feature* feature
        cdef Py_ssize_t group, at
        cdef size_t k
        cdef double total
        for group in range(self.lists.shape[0]):
            total = sum_over(self.mask(group), self.mask(group), &self.losses[self.lists[group], 0])
            for at in range(self.first_entry[group], self.first_entry[group + 1]):
                k = self.entries[at]
                self.features[k].losses[self.favours[group]] += total
                self.uses[self.first_use[k] + n_uses[k]] = group
                n_uses[k] += 1
        for k in range(self.features.size()):
            feature = &self.features[k]
            feature.penalties[0] = penalty * (feature.losses[0] + feature.losses[1])
            feature.penalties[1] = feature.penalties[0]
            self.rate(k)
        return 0

    cdef inline const Mask* mask(self, Py_ssize_t group) noexcept nogil:
        return <const Mask*>&self.masks[group, 0]

    cdef inline void rate(self, size_t k) noexcept nogil:
        cdef Feature* feature = &self.features[k]
        feature.touched = False
        feature.gain = 0 if feature.spent else fabs(sqrt(side(feature, 1)) - sqrt(side(feature, 0)))
        self.bounds[k // BLOCK] = max(self.bounds[k // BLOCK], feature.gain)

    cdef int64_t choose(self) noexcept nogil:
        """The feature of highest gain, or -1. A bound that proves too high is brought down."""
        cdef size_t block, best, k
        while not self.features.empty():
            block = 0
            for k in range(self.bounds.size()):
                block = k if self.bounds[k] > self.bounds[block] else block
            if not self.bounds[block] > 0:
                break
            best = block * BLOCK
            for k in range(best, min(best + <size_t>BLOCK, self.features.size())):
                best = k if self.features[k].gain > self.features[best].gain else best
            if self.features[best].gain == self.bounds[block]:
                return best
            self.bounds[block] = self.features[best].gain
        return -1

    cdef int update(self, size_t k) except -1 nogil:
        cdef Feature* feature = &self.features[k]
        cdef double floor = self.smoothing * self.loss + 1e-300
        cdef double step = log((side(feature, 1) + floor) / (side(feature, 0) + floor)) / 2
        cdef int64_t at
        cdef uint32_t other
        self.alphas[k] += step
        feature.spent = self.once
        feature.penalties[0] *= exp(step)
        feature.penalties[1] *= exp(-step)
        self.touched.assign(1, k)
        for at in range(self.first_use[k], self.first_use[k + 1]):
            self.scale(self.uses[at], exp(-step if self.favours[self.uses[at]] else step))
        for other in self.touched:
            self.rate(other)
        return 0

    cdef int scale(self, Py_ssize_t changed, double factor) except -1 nogil:
        """Multiply the losses of a group's pairs, and tell the features of its list."""
        cdef double changes[MAX_CANDIDATES]
        cdef int members[MAX_CANDIDATES]
        cdef Py_ssize_t number = self.lists[changed], group, at
        cdef double* losses = &self.losses[number, 0]
        cdef Feature* feature
        cdef double change
        cdef int i
        for i in range(list_members(self.mask(changed), members)):
            changes[members[i]] = losses[members[i]] * (factor - 1)
            losses[members[i]] *= factor
            self.loss += changes[members[i]]
        for group in range(self.first_group[number], self.first_group[number + 1]):
            change = sum_over(self.mask(group), self.mask(changed), changes)
            for at in range(self.first_entry[group], self.first_entry[group + 1] if change else 0):
                feature = &self.features[self.entries[at]]
                feature.losses[self.favours[group]] += change
                if not feature.touched:
                    feature.touched = True
                    self.touched.push_back(self.entries[at])
        return 0


cdef inline double side(const Feature* feature, int favoured) noexcept nogil:
    """Rounding can take a sum of changes just under 0."""
    return max(feature.losses[favoured], 0.0) + feature.penalties[favoured]
