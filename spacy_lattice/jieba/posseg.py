"""jieba's `posseg`: words with its flags, such as `n`, `v` and `nr`."""

from collections.abc import Iterator
from typing import Any

from ..analysis.result import Analysis
from . import tokenizer as words
from .tokenizer import Tokenizer, decode, with_gaps

# Each flag, and the tags of the Penn Chinese Treebank and the kinds of name that it stands for.
_TABLE = (
    "n NN, nz NR, nr Prs, ns Geo, nt Com, t NT, v VV VC VE, a VA JJ, d AD, p P BA LB SB, c CC CS, "
    "m CD OD, q M, r PN DT, f LC, uj DEC DEG, ud DER, uv DEV, u AS ETC MSP, y SP, e IJ, o ON"
)
_FLAGS = {tag: flag for flag, *tags in map(str.split, _TABLE.split(",")) for tag in tags}
_PARTICLES = {"了": "ul", "着": "uz", "著": "uz", "过": "ug", "過": "ug", "的": "uj"}


class pair:
    """A word and its flag. It unpacks as the two."""

    def __init__(self, word: str, flag: str) -> None:
        self.word, self.flag = word, flag

    def __iter__(self) -> Iterator[str]:
        return iter((self.word, self.flag))

    def __str__(self) -> str:
        return f"{self.word}/{self.flag}"

    def __repr__(self) -> str:
        return f"pair({self.word!r}, {self.flag!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, pair) and tuple(self) == tuple(other)

    def __lt__(self, other: "pair") -> bool:
        return self.word < other.word

    def __hash__(self) -> int:
        return hash(self.word)

    def encode(self, arg: str) -> bytes:
        return str(self).encode(arg)


class POSTokenizer:
    def __init__(self, tokenizer: Tokenizer | None = None) -> None:
        self.tokenizer = tokenizer or Tokenizer()

    def cut(self, sentence: Any, HMM: bool = True) -> Iterator[pair]:
        """The words and whitespace of `jieba.cut`."""
        analysis = self.tokenizer.analyzer(text := decode(sentence))
        flags = dict(zip(analysis.offsets, self.flags(analysis), strict=True))
        for start, end in with_gaps(text, flags):
            yield pair(text[start:end], flags.get((start, end), "x"))

    def lcut(self, *args: Any, **kwargs: Any) -> list[pair]:
        return list(self.cut(*args, **kwargs))

    def flags(self, analysis: Analysis) -> list[str]:
        """A user word has the flag that it was added with."""
        given = self.tokenizer.user_word_tag_tab
        rows = zip(analysis.words, analysis.tags, analysis.name_types, strict=True)
        return [given.get(word) or _flag(word, tag, name) for word, tag, name in rows]


def _flag(word: str, tag: str, name_type: str) -> str:
    if word.isascii() and word.isalnum() and not word.isdigit():
        return "eng"
    if tag in ("AS", "SP") and word in _PARTICLES:
        return _PARTICLES[word]
    return _FLAGS.get(name_type or tag, "x")


dt = POSTokenizer(words.dt)
initialize = words.dt.initialize


def cut(sentence: Any, HMM: bool = True, use_paddle: bool = False) -> Iterator[pair]:
    """Each word with its flag."""
    yield from dt.cut(sentence)


def lcut(sentence: Any, HMM: bool = True, use_paddle: bool = False) -> list[pair]:
    """The same as a list."""
    return dt.lcut(sentence)
