"""The raw texts that are fetched: where each one is upstream, and how it becomes clean lines."""

import random
import re
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from text_formats import (
    Reader,
    by_sentence,
    conllu_texts,
    csv_column,
    each_line,
    gunzipped,
    in_script,
    json_values,
    lines,
    markdown,
    tab_columns,
    unspaced,
    unzipped,
)
from upstream import members

MAX_LINE = 500
MAX_CHARACTERS = 6_000_000  # of one text, or the largest would crowd out the others
SCRIPTS = {"zh": "[一-鿿]", "ja": "[ぁ-ヺ一-鿿]", "th": "[ก-๛]"}
CONTACT = re.compile(r"https?:|www\.|\w@[A-Za-z\d-]+\.\w|\d{10}|\d{2,4}[- ]\d{3,4}[- ]?\d{4}")


class Source(NamedTuple):
    repository: str
    files: str  # a regular expression for their paths
    read: Reader = lines
    one_file_in: int = 1


def ntrex(code: str) -> Source:
    return Source("NTREX", rf"NTREX-128/newstest2019-ref\.{code}\.txt")


def guide(code: str) -> Source:
    return Source("opensource.guide", rf"_articles/{code}/.+\.md", markdown)


def tatoeba(traditional: bool) -> Source:
    path = r"data/raw/sentences/tatoeba_cmn_sentences\.tsv"
    return Source("hsk-annotated-corpus", path, in_script(tab_columns(2), traditional))


def xcopa(code: str) -> Source:
    read = each_line(json_values("premise", "choice1", "choice2"))
    return Source("xcopa", rf"data/{code}/.+\.jsonl", read)


# By the names in the credits' texts.tsv. Their commits are in project.yml.
SOURCES = {
    "zh/blog-csdiy": Source("cs-self-learning", r"docs/.+(?<!\.en)\.md", markdown),
    "zh/dialogue-crosswoz": Source(
        "CrossWOZ", r"data/crosswoz/(val|test)\.json\.zip", unzipped(json_values("content"))
    ),
    "zh/dialogue-kdconv": Source("KdConv", r"data/\w+/(dev|test)\.json", json_values("message")),
    "zh/dialogue-xpersona": Source(
        "Xpersona", r"dataset/Zh_\w+_human_annotated\.json", json_values("persona", "dialogue")
    ),
    "zh/health-mtfwiki": Source("MtF-wiki", r"content/zh-cn/.+\.md", markdown),
    "zh/howto-howtocook": Source("HowToCook", r"(dishes|tips)/.+\.md", markdown),
    "zh/howto-opensourceguide": guide("zh-hans"),
    "zh/law-cases": Source("Laws", r"案例/.+\.md", markdown),
    "zh/law-health": Source(
        "Laws", r"(行政法|部门规章).*(药|医|食品|化妆品|疫|传染).*\.md", markdown
    ),
    "zh/news-ntrex": ntrex("zho-CN"),
    "zh/reviews-asap": Source("asap", r"data/\w+_sample\.csv", csv_column("reviewbody")),
    "zh/sentences-commonvoice": Source(
        "voice-web", r"server/data/zh-CN/(cn|sentence-collector)\.txt"
    ),
    "zh/sentences-tatoeba": tatoeba(traditional=False),
    "zh/sentences-xcopa": xcopa("zh"),
    "zh/tech-d2l": Source("d2l-zh", r"chapter_.+(?<!_origin)\.md", markdown),
    "zh/tech-react": Source("zh-hans.react.dev", r"src/content/.+\.md", markdown),
    "zh/wikipedia-gsd": Source("UD_Chinese-GSDSimp", r".+-train\.conllu", conllu_texts),
    "zh-hant/howto-opensourceguide": guide("zh-hant"),
    "zh-hant/news-ntrex": ntrex("zho-TW"),
    "zh-hant/sentences-moztw": Source("cc0-sentences", r"zh-TW/.+\.txt"),
    "zh-hant/sentences-tatoeba": tatoeba(traditional=True),
    "ja/dialogue-jmrd": Source("JMRD", r"data/(valid|test)\.json", json_values("text")),
    "ja/dialogue-realpersonachat": Source(
        "real-persona-chat", r"real_persona_chat/dialogues/.+\.json", json_values("text")
    ),
    "ja/howto-opensourceguide": guide("ja"),
    "ja/news-ntrex": ntrex("jpn"),
    "ja/news-wikinews": Source(
        "jawikinews-headline-dataset",
        r"full-articles/origin\.tsv\.gz",
        gunzipped(by_sentence(unspaced(tab_columns(1, 2)))),
    ),
    "ja/sentences-commonvoice": Source("voice-web", r"server/data/ja/sentence-collector\.txt"),
    "ja/sentences-jcm": Source("commonsense-moral-ja", r"data/data_\w+\.csv", csv_column("sent")),
    "ja/sentences-jglue": Source(
        "JGLUE",
        r"datasets/(jsts|jcommonsenseqa)-v1\.3/train-v1\.3\.json",
        each_line(json_values("sentence1", "sentence2", "question")),
    ),
    "ja/sentences-talpco": Source("TALPCo", r"jpn/data_jpn\.txt", unspaced(tab_columns(1))),
    "ja/sentences-tanaka": Source("small_parallel_enja", r"train\.ja", unspaced(lines)),
    "th/news-ntrex": ntrex("tha"),
    "th/news-thaigov": Source("thaigov-v2-corpus", r"data/.+\.txt", one_file_in=20),
    "th/sentences-commonvoice": Source("voice-web", r"server/data/th/sentence-collector\.txt"),
    "th/sentences-talpco": Source("TALPCo", r"tha/data_tha\.txt", tab_columns(1)),
    "th/sentences-xcopa": xcopa("th"),
}


def fetched_lines(name: str, corpora: Path | None) -> list[str]:
    repository, files, read, one_file_in = SOURCES[name]
    paragraphs = (
        text
        for path, content in members(repository, files, corpora)
        if zlib.crc32(path.encode()) % one_file_in == 0
        for text in read(content)
    )
    script = re.compile(SCRIPTS[name[:2]])
    kept = [
        line
        for line in clean_lines(paragraphs)
        if 3 * len(script.findall(line)) >= len(line) and not CONTACT.search(line)
    ]
    dice, share = random.Random(0), MAX_CHARACTERS / max(sum(map(len, kept)), 1)
    return [line for line in kept if dice.random() < share]


def clean_lines(paragraphs: Iterable[str]) -> list[str]:
    """Short lines, each of them once."""
    return list(dict.fromkeys(line for text in paragraphs for line in _cut(text.strip())))


def _cut(text: str) -> Iterator[str]:
    """At the last end of a sentence that fits, else at the last space, else anywhere."""
    start = 0
    while len(text) - start > MAX_LINE:
        head = text[start : start + MAX_LINE]
        fitting = re.match(r"(?s).*[。！？][”」』）]*|.*\s", head)
        end = start + (fitting.end() if fitting else MAX_LINE)
        yield from filter(None, [text[start:end].strip()])
        start = end
    yield from filter(None, [text[start:].strip()])
