from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice.annotate.forms.dictionary import LemmaDictionary, LemmaEntry
from spacy_lattice.annotate.forms.trainer import GoldWord, train_lemmatizer
from spacy_lattice.lattice.words import TaggedWords
from spacy_lattice.lexicons.entry import Entry

short = st.text("あいカ見る𠮷", min_size=1, max_size=4)


@given(st.dictionaries(short, st.tuples(short, short, short), max_size=300), short)
def test_entries_come_back_as_they_went_in(words, other):
    dictionary = LemmaDictionary.build(
        Entry(word, "動詞", inflection="x;y", lemma=lemma, reading=reading, norm=norm)
        for word, (lemma, reading, norm) in words.items()
    )
    for word in [*words, other]:
        expected = [LemmaEntry("動詞", "x;y", *words[word])] if word in words else []
        assert dictionary.of(word) == expected


def test_it_learns_which_reading_goes_with_which_neighbour():
    entries = [
        Entry("方", "名詞", cost=0, reading="ホウ"),
        Entry("方", "名詞", cost=1000, reading="カタ"),
    ]
    corpus = [
        [GoldWord(before, "連体詞"), GoldWord("方", "名詞", reading=reading)]
        for before, reading in [("あの", "カタ"), ("北の", "ホウ")] * 20
    ]

    def read(corpora):
        lemmatizer = train_lemmatizer(entries, corpora, {})
        pairs = [TaggedWords.of([one, "方"], ["連体詞", "名詞"]) for one in ("あの", "北の")]
        return [lemmatizer.forms(pair)[1].reading for pair in pairs]

    assert read([]) == ["ホウ", "ホウ"]
    assert read([corpus]) == ["カタ", "ホウ"]


def test_a_reading_that_only_the_corpus_has_becomes_an_entry():
    corpus = [[GoldWord("心愛", "名詞", reading="ココア")]]
    lemmatizer = train_lemmatizer([Entry("心", "名詞", reading="ココロ")], [corpus], {})
    assert lemmatizer.forms(TaggedWords.of(["心愛"], ["名詞"]))[0].reading == "ココア"
