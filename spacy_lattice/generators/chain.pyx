"""Forward-backward over the places begin, middle, end and single."""
from libc.math cimport expf

cdef float MAX_STEP_SCORE = 6


cdef Steps weigh_steps(const float* scores) noexcept nogil:
    """From the eight scores of the ways on, laid out as in Steps."""
    cdef Steps weights
    cdef int place
    for place in range(4):
        weights.to_open[place] = expf(min(max(scores[place], -MAX_STEP_SCORE), MAX_STEP_SCORE))
        weights.to_close[place] = expf(min(max(scores[4 + place], -MAX_STEP_SCORE), MAX_STEP_SCORE))
    return weights


cdef void infer(Position* positions, int size, const Steps* weights) noexcept nogil:
    """The backward pass finds how likely each step is, so the forward pass only follows them."""
    cdef float opens[4]
    cdef float closes[4]
    cdef float total, rest, scale
    cdef float* places = positions[size - 1].places
    cdef Steps* steps
    cdef int i, place
    for i in range(size - 2, -1, -1):
        # Scaling by the later position's sum lets the division run beside the products.
        scale = 1 / add_up(places)
        opens[0] = opens[1] = places[<int>MIDDLE]
        opens[2] = opens[3] = places[<int>BEGIN]
        closes[0] = closes[1] = places[<int>END]
        closes[2] = closes[3] = places[<int>SINGLE]
        places, steps = positions[i].places, &positions[i].steps
        for place in range(4):
            opens[place] *= weights.to_open[place]
            closes[place] *= weights.to_close[place]
            rest = opens[place] + closes[place]
            total = rest + <float>1e-37
            steps.to_open[place] = opens[place] / total
            steps.to_close[place] = closes[place] / total
            places[place] = places[place] * (rest * scale)
    scale = 1 / add_up(places)
    for place in range(4):
        places[place] *= scale
    for i in range(1, size):
        steps = &positions[i - 1].steps
        for place in range(4):
            opens[place] = positions[i - 1].places[place] * steps.to_open[place]
            closes[place] = positions[i - 1].places[place] * steps.to_close[place]
        places = positions[i].places
        places[<int>MIDDLE], places[<int>BEGIN] = opens[0] + opens[1], opens[2] + opens[3]
        places[<int>END], places[<int>SINGLE] = closes[0] + closes[1], closes[2] + closes[3]


cdef inline float add_up(const float* places) noexcept nogil:
    return (places[0] + places[1]) + (places[2] + places[3])
