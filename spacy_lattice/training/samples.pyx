"""The features of a corpus, extracted once for all epochs and folds."""
from libc.stdint cimport int64_t


cdef class Samples(Stage):
    """A stage that collects `count` training samples from the lines that the engine shows it."""

    def __init__(self, int width, base):
        self.index, self.width = FeatureIndex(base), width

    cdef double learn(self, Parameters parameters, size_t sample, Work* work) except? -1 nogil:
        """Update the parameters on one sample, and return its loss."""
        raise NotImplementedError

    def prime(self, Parameters parameters):
        """Set the weights that should not start at 0."""

    def train(self, Parameters parameters not None, const int64_t[::1] order not None):
        cdef Work work
        cdef Py_ssize_t i
        cdef double loss = 0
        if parameters.matrix.shape != (self.index.n_slots, self.width):
            raise ValueError("the parameters are for other samples")
        with nogil:
            for i in range(order.shape[0]):
                if <size_t>order[i] >= self.count:
                    raise IndexError("no such sample")
                loss += self.learn(parameters, order[i], &work)
                parameters.next_example()
        return loss
