"""One line of a dictionary, whatever its file format, and what a whole one gave."""

from typing import NamedTuple


class Entry(NamedTuple):
    """What a dictionary does not say is empty, or None."""

    word: str
    tag: str = ""  # jieba's tag, or MeCab's part-of-speech fields joined by "-"
    frequency: int | None = None  # jieba's count
    cost: int | None = None  # MeCab's: lower is likelier
    inflection: str = ""  # MeCab's conjugation type and form, as "type;form"
    lemma: str = ""  # the dictionary form, in the word's own spelling
    reading: str = ""  # of the word as inflected, in katakana
    line: int | None = None
    contexts: tuple[int, int] | None = None  # a compiled dictionary's left and right ids
    parts: tuple[str, ...] | None = None  # to cut the word into; with none, it is just not a word
    norm: str = ""  # the spelling that its variants share
    is_normalised: bool = False  # as Sudachi's words are: it stands for any case, and ㈱ for (株)
    pronunciation: str = ""  # as it is spoken, in katakana: ワ for the particle は


class DictionaryReport(NamedTuple):
    """What `add_dictionary` read."""

    format: str
    words: int  # distinct words and split rules
