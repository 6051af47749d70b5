# Extended grapheme clusters (Unicode Standard Annex 29), except that whitespace joins nothing.

cdef enum Role:
    OTHER
    CONTROL
    PREPEND
    PICTOGRAPH
    FLAG_HALF
    CONSONANT
    LEAD
    VOWEL
    TAIL
    OPEN_SYLLABLE
    CLOSED_SYLLABLE
    LONE_LINKER
    SPACING_MARK  # this role and those below join whatever precedes them
    NON_JOINER
    EXTEND
    LINKER
    JOINER


cdef struct Cluster:
    int last  # the Role of its last character
    int base  # the Role of its last character that is not a mark
    int size
    bint linked  # it ends in a linker, or in one and marks


cdef inline bint continues(const Cluster* cluster, int role) noexcept nogil:
    if role == OTHER:
        return cluster.last == PREPEND
    if cluster.last == CONTROL or role == CONTROL:
        return False
    if role >= SPACING_MARK or cluster.last == PREPEND:
        return True
    if role == PICTOGRAPH:
        return cluster.last == JOINER and cluster.base == PICTOGRAPH
    if role == CONSONANT:
        return cluster.linked
    if role == FLAG_HALF:
        return cluster.last == FLAG_HALF and cluster.size == 1
    if role == VOWEL:
        return cluster.last in (LEAD, VOWEL, OPEN_SYLLABLE)
    if role == TAIL:
        return cluster.last in (VOWEL, TAIL, OPEN_SYLLABLE, CLOSED_SYLLABLE)
    return cluster.last == LEAD and role in (LEAD, OPEN_SYLLABLE, CLOSED_SYLLABLE)


cdef inline void absorb(Cluster* cluster, int role) noexcept nogil:
    if role <= SPACING_MARK:
        cluster.base = role
    elif cluster.last == JOINER:
        cluster.base = OTHER
    if role != EXTEND and role != JOINER:
        cluster.linked = role == LINKER or role == LONE_LINKER
    cluster.size += role != PREPEND
    cluster.last = role
