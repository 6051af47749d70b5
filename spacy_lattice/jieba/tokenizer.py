"""jieba's `Tokenizer`. The arguments that choose among its methods have no effect."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from ..analysis.analyzer import Analyzer
from ..lexicons.foreign_tags import name_type, nearest_tags
from ..lexicons.user_words import UserWord
from ..native.cached import cached_property

_GAP_TOKEN = re.compile(r"\r\n|.", re.DOTALL)

Span = tuple[int, int]


class Tokenizer:
    """It has user words of its own, and loads the pipeline when it is first used."""

    def __init__(self, dictionary: str | Path | None = None) -> None:
        self.user_word_tag_tab: dict[str, str] = {}
        if dictionary is not None:
            self.set_dictionary(dictionary)

    @cached_property
    def analyzer(self) -> Analyzer:
        return Analyzer("zh-web")

    def initialize(self, dictionary: str | Path | None = None) -> None:
        """Load the pipeline now."""
        if dictionary is not None:
            self.set_dictionary(dictionary)
        self.analyzer("")

    def set_dictionary(self, dictionary_path: str | Path) -> None:
        """The pipeline's lexicon cannot be replaced, so this only warns."""
        warnings.warn(
            f"{dictionary_path} is not used, since zh-web has its own lexicon, which covers "
            "traditional characters too. Add your own words with load_userdict.",
            stacklevel=2,
        )

    def cut(
        self, sentence: Any, cut_all: bool = False, HMM: bool = True, use_paddle: bool = False
    ) -> Iterator[str]:
        """The words and whitespace; or with `cut_all`, every listed word, overlaps included."""
        text = decode(sentence)
        analysis = self.analyzer(text)
        if not cut_all and sum(map(len, words := analysis.words)) == len(text):
            yield from words
            return
        spans = self._all_words(text, analysis.offsets) if cut_all else analysis.offsets
        yield from (text[start:end] for start, end in with_gaps(text, spans))

    def lcut(self, *args: Any, **kwargs: Any) -> list[str]:
        return list(self.cut(*args, **kwargs))

    def cut_for_search(self, sentence: Any, HMM: bool = True) -> Iterator[str]:
        """Those of `cut` and the other search terms, each part before its whole."""
        return (word for word, _, _ in self.tokenize(decode(sentence), "search"))

    def lcut_for_search(self, *args: Any, **kwargs: Any) -> list[str]:
        return list(self.cut_for_search(*args, **kwargs))

    def tokenize(
        self, unicode_sentence: str, mode: str = "default", HMM: bool = True
    ) -> Iterator[tuple[str, int, int]]:
        """Each word with its offsets: those of `cut`, or in any other mode of `cut_for_search`."""
        if not isinstance(text := unicode_sentence, str):
            raise ValueError("the text must be a str")
        analysis = self.analyzer(text)
        spans = list(with_gaps(text, analysis.offsets))
        if mode != "default":
            terms = {(term.start, term.end) for term in analysis.search_terms()}
            spans = sorted(terms.union(spans), key=lambda span: (span[1], -span[0]))
        yield from ((text[start:end], start, end) for start, end in spans)

    def add_word(self, word: Any, freq: int | None = None, tag: str | None = None) -> None:
        """Keep the word whole; or with a frequency of 0, forbid it."""
        word, own = decode(word), self.analyzer._edited
        if not word.strip():
            return
        if freq is not None and int(freq) == 0:
            return self.analyzer.add_words({word: []})
        tag = tag or self.user_word_tag_tab.get(word, "")
        ours = next(filter(own.resources.tags.find, nearest_tags(tag)), "")
        own.add([UserWord(word, ours, name_type=name_type(tag))])
        if tag:
            self.user_word_tag_tab[word] = tag

    def del_word(self, word: Any) -> None:
        """Forbid the word, even if the model knows it."""
        self.add_word(word, 0)

    def suggest_freq(self, segment: str | Sequence[str], tune: bool = False) -> int:
        """The frequency for `add_word` that keeps a word whole (1), or cuts one given in parts (0).
        With `tune`, that is done, and the cuts are those given."""
        if isinstance(segment, str):
            if tune:
                self.add_word(segment)
            return 1
        if tune:
            parts = list(map(decode, segment))
            self.analyzer.add_words({"".join(parts): parts})
        return 0

    def load_userdict(self, f: str | os.PathLike[str] | IO[Any] | Iterable[str | bytes]) -> None:
        """From a file's name or an open file: on each line a word, and any frequency and flag."""
        from ..lexicons.readers import read_entries

        if not isinstance(f, str | os.PathLike):
            with TemporaryDirectory() as folder:
                lines = (decode(line).strip() for line in f)
                (path := Path(folder, "userdict.txt")).write_bytes("\n".join(lines).encode())
                return self.load_userdict(path)
        if Path(f).read_bytes().strip():  # jieba takes an empty file
            self.analyzer.add_dictionary(Path(f), format="jieba")
            entries = read_entries(Path(f), format="jieba")
            self.user_word_tag_tab.update((one.word, one.tag) for one in entries if one.tag)

    def _all_words(self, text: str, best: list[Span]) -> list[Span]:
        """As in jieba, a single character is left out if a longer word has it."""
        scanner = self.analyzer._edited.scanner
        users = scanner.user_words.find(text)
        listed = {*scanner.lexicon.find_words(scanner.alphabet, text), *(one[:2] for one in users)}
        listed -= {(start, end) for start, end, word in users if word.parts is not None}
        # The lexicon also has pieces of Latin words and numbers.
        spans = {(a, b) for a, b in listed if b - a > 1 and not text[a:b].isascii()}
        covered = {at for start, end in spans for at in range(start, end)}
        return sorted(spans.union((a, b) for a, b in best if b - a > 1 or a not in covered))


def decode(text: Any) -> str:
    if not isinstance(text, bytes):
        return text
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode("gb18030", "ignore")


def with_gaps(text: str, spans: Iterable[Span]) -> Iterator[Span]:
    """With a span for each character between them, as jieba gives whitespace."""
    done = 0
    for start, end in spans:
        if start > done:
            yield from (gap.span() for gap in _GAP_TOKEN.finditer(text, done, start))
        yield start, end
        done = max(done, end)
    yield from (gap.span() for gap in _GAP_TOKEN.finditer(text, done))


dt = Tokenizer()
