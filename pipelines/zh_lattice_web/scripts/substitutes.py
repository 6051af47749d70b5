"""The words that training draws from, and those of the corpus that they replace, by kind."""

import random
from collections.abc import Iterable, Iterator

from lexicons import MIXED, PLACE, Lexicons, having

from spacy_lattice.sentence import Sentence

N_NAMES = 60_000

Listed = tuple[str, str]  # a word and its kind


def foreign_names(lexicons: Lexicons) -> list[str]:
    """jieba has one tag for the people and the places, and CC-CEDICT has most of the places."""
    return [name for name in having(lexicons.jieba, "nrt") if name not in lexicons.cedict]


def made_up_names(lexicons: Lexicons, dice: random.Random) -> Iterator[str]:
    """From the parts of listed names, so that the model cannot look them up."""
    listed = having(lexicons.jieba, "nr", "nrfg") + having(lexicons.thuocl, "person")
    full = [one for one in listed if len(one) == 3 and lexicons.name_type(one) == "Prs"]
    full = [one for one in full if one[0] in lexicons.surnames]
    surnames = list(lexicons.surnames.elements())
    surnames += [one for one in having(lexicons.cedict, "surname") if len(one) <= 2]
    foreign = foreign_names(lexicons)
    for _ in range(N_NAMES):
        surname, first, last = dice.choice(surnames), dice.choice(full)[1], dice.choice(full)[2]
        shapes = [surname + first + last, surname + last, first + last, dice.choice("小阿") + last]
        shapes.append("·".join(dice.sample(foreign, 2)))
        if (name := dice.choices(shapes, (11, 4, 3, 1, 1))[0]) not in lexicons.cedict:
            yield name


def made_up_places(lexicons: Lexicons, dice: random.Random) -> Iterator[str]:
    listed = [one for one in having(lexicons.jieba, "ns") if len(one) == 3 and PLACE.match(one)]
    for _ in range(N_NAMES // 10):
        yield "".join(dice.choice(listed)[at] for at in range(3))


def kind_of_common(word: str, lexicons: Lexicons) -> str:
    if word in lexicons.doubled:
        return "doubled"
    if MIXED.fullmatch(word) and word in lexicons.cedict:
        return "mixed"
    if word in lexicons.idioms:
        return "idiom"
    return min(lexicons.thuocl.get(word, set()) & {"food", "medicine"}, default="")


def substitutes(lexicons: Lexicons) -> Iterator[Listed]:
    dice = random.Random(0)
    yield from ((name, "person") for name in made_up_names(lexicons, dice))
    famous = filter(lambda name: not lexicons.is_common(name), having(lexicons.thuocl, "person"))
    yield from ((name, "person") for name in [*foreign_names(lexicons), *famous])
    yield from ((name, "place") for name in made_up_places(lexicons, dice))
    yield from (
        (name, "place")
        for name in having(lexicons.cedict, "name", "names")
        if len(name) < 5 and lexicons.name_type(name) == "Geo"
    )
    yield from ((name, "surname") for name in lexicons.surnames)
    for word in having(lexicons.cedict, "JJ"):  # so that the pattern is learnt, not the list
        if len(word) == 2 and lexicons.cedict[word] == {"JJ"} and dice.random() < 0.1:
            yield word[0] * 2 + word[1] * 2, "doubled"
    for word in {*lexicons.cedict, *lexicons.thuocl, *lexicons.doubled}:
        kind = kind_of_common(word, lexicons)
        # Most of the longer dishes and diseases are two words in this standard.
        if kind in ("doubled", "idiom", "mixed") or (
            kind and len(word) < 4 and "verb" not in lexicons.cedict.get(word, ())
        ):
            yield word, kind


def replaced(sentences: Iterable[Sentence], lexicons: Lexicons) -> Iterator[Listed]:
    kinds = {"Prs": "person", "Geo": "place"}
    for sentence in sentences:
        for word, form in zip(sentence.words, sentence.forms, strict=True):
            if word.tag != "NR":
                kind = kind_of_common(form, lexicons)
            else:
                kind = (
                    "surname"
                    if form in lexicons.surnames
                    else kinds.get(lexicons.name_type(form), "")
                )
            if kind:
                yield form, kind
