"""The choices that reading a word leaves open, and their features. Stored weights depend on these.

Features use UPOS, and no tag set of one pipeline's, so that pipelines can share a model.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .dictionary import MAX_WORD, ReadingDictionary

_JOINS = ((-1, 1), (0, 2), (-1, 2), (-2, 1), (0, 3))  # runs of words, from and to, around a word


class Choice(NamedTuple):
    """Among the syllables of a word's unit, the likeliest first."""

    place: int
    character: str  # folded
    syllables: list[str]
    features: list[list[str]]  # for each syllable, those that the word and its UPOS give


class Context(NamedTuple):
    """A text's folded words and their UPOS, with two blanks at each end."""

    words: list[str]
    pos: list[str]

    @classmethod
    def of(cls, dictionary: ReadingDictionary, words: list[str], pos: list[str]) -> "Context":
        return cls(["^", "^", *map(dictionary.fold, words), "$", "$"], ["", "", *pos, "", ""])


def list_choices(
    dictionary: ReadingDictionary, traits: Mapping[str, str], units: Sequence[str], pos: str
) -> Iterator[Choice]:
    """One for each unit. A listed word has only its listed readings, and what the dictionary lacks
    is its own syllable."""
    word, place = "".join(unit if len(unit) == 1 else "_" for unit in units), 0
    folded = dictionary.fold(word[: MAX_WORD + 1])
    for piece, readings in dictionary.split(word):
        for at, character in enumerate(piece):
            listed = list(dict.fromkeys(reading[at] for reading in readings))
            syllables, key = listed or dictionary.syllables(character), dictionary.fold(character)
            side = "SEBM"[(place > 0) + 2 * (place < len(word) - 1)]
            features = []
            for rank, syllable in enumerate(syllables if len(syllables) > 1 else ()):
                if listed:
                    shared, own = [f"listed {rank}"], [f"piece {dictionary.fold(piece)}"]
                else:
                    kinds = ("", side, f"{side == 'S'} {pos}")
                    known = traits.get(key + syllable, "").split()
                    shared = [f"{trait} {kind}" for trait in known for kind in kinds]
                    own = ["free", f"as {character}", f"side {side}", f"pos {pos}"]
                    own += [f"both {side} {pos}", f"in {folded}"]
                features.append([*shared, *(f"{key}{syllable} {one}" for one in own)])
            yield Choice(place, key, syllables or [units[place]], features)
            place += 1


def context_features(
    dictionary: ReadingDictionary, context: Context, number: int, choice: Choice
) -> list[list[str]]:
    """For each syllable of a choice in the word of that number."""
    (folded, pos), at, place = context, number + 2, choice.place
    word = folded[at]
    before = word[place - 1] if place else folded[at - 1][-1]
    after = word[place + 1] if place + 1 < len(word) else folded[at + 1][0]
    own = [f"c- {before}", f"c+ {after}"]
    if len(word) == 1:
        own += [f"w- {folded[at - 1]}", f"w+ {folded[at + 1]}", f"w-- {folded[at - 2]}"]
        own += [f"w++ {folded[at + 2]}", f"p- {pos[at - 1]}", f"p+ {pos[at + 1]}"]
        own += [f"p-+ {pos[at - 1]} {pos[at + 1]}"]
    features = {
        one: [f"{choice.character}{one} {rest}" for rest in own] for one in choice.syllables
    }

    def vote(name: str, text: str, index: int) -> None:
        for reading in dictionary.readings(text)[:1]:
            if index < len(reading) and reading[index] in features:
                features[reading[index]] += [name, f"{name} {pos[at]}"]

    # Listed words that the pipeline has cut through.
    for first, end in _JOINS if len(word) < MAX_WORD else ():
        if (text := "".join(folded[at + first : at + end])) in dictionary:
            left = sum(map(len, folded[at + first : at]))
            vote(f"joined {min(len(text), 4)}", text, left + place)
    if not place and len(word) + len(folded[at - 1]) > 2:
        vote("across", before + word[0], 1)
    if place == len(word) - 1 and len(word) + len(folded[at + 1]) > 2:
        vote("across", word[-1] + after, 0)
    return list(features.values())
