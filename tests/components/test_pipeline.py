"""The components as spaCy's own tools use them."""

import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from math import exp

import pytest
import spacy
from spacy.language import Language
from spacy.matcher import Matcher, PhraseMatcher
from spacy.tokens import Doc, DocBin, Span, Token

import spacy_lattice
from spacy_lattice import Analyzer

TEXTS = ["他在北京工作。", "", "研究生命的起源。 他说的确实在理！", "两行\n文字"]
PIECES = ["南京市", "长江大桥", "下雨天", "留客天", "乒乓球", "拍卖完了"]
PIECES += ["结婚的", "和尚未", "欢迎新", "老师生", "前来就餐"]


def analysis(doc):
    return [
        (token.text, token.whitespace_, token.tag_, token.pos_, token._.confidence) for token in doc
    ]


@pytest.fixture(scope="module")
def resegmented(zh):
    """Texts in which the reranker moves a boundary, and so has to make a new Doc."""
    texts = [f"他来了。{one}{other}。" for one in PIECES for other in PIECES]
    found = [t for t in texts if [w.text for w in zh(t)] != [w.text for w in zh.make_doc(t)]]
    assert len(found) >= 3
    return found


def test_each_stage_leaves_a_usable_doc(zh):
    words = ["他", "在", "北京", "工作", "。"]
    assert [(t.text, t.tag_) for t in zh.make_doc(TEXTS[0])] == [(word, "") for word in words]
    for disable in (["lattice_reranker"], []):
        doc = zh(TEXTS[0], disable=disable)
        assert [t.text for t in doc] == words
        assert [(t.tag_, t.pos_) for t in doc][::2] == [
            ("PRP", "PRON"),
            ("NNP", "PROPN"),
            (".", "PUNCT"),
        ]
    assert Doc(zh.vocab, words=words)._.lattice is None


def test_copies_of_a_pipeline_agree_with_it(bundled, tmp_path):
    nlp, text = bundled["ja"], "昨日は雨が降ったので、家で本を読みました。"
    nlp.to_disk(tmp_path)
    from_bytes = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    for copy in (spacy.load(tmp_path), from_bytes, pickle.loads(pickle.dumps(nlp))):
        assert copy(text).to_json() == nlp(text).to_json()
        assert copy(text)._.lattice == nlp(text)._.lattice


def test_contexts_survive_a_new_doc(zh, resegmented):
    docs = map(zh.make_doc, resegmented)
    pairs = list(zh.pipe(((doc, i) for i, doc in enumerate(docs)), as_tuples=True))
    assert [(doc.text, i) for doc, i in pairs] == [(text, i) for i, text in enumerate(resegmented)]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_several_processes_agree_with_one(zh, resegmented, method, monkeypatch):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this platform cannot {method}")
    monkeypatch.setattr("spacy.language.mp", multiprocessing.get_context(method))
    texts = [*TEXTS, *resegmented]
    pairs = zh.pipe(((text, text) for text in texts), as_tuples=True, n_process=2, batch_size=2)
    assert [(analysis(doc), text) for doc, text in pairs] == [(analysis(zh(t)), t) for t in texts]


@pytest.mark.parametrize(
    "name, pattern",
    [("zh", "{0}在北京研究{0}的{1}号起源。"), ("ja", "{0}さんは{0}町で{1}本買った。")],
)
def test_threads_can_share_a_pipeline_from_its_first_text(bundled, name, pattern):
    def contents(doc):
        lexemes = [(t.lex.flags, t.lex.norm_, t.shape_, t.suffix_, t.norm_) for t in doc]
        return doc.to_json(), analysis(doc), lexemes

    def analyse(number):
        return nlp(texts[number] if number % 2 else nlp.make_doc(texts[number]))

    # Each text brings new words, so that the threads fill the vocabulary and the caches together.
    nlp, interval = spacy_lattice.load(name), sys.getswitchinterval()
    texts = [pattern.format(chr(0x4E80 + n // 2) + chr(0x5E00 + n // 3), n) for n in range(400)]
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            docs = list(pool.map(analyse, range(len(texts))))
    finally:
        sys.setswitchinterval(interval)
    assert list(map(contents, docs)) == list(map(contents, bundled[name].pipe(texts)))


def test_docbin_keeps_the_lattice_without_the_model(zh):
    docs = list(zh.pipe(TEXTS))
    stored = DocBin(docs=docs, store_user_data=True).to_bytes()
    for doc, copy in zip(docs, DocBin().from_bytes(stored).get_docs(spacy.Vocab()), strict=True):
        assert analysis(copy) == analysis(doc)
        assert copy._.lattice.nbest(4) == doc._.lattice.nbest(4)


def test_matchers_rulers_and_sentencizer():
    nlp = spacy_lattice.load("zh")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "GPE", "pattern": "北京"}])
    matcher, phrases = Matcher(nlp.vocab), PhraseMatcher(nlp.vocab)
    matcher.add("name", [[{"POS": "PROPN", "TAG": "NNP"}]])
    phrases.add("phrase", [nlp.make_doc("北京工作")])
    doc = nlp("他在北京工作。我很好！")
    assert [span.text for span in matcher(doc, as_spans=True)] == ["北京"]
    assert [span.text for span in phrases(doc, as_spans=True)] == ["北京工作"]
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("北京", "GPE")]
    assert [sentence.text for sentence in doc.sents] == ["他在北京工作。", "我很好！"]


