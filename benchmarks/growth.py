"""Whether time and memory grow with the length of a line, whatever it holds."""

import time
from collections.abc import Callable
from pathlib import Path

from peers import TAG, take_turns
from texts import first
from timing import print_table

from spacy_lattice import Analyzer, load
from spacy_lattice.files.text import MAX_LINE_LENGTH

LENGTH = 300_000
PATTERNS = {
    "digits and commas": ["1,", "1,000,", "1", "๑,"],
    "dots": [".", "a.", "1.", "…"],
    "one letter": ["あ", "ア", "ー", "的", "ก", "เ", "a"],
    "emoji": ["😀", "👩🏽‍🚀", "🇯🇵", "\u200d😀"],
    "URLs": ["http://a.cn/", "http://a.cn ", "www.", "a@", "a://"],
    "numerals": ["一〇", "千", "1万", "03-", "1円", "１．"],
    "ends of sentences": ["。", "！」", "「。", "“。”", "?!"],
    "other marks": ["-", "(", "+", "C++", "1:", " a", "\u0301", "「"],
}
ENDING = "a@b.jp"  # a pattern that fails at the end of a long run is the one that backtracks


def seconds(analyse: Callable[[str], object], text: str) -> float:
    times = []
    for turn in range(3):
        start = time.process_time()
        analyse(text[turn:])  # another text each time, so that no cache hides the work
        times.append(time.process_time() - start)
    return min(times)


def slowest(model: str, prose: str) -> list[str]:
    """For each kind of pattern, the worst one's time over that of prose, with every field."""
    nlp = load(model)
    analyzer = Analyzer(nlp)

    def analyse(text: str) -> object:
        analysis, doc = analyzer(text), nlp(text)
        sentences = list(doc.sents) if doc.has_annotation("SENT_START") else []
        return analysis.words, analysis.lemmas, analysis.readings, analysis.norms, sentences

    usual = seconds(analyse, prose[:LENGTH])
    worst = (
        max((seconds(analyse, (one * LENGTH)[:LENGTH] + ENDING) / usual, one) for one in patterns)
        for patterns in PATTERNS.values()
    )
    return [f"{ratio:.1f} (`{pattern}`)" for ratio, pattern in worst]


def peak_megabytes(model: str, text: str, format: str, work: Path) -> int:
    path = work / "longest-line.txt"
    path.write_text(text[:MAX_LINE_LENGTH], encoding="utf-8")
    command = ["command", *TAG, model, path, "--format", format]
    return round(take_turns({format: command}, 1)[2][format][0])


def report(sentences: dict[str, list[str]], work: Path) -> None:
    columns = []
    for model, lines in sentences.items():
        prose = "".join(first(lines, MAX_LINE_LENGTH))
        runs = [(prose, "slash"), (prose, "jsonl"), (prose, "conllu"), ("1," * len(prose), "jsonl")]
        peak = max(peak_megabytes(model, text, format, work) for text, format in runs)
        columns.append([*slowest(model, prose), peak])
    labels = [f"Time ÷ that of prose: {kind}" for kind in PATTERNS]
    labels.append(f"Peak MB of `tag` on a line of {MAX_LINE_LENGTH:,} characters")
    print_table("Growth", ["", *sentences], zip(labels, *columns, strict=True))
