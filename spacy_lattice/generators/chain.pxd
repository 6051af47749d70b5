# A Markov chain over each unit's place in its word.
from libc.stdint cimport uint8_t

from ..characters.line cimport CUT, JOIN


cdef enum Place:
    BEGIN
    MIDDLE
    END
    SINGLE


# Each place has two ways on: to a unit that the word goes on after, or to one that ends a word.
# BEGIN and MIDDLE lead to MIDDLE or END; END and SINGLE lead to BEGIN or SINGLE.
cdef struct Steps:
    float to_open[4]
    float to_close[4]


cdef struct Position:
    float places[4]  # weights before `infer`, and probabilities after it
    Steps steps  # after `infer`: the probability of each way on, given the place


cdef enum:
    MAX_GAP = 20  # scores are clipped to this far below the best, so that floats cannot underflow


cdef inline void obey_cuts(float* places, uint8_t before, uint8_t after) noexcept nogil:
    """Rule out the places that the cuts before and after a unit forbid."""
    places[0] *= (before != JOIN) & (after != CUT)
    places[1] *= (before != CUT) & (after != CUT)
    places[2] *= (before != CUT) & (after != JOIN)
    places[3] *= (before != JOIN) & (after != JOIN)


cdef Steps weigh_steps(const float* scores) noexcept nogil
cdef void infer(Position* positions, int size, const Steps* weights) noexcept nogil
