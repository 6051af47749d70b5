"""Every way to run a pipeline gives the same words, with the same values in every field."""

import csv
import json
import pickle
from itertools import chain

import pytest
from typer.testing import CliRunner

import spacy_lattice
from spacy_lattice import Analyzer, BatchTagger
from spacy_lattice.analysis.directory import READER, bundled_names
from spacy_lattice.annotate.annotators import column
from spacy_lattice.cli.app import app
from spacy_lattice.corpora.escapes import unescape

ANY_LANGUAGE = ["", " ", "Blue  Bay　ａｂｃ１２，3.5% 😀", "a\u200bb ", "\u200b"]
TEXTS = {
    "zh": [
        "他说：“乒乓球拍卖完了。”我们走吧！ 松果云端在北京研究生命的起源",
        "這家餐館有什麼好吃的菜？",
        "好，知道了。新辣道鱼火锅(通州北苑店)这家餐馆有什么好吃的菜？\u200b我走了。",
    ],
    "ja": [
        "国立国会図書館で本を3冊読んでいる。「また明日！」と星見台の伊藤さんは言った。",
        "引越しについて勉強した ｶﾞｲﾄﾞ。すごーーーい",
    ],
    "th": ["ฉันชอบกินข้าวผัดมากกกก เเมวนํ้าอยู่ที่ดาวเหนือคาเฟ่"],
}
USER_WORDS = {
    "zh": "松果云端\n球拍\n",
    "ja": "星見台,,,100,名詞,固有名詞,一般,*,*,*,星見臺,ホシミウテナ,ホシミウテナ\n"
    "国会,,,100,名詞,一般,*,*,*,*,国会,コッカイ,コッカイ\n",
    "th": "ดาวเหนือคาเฟ่\n",
}
KEYS = ("words", "tags", "pos", "offsets", "lemmas", "readings", "norms", "confidence")


class Case:
    def __init__(self, name, dictionary, folder):
        self.name, self.texts = name, [*TEXTS[name[:2]], *ANY_LANGUAGE]
        self.nlp, self.analyzer, self.options = spacy_lattice.load(name), Analyzer(name), []
        self.input = folder / "texts.txt"
        self.input.write_text("".join(f"{text}\n" for text in self.texts), encoding="utf-8")
        if dictionary:
            (folder / "user.txt").write_text(dictionary, encoding="utf-8")
            self.nlp.tokenizer.add_dictionary(folder / "user.txt")
            self.analyzer.add_dictionary(folder / "user.txt")
            self.options = ["--user-dict", str(folder / "user.txt")]
        self.docs = list(map(self.nlp, self.texts))
        self.expected = list(map(fields_of_doc, self.docs))

    def tag(self, format, *options):
        command = ["tag", self.name, str(self.input), "--format", format, *self.options, *options]
        return CliRunner().invoke(app, command, catch_exceptions=False).stdout_bytes.decode()

    def select(self, records):
        return [{key: record[key] for key in KEYS} for record in records]

    def columns(self, *keys):
        return [list(zip(*(one[key] for key in keys), strict=True)) for one in self.expected]


@pytest.fixture(
    scope="module",
    params=[(name, words) for name in bundled_names() for words in (False, True)],
    ids=lambda param: param[0] + " with user words" * param[1],
)
def case(request, tmp_path_factory):
    name, with_words = request.param
    return Case(name, USER_WORDS[name[:2]] * with_words, tmp_path_factory.mktemp("agreement"))


def words_of(tokens):
    return [token for token in tokens if token.tag_ != "_SP" and not token.is_space]


def sentences_of(doc):
    sentences = map(words_of, doc.sents) if doc.has_annotation("SENT_START") else [words_of(doc)]
    return [(one[0].idx, one[-1].idx + len(one[-1])) for one in sentences if one]


def fields_of_doc(doc):
    tokens = words_of(doc)
    return {
        "words": [token.text for token in tokens],
        "tags": [token.tag_ for token in tokens],
        "pos": [token.pos_ for token in tokens],
        "offsets": [[token.idx, token.idx + len(token)] for token in tokens],
        "lemmas": [token.lemma_ for token in tokens],
        "readings": ["".join(token.morph.get("Reading")) for token in tokens],
        "norms": [token.norm_ for token in tokens],
        "sentences": sentences_of(doc),
        "confidence": [pytest.approx(token._.confidence, abs=1e-4) for token in tokens],
    }


def fields_of_analysis(analysis):
    fields = {key: getattr(analysis, key) for key in (*KEYS[:-1], "sentences")}
    fields["readings"] = [form.reading for form in column(analysis, "forms")]  # pinyin is below
    return fields | {"offsets": [*map(list, analysis.offsets)], "confidence": analysis.confidences}


def contents(doc):
    return doc.to_json(), [(token.norm_, token._.confidence) for token in doc], doc._.lattice


def test_the_texts_reach_what_they_are_meant_to(case):
    words = [word for fields in case.expected for word in fields["words"]]
    assert not case.options or USER_WORDS[case.name[:2]].split()[0].split(",")[0] in words
    assert any(fields["norms"] != fields["words"] for fields in case.expected)
    assert case.name == "th" or len(list(case.docs[0].sents)) > 1


def test_pipe_and_stage_by_stage(case):
    expected = list(map(contents, case.docs))
    assert list(map(contents, case.nlp.pipe(case.texts))) == expected
    assert [contents(case.nlp(case.nlp.make_doc(text))) for text in case.texts] == expected
    assert list(map(contents, case.nlp.pipe(map(case.nlp.make_doc, case.texts)))) == expected


