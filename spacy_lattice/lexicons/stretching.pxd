# Chat stretches a letter for emphasis: มากกกก, すごーーい. The extra letters join the first one's
# grapheme, so that the models and the lexicon see the usual spelling.
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from ..characters.line cimport CUT, LETTER, MARGIN, Grapheme, Line
from ..characters.thai cimport is_bare_consonant, is_following_vowel
from .lexicon cimport Lexicon


cdef enum:
    CONTEXT = 6  # graphemes on each side of a run
    MAX_KEPT = 3  # as in ระบบบน


cdef inline int fold_stretched(Line* line, Lexicon lexicon, const uint8_t* given) noexcept nogil:
    """Fold the runs in the line's last part, and count its graphemes."""
    cdef Grapheme* graphemes = line.graphemes
    cdef int start = line.parts.back().start, at = start, size = start, end, extra, i
    while at < line.size:
        end = at + 1
        while graphemes[end].repeat & 1 and not graphemes[end].space:
            end += 1
        if end > at + 1:
            extra = end - at - count_kept(lexicon, graphemes, start, size, at, end)
            for i in range(at + 1, at + extra + 1 if given else 0):
                extra = 0 if given[graphemes[i].start] == CUT else extra
            graphemes[at + extra].start = graphemes[at].start
            graphemes[at + extra].space = graphemes[at].space
            at += extra
        for i in range(end - at if size < at else 0):
            graphemes[size + i] = graphemes[at + i]
        size, at = size + end - at, end
    if size < line.size:
        memset(graphemes + size, 0, (MARGIN + 1) * sizeof(Grapheme))
        for i in range(start, size):
            graphemes[i].repeat = (
                (graphemes[i].code == graphemes[i - 1].code)
                | (graphemes[i].code == graphemes[i - 2].code) << 1
            )
        line.size = line.parts.back().end = size
    return size - start


cdef inline int count_kept(
    Lexicon lexicon, const Grapheme* graphemes, int start, int size, int at, int end
) noexcept nogil:
    """How many of the equal graphemes from `at` to `end` the usual spelling has. Those before them
    now lie from `start` to `size`."""
    cdef Grapheme window[2 * CONTEXT + MAX_KEPT]
    cdef int before = min(size - start, <int>CONTEXT), after = 0, kept, i, cost, least = 1000
    cdef int best = 1
    if is_never_doubled(graphemes[at].plain):
        return 1
    if not is_bare_consonant(graphemes + at):
        return end - at
    cdef const Grapheme* rest = graphemes + end
    if end - at <= MAX_KEPT and is_lone_full_stop(rest):
        return end - at  # an abbreviation, such as ททท.
    while after < CONTEXT and rest[after].kind == LETTER and not rest[after].space:
        after += 1
    # Two in a row are common between words, and three need a lexicon to tell.
    if (end - at == 2 and after) or (end - at <= MAX_KEPT and lexicon.listings.shape[0] == 1):
        return end - at
    for i in range(before):
        window[i] = graphemes[size - before + i]
    for kept in range(1, min(end - at, <int>MAX_KEPT) + 1):
        window[before + kept - 1] = graphemes[at + kept - 1]
        for i in range(after):
            window[before + kept + i] = rest[i]
        cost = count_words(lexicon, window, before + kept + after, 0, 0)
        if cost < least or (cost == least and end - at == 2):
            best, least = kept, cost
    # Where one word ends in the run and the next begins in it, as in หมอออก, the text is right as
    # it is, even if fewer letters would spell a single word (หมอก). The window now holds it.
    if best < MAX_KEPT == end - at and after:
        cost = count_words(lexicon, window, before + MAX_KEPT + after, before, before + MAX_KEPT)
        if cost <= least + 1:
            return MAX_KEPT
    return best


cdef inline bint is_lone_full_stop(const Grapheme* grapheme) noexcept nogil:
    return grapheme.plain == 0x2E and not grapheme.space and grapheme[1].plain != 0x2E


cdef inline bint is_never_doubled(uint32_t code) noexcept nogil:
    """Thai vowels that follow their consonant; ー, and the small kana that lengthen a word."""
    if 0x30A1 <= code <= 0x30C3:
        code -= 0x60
    return is_following_vowel(code) or code in (
        0x30FC, 0x3041, 0x3043, 0x3045, 0x3047, 0x3049, 0x3063
    )


cdef inline int count_words(
    Lexicon lexicon, const Grapheme* graphemes, int size, int run_start, int run_end
) noexcept nogil:
    """The fewest lexicon words that spell the graphemes, where a letter left over counts twice.
    No word may lie wholly within the run."""
    cdef int fewest[2 * CONTEXT + MAX_KEPT + 1]
    cdef int start, end
    fewest[0] = 0
    for end in range(1, size + 1):
        fewest[end] = fewest[end - 1] + 2
        for start in range(end - is_bare_consonant(graphemes + end - 1)):
            if run_start <= start and end <= run_end:
                break
            if fewest[start] + 1 < fewest[end] and lexicon.prefixes.get(graphemes, start, end):
                fewest[end] = fewest[start] + 1
    return fewest[size]
