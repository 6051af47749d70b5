"""Rewrites sentences with the forms that two verbs share, where the original shows which it is.

行った is 行く or 行う, よんだ is 読む or 呼ぶ, and 書け is an order or a form of 書ける. The
teachers cannot tell these apart, but they can tell 行きます, 読んだ and 書いてください.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.sentence import Sentence, Word

HIRAGANA = {code + 0x60: code for code in range(ord("ぁ"), ord("ゖ") + 1)}
POLITE = (("まし", "た"), ("ます",), ("ましょう",), ("たい",))
REQUEST = re.compile("([てで](ください|下さい|くれ|ね)|なさい|ましょう|ます)[。！!]?")
ENDINGS = [[], [], [("！", "補助記号-句点")], [("。", "補助記号-句点")], [("よ", "助詞-終助詞")]]
MIN_COUNT = 5
MAX_LENGTH = 40
MAX_COPIES = {"past": 10_000, "kana": 400, "order": 15}  # for each verb

Verb = tuple[str, str]  # a lemma and a tag
Tagged = list[tuple[str, str]]  # words and their tags


def tag_of(entry: Entry) -> str:
    return "-".join(filter(None, [entry.tag, entry.inflection.partition(";")[0]]))


class Verbs:
    """The common verbs of the five-row conjugation. `entries` come cheapest first."""

    def __init__(self, entries: Iterable[Entry], counts: Counter[tuple[str, str]]) -> None:
        self.verbs: dict[tuple[str, str], Verb] = {}  # by a form and its tag
        self.forms: dict[Verb, dict[str, Entry]] = defaultdict(dict)
        for entry in entries:
            if entry.inflection.startswith("五段"):
                name = re.sub("連用形-[促撥イ]音便", "stem", entry.inflection.partition(";")[2])
                verb = entry.lemma, tag_of(entry)
                self.forms[verb].setdefault(name, entry)
                if counts[entry.word, verb[1]] >= MIN_COUNT and name[:2] in ("st", "連用", "終止"):
                    self.verbs.setdefault((entry.word, verb[1]), verb)
        common = {verb: self.forms[verb] for verb in self.verbs.values()}
        stems = {verb: own["stem"] for verb, own in common.items() if "stem" in own}
        self.shared = _shared({verb: stem.word for verb, stem in stems.items()})
        self.kana = _shared(
            {verb: stem.reading.translate(HIRAGANA) for verb, stem in stems.items()}
        )
        self.orders = {verb: own["命令形"].word for verb, own in common.items() if "命令形" in own}
        self._stems, self._orders = set(self.shared.values()), set(self.orders.values())

    def without_guesses(self, sentence: Sentence) -> Sentence:
        def is_guess(word: Word, form: str) -> bool:
            ends_clause = sentence.text[word.end : word.end + 1] in "。！!よ"
            return form in self._stems or (form in self._orders and ends_clause)

        pairs = zip(sentence.words, sentence.forms, strict=True)
        return Sentence(
            sentence.text, tuple(Word(*w[:2]) if is_guess(w, form) else w for w, form in pairs)
        )

    def copies(self, sentences: Iterable[Sentence], dice: random.Random) -> Iterator[Sentence]:
        counts: Counter[tuple[str, Verb]] = Counter()
        for sentence in (one for one in sentences if len(one.text) < MAX_LENGTH):
            forms = sentence.forms
            for i, word in enumerate(sentence.words):
                verb = self.verbs.get((forms[i], word.tag))
                for kind, count, new in self._rewritings(verb, forms[i:], dice) if verb else ():
                    counts[kind, verb] += 1
                    if counts[kind, verb] <= MAX_COPIES[kind]:
                        yield replaced(sentence, i, i + count, new)

    def _rewritings(
        self, verb: Verb, forms: list[str], dice: random.Random
    ) -> Iterator[tuple[str, int, Tagged]]:
        """Each has its kind, how many of the words from the verb on it replaces, and with what."""
        polite = next((one for one in POLITE if tuple(forms[1 : 1 + len(one)]) == one), ())
        for kind, stem in (("past", self.shared.get(verb)), ("kana", self.kana.get(verb))):
            if stem and (polite or forms[0] == verb[0]):
                ending = "だ" if stem[-1] == "ん" or "ガ行" in verb[1] else "た"
                yield kind, 1 + len(polite), [(stem, verb[1]), (ending, "助動詞-助動詞-タ")]
            elif stem and kind == "kana" and forms[0] == self.forms[verb]["stem"].word:
                yield kind, 1, [(stem, verb[1])]
        if (
            verb in self.orders
            and "非自立" not in verb[1]
            and REQUEST.fullmatch("".join(forms[1:]))
        ):
            yield "order", len(forms), [(self.orders[verb], verb[1]), *dice.choice(ENDINGS)]


def _shared(stems: dict[Verb, str]) -> dict[Verb, str]:
    """The stems that verbs of two conjugation rows have."""
    rows = Counter(stem for stem, _ in {(stem, verb[1][-3:]) for verb, stem in stems.items()})
    return {verb: stem for verb, stem in stems.items() if rows[stem] > 1}


def replaced(sentence: Sentence, first: int, end: int, new: Tagged) -> Sentence:
    text, words = sentence.text[: sentence.words[first].start], list(sentence.words[:first])
    for form, tag in new:
        words.append(Word(len(text), len(text) + len(form), tag))
        text += form
    old_end = sentence.words[end - 1].end
    shift = len(text) - old_end
    words += [w._replace(start=w.start + shift, end=w.end + shift) for w in sentence.words[end:]]
    return Sentence(text + sentence.text[old_end:], tuple(words))