@Language.component("test_annotate")
def annotate(doc):
    doc.cats["greeting"], doc.user_data["source"] = 0.5, "test"
    doc.ents = [Span(doc, 0, 1, "PERSON", kb_id="Q1")]
    doc.spans["verbs"] = [Span(doc, 1, 3, "VP")]
    doc[1].lemma_, doc[2].norm_ = "來", "啦"
    doc[0]._.test_mark = True
    return doc


def test_what_earlier_components_set_moves_to_the_new_doc(zh, resegmented):
    Token.set_extension("test_mark", default=False, force=True)
    nlp = spacy_lattice.load("zh")
    nlp.add_pipe("sentencizer", first=True)
    nlp.add_pipe("test_annotate", before="lattice_reranker")
    for text in resegmented:
        doc = nlp(text)
        assert [row[:4] for row in analysis(doc)] == [row[:4] for row in analysis(zh(text))]
        # The annotations rule some paths out, and the others share all the probability.
        paths = doc._.lattice.nbest(10_000)
        for token in doc:
            word = (token.idx, token.text, token.tag_, token.pos_)
            through = [
                p for p in paths if word in [(e.start, e.text, e.tag, e.pos) for e in p.edges]
            ]
            assert token._.confidence == pytest.approx(sum(exp(p.score) for p in through), abs=1e-4)
        assert (doc.cats, doc.user_data["source"]) == ({"greeting": 0.5}, "test")
        assert [(e.text, e.label_, e.kb_id_) for e in doc.ents] == [("他", "PERSON", "Q1")]
        assert {token.ent_iob_ for token in doc[1:]} == {"O"}
        assert [(span.text, span.label_) for span in doc.spans["verbs"]] == [("来了", "VP")]
        assert (doc[1].lemma_, doc[2].norm_, doc[0]._.test_mark) == ("來", "啦", True)
        assert [sentence.text for sentence in doc.sents] == [text[:4], text[4:]]


@pytest.mark.parametrize(
    "name, value",
    [
        ("lemma_", "x"),
        ("norm_", "x"),
        ("dep_", "x"),
        ("ent_type_", "X"),
        ("ent_kb_id_", "Q1"),
        ("is_sent_start", True),
    ],
)
@pytest.mark.parametrize("stages_before", [0, 1])
def test_one_change_between_stages_is_noticed(zh, resegmented, stages_before, name, value):
    """The stages skip their checks on a Doc that seems untouched."""
    stages = [stage for _, stage in zh.pipeline]
    doc = zh(resegmented[0], disable=zh.pipe_names[stages_before:])
    setattr(doc[-1], name, value)
    for stage in stages[stages_before:]:
        doc = stage(doc)
    assert doc[-1].text == "。"
    assert getattr(doc[-1], name) == value


def test_the_reranker_does_not_move_the_edges_of_an_entity(zh, resegmented):
    for text in resegmented:
        doc = zh.make_doc(text)
        doc.ents = [Span(doc, i, i + 1, "X") for i in range(len(doc))]
        expected = [entity.text for entity in doc.ents]
        assert [entity.text for entity in zh(doc).ents] == expected


def test_tokens_that_the_user_changed_are_kept(zh, resegmented):
    for stage in (zh, zh.get_pipe("lattice_reranker")):
        doc = zh(resegmented[0], disable=["lattice_reranker"] if stage is not zh else zh.pipe_names)
        with doc.retokenize() as retokenizer:  # as many tokens as before, but other ones
            retokenizer.merge(doc[0:2])
            long = next(token for token in doc[2:] if len(token) > 1)
            retokenizer.split(long, [long.text[0], long.text[1:]], [(long, 0), (long, 0)])
        expected = [token.text for token in doc]
        assert [token.text for token in stage(doc)] == expected
    assert doc[0]._.confidence is None


def test_a_span_as_a_doc_has_no_stale_lattice(zh):
    part = zh(TEXTS[2])[2:5].as_doc(copy_user_data=True)
    assert part._.lattice is None
    assert zh(part)._.lattice.best.words == [token.text for token in part]


@pytest.mark.parametrize("name, text", [("zh", "X光照见了{}号NOUN。"), ("ja", "X線で{}番を見た。")])
def test_memory_zones_free_their_strings_and_do_no_harm(name, text):
    nlp, sizes = spacy_lattice.load(name), []
    for number in [1111, 2222, 1111, 3333]:
        with nlp.memory_zone():
            doc = nlp(text.format(number))
            assert doc.text == text.format(number)
            assert [token.tag_ for token in doc] == Analyzer(nlp)(doc.text).tags
            assert name == "zh" or [token.lemma_ for token in doc][3::3] == [str(number), "見る"]
        # spaCy keeps every value of `morph` for good.
        sizes.append(sum(not one.startswith("Reading=") for one in nlp.vocab.strings))
    assert sizes[1] == sizes[2] == sizes[3]


def test_a_long_text_without_punctuation(zh):
    clause = "研究生命起源的确实在重要"
    doc = zh(clause * 8000)
    assert doc.text == clause * 8000
    # Every repetition but the first and the last has the same neighbours, and so the same words.
    middle = [(t.text, t.tag_) for t in zh(clause * 3) if len(clause) <= t.idx < 2 * len(clause)]
    inner = [(t.text, t.tag_) for t in doc if len(clause) <= t.idx < 7999 * len(clause)]
    assert ("生命", "NN") in middle
    assert inner == middle * 7998
    assert all(0 < token._.confidence <= 1 for token in doc[-20:])


def test_a_component_without_our_tokenizer_says_so():
    nlp = spacy.blank("zh")
    nlp.add_pipe("lattice_tagger")
    with pytest.raises(ValueError, match=r"needs the tokenizer spacy_lattice\.Tokenizer\.v1"):
        nlp.initialize()
