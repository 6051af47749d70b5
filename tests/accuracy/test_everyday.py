"""Sentences that were once analysed wrongly. None of them is in any training text."""

import json
from pathlib import Path

import pytest

from spacy_lattice import Analyzer

CASES, LATER_CASES = (
    list(map(json.loads, Path(__file__).with_name(name).read_bytes().splitlines()))
    for name in ("everyday.jsonl", "everyday-2.jsonl")
)
MIN_SHARE = 0.9  # the models are statistical, so a few may fail


def faults(case, analyzer):
    analysis = analyzer(case["text"])
    offsets, text = analysis.offsets, case["text"]
    cuts = {offset for span in offsets for offset in span}

    def joined(values, part):
        start = text.index(part)
        inside = (start <= a and b <= start + len(part) for a, b in offsets)
        return "".join(value for value, is_inside in zip(values, inside, strict=True) if is_inside)

    yield from (word for word in case.get("tokens", ()) if word not in analysis.words)
    yield from (offset for offset in case.get("cut_at", ()) if offset not in cuts)
    for word in case.get("uncut", ()):
        start = text.index(word)
        yield from cuts.intersection(range(start + 1, start + len(word)))
    terms = {term.text for term in analysis.search_terms()}
    yield from (term for term in case.get("terms", ()) if term not in terms)
    for field in ("pos", "lemmas", "readings"):
        found = {part: joined(getattr(analysis, field), part) for part in case.get(field, ())}
        yield from found.items() - case.get(field, {}).items()


def has_user_words(case):
    return "dictionary" in case or "add" in case


@pytest.fixture(scope="module")
def analyzers(bundled):
    return {lang: Analyzer(bundled[lang.replace("zh", "zh-web")]) for lang in ("zh", "ja", "th")}


@pytest.mark.parametrize("case", list(filter(has_user_words, CASES)), ids=lambda case: case["kind"])
def test_user_words(case, tmp_path):
    analyzer = Analyzer(case["model"])
    analyzer.add_words(case.get("add", []), **case.get("options", {}))
    if file := case.get("dictionary"):
        (tmp_path / file["name"]).write_bytes(file["content"].encode())
        analyzer.add_dictionary(tmp_path / file["name"])
    assert list(faults(case, analyzer)) == []


@pytest.mark.parametrize("about_forms, share", [(False, MIN_SHARE), (True, 1)])
def test_the_bundled_pipelines(analyzers, about_forms, share):
    cases = [
        case
        for case in CASES
        if not has_user_words(case) and ("readings" in case or "lemmas" in case) == about_forms
    ]
    wrong = {c["text"]: found for c in cases if (found := list(faults(c, analyzers[c["model"]])))}
    assert len(wrong) <= (1 - share) * len(cases), wrong


def test_names_readings_idioms_and_tags(bundled):
    found = {c["text"]: list(faults(c, Analyzer(bundled[c["model"]]))) for c in LATER_CASES}
    wrong = {text: own for text, own in found.items() if own}
    assert len(wrong) <= (1 - MIN_SHARE) * len(found), wrong


@pytest.mark.parametrize(
    "name, text, names",
    [
        ("zh-web", "林晓梅从杭州去了微软", {"林晓梅": "Prs", "杭州": "Geo", "微软": "Com"}),
        ("ja", "田中さんは京都に住む", {"田中": "Prs", "京都": "Geo"}),
    ],
)
def test_kinds_of_name(bundled, name, text, names):
    found = {token.text: token.morph.get("NameType") for token in bundled[name](text)}
    assert {word: kinds[0] for word, kinds in found.items() if kinds} == names


def test_thai_sentences(bundled):
    sentences = ["วันนี้อากาศร้อนมากเลยครับ", "ผมซื้อมะม่วง 3 ลูกที่ตลาด"]
    assert [one.text for one in bundled["th"](" ".join(sentences)).sents] == sentences
