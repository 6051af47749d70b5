"""Teaching by substitution: copies of a sentence, with another word of the same kind.

A corpus shows few of a language's names or idioms, and a model learns those by heart. From the
copies it learns what such words look like, and where they stand.
"""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import accumulate
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..lexicons.readers import read_entries
from ..sentence import Sentence, Word


@dataclass(frozen=True)
class Kind:
    """The settings of one kind of word. docs/training.md explains them."""

    words: str | Path | None
    replaces: str | Path | None = None
    listed_as: Sequence[str] = ()
    tags: Sequence[str] = ()
    copies: float = 1

    @classmethod
    def checked(cls, name: str, settings: Any) -> "Kind":
        keys = [field.name for field in fields(cls)]
        if not isinstance(settings, Mapping) or not {"words"} <= settings.keys() <= set(keys):
            raise InputError(f"substitute.{name} takes `words`, and may take {', '.join(keys[1:])}")
        kind = cls(**settings)
        if not all(isinstance(path, str | Path | None) for path in (kind.words, kind.replaces)):
            raise InputError(f"substitute.{name}: `words` and `replaces` each name one dictionary")
        if not all(isinstance(tags, list | tuple) for tags in (kind.tags, kind.listed_as)):
            raise InputError(f'substitute.{name}: `tags` and `listed_as` are lists, as ["NR"] is')
        if not isinstance(kind.copies, int | float) or not 0 <= kind.copies <= 100:
            raise InputError(f"substitute.{name}: `copies` is from 0 to 100, not {kind.copies!r}")
        return kind


class _Substitutes:
    def __init__(self, kind: Kind, source: str | Path) -> None:
        self.copies, self.tags = kind.copies, set(kind.tags)
        self.words = _read_words(source, kind.listed_as)
        if not self.words:
            raise InputError.at(source, None, f"no word is listed as {' or '.join(kind.listed_as)}")
        self.replaced = set(  # a small corpus may have no word of the kind
            _read_words(kind.replaces, kind.listed_as) if kind.replaces else self.words
        )

    def fits(self, word: Word, form: str) -> bool:
        return form in self.replaced and (not self.tags or bool(self.tags & {word.tag, word.pos}))


class Substitution:
    """`kinds` has the settings of each kind by its name. One without `words` is left out."""

    def __init__(self, kinds: Mapping[str, Any]) -> None:
        checked = [Kind.checked(name, settings) for name, settings in kinds.items()]
        self.kinds = [_Substitutes(kind, kind.words) for kind in checked if kind.words]

    def start(self) -> Callable[[Sentence], list[Sentence]]:
        """A function from a sentence to its copies. spaCy reads a corpus again for each epoch, and
        each such function gives the same copies for the same corpus."""
        dice = random.Random(0)

        def copies_of(sentence: Sentence) -> list[Sentence]:
            copies, pairs = [], list(zip(sentence.words, sentence.forms, strict=True))
            for kind in self.kinds:
                found = {word: form for word, form in pairs if kind.fits(word, form)}
                for _ in range(int(kind.copies + dice.random()) if found else 0):
                    drawn = {form: dice.choice(kind.words) for form in found.values()}
                    copies.append(_with_words(sentence, {w: drawn[f] for w, f in found.items()}))
            return [copy for copy in copies if copy.text != sentence.text]

        return copies_of


def _read_words(source: str | Path, listed_as: Sequence[str]) -> list[str]:
    entries = read_entries(source)
    return sorted({one.word for one in entries if not listed_as or one.tag in listed_as})


def _with_words(sentence: Sentence, forms: Mapping[Word, str]) -> Sentence:
    """Without lemmas, readings and the tree, which are those of the old words."""
    pieces, inner = list(sentence.text), set[int]()
    for word, form in forms.items():
        pieces[word.start : word.end] = [form, *[""] * (word.end - word.start - 1)]
        inner.update(range(word.start + 1, word.end))
    moved = list(accumulate(map(len, pieces), initial=0))
    return Sentence(
        "".join(pieces),
        tuple(one._replace(start=moved[one.start], end=moved[one.end]) for one in sentence.words),
        sentence.partial,
        tuple(moved[at] for at in sentence.cuts),
        tuple(moved[at] for at in sentence.joins if at not in inner),
        origin=sentence.origin,
    )
