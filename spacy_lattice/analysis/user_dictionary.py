"""Turns a dictionary file into user words, with its tags fitted to the model's."""

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError
from ..lattice.tags import TagSet
from ..lexicons.entry import DictionaryReport, Entry
from ..lexicons.foreign_tags import name_type, nearest_tags
from ..lexicons.prefixes import MAX_WORD_LENGTH
from ..lexicons.readers import read_files
from ..lexicons.user_matcher import word_keys
from ..lexicons.user_words import UserWord

# Words this short turn up by chance across the boundaries of others. Lists of terms have few.
_SHORT_WORD = re.compile(r"[^\x00-\u0e7f]{1,2}|[\u0e00-\u0e7f]{1,4}")
_MANY_SHORT_WORDS = 5000
_INNER_SPACE = re.compile(r"[\u3041-\u3096\u4e00-\u9fff]\s+[\u4e00-\u9fff]")
# The characters that stand for several, such as ㈱, ㍿ and ㌔, by their normalised spellings.
_LIGATURES = {
    spelling: chr(code)
    for code in range(0x3220, 0x3400)
    if len(spelling := unicodedata.normalize("NFKC", chr(code)).lower()) > 1
    and not spelling.isascii()
}
_LIGATURE = re.compile("|".join(map(re.escape, sorted(_LIGATURES, key=len, reverse=True))))


def read_user_words(
    path: str | Path,
    format: str | None,
    encoding: str | None,
    tags: TagSet | None,
    force: bool,
    ignore_case: bool,
) -> tuple[list[UserWord], DictionaryReport]:
    """Without `tags`, the file's are not used."""

    @cache
    def fit(tag: str, inflection: str) -> tuple[str | None, str]:
        """The model's tag, if it has one like this, and the kind of name."""
        if not tag or tags is None:
            return "", ""
        return next(filter(tags.find, nearest_tags(tag, inflection)), None), name_type(tag)

    words: list[UserWord] = []
    respelled: list[UserWord] = []
    unknown: Counter[str] = Counter()
    formats: list[str] = []
    first_unknown = None
    for file, name, entries in read_files(path, encoding, format):
        formats.append(name)
        lines = []
        for entry in entries:
            tag, kind = fit(entry.tag, entry.inflection)
            if tag is None:
                unknown[entry.tag] += 1
                first_unknown = first_unknown or (file, entry.line)
            # Only Sudachi and UniDic have norms, and only they name inflections as we do.
            forms = entry.lemma, entry.reading, entry.norm, entry.norm and entry.inflection, kind
            caseless = ignore_case or entry.is_normalised
            words.append(UserWord(entry.word, tag or "", force, caseless, entry.parts, *forms))
            lines.append(entry.line)
            if entry.is_normalised:
                respelled += (words[-1]._replace(word=one) for one in _other_spellings(entry))
        _check_words(file, words[-len(lines) :], lines)

    if first_unknown:
        names = ", ".join(tag for tag, _ in unknown.most_common(5))
        cause = (
            f"the model has no tags like {names}, so it chooses the tags of {unknown.total()} of "
            f"the {len(words)} words itself"
        )
        warnings.warn(str(InputError.at(*first_unknown, cause)), stacklevel=3)
    distinct = {word.word for word in words}
    for cause in _doubts(distinct, force, is_guessed=format is None):
        warnings.warn(str(InputError.at(path, None, cause)), stacklevel=3)
    # Another spelling comes first, so that a row of its own replaces it.
    return respelled + words, DictionaryReport(", ".join(sorted({*formats})), len(distinct))


def _other_spellings(entry: Entry) -> set[str]:
    """Spellings that Sudachi would normalise to the word, where more than width or case differs."""
    if entry.parts:
        return set()
    spellings = {_LIGATURE.sub(lambda found: _LIGATURES[found[0]], entry.word)}
    if unicodedata.normalize("NFKC", entry.lemma).lower() == entry.word != entry.lemma.lower():
        spellings.add(entry.lemma)
    return spellings - {entry.word}


def _check_words(path: Path, words: Sequence[UserWord], lines: Sequence[int | None]) -> None:
    """Raise here, where the line is known, for a word that could not be added."""
    for word, line in zip(words, lines, strict=True):
        if not (0 < len(word.word) <= MAX_WORD_LENGTH and word.word.isalnum()):
            try:
                word_keys([word.word], False)
            except InputError as error:
                raise InputError.at(path, line, str(error)) from None


def _doubts(words: set[str], force: bool, is_guessed: bool) -> Iterator[str]:
    n_short = sum(len(word) <= 4 and bool(_SHORT_WORD.fullmatch(word)) for word in words)
    if force and n_short >= _MANY_SHORT_WORDS:
        yield (
            f"{n_short:,} of the words are very short, as in a general lexicon. Forced words "
            "overrule the model wherever they occur, as in 去火/车站: pass force=False, or use "
            "--prefer-dict"
        )
    spaced = [word for word in words if " " in word and _INNER_SPACE.search(word)]
    if is_guessed and 2 * len(spaced) > len(words):
        yield (
            f"most of the words, such as {min(spaced)!r}, have a space in them, and match only "
            "text that has it. If that is meant, say so with format= or --dict-format"
        )
