"""A surname and a title, as in 王先生, are two words, though jieba and the teachers join many."""

import gzip
import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from habits import tagged
from lexicons import Lexicons, having

from spacy_lattice.sentence import Sentence, Word

ENTRY = re.compile(r"\S+ (\S\S) \[[a-z].*?\] /(.*)/")
ROLE = re.compile(
    r"(?i)\b(mr|mrs|miss|madam|lady|sir|aunt(ie)?|uncle|grand[mpf]\w+|brother|sister|teacher"
    r"|professor|doctor|lawyer|manager|director|boss|master|chief|head|principal|president"
    r"|chairman|minister|mayor|secretary|officer|commander|coach|classmate|comrade)\b"
)
MIN_BEARERS = 2  # in jieba's dictionary
COPIES = 0.4  # for a sentence with a person


class Titles:
    """The words that CC-CEDICT explains as a role, and that jieba lists after surnames."""

    def __init__(self, cedict: Path, lexicons: Lexicons) -> None:
        with gzip.open(cedict, "rt", encoding="utf-8") as lines:
            roles = {one[1] for one in map(ENTRY.match, lines) if one and ROLE.search(one[2])}
        listed = [
            name
            for name in having(lexicons.jieba, "nr", "nrfg")
            if name[0] in lexicons.surnames and name[1:] in roles and name not in lexicons.cedict
        ]
        bearers = Counter(name[1:] for name in listed)
        self.titles = sorted(title for title, count in bearers.items() if count >= MIN_BEARERS)
        self.listed = [name for name in listed if name[1:] in self.titles]
        self.lexicons, self.surnames = lexicons, list(lexicons.surnames.elements())

    def cut(self, sentence: Sentence) -> Sentence:
        def pieces(word: Word, form: str) -> list[Word]:
            has_title = form[0] in self.lexicons.surnames and form[1:] in self.titles
            if not has_title or word.tag not in ("NR", "NN") or form in self.lexicons.cedict:
                return [word]
            return [
                tagged(word.start, word.start + 1, "NR"),
                tagged(word.start + 1, word.end, "NN"),
            ]

        pairs = zip(sentence.words, sentence.forms, strict=True)
        return Sentence(sentence.text, tuple(one for pair in pairs for one in pieces(*pair)))

    def copies(self, sentences: list[Sentence], dice: random.Random) -> Iterator[Sentence]:
        """With a surname and a title in place of a full name, which has their length."""
        for one in sentences:
            for word, form in zip(one.words, one.forms, strict=True):
                if word.tag == "NR" and len(form) == 3 and self.lexicons.name_type(form) == "Prs":
                    if dice.random() < COPIES:
                        made_up = dice.choice(self.surnames) + dice.choice(self.titles)
                        name = dice.choice([made_up, dice.choice(self.listed)])
                        text = one.text[: word.start] + name + one.text[word.end :]
                        yield self.cut(Sentence(text, one.words))
                    break
