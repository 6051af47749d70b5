"""Teaches a trained pipeline's `lattice_names` the kinds of name, and saves it as OUTPUT/model.

It learns from Universal NER's training split, from the names in the labelled text whose kind the
lexicons know, and from those that CC-CEDICT explains. All are given in both scripts.
"""

import gzip
import random
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import spacy
from lexicons import Lexicons, having
from substitutes import made_up_names

from spacy_lattice import Analyzer
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.atomic import atomic_directory
from spacy_lattice.training.collect_resources import read_variants

sys.path.append(str(Path(__file__).parents[2] / "shared"))

from upstream import make_parser, members, run

KINDS = {"PER": "Prs", "LOC": "Geo", "ORG": "Com"}
OTHER = "Oth"
NAMED = re.compile(r"\S+ (\S\S+) \[[A-Z].*?\] /(.*?)/")
GLOSSES = {  # the first that fits
    "Prs": r"\(c?\.? ?\d{3,4}-.*\), |\(name\)",
    "Com": r"\b([Cc]ompany|Corporation|brand|manufacturer|maker|Inc|Ltd|Group|University|Party)\b",
    OTHER: r"\b([Dd]ynasty|language|[Ff]estival|ethnic|novel|people|[A-Z]\w+ism)\b",
    "Geo": r"(?i)\b(county|city|district|town(ship)?|province|prefecture|state|capital|country"
    r"|river|lake|mountains?|mt|islands?)\b",
}
MAX_USES = 4  # of one name in the labelled text
CONTEXT = 2  # words

Word = tuple[str, str, str]  # with its tag, and its kind of name if it is to be learnt from


def annotated(content: str, analyzer: Analyzer, known: dict[str, str]) -> Iterator[list[Word]]:
    """The pipeline's own words, each name with the kind of the one that it lies in."""
    for block in content.strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if "\t" in line]
        kinds = [KINDS.get(row[2][2:], OTHER) for row in rows for _ in row[1]]
        analysis, words = analyzer("".join(row[1] for row in rows)), []
        for word, tag, (start, _) in zip(
            analysis.words, analysis.tags, analysis.offsets, strict=True
        ):
            # In 浙江 大学, the first word is still a place.
            is_place = known.get(word) == "Geo" and kinds[start] != "Prs"
            words.append((word, tag, "" if tag != "NR" else "Geo" if is_place else kinds[start]))
        yield words


def explained(cedict: Path) -> Iterator[tuple[str, str]]:
    with gzip.open(cedict, "rt", encoding="utf-8") as lines:
        for word, gloss in (found.groups() for found in map(NAMED.match, lines) if found):
            if kind := next((kind for kind, sign in GLOSSES.items() if re.search(sign, gloss)), ""):
                yield word, kind


def labelled(path: Path, lexicons: Lexicons, known: dict[str, str]) -> Iterator[list[Word]]:
    uses: Counter[str] = Counter()
    for sentence in read_corpus(path):
        words = [
            (form, word.tag, "") for form, word in zip(sentence.forms, sentence.words, strict=True)
        ]
        for i, (form, tag, _) in enumerate(words):
            if tag == "NR" and uses[form] < MAX_USES:
                has_title = (
                    form in lexicons.surnames and words[i + 1 :][:1] and words[i + 1][1] == "NN"
                )
                if kind := "Prs" if has_title else known.get(form) or lexicons.name_type(form):
                    uses[form] += 1
                    yield [
                        *words[max(i - CONTEXT, 0) : i],
                        (form, tag, kind),
                        *words[i + 1 :][:CONTEXT],
                    ]


def in_contexts(
    names: Iterable[tuple[str, str]], examples: list[list[Word]]
) -> Iterator[list[Word]]:
    """Each in the place of any other, so that it is known whatever stands around it."""
    dice = random.Random(0)
    for name, kind in names:
        yield [(name, word[1], kind) if word[2] else word for word in dice.choice(examples)]


def as_conllu(words: list[Word]) -> str:
    def row(number: int, form: str, tag: str, kind: str) -> str:
        pos, features = ("PROPN", f"NameType={kind}") if kind else ("_", "_")
        return f"{number}\t{form}\t_\t{pos}\t{tag}\t{features}\t_\t_\t_\tSpaceAfter=No\n"

    return "".join(row(number, *word) for number, word in enumerate(words, 1)) + "\n"


def main(
    model: Path,
    corpus: Path,
    lexicons: list[Path],
    cedict: Path,
    traditional: Path,
    output: Path,
    corpora: Path | None,
) -> None:
    lists, nlp = Lexicons(*lexicons), spacy.load(model)
    known = dict.fromkeys(having(lists.thuocl, "person"), "Prs") | dict(explained(cedict))
    ((_, content),) = members("UNER_Chinese-GSDSIMP", r".+-train\.iob2", corpora)
    examples = list(labelled(corpus, lists, known))
    people = [
        (name, "Prs")
        for name, _ in zip(made_up_names(lists, random.Random(1)), range(5000), strict=False)
    ]
    examples += list(in_contexts([*known.items()] * 3 + people, examples))
    examples += 2 * list(annotated(content.decode(), Analyzer(nlp), known))
    text = "".join(as_conllu(words) for words in examples if any(word[2] for word in words))
    with atomic_directory(output) as folder:
        both = text + text.translate(str.maketrans(read_variants(traditional)))
        (folder / "names.conllu").write_text(both, encoding="utf-8")
        nlp.get_pipe("lattice_names").initialize(list, corpus=folder / "names.conllu")
        nlp.to_disk(folder / "model")


if __name__ == "__main__":
    parser = make_parser(__doc__, samples=False)
    parser.add_argument("model", type=Path)
    parser.add_argument("corpus", type=Path, help="the labelled text")
    parser.add_argument("lexicons", type=Path, nargs=3, help="jieba's, CC-CEDICT's and THUOCL's")
    parser.add_argument("cedict", type=Path, help="with its glosses, gzipped")
    parser.add_argument("traditional", type=Path, help="OpenCC's STCharacters.txt")
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
