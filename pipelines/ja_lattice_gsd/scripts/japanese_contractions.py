"""Rewrites sentences with the contractions of speech, which the treebank hardly has."""

import random
from collections import Counter
from collections.abc import Container, Iterable, Iterator

from japanese_verbs import MAX_LENGTH, Tagged, replaced

from spacy_lattice.sentence import Sentence

MAX_COPIES = 400  # of each kind
TE, TOKU = "助詞-接続助詞", "助動詞-五段-カ行"
# A verb after て or で, by its tag and beginning: what the two become, and the tag of that.
FUSED = {
    ("動詞-非自立可能-五段-カ行", "お"): ("と", "ど", TOKU),
    ("動詞-非自立可能-五段-ワア行", "しま"): ("ちゃ", "じゃ", "助動詞-五段-ワア行"),
}


def contractions(
    words: Tagged, listed: Container[tuple[str, str]]
) -> Iterator[tuple[str, int, Tagged]]:
    """For the first words: each kind, how many of them it replaces, and with what."""
    (form, tag), (second, second_tag) = words[:2]
    if tag == TE and form in ("て", "で"):
        is_voiced = form == "で"
        for (verb_tag, stem), (plain, voiced, new_tag) in FUSED.items():
            if second_tag == verb_tag and second.startswith(stem):
                fused = (voiced if is_voiced else plain) + second[len(stem) :]
                yield new_tag + form, 2, [(fused, new_tag)]
        if second in ("ください", "下さい"):
            yield "request", 2, [("どい" if is_voiced else "とい", TOKU), ("て", TE)]
        if second == "は":
            yield "ちゃ", 2, [("じゃ" if is_voiced else "ちゃ", TE)]
    elif tag.startswith("動詞") and (nasal := (form[:-1] + "ん", tag)) in listed:
        if form[-1] in "られり" and second_tag == "助動詞-助動詞-ナイ":
            yield "んない", 1, [nasal]
        if form[-1] == "る" and second in ("の", "な"):
            yield "んの", 1, [nasal]
    elif (form, second) == ("なけれ", "ば"):
        yield "なきゃ", 2, [("なきゃ", tag)]


def without_particle(sentence: Sentence, verb: int) -> Sentence:
    """Speech also drops the particle between a noun and its verb."""
    if verb < 2 or sentence.forms[verb - 1] not in ("を", "が", "は"):
        return sentence
    is_noun = sentence.words[verb - 2].tag.startswith(("名詞", "代名詞"))
    return replaced(sentence, verb - 1, verb, []) if is_noun else sentence


def spoken_copies(
    sentences: Iterable[Sentence], listed: Container[tuple[str, str]], dice: random.Random
) -> Iterator[Sentence]:
    """`listed` has the dictionary's words with their tags."""
    counts: Counter[str] = Counter()
    for sentence in (one for one in sentences if len(one.text) < MAX_LENGTH):
        words = [(form, one.tag) for form, one in zip(sentence.forms, sentence.words, strict=True)]
        for i in range(len(words) - 1):
            for kind, count, new in contractions(words[i : i + 2], listed):
                counts[kind] += 1
                if counts[kind] <= MAX_COPIES:
                    copy, verb = replaced(sentence, i, i + count, new), i - (words[i][1] == TE)
                    yield without_particle(copy, verb) if dice.random() < 0.5 else copy
