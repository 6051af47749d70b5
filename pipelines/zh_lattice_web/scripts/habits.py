"""Mends the habitual errors of zh_core_web_md, which every model that learns from it takes over.

Its segmenter joins a few pairs that the Penn Chinese Treebank cuts, which its tagger then cannot
tag. It takes marks and rare nouns for names. And it learnt from edited text, so it is poor at
interjections and questions.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby

from lexicons import DOUBLED, Lexicons

from spacy_lattice.sentence import Sentence, Word

UPOS = {
    **{"AD": "ADV", "CD": "NUM", "IJ": "INTJ", "M": "NUM", "NN": "NOUN", "NR": "PROPN"},
    **{"OD": "NUM", "PN": "PRON", "PU": "PUNCT", "SYM": "SYM", "VA": "VERB", "VC": "VERB"},
}
EXCLAIMED = {"e", "o", "y"}  # jieba's interjections, imitations of sounds and modal particles
CLAUSE_ENDS = set("，。！？…～~,.!?")
OPENERS = CLAUSE_ENDS | set('“「"：')
NUMERAL = "[0-9一二两三四五六七八九十百千万几]+"
CUTS = {
    re.compile(f"({NUMERAL})(个)(人?)"): ("CD", "M", "NN"),
    re.compile("(不)(是)"): ("AD", "VC"),
}
WIDE = ("—", "…")  # a Chinese dash or ellipsis is two characters wide
SIGN = re.compile("([←-⇿■-➿⬀-⯿])")  # arrows, shapes and stars
BRACKET = re.compile(r"([][(){}<>（）［］｛｝〈-】〔-〛])")


def tagged(start: int, end: int, tag: str) -> Word:
    return Word(start, end, tag, UPOS[tag])


class Mender:
    def __init__(self, lexicons: Lexicons) -> None:
        self.lexicons = lexicons

    def __call__(self, sentence: Sentence) -> Sentence:
        text = sentence.text
        return Sentence(text, tuple(self.retagged(text, list(recut(text, sentence.words)))))

    def retagged(self, text: str, words: list[Word]) -> Iterator[Word]:
        padded, lexicons = f"。{text}。", self.lexicons
        for before, word, after in zip([None, *words], words, [*words[1:], None], strict=False):
            form, ends_clause = text[word.start : word.end], padded[word.end + 1] in CLAUSE_ENDS
            is_alone = padded[word.start] in OPENERS and ends_clause
            if all(unicodedata.category(one)[0] == "P" and one != "%" for one in form):
                yield tagged(*word[:2], "PU")
            elif is_alone and EXCLAIMED & lexicons.jieba.get(form, set()):
                yield tagged(*word[:2], "IJ")
            elif word.tag == "DT" and (ends_clause or (after and after.tag == "SP")):
                yield tagged(*word[:2], "PN")  # it has no noun
            elif word.tag == "NR" and lexicons.is_common_noun(form):
                yield tagged(*word[:2], "NN")
            elif before and form[0] in "不没" and form[1:] == text[before.start : before.end]:
                yield word._replace(tag=before.tag, pos=before.pos)  # as in 有 没有
            else:
                yield word


def recut(text: str, words: tuple[Word, ...]) -> Iterator[Word]:
    before = ""
    for form, group in groupby(words, lambda word: text[word.start : word.end]):
        run = list(group)
        while form in WIDE and len(run) > 1 and run[0].end == run[1].start:
            yield tagged(run.pop(0).start, run.pop(0).end, "PU")
        for word in run:
            if form == "个人" and re.fullmatch(NUMERAL, before):
                yield tagged(word.start, word.start + 1, "M")
                yield tagged(word.start + 1, word.end, "NN")
            else:
                yield from list(cut_up(word, form)) or [word]
        before = form


def cut_up(word: Word, form: str) -> Iterator[Word]:
    for pattern, tags in CUTS.items():
        if match := pattern.fullmatch(form):
            for group, tag in enumerate(tags, 1):
                if match[group]:
                    yield tagged(*(word.start + at for at in match.span(group)), tag)


def with_doubles_joined(sentence: Sentence, lexicons: Lexicons) -> Sentence:
    """A listed word such as 干干净净 is whole."""
    text, words = sentence.text, list(sentence.words)
    for start, end in (m.span() for m in DOUBLED.finditer(text) if m[0] in lexicons.doubled):
        inside = [i for i, word in enumerate(words) if start <= word.start and word.end <= end]
        if inside[1:] and (words[inside[0]].start, words[inside[-1]].end) == (start, end):
            words[inside[0] : inside[-1] + 1] = [tagged(start, end, "VA")]
    return Sentence(text, tuple(words))


def with_marks_cut(sentence: Sentence) -> Sentence:
    words = []
    for word, form in zip(sentence.words, sentence.forms, strict=True):
        start, pieces = word.start, re.split(f"{SIGN.pattern}|{BRACKET.pattern}", form)
        for piece in filter(None, [form] if word.tag == "URL" else pieces):
            end = start + len(piece)
            tag = "SYM" if SIGN.fullmatch(piece) else "PU" if BRACKET.fullmatch(piece) else ""
            words.append(tagged(start, end, tag) if tag else word._replace(start=start, end=end))
            start = end
    return Sentence(sentence.text, tuple(words))
