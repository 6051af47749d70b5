"""Weights in training: a row of `width` floats for each slot, and the rule that updates them."""
cimport cython
from libc.math cimport fabsf, sqrtf
from libcpp.vector cimport vector

from ..native.hashing cimport extend

import numpy as np


cdef class Parameters:
    """A `probabilistic` learner follows the gradient of the likelihood; any other compares the
    gold answer with the best one."""

    def __init__(self, size_t n_slots, size_t width, float dropout, uint64_t seed):
        self.matrix = np.zeros((n_slots, width), np.float32)
        self.history_memory = np.zeros((n_slots, width), np.float32)
        self.values = <float*><size_t>self.matrix.ctypes.data
        self.history = <float*><size_t>self.history_memory.ctypes.data
        self.width, self.random_state = width, seed
        self.drop_below, self.boost = <uint32_t>(dropout * 0xFFFFFFFFU), 1 / (1 - dropout)

    cdef int choose(self, const uint32_t* slots, int count, uint32_t* chosen) noexcept nogil:
        """Copy the slots that dropout spares, and count them."""
        cdef int i, kept = 0
        for i in range(count):
            self.random_state += 1
            chosen[kept] = slots[i]
            kept += extend(0, self.random_state) >> 32 >= self.drop_below
        return kept

    cdef void add_up(self, const uint32_t* slots, int count, float* scores) noexcept nogil:
        """The sum of the chosen rows, raised to make up for the dropped ones."""
        cdef const float* row
        cdef size_t column, width = self.width
        cdef int i
        for column in range(width):
            scores[column] = 0
        for i in range(count):
            row = self.values + slots[i] * width
            for column in range(width):
                scores[column] += row[column]
        for column in range(width):
            scores[column] *= self.boost

    cdef void update(
        self, const uint32_t* slots, int count, int column, float gradient
    ) noexcept nogil:
        """Move one column of each slot against the gradient."""

    cdef void next_example(self) noexcept nogil:
        pass

    cdef float final_value(self, size_t at) noexcept nogil:
        return self.values[at]

    def final_rows(self, size_t count):
        """What a model would keep of the first rows."""
        cdef size_t at, size = self.matrix[:count].size
        values = [self.final_value(at) for at in range(size)]
        return np.array(values, np.float32).reshape(-1, self.width)

    def final_weights(self, float min_weight):
        """The places in the flattened matrix, and the values, of the weights that are not small."""
        cdef vector[size_t] places
        cdef vector[float] values
        cdef size_t at, size = self.matrix.size
        with nogil:
            for at in range(size):
                if (self.values[at] != 0 or self.history[at] != 0) and (
                    fabsf(self.final_value(at)) > min_weight
                ):
                    places.push_back(at)
                    values.push_back(self.final_value(at))
        return (
            np.frombuffer((<char*>places.data())[:places.size() * sizeof(size_t)], np.intp),
            np.frombuffer((<char*>values.data())[:values.size() * sizeof(float)], np.float32),
        )


@cython.final
cdef class AdaGradParameters(Parameters):
    """`history` sums the squared gradients. `damping` is added to that sum, so that a feature
    that only ever meets easy examples stays near 0 and can be pruned."""

    cdef float rate, damping

    def __init__(self, n_slots, width, dropout, seed, float rate, float damping):
        super().__init__(n_slots, width, dropout, seed)
        self.rate, self.damping, self.probabilistic = rate, damping, True

    cdef void update(
        self, const uint32_t* slots, int count, int column, float gradient
    ) noexcept nogil:
        cdef size_t at
        cdef int i
        for i in range(count):
            at = slots[i] * self.width + column
            self.history[at] += gradient * gradient
            self.values[at] -= self.rate * gradient / sqrtf(self.history[at] + self.damping)


@cython.final
cdef class PerceptronParameters(Parameters):
    """`history` sums each update times its moment, from which the average over time follows."""

    cdef float step
    cdef double moment

    def __init__(self, n_slots, width, dropout, seed, float step):
        super().__init__(n_slots, width, dropout, seed)
        self.step = step

    cdef void update(
        self, const uint32_t* slots, int count, int column, float gradient
    ) noexcept nogil:
        cdef size_t at
        cdef int i
        for i in range(count):
            at = slots[i] * self.width + column
            self.values[at] -= self.step * gradient
            self.history[at] -= self.step * gradient * self.moment

    cdef void next_example(self) noexcept nogil:
        self.moment += 1

    cdef float final_value(self, size_t at) noexcept nogil:
        return self.values[at] - self.history[at] / max(self.moment, 1)
