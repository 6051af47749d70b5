"""The HMM's probabilities, from its counts."""
cimport cython
from libc.math cimport exp, log

from ...characters.line cimport MODEL_FORM, hash_word
from ...native.table cimport find
from .hmm_counts cimport (
    ALONE, CHARACTER, CHARACTER_CONTEXT, MAX_SUFFIX, NO_TAG, SUFFIX, TAG, TAG_CONTEXT, WORD,
    WORD_CONTEXT, after_tags, count_key, in_context, suffix_of
)


@cython.final
cdef class Estimates:
    def __init__(self, weights, double base, double offset, bint by_suffix):
        self.counts = Table.of(weights["counted"], weights["times"])
        self.log_base, self.offset, self.by_suffix = log(base), offset, by_suffix

    cdef Token read(self, const Grapheme* graphemes, int start, int end) noexcept nogil:
        cdef uint64_t word = hash_word(graphemes, start, end, MODEL_FORM)
        cdef bint known = self.count(WORD, word, in_context(NO_TAG, ALONE, 0)) > 0
        return Token(graphemes, start, end, word, known)

    cdef double count(self, int event, uint64_t symbol, uint64_t context) noexcept nogil:
        return find(self.counts.buckets, count_key(event, symbol, context))

    cdef double mix(self, double count, double total, double shorter) noexcept nogil:
        """Thede's smoothing: the more often an n-gram was seen, the less its shorter one counts."""
        cdef double trust = self.offset + (log(count + 1) / self.log_base if count else 0)
        return (trust * count / max(total, 1.0) + shorter) / (trust + 1)

    cdef double prior(self, int tag) noexcept nogil:
        cdef uint64_t context = after_tags(NO_TAG, NO_TAG)
        return self.count(TAG, tag, context) / max(self.count(TAG_CONTEXT, 0, context), 1.0)

    cdef double transition(self, int second_last, int last, int tag) noexcept nogil:
        cdef uint64_t one = after_tags(NO_TAG, last), two = after_tags(second_last, last)
        cdef double bigram = self.mix(
            self.count(TAG, tag, one), self.count(TAG_CONTEXT, 0, one), self.prior(tag)
        )
        return self.mix(self.count(TAG, tag, two), self.count(TAG_CONTEXT, 0, two), bigram)

    cdef double emission(self, const Token* token, int tag, int side, int neighbour) noexcept nogil:
        """P(word | its tag, and the neighbour's tag on one side)."""
        if token.known:
            return self.smoothed(WORD, WORD_CONTEXT, token.word, tag, side, neighbour)
        if self.by_suffix:
            return from_suffixes(self, token, tag, side, neighbour)
        return from_characters(self, token, tag, side, neighbour)

    cdef double smoothed(
        self, int event, int context_event, uint64_t symbol, int tag, int side, int neighbour
    ) noexcept nogil:
        cdef uint64_t context = in_context(tag, ALONE, 0)
        cdef double alone = self.count(event, symbol, context)
        alone /= max(self.count(context_event, 0, context), 1.0)
        if side == ALONE or alone == 0:
            return alone
        context = in_context(tag, side, neighbour)
        cdef double total = self.count(context_event, 0, context)
        return self.mix(self.count(event, symbol, context), total, alone)


cdef double from_characters(
    Estimates estimates, const Token* token, int tag, int side, int neighbour
) noexcept nogil:
    """The geometric mean over the characters that were seen with the tag."""
    cdef double total = 0, prob
    cdef int i, n_seen = 0
    for i in range(token.start, token.end):
        prob = estimates.smoothed(
            CHARACTER, CHARACTER_CONTEXT, token.graphemes[i].code, tag, side, neighbour
        )
        if prob > 0:
            total += log(prob)
            n_seen += 1
    return exp(total / n_seen) if n_seen else 0


cdef double from_suffixes(
    Estimates estimates, const Token* token, int tag, int side, int neighbour
) noexcept nogil:
    """A weighted sum over the suffixes, each smoothed with the next shorter one."""
    cdef double prob = 0, longer, count
    cdef uint64_t suffix
    cdef int length
    for length in range(1, min(token.end - token.start, <int>MAX_SUFFIX) + 1):
        suffix = suffix_of(token.graphemes, token.start, token.end, length)
        longer = estimates.smoothed(SUFFIX, WORD_CONTEXT, suffix, tag, side, neighbour)
        count = estimates.count(SUFFIX, suffix, in_context(tag, ALONE, 0))
        prob = longer if length == 1 else estimates.mix(count, count / longer if count else 1, prob)
    return prob
