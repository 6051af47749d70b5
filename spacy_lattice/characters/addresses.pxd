# URLs and e-mail addresses. An address is all half-width or all full-width, so that the
# punctuation of the text around it is left out.
from libc.stdint cimport uint32_t
from libc.string cimport strchr

from .line cimport JOIN, Grapheme, Line, keep_whole


cdef inline void keep_addresses(Line* line, const uint32_t* text) noexcept nogil:
    cdef int at = 1, done = 0, start, end
    cdef Grapheme* graphemes = line.graphemes
    while at < line.size:
        start = end = at
        if is_scheme_end(graphemes + at):
            start = reach_back(graphemes, text, at, done, "", False)
            if start < at:
                end = end_of_url(graphemes, text, at, at + 3)
        elif graphemes[at].plain == c"." and at - 3 >= done and is_www(graphemes + at - 3):
            start, end = at - 3, end_of_url(graphemes, text, at, at + 1)
        elif graphemes[at].plain == c"@":
            start = reach_back(graphemes, text, at, done, "._%+-", True)
            end = end_of_domain(graphemes, text, at)
        if start < at < end:
            keep_whole(line, start, end)
            at = done = end
        at += 1


cdef inline bint is_scheme_end(const Grapheme* colon) noexcept nogil:
    return colon.plain == c":" and colon[1].plain == c"/" == colon[2].plain


cdef inline bint is_www(const Grapheme* grapheme) noexcept nogil:
    return (grapheme[0].plain | 32 == grapheme[1].plain | 32 == grapheme[2].plain | 32 == c"w"
            and grapheme.cut != JOIN
            and not (grapheme[1].space or grapheme[2].space or grapheme[3].space))


cdef inline bint is_one_of(uint32_t code, const char* marks) noexcept nogil:
    if code == 0x2212:  # the minus sign, which is how Shift_JIS and EUC-JP have a full-width hyphen
        code = c"-"
    return 0 < code < 0x80 and strchr(marks, code) != NULL


cdef inline bint fits(
    const Grapheme* grapheme, const uint32_t* text, const Grapheme* anchor, const char* marks,
    bint digits,
) noexcept nogil:
    if not (c"a" <= grapheme.plain | 32 <= c"z" or digits and c"0" <= grapheme.plain <= c"9"
            or is_one_of(grapheme.plain, marks)):
        return False
    return (text[grapheme.start] < 0x80) == (text[anchor.start] < 0x80)


cdef inline int reach_back(
    const Grapheme* graphemes, const uint32_t* text, int anchor, int limit, const char* marks,
    bint digits,
) noexcept nogil:
    cdef int start = anchor
    while (start > limit and not graphemes[start].space
           and fits(graphemes + start - 1, text, graphemes + anchor, marks, digits)):
        start -= 1
    while start < anchor and is_one_of(graphemes[start].plain, marks):
        start += 1
    return start


cdef inline int end_of_url(
    const Grapheme* graphemes, const uint32_t* text, int anchor, int host
) noexcept nogil:
    """Where the URL ends, or `anchor` if there is none."""
    cdef int at, end = anchor, depth = 0
    for at in range(anchor + 1, host):
        if graphemes[at].space:
            return anchor
    if not fits(graphemes + host, text, graphemes + anchor, "/[", True):
        return anchor
    at = host
    while not graphemes[at].space and fits(
        graphemes + at, text, graphemes + anchor, "-._~:/?#[]@!$&'()*+,;=%|", True
    ):
        depth += is_one_of(graphemes[at].plain, "([") - is_one_of(graphemes[at].plain, ")]")
        if depth < 0:
            break
        if not is_one_of(graphemes[at].plain, ".,;:!?'(["):
            end = at + 1
        at += 1
    return end


cdef inline int end_of_domain(
    const Grapheme* graphemes, const uint32_t* text, int anchor
) noexcept nogil:
    """Where a domain with a dot in it ends, or `anchor` if there is none."""
    cdef int at = anchor + 1, end = anchor
    cdef bint dotted = False
    while not graphemes[at].space and fits(graphemes + at, text, graphemes + anchor, "-.", True):
        if graphemes[at].plain == c".":
            if is_one_of(graphemes[at - 1].plain, ".@"):
                break
            dotted = True
        elif dotted and not is_one_of(graphemes[at].plain, "-"):
            end = at + 1
        at += 1
    return end