def test_analyzer(case):
    for analyzer in (case.analyzer, Analyzer(case.nlp)):
        for analyses in (map(analyzer, case.texts), analyzer.pipe(case.texts, threads=2)):
            assert list(map(fields_of_analysis, analyses)) == case.expected
    assert [fields_of_analysis(case.analyzer(doc)) for doc in case.docs] == case.expected
    assert list(map(case.analyzer.words, case.texts)) == [one["words"] for one in case.expected]


def test_pickled_copies(case):
    analyzer = pickle.loads(pickle.dumps(case.analyzer))
    analyses = pickle.loads(pickle.dumps(analyzer.batch(case.texts)))
    assert list(map(fields_of_analysis, analyses)) == case.expected


def test_a_record_for_each_sentence(case):
    records = iter(map(json.loads, case.tag("jsonl", "--sentences").splitlines()))
    for text, fields in zip(case.texts, case.expected, strict=True):
        parts = [next(records) for _ in fields["sentences"] or [text]]
        for key in set(KEYS) - {"offsets"}:
            assert [value for part in parts for value in part[key]] == fields[key]
        if len(parts) > 1:
            assert [part["text"] for part in parts] == [text[a:b] for a, b in fields["sentences"]]


def test_readings_and_ruby_on_demand(case):
    docs = map(case.nlp, case.texts)
    if READER in case.nlp.disabled:
        docs = map(case.nlp.get_pipe(READER), docs)
    expected = [fields_of_doc(doc)["readings"] for doc in docs]
    analyses = pickle.loads(pickle.dumps(case.analyzer.batch(case.texts)))
    assert [analysis.readings for analysis in analyses] == expected
    assert [Analyzer(case.nlp)(doc).ruby for doc in case.docs] == [one.ruby for one in analyses]
    lines = case.tag("jsonl", "--sentences", "--with", "readings,ruby").splitlines()
    records = list(map(json.loads, lines))
    assert [*chain(*(record["readings"] for record in records))] == [*chain(*expected)]
    found = [tuple(piece) for record in records for piece in record["ruby"] if piece[1]]
    assert found == [piece for one in analyses for piece in one.ruby if piece[1]]


def test_jsonl(case):
    records = map(json.loads, case.tag("jsonl").splitlines())
    assert case.select(records) == case.select(case.expected)


def test_words_and_slash(case):
    lines = [line.split() for line in case.tag("words").splitlines()]
    assert [[*map(unescape, line)] for line in lines] == [one["words"] for one in case.expected]
    lines = [[*map(unescape, line.split())] for line in case.tag("slash").splitlines()]
    assert lines == [[*map("/".join, row)] for row in case.columns("words", "tags")]


def rows_of(output):
    """Of a format that has a row for each word: the word, and its features."""
    records = [record.splitlines() for record in output.split("EOS\n")[:-1]]
    rows = [[row.split("\t") for row in record] for record in records]
    return [[(word, *next(csv.reader([rest]))) for word, rest in record] for record in rows]


def test_mecab(case):
    assert rows_of(case.tag("mecab")) == case.columns("words", "tags", "pos")


def test_conllu(case):
    blocks = [block.splitlines()[2:] for block in case.tag("conllu").split("\n\n")[:-1]]
    expected = case.columns("words", "lemmas", "pos", "tags", "readings", "norms")
    for block, words in zip(blocks, filter(None, expected), strict=True):
        for line, (*columns, reading, norm) in zip(block, words, strict=True):
            row = line.split("\t")
            misc = dict(pair.split("=", 1) for pair in row[9].split("|") if pair != "_")
            assert (row[1:5], misc.get("Reading", "")) == (columns, reading)
            assert misc.get("Norm", row[2]).lower() == norm.lower() or not norm.isalnum()


def test_unidic_and_reading(case):
    if not case.name.startswith("ja"):
        with pytest.raises(spacy_lattice.InputError, match="needs a pipeline with a dictionary"):
            case.tag("unidic")
        return
    rows = [
        [(row[0], row[8], row[11], row[18].strip("*")) for row in record]
        for record in rows_of(case.tag("unidic"))
    ]
    assert rows == case.columns("words", "norms", "lemmas", "readings")
    readings = [
        "".join(("".join(t.morph.get("Reading")) or t.text) + t.whitespace_ for t in doc)
        for doc in case.docs
    ]
    assert case.tag("reading").splitlines() == readings


def test_ray(case, tmp_path):
    pa = pytest.importorskip("pyarrow")
    from spacy_lattice.ray.columns import Columns
    from spacy_lattice.ray.inputs import cut_into_chunks
    from spacy_lattice.ray.parts import PartWriter
    from spacy_lattice.ray.plan import make_plan

    packed = BatchTagger.pack(case.nlp)
    plan, (source,) = make_plan([case.input], tmp_path, "jsonl", None, Columns())
    (chunk,) = cut_into_chunks(source, plan.kind, None, 1 << 16)
    PartWriter(packed.open(), plan, {}).write(chunk, "part")
    records = map(json.loads, (tmp_path / "part.jsonl").read_bytes().splitlines())
    assert case.select(records) == case.select(case.expected)
    table = BatchTagger(packed)(pa.table({"text": case.texts}))
    assert case.select(table.to_pylist()) == case.select(case.expected)
