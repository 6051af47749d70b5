"""Users' text as it is set: made safe for markup, and measured without a font at hand."""

import html
import re
import unicodedata

# What XML forbids or a browser drops, and the controls that would reverse the text around them.
_UNSHOWABLE = re.compile(
    "[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_CONTROL_PICTURES = 0x2400
_JOINED_EMOJI = re.compile("\u200d[\u2600-\u2bff\U0001f000-\U0001faff]|[\U0001f3fb-\U0001f3ff]")


def escape(text: str) -> str:
    """Safe in an element or an attribute, of XML or HTML."""
    return html.escape(_visible(text))


def text_width(text: str, font_size: float) -> float:
    """A generous guess, since the viewer's fonts are not known."""
    return font_size * sum(map(_ems, _JOINED_EMOJI.sub("", _visible(text))))


def _visible(text: str) -> str:
    return _UNSHOWABLE.sub(
        lambda match: chr(_CONTROL_PICTURES + ord(match[0])) if match[0] < " " else "\ufffd", text
    )


def _ems(character: str) -> float:
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf"):
        return 0.0
    if category == "So":
        return 1.25
    if character in "MWmw@%…—" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    if character in " ijl.,:;!'|-/()":
        return 0.38
    return 0.72 if character.isupper() else 0.63
