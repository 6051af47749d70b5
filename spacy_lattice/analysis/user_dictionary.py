"""Turns a dictionary file into user words, with its tags fitted to the model's."""

import warnings
from collections import Counter
from functools import cache
from pathlib import Path

from ..errors import InputError
from ..lattice.tags import TagSet
from ..lexicons.foreign_tags import nearest_tags
from ..lexicons.readers import read_entries
from ..lexicons.user_matcher import word_keys
from ..lexicons.user_words import UserWord


def read_user_words(
    path: str | Path, encoding: str | None, tags: TagSet | None, force: bool, ignore_case: bool
) -> list[UserWord]:
    """Without `tags`, the file's are not used."""

    @cache
    def fit(tag: str, inflection: str) -> str | None:
        if not tag or tags is None:
            return ""
        return next((one for one in nearest_tags(tag, inflection) if tags.find(one)), None)

    entries = list(read_entries(path, encoding))
    try:
        word_keys([entry.word for entry in entries], False)
    except InputError:
        for entry in entries:  # again, to find its line
            try:
                word_keys([entry.word], False)
            except InputError as error:
                raise InputError.at(path, entry.line, str(error)) from None
    if unknown := [entry for entry in entries if fit(entry.tag, entry.inflection) is None]:
        names = ", ".join(tag for tag, _ in Counter(one.tag for one in unknown).most_common(5))
        cause = (
            f"the model has no tags like {names}, so it chooses the tags of {len(unknown)} of the "
            f"{len(entries)} words itself"
        )
        warnings.warn(str(InputError.at(path, unknown[0].line, cause)), stacklevel=5)
    return [
        UserWord(
            entry.word,
            fit(entry.tag, entry.inflection) or "",
            force,
            ignore_case or entry.ignore_case,
            entry.parts,
            entry.lemma,
            entry.reading,
            entry.norm,
        )
        for entry in entries
    ]
