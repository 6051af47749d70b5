"""The text around the words of a CoNLL-U sentence: its MISC attributes and `# text` comment."""

import re
from collections.abc import Sequence

from .escapes import escape_character
from .spacing import find_forms, is_gap, join_forms

_ESCAPES = {" ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n", "|": r"\p", "\\": "\\\\"}
_CHARACTERS = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPE = re.compile(
    r"\\[strnp\\]|\\u(?![Dd][89A-Fa-f])[0-9A-Fa-f]{4}|\\U000[1-9A-F][0-9A-F]{4}|\\U0010[0-9A-F]{4}"
)
_ATTRIBUTE = re.compile(r"(?:^|\|)(SpaceAfter|SpacesAfter|SpacesBefore)=([^|]*)")


def rebuild_text(
    forms: Sequence[str], miscs: Sequence[str], comment: str | None
) -> tuple[str, list[int]]:
    """The sentence's text, and where each form starts. Raises ValueError if words are missing."""
    all_misc = "|".join(miscs)
    # A comment cannot hold every kind of space, so the exact attributes outrank it.
    if (
        comment
        and not re.search("Spaces|OriginalForm", all_misc)
        and (starts := find_forms(comment, forms))
    ):
        if not is_gap(comment[starts[-1] + len(forms[-1]) :]):
            raise ValueError("the words stop before the end of '# text'; is the file cut short?")
        return comment, starts
    if not _ATTRIBUTE.search(all_misc) and "OriginalForm" not in all_misc:
        # Early treebanks say nothing of spaces, which does not mean that every word had one.
        return join_forms(forms)
    text, starts = "", []
    for index, (form, misc) in enumerate(zip(forms, miscs, strict=True), 1):
        spaces = dict(_ATTRIBUTE.findall(misc))
        text += unescape_attribute(spaces.get("SpacesBefore", ""))
        starts.append(len(text))
        usual = "" if spaces.get("SpaceAfter") == "No" or index == len(forms) else " "
        text += form + unescape_attribute(spaces.get("SpacesAfter", usual))
    return text, starts


def spacing_attributes(before: str, after: str, is_last: bool) -> str:
    """The MISC column of a word with `before` and `after` around it."""
    attributes = []
    if not after:
        attributes.append("SpaceAfter=No")
    elif after != " " or is_last:
        attributes.append(f"SpacesAfter={escape_attribute(after)}")
    if before:
        attributes.append(f"SpacesBefore={escape_attribute(before)}")
    return "|".join(attributes) or "_"


def escape_attribute(gap: str) -> str:
    return "".join(
        _ESCAPES.get(char)
        or (escape_character(char) if char <= "\uffff" else f"\\U{ord(char):08X}")
        for char in gap
    )


def unescape_attribute(gap: str) -> str:
    return _ESCAPE.sub(lambda match: _CHARACTERS.get(match[0]) or chr(int(match[0][2:], 16)), gap)
