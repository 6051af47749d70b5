"""Each analyser as a user would call it. Run as a program, it is one contender's whole process."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

Analyse = Callable[[Iterable[str]], Iterator[Any]]


class Contender(NamedTuple):
    load: Callable[[], Analyse]
    packages: tuple[str, ...]  # that hold its dictionary or model
    words: Callable[[Any], list[str]] | None = None  # where it follows the treebank's standard
    uses_spacy: bool = False


def pipeline(name: str, **options: Any) -> Analyse:
    import spacy_lattice

    return spacy_lattice.load(name, **options).pipe


def analyzer(name: str) -> Analyse:
    from spacy_lattice import Analyzer

    pipe = Analyzer(name).pipe
    return lambda texts: ((analysis.words, analysis.tags) for analysis in pipe(texts))


def spacy_jieba() -> Analyse:
    import jieba
    import spacy

    jieba.setLogLevel("ERROR")
    return spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": "jieba"}}}).pipe


def spacy_sudachi() -> Analyse:
    import spacy

    return spacy.blank("ja").pipe


def rjieba_tag() -> Analyse:
    import rjieba

    return lambda texts: map(rjieba.tag, texts)


def rjieba_lines() -> Analyse:
    tag = rjieba_tag()
    return lambda texts: (" ".join(map("/".join, pairs)) for pairs in tag(texts))


def fugashi_objects() -> Analyse:
    import fugashi

    tagger = fugashi.Tagger()
    return lambda texts: ([(word.surface, word.pos) for word in tagger(text)] for text in texts)


def mecab_lines() -> Analyse:
    import fugashi
    import unidic_lite

    folder, node = Path(unidic_lite.DICDIR), r"%m\t%F-[0,1,2,3]\n"
    tagger = fugashi.GenericTagger(
        f"-d '{folder}' -r '{folder}/mecabrc' -O '' -F '{node}' -U '{node}'"
    )
    return lambda texts: map(tagger.parse, texts)


def tokens(doc: Any) -> list[str]:
    return [token.text for token in doc if not token.is_space]


CONTENDERS = {
    "zh": {
        "nlp.pipe": Contender(lambda: pipeline("zh"), (), tokens, True),
        "Analyzer": Contender(lambda: analyzer("zh"), (), lambda lists: lists[0]),
        "spaCy with jieba": Contender(spacy_jieba, ("jieba",), None, True),
        "rjieba.tag": Contender(rjieba_tag, ("rjieba",)),
    },
    "ja": {
        "nlp.pipe": Contender(lambda: pipeline("ja"), (), tokens, True),
        "nlp.pipe, no lemmatizer": Contender(
            lambda: pipeline("ja", exclude=["lattice_lemmatizer"]), (), tokens, True
        ),
        "Analyzer": Contender(lambda: analyzer("ja"), (), lambda lists: lists[0]),
        "spaCy with Sudachi": Contender(spacy_sudachi, ("sudachidict_core",), tokens, True),
        "fugashi": Contender(
            fugashi_objects, ("unidic_lite",), lambda pairs: [p[0] for p in pairs]
        ),
    },
}
FILTERS = {"mecab": mecab_lines, "rjieba": rjieba_lines, "rjieba-silent": rjieba_tag}


def peak_megabytes() -> float:
    """Of this program alone: `getrusage` would count the parent's memory from before exec."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def report_loading(lang: str, name: str, path: str) -> None:
    """Prints the seconds for `import spacy`, for loading and for the texts; and the memory."""
    contender, start = CONTENDERS[lang][name], time.perf_counter()
    if contender.uses_spacy:
        import spacy  # noqa: F401
    texts = Path(path).read_text(encoding="utf-8").splitlines()
    imported, before = time.perf_counter(), peak_megabytes()
    analyse = contender.load()
    list(analyse(texts[:1]))
    loaded, after = time.perf_counter(), peak_megabytes()
    for _ in analyse(texts):
        pass
    first_pass = time.perf_counter() - loaded
    print(imported - start, loaded - imported, first_pass, after - before, peak_megabytes())


def filter_file(name: str, path: str) -> None:
    """With a buffer of its own, since PYTHONUNBUFFERED would cost a system call a line."""
    with open(path, encoding="utf-8") as lines, open(sys.stdout.fileno(), "wb") as out:
        for result in FILTERS[name]()(line.rstrip("\n") for line in lines):
            if isinstance(result, str):
                out.write(f"{result}\n".encode())


if __name__ == "__main__":
    {"load": report_loading, "filter": filter_file}[sys.argv[1]](*sys.argv[2:])
