"""What a MeCab dictionary charges for a word with a label, and for two words in a row."""
cimport cython

RANK = VECTOR_SIZE


@cython.final
cdef class Costs:
    """See cost_tables.py for the `arrays`."""

    def __init__(self, dict arrays not None):
        self.first_entry, self.entry_costs = arrays["first_prices"], arrays["prices"]
        self.fits, self.lefts, self.rights = arrays["fits"], arrays["lefts"], arrays["rights"]

    def check(self, dict arrays not None):
        first, entry_costs = arrays["first_prices"], arrays["prices"]
        limits = self.fits.shape[1], self.lefts.shape[0], self.rights.shape[0]
        if not (
            len(first) == len(arrays["listings"]) + 1 > 1
            and (first[1:] >= first[:len(first) - 1]).all()
            and entry_costs.shape == (first.max(), sizeof(EntryCost) // sizeof(int32_t))
            and 0 < self.fits.shape[0] == first[1]
            and self.lefts.shape[1] == self.rights.shape[1] == VECTOR_SIZE
            and ((entry_costs[:, 1:4] >= 0) & (entry_costs[:, 1:4] < limits)).all()
        ):
            raise ValueError("the lexicon's words and costs do not fit together")

    cdef const EntryCost* entry_cost(self, size_t listing, Py_ssize_t label) noexcept nogil:
        """The word's cheapest entry that fits the label, or else that of an unlisted word."""
        cdef const EntryCost* entry_costs = <const EntryCost*>&self.entry_costs[0, 0]
        cdef size_t at
        if label >= self.fits.shape[0]:  # it came with fine-tuning: take the commonest label
            label = 0
        if listing:
            for at in range(self.first_entry[listing], self.first_entry[listing + 1]):
                if self.fits[label, entry_costs[at].tag]:
                    return entry_costs + at
        return entry_costs + label

    cdef int connection(self, size_t right, size_t left) noexcept nogil:
        """From one word's `right` context to the next one's `left`."""
        cdef const int16_t* before = &self.rights[right, 0]
        cdef const int16_t* after = &self.lefts[left, 0]
        cdef uint32_t total = 0  # unsigned, so that a damaged file can only make it wrap
        cdef int i
        for i in range(VECTOR_SIZE):
            total += before[i] * after[i]
        return <int32_t>total
