# Japanese gives a hard kanji's reading in brackets, even inside a word: 行(おこな)う. There the
# gloss joins the kanji's grapheme, so that the models and the lexicon see the word.
from libc.stdint cimport uint8_t
from libc.string cimport memset

from ..characters.line cimport CUT, HAN, HIRAGANA, MARGIN, NUMERAL, Grapheme, Line
from .lexicon cimport Lexicon


cdef enum:
    MAX_GLOSS = 12  # kana
    REACH = 4  # graphemes of a word on each side of a gloss


cdef inline int fold_glosses(Line* line, Lexicon lexicon, const uint8_t* given) noexcept nogil:
    """Fold the glosses in the line's last part, and count its graphemes."""
    cdef Grapheme* graphemes = line.graphemes
    cdef int start = line.parts.back().start, at = start + 1, size = start + 1, end
    while at < line.size:
        end = gloss_end(graphemes, at, given) if is_opener(graphemes + at) else 0
        if end and is_inside_word(lexicon, graphemes, start, size, end):
            graphemes[size - 1].end, at = graphemes[end - 1].end, end
        if size < at:
            graphemes[size] = graphemes[at]
        size, at = size + 1, at + 1
    if size < line.size:
        memset(graphemes + size, 0, (MARGIN + 1) * sizeof(Grapheme))
        line.size = line.parts.back().end = size
    return size - start


cdef inline bint is_opener(const Grapheme* grapheme) noexcept nogil:
    return (grapheme.plain == 0x28) | (grapheme.plain == 0x300A)  # ( and 《


cdef inline bint is_kanji(const Grapheme* grapheme) noexcept nogil:
    return grapheme.kind == HAN or (grapheme.kind == NUMERAL and grapheme.plain > 0x3000)


cdef inline int gloss_end(const Grapheme* graphemes, int at, const uint8_t* given) noexcept nogil:
    """The grapheme after the gloss that opens here, or 0. The caller may have cut it off."""
    cdef int end = at + 1, i
    while graphemes[end].kind == HIRAGANA and end - at <= MAX_GLOSS:
        end += 1
    if end == at + 1 or graphemes[end].plain != graphemes[at].plain + 1:
        return 0
    for i in range(at, end + 2):
        if graphemes[i].space or (given and i <= end and given[graphemes[i].start] == CUT):
            return 0
    return end + 1


cdef inline bint is_inside_word(
    Lexicon lexicon, const Grapheme* graphemes, int start, int size, int rest
) noexcept nogil:
    """Whether a lexicon word lies across the gloss, and no word that ends at the gloss begins
    earlier: 東京(とうきょう)都 has no 京都. What is before it now lies from `start` to `size`."""
    cdef Grapheme window[2 * REACH]
    cdef int before = min(size - start, <int>REACH), after = 0, first, i
    if not is_kanji(graphemes + size - 1):
        return False
    for i in range(before):
        window[i] = graphemes[size - before + i]
    while after < REACH and (
        graphemes[rest + after].kind == HIRAGANA or is_kanji(graphemes + rest + after)
    ):
        window[before + after] = graphemes[rest + after]
        after += 1
    for first in range(before):
        for i in range(before + 1, before + after + 1):
            if lexicon.prefixes.get(window, first, i):
                return True
        if lexicon.prefixes.get(window, first, before):
            break
    return False
