import json
import pickle
import random
import shutil

import pytest
from typer.testing import CliRunner

import spacy_lattice
from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.directory import READER, find_pipeline
from spacy_lattice.annotate.readings.dictionary import ReadingDictionary
from spacy_lattice.annotate.readings.reader import Reader
from spacy_lattice.annotate.readings.trainer import Entry, train_reader
from spacy_lattice.cli.app import app
from spacy_lattice.files import archive
from spacy_lattice.lattice.words import TaggedWords

JYUTPING = [
    Entry("行", "hong4", 10),
    Entry("行", "haang4", 90),
    Entry("銀", "ngan4"),
    Entry("我", "ngo5"),
    Entry("銀行", "ngan4 hong4"),
]


def path_of(words):
    return TaggedWords.of(words.split(), [""] * len(words.split()))


def tag(text, *options):
    return CliRunner().invoke(app, ["tag", *options], input=text, catch_exceptions=False).stdout


@pytest.fixture(scope="module", params=["zh-web", "zh"])
def analyzer(request):
    return Analyzer(request.param)


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [
        ("银行还没还钱", "yín háng hái méi huán qián"),
        ("銀行還沒還錢", "yín háng hái méi huán qián"),
        ("她的頭髮長得很長", "tā de tóu fa zhǎng de hěn cháng"),
        ("我得慢慢地告诉他", "wǒ děi màn màn de gào su tā"),
        ("银⾏\ufe00在哪儿", "yín háng zài nǎ r"),
    ],
)
def test_polyphones_are_chosen_in_context(analyzer, text, pinyin):
    assert " ".join(analyzer(text).readings) == pinyin


def test_what_is_not_chinese_has_no_reading(analyzer):
    analysis = analyzer("T恤，OK 😀", spans=[(0, 2)])
    assert analysis.readings == ["T xù", "", "", ""]
    assert analyzer("").readings == []


def test_a_word_list_with_frequencies_is_enough():
    reader = Reader(train_reader(JYUTPING, {}))
    assert reader.read(path_of("我 行 銀行 我銀行 佢行 佢")) == [
        *["ngo5", "haang4", "ngan4 hong4"],
        *["ngo5 ngan4 hong4", "佢 haang4", ""],
    ]


def test_examples_teach_a_context():
    examples = [(path_of("一 行"), {1: "hong4"}), (path_of("我 行"), {1: "haang4"})] * 5
    reader = Reader(train_reader(JYUTPING, {}, examples))
    assert [reader.read(path)[1] for path, _ in examples[:2]] == ["hong4", "haang4"]


def test_an_unlisted_word_has_the_fewest_pieces():
    dice = random.Random(0)

    def word(most):
        return "".join(dice.choices("甲乙丙", k=dice.randint(2, most)))

    def fewest(text):
        ends = [end for end in range(1, len(text) + 1) if end == 1 or text[:end] in listed]
        return min((1 + fewest(text[end:]) for end in ends), default=0)

    for _ in range(100):
        listed, text = {word(4) for _ in range(8)}, word(10)
        entries = [Entry(one, " ".join("a" * len(one))) for one in listed]
        pieces = [piece for piece, _ in ReadingDictionary(train_reader(entries, {})).split(text)]
        assert ("".join(pieces), len(pieces)) == (text, fewest(text))


def test_a_user_dictionary_wins(tmp_path):
    (tmp_path / "words.csv").write_text("word,pinyin\n乐行,Yue4 hang2\n长乐,chánglè\n", "utf-8")
    analyzer = Analyzer("zh-web")
    analyzer.add_dictionary(tmp_path / "words.csv")
    assert analyzer("乐行在长乐").readings == ["yuè háng", "zài", "chánglè"]
    assert analyzer("乐行在长乐").ruby[-2:] == [("在", "zài"), ("长乐", "chánglè")]
    assert analyzer("乐行", boundaries=[1]).readings == ["yuè", "háng"]


def test_docs_get_pinyin_only_when_asked():
    nlp = spacy_lattice.load("zh")
    doc = next(nlp.pipe(["去 银行。"]))
    assert not any(token.morph for token in doc)
    assert nlp.get_pipe(READER)._reader is None
    assert Analyzer(nlp)(doc).readings == ["qù", "yín háng", ""]
    nlp.enable_pipe(READER)
    assert [token.morph.get("Reading") for token in nlp(doc.text)] == [["qù"], ["yín háng"], []]
    assert pickle.loads(pickle.dumps(nlp.get_pipe(READER)))(doc)[0].morph.get("Reading") == ["qù"]


def test_the_model_is_stored_once_and_a_saved_copy_has_it(bundled, tmp_path):
    assert (find_pipeline("zh-web") / READER).read_bytes() == archive.link_to("zh")
    bundled["zh-web"].to_disk(tmp_path)
    assert (tmp_path / READER).read_bytes().startswith(archive.MAGIC)
    assert pickle.loads(pickle.dumps(Analyzer(tmp_path)))("银行").readings == ["yín háng"]


def test_a_pipeline_that_is_trained_on_top_keeps_it():
    nlp = spacy_lattice.load("zh", exclude=[READER])
    nlp.tokenizer.initialize(list, nlp=nlp, source="zh")
    assert (nlp.disabled, Analyzer(nlp)("银行").readings) == ([READER], ["yín háng"])


def test_without_it_there_are_no_readings():
    assert Analyzer(spacy_lattice.load("zh", exclude=[READER]))("银行").readings == [""]


def test_a_damaged_model_is_named_when_it_is_first_needed(tmp_path):
    folder = shutil.copytree(find_pipeline("zh"), tmp_path / "zh")
    (folder / READER).write_bytes(archive.to_bytes({"words": "银行"}))
    analysis = Analyzer(folder)("银行")
    assert analysis.words == ["银行"]
    with pytest.raises(InputError, match=f"{READER}: the model file cannot be used"):
        analysis.readings  # noqa: B018


def test_the_command():
    assert tag("去银行 ATM。\n\n", "zh", "--format", "reading") == "qù yín háng ATM 。\n\n"
    record = json.loads(tag("银行\n", "zh", "--format", "jsonl", "--with", "readings,ruby"))
    assert (record["readings"], record["ruby"]) == (["yín háng"], [["银", "yín"], ["行", "háng"]])
