"""Forward-backward over the labels begin, middle, end and single."""
from libc.math cimport expf

cdef float MAX_STEP_SCORE = 6


cdef Steps weigh_steps(const float* scores) noexcept nogil:
    """From the eight scores of the ways on, laid out as in Steps."""
    cdef Steps weights
    cdef int label
    for label in range(4):
        weights.to_open[label] = expf(min(max(scores[label], -MAX_STEP_SCORE), MAX_STEP_SCORE))
        weights.to_close[label] = expf(min(max(scores[4 + label], -MAX_STEP_SCORE), MAX_STEP_SCORE))
    return weights


cdef void infer(Position* positions, int size, const Steps* weights) noexcept nogil:
    """The backward pass finds how likely each step is, so the forward pass only follows them."""
    cdef float opens[4]
    cdef float closes[4]
    cdef float total, rest, scale
    cdef float* labels = positions[size - 1].labels
    cdef Steps* steps
    cdef int i, label
    for i in range(size - 2, -1, -1):
        # Scaling by the later position's sum lets the division run beside the products.
        scale = 1 / add_up(labels)
        opens[0] = opens[1] = labels[<int>MIDDLE]
        opens[2] = opens[3] = labels[<int>BEGIN]
        closes[0] = closes[1] = labels[<int>END]
        closes[2] = closes[3] = labels[<int>SINGLE]
        labels, steps = positions[i].labels, &positions[i].steps
        for label in range(4):
            opens[label] *= weights.to_open[label]
            closes[label] *= weights.to_close[label]
            rest = opens[label] + closes[label]
            total = rest + <float>1e-37
            steps.to_open[label] = opens[label] / total
            steps.to_close[label] = closes[label] / total
            labels[label] = labels[label] * (rest * scale)
    scale = 1 / add_up(labels)
    for label in range(4):
        labels[label] *= scale
    for i in range(1, size):
        steps = &positions[i - 1].steps
        for label in range(4):
            opens[label] = positions[i - 1].labels[label] * steps.to_open[label]
            closes[label] = positions[i - 1].labels[label] * steps.to_close[label]
        labels = positions[i].labels
        labels[<int>MIDDLE], labels[<int>BEGIN] = opens[0] + opens[1], opens[2] + opens[3]
        labels[<int>END], labels[<int>SINGLE] = closes[0] + closes[1], closes[2] + closes[3]


cdef inline float add_up(const float* labels) noexcept nogil:
    return (labels[0] + labels[1]) + (labels[2] + labels[3])
