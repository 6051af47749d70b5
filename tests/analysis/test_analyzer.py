import copy
import enum
import gc
import pickle
import subprocess
import sys
from itertools import count, islice

import numpy as np
import pytest
from spacy.vocab import Vocab

import spacy_lattice
from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.uncertain_words import least_confident

TEXTS = {
    "zh": ["他在北京大学研究生命科学。", "", "两行\n 文字", "他说的确实在理"],
    "ja": ["昨日は雨が降ったので、家で本を読みました。", "ｶﾞｲﾄﾞ 3冊"],
    "th": ["ฉันชอบกินข้าวผัดมาก"],
}


@pytest.mark.parametrize("name", TEXTS)
def test_results_are_those_of_the_pipeline(bundled, name):
    analyzer, texts = Analyzer(name), TEXTS[name] * 3
    for text, analysis in zip(texts, analyzer.pipe(texts, batch_size=2, threads=2), strict=True):
        tokens = [token for token in bundled[name](text) if not token.is_space]
        assert analysis.words == [token.text for token in tokens]
        assert analysis.tags == [token.tag_ for token in tokens]
        assert analysis.pos == [token.pos_ for token in tokens]
        assert analysis.offsets == [(token.idx, token.idx + len(token)) for token in tokens]
        assert analysis.confidences == [token._.confidence for token in tokens]


def test_disabled_stages_and_overrides_count(zh):
    text = TEXTS["zh"][3]
    with zh.select_pipes(disable="lattice_reranker"):
        assert Analyzer(zh)(text).lattice == zh(text)._.lattice
    assert set(Analyzer("zh", config={"nlp.disabled": ["lattice_tagger"]})(text).tags) == {""}
    wide = Analyzer("zh", config={"components.lattice_tagger.model.search.threshold": 0.001})
    assert len(wide(text).lattice.edges) > len(zh(text)._.lattice.edges)


def test_a_stream_is_read_only_a_little_ahead(zh):
    numbers = count()
    results = Analyzer(zh).pipe((f"第{n}句" for n in numbers), batch_size=10, threads=2)
    assert [analysis.text for analysis in islice(results, 3)] == ["第0句", "第1句", "第2句"]
    assert next(numbers) <= 60


def test_limits_and_wrong_arguments(zh):
    with pytest.raises(InputError, match="limit is 10000000"):
        Analyzer(zh)("a" * 10_000_001)
    with pytest.raises(TypeError, match="must be a str"):
        Analyzer(zh)(b"bytes")
    with pytest.raises(InputError, match=r"no pipeline 'fr'.*ja, ja-long, th, zh, zh-web"):
        Analyzer("fr")


def test_search_terms_have_the_words_their_parts_and_likely_alternatives(zh):
    text = "他在图书馆看南京市长江大桥的乒乓球拍卖完了"
    analysis, doc = Analyzer(zh)(text, spans=[(2, 5)]), zh(text)
    terms = analysis.search_terms()
    assert all(term.text == text[term.start : term.end] for term in terms)
    assert {*analysis.words, "图书馆", "图书"} <= {term.text for term in terms}
    every = {(term.start, term.end) for term in zh.tokenizer.search_terms(doc, min_prob=0)}
    assert {(edge.start, edge.end) for edge in doc._.lattice.edges} <= every
    assert len(every) > len(zh.tokenizer.search_terms(doc, min_prob=1))


def test_the_least_confident_words_are_picked(zh):
    analyses = Analyzer(zh).batch(TEXTS["zh"])
    ranked = sorted((p, w) for a in analyses for w, p in zip(a.words, a.confidences, strict=True))
    picked = [form for sentence in least_confident(analyses, 2) for form in sentence.forms]
    assert sorted(picked) == sorted(word for _, word in ranked[:2])


@pytest.mark.parametrize(
    "program, unwanted",
    [
        ("import spacy_lattice; spacy_lattice.Analyzer('ja')('a').words", ["spacy", "thinc"]),
        ("import spacy; spacy.blank('en')", ["spacy_lattice.engine", "spacy_lattice.native"]),
        ("import spacy, spacy_lattice; [spacy_lattice.load(n)('a') for n in ('zh', 'ja', 'th')]",
         ["sudachipy", "jieba", "pythainlp", "spacy_pkuseg", "unidic_lite"]),
    ],
)  # fmt: skip
def test_what_is_not_imported(program, unwanted, tmp_path):
    program += f"; import sys; print([name for name in {unwanted} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path).strip() == b"[]"


