# URLs and e-mail addresses. An address is all half-width or all full-width, so that the
# punctuation of the text around it is left out.
from libc.stdint cimport uint32_t
from libc.string cimport strchr

from .line cimport JOIN, Line, Unit, keep_whole


cdef inline void keep_addresses(Line* line, const uint32_t* text) noexcept nogil:
    cdef int at = 1, done = 0, start, end
    cdef Unit* units = line.units
    while at < line.size:
        start = end = at
        if units[at].plain == c":" and units[at + 1].plain == c"/" == units[at + 2].plain:
            start = reach_back(units, text, at, done, "", False)
            if start < at:
                end = end_of_url(units, text, at, at + 3)
        elif units[at].plain == c"." and at - 3 >= done and is_www(units + at - 3):
            start, end = at - 3, end_of_url(units, text, at, at + 1)
        elif units[at].plain == c"@":
            start = reach_back(units, text, at, done, "._%+-", True)
            end = end_of_domain(units, text, at)
        if start < at < end:
            keep_whole(line, start, end)
            at = done = end
        at += 1


cdef inline bint is_www(const Unit* unit) noexcept nogil:
    return (unit[0].plain | 32 == unit[1].plain | 32 == unit[2].plain | 32 == c"w"
            and unit.cut != JOIN and not (unit[1].space or unit[2].space or unit[3].space))


cdef inline bint is_one_of(uint32_t code, const char* marks) noexcept nogil:
    if code == 0x2212:  # the minus sign, which is how Shift_JIS and EUC-JP have a full-width hyphen
        code = c"-"
    return 0 < code < 0x80 and strchr(marks, code) != NULL


cdef inline bint fits(
    const Unit* unit, const uint32_t* text, const Unit* anchor, const char* marks, bint digits
) noexcept nogil:
    if not (c"a" <= unit.plain | 32 <= c"z" or digits and c"0" <= unit.plain <= c"9"
            or is_one_of(unit.plain, marks)):
        return False
    return (text[unit.start] < 0x80) == (text[anchor.start] < 0x80)


cdef inline int reach_back(
    const Unit* units, const uint32_t* text, int anchor, int limit, const char* marks, bint digits
) noexcept nogil:
    cdef int start = anchor
    while (start > limit and not units[start].space
           and fits(units + start - 1, text, units + anchor, marks, digits)):
        start -= 1
    while start < anchor and is_one_of(units[start].plain, marks):
        start += 1
    return start


cdef inline int end_of_url(
    const Unit* units, const uint32_t* text, int anchor, int host
) noexcept nogil:
    """Where the URL ends, or `anchor` if there is none."""
    cdef int at, end = anchor, depth = 0
    for at in range(anchor + 1, host):
        if units[at].space:
            return anchor
    if not fits(units + host, text, units + anchor, "/[", True):
        return anchor
    at = host
    while not units[at].space and fits(
        units + at, text, units + anchor, "-._~:/?#[]@!$&'()*+,;=%|", True
    ):
        depth += is_one_of(units[at].plain, "([") - is_one_of(units[at].plain, ")]")
        if depth < 0:
            break
        if not is_one_of(units[at].plain, ".,;:!?'(["):
            end = at + 1
        at += 1
    return end


cdef inline int end_of_domain(const Unit* units, const uint32_t* text, int anchor) noexcept nogil:
    """Where a domain with a dot in it ends, or `anchor` if there is none."""
    cdef int at = anchor + 1, end = anchor
    cdef bint dotted = False
    while not units[at].space and fits(units + at, text, units + anchor, "-.", True):
        if units[at].plain == c".":
            if is_one_of(units[at - 1].plain, ".@"):
                break
            dotted = True
        elif dotted and not is_one_of(units[at].plain, "-"):
            end = at + 1
        at += 1
    return end
