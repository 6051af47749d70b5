"""What a MeCab dictionary charges for a word with a label, and for two words in a row."""
cimport cython

import numpy as np

RANK = VECTOR_SIZE


@cython.final
cdef class Costs:
    """See pricing.py for the `arrays`."""

    def __init__(self, dict arrays not None):
        first, prices = arrays["first_prices"], arrays["prices"]
        self.first_prices, self.prices, self.fits = first, prices, arrays["fits"]
        self.lefts, self.rights = arrays["lefts"], arrays["rights"]
        limits = self.fits.shape[1], self.lefts.shape[0], self.rights.shape[0]
        if not (
            len(first) == len(arrays["listings"]) + 1 > 1
            and (np.sort(first) == first).all()
            and prices.shape == (first.max(), sizeof(Price) // sizeof(int32_t))
            and 0 < self.fits.shape[0] == first[1]
            and self.lefts.shape[1] == self.rights.shape[1] == VECTOR_SIZE
            and ((prices[:, 1:4] >= 0) & (prices[:, 1:4] < limits)).all()
        ):
            raise ValueError("the lexicon's words and costs do not fit together")

    cdef const Price* price(self, size_t listing, Py_ssize_t label) noexcept nogil:
        """The word's cheapest entry that fits the label, or else that of an unlisted word."""
        cdef const Price* prices = <const Price*>&self.prices[0, 0]
        cdef size_t at
        if label >= self.fits.shape[0]:  # it came with fine-tuning: take the commonest label
            label = 0
        if listing:
            for at in range(self.first_prices[listing], self.first_prices[listing + 1]):
                if self.fits[label, prices[at].tag]:
                    return prices + at
        return prices + label

    cdef int connection(self, size_t right, size_t left) noexcept nogil:
        """From one word's `right` context to the next one's `left`."""
        cdef const int16_t* before = &self.rights[right, 0]
        cdef const int16_t* after = &self.lefts[left, 0]
        cdef uint32_t total = 0  # unsigned, so that a damaged file can only make it wrap
        cdef int i
        for i in range(VECTOR_SIZE):
            total += before[i] * after[i]
        return <int32_t>total
