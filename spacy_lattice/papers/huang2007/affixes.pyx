"""Keys of the morphological features of a rare word with a tag."""
from ...characters.line cimport MODEL_FORM, hash_word
from ...native.table cimport find

cdef enum:
    MAX_AFFIX = 4
    AFFIX = 0xAFF1
    AFFIX_TAG = 0xAFF3


cdef int add_affix_keys(
    Morphology morphology,
    Buckets counts,
    TagSet tags,
    const Grapheme* graphemes,
    const Edge* edge,
    vector[uint64_t]* keys,
) except -1 nogil:
    if find(counts, hash_word(graphemes, edge.source, edge.target, MODEL_FORM)) > morphology.rare:
        return 0
    cdef int longest = min(edge.target - edge.source, <int>MAX_AFFIX), at_end, length, start
    cdef uint64_t label = tags.hashes[edge.label].both, other, seen
    cdef size_t i
    for at_end in range(2):
        for length in range(1, longest + 1 if morphology.affixes else 0):
            start = edge.target - length if at_end else edge.source
            other = hash_word(graphemes, start, start + length, MODEL_FORM)
            keys.push_back(extend(extend(extend(0, AFFIX + at_end), other), label))
        for i in range(tags.hashes.size() if morphology.affix_tags else 0):
            other = tags.hashes[i].both
            seen = find(counts, tagged_affix(graphemes, edge, at_end, other)) > 0
            keys.push_back(extend(extend(extend(0, AFFIX_TAG + at_end), 2 * other + seen), label))
    return 0
