# Decimals in Chinese numerals, such as 三十七点五. 点 also means o'clock, a point and a little.
from .line cimport JOIN, NUMERAL, Grapheme, Line


cdef inline bint is_point(const Grapheme* grapheme) noexcept nogil:
    return <Py_UCS4>grapheme.plain in "点點"


cdef inline bint is_figure(const Grapheme* grapheme) noexcept nogil:
    return <Py_UCS4>grapheme.plain in "〇零一二三四五六七八九" and not grapheme.space


cdef inline bint begins_unit(const Grapheme* first) noexcept nogil:
    """Of measurement, or a power of ten."""
    if <Py_UCS4>first.plain in "千小平公毫厘英摄攝个個":
        return <Py_UCS4>first[1].plain in "米克瓦时時方里斤分升吨噸顷頃秒寸尺镑鎊氏百月小"
    return <Py_UCS4>first.plain in "度米元倍秒级級升克吨噸寸斤磅亩畝伏折万萬亿億%"


cdef inline void keep_decimal(Line* line, int point) noexcept nogil:
    """It takes a unit, or two figures, to tell a decimal from 三点五分 or 这一点一定."""
    cdef Grapheme* graphemes = line.graphemes
    cdef int start = point, end = point + 1, i
    while graphemes[start - 1].kind == NUMERAL and not graphemes[start].space:
        start -= 1
    while is_figure(graphemes + end):
        end += 1
    if start == point or end == point + 1:
        return
    if not begins_unit(graphemes + end):
        if end == point + 2 or graphemes[end].kind == NUMERAL or is_point(graphemes + end):
            return
        if end == point + 3 and <Py_UCS4>graphemes[point + 1].plain in "〇零":  # 八点零五
            return
    for i in range(start + 1, end):
        graphemes[i].cut = JOIN