@pytest.mark.parametrize("name", ["zh", "ja", "ja-long"])
def test_an_analysis_can_be_pickled_and_copied(name):
    def everything(analysis):
        names = "text words tags pos lemmas readings norms offsets confidences lattice"
        return [getattr(analysis, one) for one in names.split()], analysis.search_terms()

    analyzer = Analyzer(name)
    analyzer.add_words(["国立国会"])
    text, spans = "国立国会図書館で本を3冊読んだ", [(4, 6)]
    for duplicate in (lambda one: pickle.loads(pickle.dumps(one)), copy.copy, copy.deepcopy):
        for analyse in (lambda: analyzer(text, spans=spans), lambda: analyzer("")):
            assert everything(duplicate(duplicate(analyse()))) == everything(analyse())


@pytest.mark.parametrize("name", ["ja", "ja-long"])
def test_a_result_never_changes(name, tmp_path):
    def everything(analysis):
        return analysis.words, analysis.readings, analysis.confidences, analysis.search_terms()

    analyzer, text = Analyzer(name), "国立国会図書館"
    read, unread = analyzer(text), analyzer(text)
    expected = everything(read)
    for values in everything(read):
        values.clear()
    (tmp_path / "a.csv").write_text(
        "国会,国会,コクエ,名詞\n立国,立国,リッコク,名詞\n", encoding="utf-8"
    )
    analyzer.add_dictionary(tmp_path / "a.csv")
    assert everything(unread) == everything(read) == expected != everything(analyzer(text))


def test_pickles_are_small():
    analyzer = Analyzer("ja-long")
    analyzer.add_words(["星見台"])
    assert len(pickle.dumps(analyzer)) + len(pickle.dumps(analyzer("星見台に住む"))) < 5000


@pytest.mark.parametrize("is_loaded", [False, True])
def test_a_pickled_analyzer_has_its_model_settings_and_user_words(demo, tmp_path, is_loaded):
    demo.tokenizer.add_words(["他在"])
    demo.to_disk(tmp_path)
    with demo.select_pipes(disable="lattice_tagger"):
        config = {"nlp.disabled": ["lattice_tagger"]}
        analyzer = Analyzer(demo) if is_loaded else Analyzer(tmp_path, config=config)
    analyzer.remove_words(["他在"])
    analyzer.add_words(["在北"])
    data = pickle.dumps(analyzer)
    (tmp_path / "tokenizer").unlink()
    analysis = copy.deepcopy(pickle.loads(data))("他在北京")
    assert (analysis.words, analysis.tags) == (["他", "在北", "京"], [""] * 3)


def test_it_is_a_tokenizer_for_scikit_learn(tmp_path):
    joblib = pytest.importorskip("joblib")
    from sklearn.feature_extraction.text import CountVectorizer
    from sklearn.model_selection import cross_val_score
    from sklearn.naive_bayes import MultinomialNB
    from sklearn.pipeline import make_pipeline

    analyzer = Analyzer("zh")
    analyzer.add_words(["松果云端"])
    texts, labels = ["松果云端很好", "今天下雨了"] * 2, [0, 1] * 2
    words = CountVectorizer(tokenizer=analyzer.words, token_pattern=None)
    model = make_pipeline(words, MultinomialNB())
    assert cross_val_score(model, texts, labels, cv=2, n_jobs=2).tolist() == [1, 1]
    joblib.dump(model.fit(texts, labels), tmp_path / "model")
    assert joblib.load(tmp_path / "model")[0].build_analyzer()("松果云端") == ["松果云端"]


class Greeting(str, enum.Enum):
    hello = "你好。世界"


@pytest.mark.parametrize("text", [np.str_("你好。世界"), Greeting.hello])
def test_a_subclass_of_str_is_a_text(zh, text):
    analyzer = Analyzer(zh)
    assert [doc.text for doc in (*zh.pipe([text]), zh(zh.make_doc(text)))] == ["你好。世界"] * 2
    assert analyzer(text, spans=[(0, 2)]).sentences == [(0, 3), (3, 5)]


def test_one_string_is_not_taken_for_many_texts(zh):
    for call in (Analyzer(zh).pipe, Analyzer(zh).batch):
        with pytest.raises(TypeError, match="not one string"):
            call("你好世界")


def test_a_doc_must_have_a_lattice(zh):
    with pytest.raises(ValueError, match="no lattice"):
        Analyzer(zh)(zh("他在北京")[:2].as_doc())


def test_a_pipeline_that_is_dropped_is_freed():
    def count_vocabs():
        gc.collect()
        return sum(isinstance(one, Vocab) for one in gc.get_objects())

    before = count_vocabs()
    assert spacy_lattice.load("ja")("3本買った")[1].morph.get("Reading") == ["ボン"]
    assert count_vocabs() <= before
