# A Markov chain over each grapheme's label in its word.
from libc.stdint cimport uint8_t

from ...characters.line cimport CUT, JOIN


cdef enum BMES:
    BEGIN
    MIDDLE
    END
    SINGLE


# Each label has two ways on: to a grapheme that the word goes on after, or to one that ends a word.
# BEGIN and MIDDLE lead to MIDDLE or END; END and SINGLE lead to BEGIN or SINGLE.
cdef struct Steps:
    float to_open[4]
    float to_close[4]


cdef struct Position:
    float labels[4]  # weights before `infer`, and probabilities after it
    Steps steps  # after `infer`: the probability of each way on, given the label


cdef enum:
    MAX_GAP = 20  # scores are clipped to this far below the best, so that floats cannot underflow


cdef inline void obey_cuts(float* labels, uint8_t before, uint8_t after) noexcept nogil:
    """Rule out the labels that the cuts before and after a grapheme forbid."""
    labels[0] *= (before != JOIN) & (after != CUT)
    labels[1] *= (before != CUT) & (after != CUT)
    labels[2] *= (before != CUT) & (after != JOIN)
    labels[3] *= (before != JOIN) & (after != JOIN)


cdef Steps weigh_steps(const float* scores) noexcept nogil
cdef void infer(Position* positions, int size, const Steps* weights) noexcept nogil
