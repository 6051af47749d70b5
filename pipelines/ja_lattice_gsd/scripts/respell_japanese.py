"""Teaches `ja` other spellings: words in kana, lengthened vowels, contractions and kanji digits.

It writes respelled copies of sentences, and the commoner of those spellings as a dictionary.
"""

import csv
import random
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import typer
from japanese_contractions import spoken_copies
from japanese_verbs import HIRAGANA, Verbs, replaced, tag_of

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.lexicons.readers import read_entries
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

ROWS = {
    "ぁ": "あかがさざただなはばぱまやゃらわ",
    "ぃ": "いきぎしじちぢにひびぴみり",
    "ぅ": "うくぐすずつづぬふぶぷむゆゅる",
    "ぇ": "えけげせぜてでねへべぺめれ",
    "ぉ": "おこごそぞとどのほぼぽもよょろ",
}
SMALL_VOWEL = {kana: vowel for vowel, row in ROWS.items() for kana in row}
KANJI = re.compile("[一-龠々]")
SPOKEN = ("感動詞", "形容詞", "副詞", "助動詞", "助詞-終助詞", "助詞-接続助詞", "接続詞")
# What MeCab makes of a spelling that it does not know.
DEBRIS = re.compile("[ーぁぃぅぇぉっ〜～]+[ぁ-ん]?")
KANJI_DIGITS = str.maketrans("0123456789", "〇一二三四五六七八九")
NUMERAL = "名詞-数詞"
MIN_COUNT = 5
# Of so many labelled sentences one is kept. The others only give copies with other verb forms.
EVERY = 5
GOLD_COPIES = 3  # or the teachers' habits would outweigh the treebank's
PENALTY = 3000  # added to the cost of a respelled entry


def in_kana(entry: Entry) -> list[str]:
    if not KANJI.search(entry.word) or not entry.reading or "数詞" in entry.tag:
        return []
    return [entry.reading.translate(HIRAGANA)]


def lengthened(word: str, tag: str) -> list[str]:
    """The ways to draw a word out."""
    if not tag.startswith(SPOKEN) or word[-1] not in SMALL_VOWEL:
        return []
    forms = [word + mark for mark in ("ー", "〜", SMALL_VOWEL[word[-1]])]
    if vowel := SMALL_VOWEL.get(word[-2:-1]):
        if word[-1] in "いす" or (len(word) > 3 and tag.startswith("感動詞")):
            forms += [word[:-1] + mark + word[-1] for mark in ("ー", "ー", "〜", vowel)]
        if (vowel + word[-1]) in ("ぉう", "ぅう", "ぇい", "ぃい", "ぁあ", "ぇえ"):
            forms += [word[:-1] + mark for mark in ("ー", "ー", "〜", vowel)]
    return forms


def respell(
    sentence: Sentence, entries: dict[tuple[str, str], Entry], dice: random.Random
) -> Sentence:
    kana_rate, text, words, end = dice.choice([0, 0.3, 0.3, 1]), "", [], 0
    for word, form in zip(sentence.words, sentence.forms, strict=True):
        entry = entries.get((form, word.tag))
        if entry and "固有名詞" not in word.tag and dice.random() < kana_rate:
            form = (in_kana(entry) or [form])[0]
        ends_clause = not sentence.text[word.end : word.end + 1].isalnum()
        rate = (
            0.5
            if ends_clause or word.tag.startswith("感動詞")
            else 0.15 * word.tag.startswith(SPOKEN[1:3])
        )
        if dice.random() < rate:
            form = dice.choice(lengthened(form, word.tag) or [form])
        text += sentence.text[end : word.start] + form
        words.append(Word(len(text) - len(form), len(text), word.tag, word.pos))
        end = word.end
    if len(words) > 1 and text[-1] == "。" and dice.random() < 0.5:  # chat does without
        text, words = text[:-1], words[:-1]
    return Sentence(text, tuple(words))


def in_kanji_digits(sentence: Sentence) -> Sentence | None:
    """As vertical text writes 一九四五年. UniDic would take 一九 for a name."""
    changed = sentence
    for i, form in reversed(list(enumerate(sentence.forms))):
        if re.fullmatch("[0-9]{2,4}", form) and sentence.words[i].tag == NUMERAL:
            digits = [(digit, NUMERAL) for digit in form.translate(KANJI_DIGITS)]
            changed = replaced(changed, i, i + 1, digits)
    return None if changed is sentence else changed


def dictionary_rows(
    entries: Iterable[Entry], known: set[tuple[str, str]]
) -> Iterable[list[object]]:
    """In UniDic's columns, with the lemma and the reading of the usual spelling."""
    for entry in entries:
        spellings = [entry.word, *in_kana(entry)]
        spellings += [form for word in spellings for form in lengthened(word, entry.tag)]
        for word in dict.fromkeys(spellings[1:]):
            if len(word) > 2 and (word, tag_of(entry)) not in known:
                tag = [*entry.tag.split("-"), "*", "*", "*"][:4]
                inflection = (entry.inflection or "*;*").split(";")
                lemma = entry.lemma if entry.inflection or word[-1] in "ー〜ぁぃぅぇぉ" else word
                forms = [entry.reading, entry.norm, word, entry.reading, lemma, "*", "*"]
                yield [word, 0, 0, (entry.cost or 0) + PENALTY, *tag, *inflection, *forms]


def main(
    treebank: Path, labelled: Path, unidic: Path, output: Path, dictionary: Path, share: float = 0.3
) -> None:
    """OUTPUT is all that `ja` trains on: both corpora, with some of their sentences respelled."""
    cheapest: dict[tuple[str, str], Entry] = {}
    entries = sorted(read_entries(unidic), key=lambda entry: entry.cost or 0)
    for entry in entries:
        cheapest.setdefault((entry.word, tag_of(entry)), entry)
    gold = list(read_corpus(treebank))
    taught = [one for one in read_corpus(labelled) if not any(map(DEBRIS.fullmatch, one.forms))]
    counts = Counter(
        (form, word.tag)
        for one in gold + taught
        for form, word in zip(one.forms, one.words, strict=True)
    )
    common = [
        entry
        for key, entry in cheapest.items()
        if counts[key] >= (MIN_COUNT, 0)[entry.tag == "感動詞-一般"] and "固有名詞" not in entry.tag
    ]
    with dictionary.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(dictionary_rows(common, set(cheapest)))
    dice, verbs = random.Random(0), Verbs(entries, counts)
    spoken = list(spoken_copies(dice.sample(taught, len(taught)), cheapest, dice))
    taught = list(map(verbs.without_guesses, taught))
    copies = [respell(one, cheapest, dice) for one in gold if dice.random() < share]
    copies += [
        respell(one, cheapest, dice) if dice.random() < share else one for one in taught[::EVERY]
    ]
    copies += verbs.copies(dice.sample(taught, len(taught)), dice)
    copies += list(filter(None, map(in_kanji_digits, gold)))[::2]
    with output.open("w", encoding="utf-8") as file:
        for number, sentence in enumerate(copies + spoken + gold * GOLD_COPIES):
            file.write(write_sentence(sentence, "conllu", number))


if __name__ == "__main__":
    typer.run(main)
