"""Which encoding a sample that is not UTF-8 is in, or None unless that is clear."""

import codecs
import re
from collections.abc import Callable

from .chunks import SAMPLE_SIZE
from .euc_jp import errors_for
from .plausibility import plausibility

_LEGACY = ("gb18030", "cp950", "cp932", "euc_jp")
_UTF16 = ("utf-16-le", "utf-16-be")

# How far the best reading must lead every other, and random characters, in plausibility.
_MARGIN = 8.0
_MAX_EVIDENCE = 2000
# No legacy encoding has a byte below "0" inside a character, so these runs hold whole characters.
_NON_ASCII_RUN = re.compile(rb"[\x80-\xff][\x30-\xff]*")
_UTF8_RUN = re.compile(rb"(?:[\xe0-\xef][\x80-\xbf]{2}){5}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x7f-\x9f]")
_ALPHABETIC = re.compile(r"[\t-~\u0e01-\u0e5b]")  # ASCII and Thai
# What UTF-16 text in these languages is made of: Latin, Thai, punctuation, kana, Han and emoji.
_UNUSUAL = re.compile(
    r"[^\t-\u036f\u0e00-\u0e7f\u1e00-\u1eff\u2000-\u27bf\u3000-\u30ff\u4e00-\u9fff"
    r"\ufe00-\uffef\U0001f000-\U0002ffff]"
)


def detect_encoding(sample: bytes, hint: Callable[[], str | None] | None = None) -> str | None:
    """charset-normalizer proposes, and character frequencies confirm.

    On its own the library names an encoding for almost any bytes, and on a line or two it is
    often the wrong one.
    """
    if _UTF8_RUN.search(sample):
        return None  # damaged UTF-8, or a mixture: no one encoding reads all of it
    evidence = b" ".join(_distinct_runs(sample))
    # An encoding that fails on a byte or two cannot be chosen, but is a rival all the same.
    fitting = [codec for codec in _LEGACY if _decode(sample, codec) is not None]
    readings = {codec: _read_roughly(evidence, codec) for codec in _LEGACY}
    readings = {
        codec: text
        for codec, text in readings.items()
        if codec in fitting or text.count("\ufffd") <= 2 + len(text) / 20
    }
    if not fitting:
        return None
    scores = {codec: plausibility(text) for codec, text in readings.items()}
    best = max(fitting, key=scores.__getitem__)
    rivals = [score for codec, score in scores.items() if readings[codec] != readings[best]]
    # The neighbours' encoding settles a doubt, but does not overrule the file's own evidence.
    shared = hint() if hint else None
    if shared in fitting and scores[shared] > max(*scores.values(), 0.0) - _MARGIN / 2:
        return shared
    if scores[best] < max([0.0, *rivals]) + _MARGIN:
        return None
    # The library's EUC-JP lacks the characters that Windows adds.
    return best if best in _proposals(readings[best].encode(best, "ignore")) else None


def detect_utf16(sample: bytes) -> str | None:
    """The byte order of UTF-16 that has no mark."""
    scores = {}
    for codec in _UTF16:
        if not (text := _decode(sample, codec)) or not _is_usual(text):
            continue
        alphabetic = len(_ALPHABETIC.findall(text))
        # A stray NUL in UTF-8 also makes one ASCII character, but hardly ever a line end.
        has_zeros = "\n" in text or "\r" in text or alphabetic > max(1, len(text) / 2)
        score = plausibility(text[:_MAX_EVIDENCE])
        if has_zeros or score >= _MARGIN:
            scores[codec] = alphabetic, score
    return max(scores, key=scores.__getitem__, default=None)


def _proposals(evidence: bytes) -> set[str]:
    from charset_normalizer import from_bytes

    # One window over all the evidence, and a lax threshold: word lists are not tidy prose.
    matches = from_bytes(
        evidence,
        steps=1,
        chunk_size=len(evidence),
        threshold=1.0,
        cp_isolation=list(_LEGACY),
        preemptive_behaviour=False,
    )
    return {codec for match in matches for codec in match.could_be_from_charset}


def _read_roughly(evidence: bytes, codec: str) -> str:
    """With U+FFFD for each pair of bytes that is no character, so that the next are still read."""
    return _decode(evidence, codec) or evidence.decode(codec, _SKIP_PAIR)


_SKIP_PAIR = "spacy_lattice.skip_pair"
codecs.register_error(_SKIP_PAIR, lambda error: ("\ufffd", min(error.start + 2, len(error.object))))


def _distinct_runs(sample: bytes) -> list[bytes]:
    """Non-ASCII stretches from all over the sample, since a sorted file begins oddly."""
    runs = list(dict.fromkeys(_NON_ASCII_RUN.findall(sample)))
    if len(runs) > 1 and len(sample) >= SAMPLE_SIZE:
        runs.pop()  # the sample may stop inside a character
    return runs[:: 1 + sum(map(len, runs)) // _MAX_EVIDENCE]


def _is_usual(text: str) -> bool:
    text = text[:_MAX_EVIDENCE]
    return not _CONTROL.search(text) and len(_UNUSUAL.findall(text)) <= len(text) / 20


def _decode(sample: bytes, codec: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(codec)(errors_for(codec)).decode(sample)
    except UnicodeError:
        return None
