import pytest
import spacy

from spacy_lattice.annotate.forms.trainer import GoldWord, train_lemmatizer
from spacy_lattice.lattice.words import TaggedWords
from spacy_lattice.lexicons.entry import Entry


@pytest.mark.parametrize(
    "text, word, lemma, reading, inflection",
    [
        ("映画を見た。", "見", "見る", "ミ", "上一段-マ行;連用形-一般"),
        ("映画を見ない。", "見", "見る", "ミ", "上一段-マ行;未然形-一般"),
        ("本を読む。", "読む", "読む", "ヨム", "五段-マ行;終止形-一般"),
        ("本を読む人", "読む", "読む", "ヨム", "五段-マ行;連体形-一般"),
        ("とても高かった", "高かっ", "高い", "タカカッ", "形容詞;連用形-促音便"),
        ("東京に住む", "東京", "東京", "トウキョウ", None),
        ("Zzxyを使う", "Zzxy", "Zzxy", None, None),
    ],
)
def test_lemma_reading_and_inflection(ja, text, word, lemma, reading, inflection):
    token = next(token for token in ja(text) if token.text == word)
    morph = token.morph.to_dict()
    assert (token.lemma_, morph.get("Reading"), morph.get("Inflection")) == (
        lemma,
        reading,
        inflection,
    )


def test_it_can_be_disabled(ja):
    doc = ja("映画を見た。", disable=["lattice_lemmatizer"])
    assert not doc.has_annotation("LEMMA") and not doc.has_annotation("MORPH")
    assert doc.has_annotation("TAG")


def test_it_is_built_from_mecab_csv(train_pipeline, tmp_path):
    lexicon = tmp_path / "words.csv"
    lexicon.write_text("北京,0,0,100,PROPN,*,*,*,*,*,燕京,ペキン,ペキン\n", encoding="utf-8")
    nlp = spacy.load(train_pipeline({"paths.lexicon": str(lexicon)}, "pipelines/ja.cfg"))
    token = nlp("他在北京工作。")[2]
    assert (token.lemma_, str(token.morph)) == ("燕京", "Reading=ペキン")


def test_norms_unite_spellings(ja):
    tokens = [ja(f"{word}の準備")[0] for word in ("引っ越し", "引越し", "引越")]
    assert len({token.norm_ for token in tokens}) == 1 < len({token.text for token in tokens})


def test_every_bundled_pipeline_sets_lemmas(bundled):
    for nlp in bundled.values():
        assert all(token.lemma_ for token in nlp("北京  กิน abc"))


def test_a_names_norm_keeps_its_kanji(ja):
    names = ["伊藤", "伊東", "東京"]
    assert [ja(f"{name}に会う")[0].norm_ for name in names] == names


def test_norms_have_one_rule_for_width(bundled):
    assert [token.norm_ for token in bundled["zh-web"]("ａｂｃ，１２")] == ["abc", ",", "12"]


def test_a_surname_is_not_read_as_a_common_noun(ja):
    assert ja("中村さんと高木先生")[-2].morph.get("Reading") == ["タカギ"]


def test_a_variant_kanji_is_read_as_the_usual_one(ja):
    assert ja("髙田さんに会う")[0].morph.get("Reading") == ja("高田さんに会う")[0].morph.get(
        "Reading"
    )


def test_a_compound_is_learnt_by_heart_and_changes_nothing_else():
    entries = [
        Entry("山", "名詞", cost=cost, reading=one) for cost, one in [(0, "ヤマ"), (20_000, "セン")]
    ]
    corpus = [[GoldWord("高い", "形容詞"), GoldWord("山", "名詞", reading="ヤマ")]] * 50
    compound = [GoldWord("氷ノ", "名詞"), GoldWord("山", "名詞", reading="セン")]
    lemmatizer = train_lemmatizer(entries, [corpus], {}, [compound])
    paths = [TaggedWords.of([word, "山"], ["名詞"] * 2) for word in ("氷ノ", "雪ノ")]
    assert [lemmatizer.forms(path)[1].reading for path in paths] == ["セン", "ヤマ"]
