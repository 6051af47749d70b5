r"""The one escape of the plain-text formats: `\u` and four capital hex digits.

Any other backslash stands for itself, so other people's corpora read as they are written.
"""

import re

_CODE = r"u(?!D[89A-F])[0-9A-F]{4}"  # no surrogates: a Doc cannot hold one
_ESCAPE = re.compile(rf"\\{_CODE}")
_NEVER_BARE = rf"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff]|\\(?={_CODE})"
_UNSAFE_IN_TOKEN = re.compile(rf"{_NEVER_BARE}|\s")
_UNSAFE_IN_COLUMN = re.compile(rf"{_NEVER_BARE}|\A\s|\s\Z")

LINE_ID = r"\d{8}-\d\d-\d{3}-\d{3}"
# A line that begins so would be taken for another format's, or lose its first word.
_MISLEADING_START = re.compile(rf'\{{\s*"|EOS$|# (text|sent_id|S-ID)|{LINE_ID}')


def escape_character(character: str) -> str:
    return f"\\u{ord(character):04X}"


def is_plain(text: str) -> bool:
    """A quick check that a token needs no escapes. It may say no to one that needs none."""
    return text.isprintable() and " " not in text and "\\" not in text


def escape_token(text: str) -> str:
    """For formats that whitespace separates."""
    return _UNSAFE_IN_TOKEN.sub(_escape_match, text)


def escape_column(text: str) -> str:
    """For formats that tabs separate, where a word keeps its inner spaces."""
    return _UNSAFE_IN_COLUMN.sub(_escape_match, text)


def finish_line(line: str) -> str:
    if _MISLEADING_START.match(line):
        return f"{escape_character(line[0])}{line[1:]}\n"
    return line + "\n"


def unescape(text: str) -> str:
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda match: chr(int(match[0][2:], 16)), text)


def _escape_match(match: re.Match[str]) -> str:
    return escape_character(match[0])
