"""What jieba's dictionary, CC-CEDICT and THUOCL together say of a word."""

import re
from collections import Counter, defaultdict
from pathlib import Path

from spacy_lattice.lexicons.readers import read_entries

CAPITALISED = {"name", "names", "person", "surname"}  # in CC-CEDICT
PLACE = re.compile(r"..+[省市县区州郡镇乡村街路国岛山岭峰谷河江湖湾港桥寺宫城]")
BODY = re.compile(r".{2,}(公司|集团|大学|学院|银行|协会|学会|委员会|政府|[党队社局部院厂])")
DOUBLED = re.compile(r"(.)\1(?!\1)(.)\2")  # as 干干净净 is
MIXED = re.compile("[A-Z]+[一-鿿]+|[一-鿿]+[A-Z]+")  # as T恤 is
MIN_BEARERS = 6  # of a surname that is not rare


def listed_tags(path: Path) -> dict[str, set[str]]:
    tags = defaultdict(set)
    for entry in read_entries(path):
        tags[entry.word].add(entry.tag)
    return dict(tags)


class Lexicons:
    def __init__(self, jieba: Path, cedict: Path, thuocl: Path) -> None:
        self.jieba, self.cedict, self.thuocl = map(listed_tags, (jieba, cedict, thuocl))
        surnames = set(having(self.cedict, "surname"))
        full = [name for name in having(self.thuocl, "person") if len(name) == 3]
        bearers = Counter(name[0] for name in full if name[0] in surnames)
        self.surnames = Counter({one: n for one, n in bearers.items() if n >= MIN_BEARERS})
        idioms = having(self.cedict, "idiom") + having(self.thuocl, "idiom")
        self.idioms = {word for word in idioms if len(word) == 4}
        described = [*self.cedict, *having(self.jieba, "z", "a", "d", "i")]
        self.doubled = set(filter(DOUBLED.fullmatch, described))

    def is_common(self, word: str) -> bool:
        """Whether CC-CEDICT has it only in lower case."""
        return len(word) > 1 and not CAPITALISED & self.cedict.get(word, CAPITALISED)

    def is_common_noun(self, word: str) -> bool:
        """By CC-CEDICT; or else one of its words with a suffix, a food or a medical term."""
        if word in self.cedict:
            return self.is_common(word) and "NN" in self.cedict[word]
        if self.jieba.get(word) == {"n"} and self.is_common(word[:-1]):
            return not PLACE.fullmatch(word) and not BODY.fullmatch(word)
        is_listed = not self.thuocl.get(word, set()).isdisjoint({"food", "medicine"})
        return is_listed and self.jieba.get(word, set()).isdisjoint({"ns", "nt", "nz"})

    def name_type(self, word: str) -> str:
        """Prs, Geo or Com, for a word that is known to be a name; or nothing, if in doubt."""
        jieba, cedict, thuocl = (
            one.get(word, set()) for one in (self.jieba, self.cedict, self.thuocl)
        )
        if self.is_common(word) or len(word) == 1:
            return ""
        if "person" in thuocl and "ns" not in jieba:
            return "Prs"
        if BODY.fullmatch(word):
            return "Com"
        if "ns" in jieba and "person" not in cedict | thuocl:
            return "Geo"
        if len(word) <= 3 and word[0] in self.surnames and not cedict - {"person", "names"}:
            return "Prs" if jieba <= {"nr", "nrfg"} and (jieba or not PLACE.fullmatch(word)) else ""
        if PLACE.fullmatch(word):
            return "Geo"
        return "Prs" if "·" in word or ("person" in cedict and jieba & {"nr", "nrt"}) else ""


def having(lexicon: dict[str, set[str]], *tags: str) -> list[str]:
    return [word for word, own in lexicon.items() if not own.isdisjoint(tags)]
