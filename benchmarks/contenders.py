"""Each analyser as a user would call it. Run as a program, it times one in a fresh process."""

import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

Analyse = Callable[[Iterable[str]], Iterator[Any]]


def pipeline(name: str) -> Analyse:
    import spacy_lattice

    return spacy_lattice.load(name).pipe


def analyzer(name: str) -> Analyse:
    from spacy_lattice import Analyzer

    analyse = Analyzer(name)
    return lambda texts: ((one.words, one.tags) for one in map(analyse, texts))


def words_alone(name: str) -> Analyse:
    from spacy_lattice import Analyzer

    return partial(map, Analyzer(name, tags=False).words)


def spacy_jieba() -> Analyse:
    import jieba
    import spacy

    jieba.setLogLevel("ERROR")
    return spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": "jieba"}}}).pipe


def spacy_sudachi() -> Analyse:
    import spacy

    return spacy.blank("ja").pipe


def rjieba_function(name: str) -> Analyse:
    import rjieba

    return partial(map, getattr(rjieba, name))


def fugashi_unidic() -> Analyse:
    import fugashi

    tagger = fugashi.Tagger()
    return lambda texts: ([(word.surface, word.pos) for word in tagger(text)] for text in texts)


def lindera_ipadic() -> Analyse:
    import lindera

    tokenize = lindera.Tokenizer(lindera.load_dictionary("embedded://ipadic"), "normal").tokenize
    return lambda texts: (
        [(word.surface, word.get_detail(0)) for word in tokenize(text)] for text in texts
    )


def nlpo3_words() -> Analyse:
    from importlib.util import find_spec

    import nlpo3

    words = Path(find_spec("pythainlp").origin).parent / "corpus" / "words_th.txt"
    nlpo3.load_dict(str(words), "words_th")
    return partial(map, partial(nlpo3.segment, dict_name="words_th"))


CONTENDERS: dict[str, dict[str, Callable[[], Analyse]]] = {
    "zh": {
        "`nlp.pipe`, `zh-web`": partial(pipeline, "zh-web"),
        "spaCy with jieba": spacy_jieba,
        "`Analyzer`, `zh-web`": partial(analyzer, "zh-web"),
        "`rjieba.tag`": partial(rjieba_function, "tag"),
        "`words`, `zh-web` without tags": partial(words_alone, "zh-web"),
        "`rjieba.cut`": partial(rjieba_function, "cut"),
    },
    "ja": {
        "`nlp.pipe`, `ja`": partial(pipeline, "ja"),
        "`nlp.pipe`, `ja-long`": partial(pipeline, "ja-long"),
        "spaCy with Sudachi": spacy_sudachi,
        "fugashi": fugashi_unidic,
        "`Analyzer`, `ja`": partial(analyzer, "ja"),
        "`Analyzer`, `ja-long`": partial(analyzer, "ja-long"),
        "lindera": lindera_ipadic,
    },
    "th": {
        "`Analyzer`, `th`": partial(analyzer, "th"),
        "`words`, `th` without tags": partial(words_alone, "th"),
        "nlpo3": nlpo3_words,
    },
}


def peak_megabytes() -> float:
    """Of this program alone: `getrusage` would count the parent's memory from before exec."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def time_passes(lang: str, name: str, path: str) -> None:
    """Prints the CPU seconds for loading, a first pass and a second; and the peak memory."""
    texts, clock = Path(path).read_text(encoding="utf-8").splitlines(), time.process_time
    start = clock()
    analyse = CONTENDERS[lang][name]()
    deque(analyse(["。"]), maxlen=0)  # some load their dictionary only now
    seconds = [clock() - start]
    for _ in range(2):
        start = clock()
        deque(analyse(texts), maxlen=0)
        seconds.append(clock() - start)
    print(*seconds, peak_megabytes())


def time_command(*command: str) -> None:
    """Prints a command's CPU seconds, wall seconds and peak memory. This parent is small, since a
    child's peak counts what its parent had."""
    start, silent = time.perf_counter(), (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=[silent])
    _, status, usage = os.wait4(child, 0)
    if status:
        sys.exit(f"{command} failed")
    print(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024)


if __name__ == "__main__":
    {"passes": time_passes, "command": time_command}[sys.argv[1]](*sys.argv[2:])
