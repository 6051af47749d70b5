"""New words get their attributes by a short cut, which must give what spaCy itself does."""

from itertools import chain

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.attrs import IDS, LOWER
from spacy.lang import lex_attrs

from spacy_lattice.components.fast import lexemes

LETTERS = "一二三十万亿零两的了是のですァー々〇㐀Aa1。ก่"
STRINGS = ("lower_", "norm_", "prefix_", "suffix_", "shape_", "lang_")


def attributes(lexeme):
    return lexeme.flags, *(getattr(lexeme, name) for name in STRINGS)


@pytest.mark.parametrize("name", ["zh", "ja", "th"])
@given(word=st.text(LETTERS, min_size=1, max_size=6) | st.just("字" * 100))
def test_a_new_word_has_spacys_attributes(bundled, plain_vocabs, name, word):
    doc = bundled[name].tokenizer.constrain(word, [(0, len(word))])
    assert attributes(doc[0].lex) == attributes(plain_vocabs[name][word])


@pytest.mark.parametrize("name", ["zh", "ja"])
@given(texts=st.lists(st.text(LETTERS + " ", max_size=12), max_size=5))
def test_the_words_of_a_batch_have_spacys_attributes(bundled, plain_vocabs, name, texts):
    for token in chain.from_iterable(bundled[name].pipe(texts)):
        assert attributes(token.lex) == attributes(plain_vocabs[name][token.text])


@pytest.fixture(scope="module")
def plain_vocabs():
    classes = {name: spacy.util.get_lang_class(name) for name in ("zh", "ja", "th")}
    return {name: spacy.vocab.create_vocab(name, one.Defaults) for name, one in classes.items()}


def test_a_users_own_functions_are_asked(demo):
    demo("他")
    flag = demo.vocab.add_flag(lambda word: word == "鑫", IDS["FLAG40"])
    demo.vocab.lex_attr_getters[LOWER] = lambda word: word * 2
    functions = demo.vocab.lex_attr_getters
    (token,) = demo("鑫")
    assert (token.check_flag(flag), token.lower_) == (True, "鑫鑫")
    assert demo.vocab.lex_attr_getters is functions


def test_attributes_outlast_the_zone_of_the_first_word(demo):
    with demo.memory_zone():
        demo("淼")
    assert attributes(demo("焱")[0].lex)[1:] == ("焱", "焱", "焱", "焱", "x", "zh")


def test_a_wrong_short_cut_is_noticed_and_not_taken(demo, monkeypatch):
    monkeypatch.setitem(lexemes.RULES, lex_attrs.suffix, lexemes.RULES[lex_attrs.prefix])
    demo.vocab.lex_attr_getters[IDS["FLAG41"]] = str.isdigit  # so that it plans again
    assert demo.tokenizer.constrain("鑫淼", [(0, 2)])[0].suffix_ == "鑫淼"
