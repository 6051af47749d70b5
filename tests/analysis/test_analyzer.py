import copy
import pickle
import subprocess
import sys
from itertools import count, islice

import pytest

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
        ("import spacy; spacy.blank('en')", ["spacy_lattice.engine", "spacy_lattice.lattice"]),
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
