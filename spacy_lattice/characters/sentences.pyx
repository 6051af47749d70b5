"""Finds where the sentences of a text begin, in the languages that mark them."""
from ..lang.scripts cimport is_full_stop, may_have_traits, skip_full_stops

import re

cdef enum:
    MAX_QUOTED = 400  # an opening mark that is not closed within so many characters is a stray one

cdef str OPENERS = "「『（(【［[《〈〔“‘｢\"", CLOSERS = "」』）)】］]》〉〕”’｣\""
# What carries a sentence on after a quotation, and after a bare ！ or ？.
cdef object AFTER_QUOTE = re.compile(
    r"[，、,；;：:]|[とってのをがにでやへも]|は(?!い)|な[どんの]|みたい|だ|的|之类|之類|等"
).match
cdef object AFTER_MARK = re.compile(r"[，、,]|って|と(?!ころ|ても|り|にかく|もかく|き|く|う)").match
cdef object ATTRIBUTION = re.compile(r"[^。！？，：“「]{0,14}[说說问問道喊叫答想][^。！？，：“「]{0,4}[。，]").match


def sentence_starts(str text not None):
    """The offsets, after the first sentence's. Each may be that of whitespace before a sentence."""
    cdef list starts = []
    cdef Py_ssize_t size = len(text), at = 0, start = 0, end
    cdef Py_UCS4 character
    while at < size:
        character, end = text[at], 0
        if 0x3040 <= <int>character < 0xFF00:  # nearly all
            at += 1
            continue
        if is_line_break(character):
            end = at + 1
        elif is_terminator(text, at):
            end = skip_trailing(text, at)
            if text[end - 1] in "！？!?" and AFTER_MARK(text, end):
                at, end = end - 1, 0
        elif (may_have_traits(character) or character == ".") and is_full_stop(text, at):
            end = skip_trailing(text, skip_full_stops(text, at + 1))
        elif character in OPENERS and (closing := find_closer(text, at)):
            if ends_sentence(text, start, at, closing):
                end = skip_trailing(text, closing + 1)
            at = closing
        at = max(end, at + 1)
        if end:
            while at < size and text[at].isspace():
                at += 1
            start = at
            if at < size:
                starts.append(at)
    return starts


cdef bint is_line_break(Py_UCS4 character) noexcept:
    return character in "\n\r\v\f\x85\u2028\u2029"


cdef bint is_terminator(str text, Py_ssize_t at) except -1:
    cdef Py_UCS4 character = text[at]
    if character in "。！？｡!?":
        return True
    if character not in ".．" or at == 0:
        return False
    # After a Latin letter or a digit, a full stop may be part of a name or a number.
    cdef Py_UCS4 before = text[at - 1]
    if text[at + 1:at + 2] == character or before == character:
        return False
    return 0x3008 <= <int>before < 0xFF00 or before in ")）"


cdef Py_ssize_t skip_trailing(str text, Py_ssize_t at) except -1:
    """Past more terminators, closing marks and emoji, which all belong to the sentence."""
    cdef Py_UCS4 character
    while at < len(text):
        character = text[at]
        if not (character in "。！？｡!?.．…♪\u200d\ufe0f" or (character in CLOSERS and character != '"')
                or 0x2600 <= <int>character < 0x27C0 or 0x1F000 <= <int>character < 0x1FB00):
            break
        at += 1
    return at


cdef Py_ssize_t find_closer(str text, Py_ssize_t opening) except -1:
    """The offset of the mark that closes this one, or 0."""
    cdef Py_UCS4 opener = text[opening], closer = CLOSERS[OPENERS.index(opener)], character
    cdef Py_ssize_t at, depth = 1
    for at in range(opening + 1, min(opening + MAX_QUOTED, len(text))):
        character = text[at]
        if is_line_break(character):
            break
        depth += -1 if character == closer else character == opener
        if not depth:
            return at
    return 0


cdef bint ends_sentence(
    str text, Py_ssize_t start, Py_ssize_t opening, Py_ssize_t closing
) except -1:
    """Whether the sentence that began at `start` ends with this quotation."""
    cdef Py_ssize_t last = closing - 1
    cdef str after = text[closing + 1:closing + 2]
    while last > opening and text[last] in CLOSERS:
        last -= 1
    if text[last] not in "。！？｡!?…" and not is_full_stop(text, last):
        # Japanese leaves the full stop out of each turn of a dialogue.
        return opening == start and text[opening] == "「" == after and closing - opening > 3
    if AFTER_QUOTE(text, closing + 1):
        return False
    if opening == start:
        return not ATTRIBUTION(text, closing + 1)
    return text[opening - 1] in "：:，, " or text[last] == "。"
