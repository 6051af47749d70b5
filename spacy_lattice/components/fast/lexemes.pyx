"""Adds new words to a vocabulary, with the attributes that spaCy would give them.

spaCy calls two dozen Python functions for each. In a word of letters without case, as most Chinese
and Japanese words are, the answers of its stock functions are known. That makes a first pass over a
text 1.6 times as fast. Should a spaCy give other attributes, every word goes spaCy's own way.
"""
cimport cython

from functools import partial
from threading import get_ident
from types import FunctionType

from spacy import attrs
from spacy.lang import lex_attrs
from spacy.util import add_lookups
from spacy.vocab import Vocab


cdef extern from "Python.h":
    bint Py_UNICODE_ISALPHA(Py_UCS4 character)

cdef enum:
    LONG_WORD = 100  # from which spaCy gives a word another shape
    SHAPE_RUN = 4

cdef enum Rule:
    ASK, ITSELF, FIRST, LAST_THREE, SHAPE, CONSTANT, LISTED, NORM, NUMBER

PROBES = ["的", "の", "一", "第二", "十万", "ー", "々", "東京", "アイスクリーム"]
CHINESE = "spacy.lang.zh.lex_attrs"
RULES = {
    lex_attrs.lower: ITSELF,
    lex_attrs.prefix: FIRST,
    lex_attrs.suffix: LAST_THREE,
    lex_attrs.word_shape: SHAPE,
}
# A new lexeme's flags are all off.
NEVER = {
    getattr(attrs, name.upper()): getattr(lex_attrs, name)
    for name in (
        "is_digit is_lower is_space is_title is_upper is_punct is_ascii is_bracket is_quote "
        "is_left_punct is_right_punct is_currency like_email like_url like_num"
    ).split()
}


@cython.final
cdef class Answer:
    """What one of the vocabulary's functions says of such a word."""

    cdef object function, known
    cdef Rule rule

    def __init__(self, function, intern):
        self.function, self.rule = function, ASK
        inner = function.func if type(function) is partial else None
        if type(function) is FunctionType and function in RULES:
            self.rule = RULES[function]
            self.known = [intern("x" * size) for size in range(<int>SHAPE_RUN + 1)]
        elif function is lex_attrs.is_alpha or inner is lex_attrs.get_lang:
            self.rule, self.known = CONSTANT, intern(function("字"))
        elif inner is lex_attrs.is_stop and "stops" in function.keywords:
            self.rule, self.known = LISTED, function.keywords["stops"]
        elif inner is add_lookups(None).func and function.args[0] is lex_attrs.lower:
            self.rule, self.known = NORM, function.args[1]
        elif getattr(function, "__module__", "") == CHINESE and function.__name__ == "like_num":
            lists = [one for one in function.__globals__.values() if isinstance(one, list)]
            self.rule, self.known = NUMBER, {word[0] for one in lists for word in one}

    cdef answer(self, str word, orth):
        if self.rule == ITSELF:
            return orth
        if self.rule == FIRST:
            return word[:1] if len(word) > 1 else orth
        if self.rule == LAST_THREE:
            return word[len(word) - 3:] if len(word) > 3 else orth
        if self.rule == SHAPE:
            return self.known[min(len(word), <int>SHAPE_RUN)]
        if self.rule == CONSTANT:
            return self.known
        if self.rule == LISTED:
            return word in self.known or None
        if self.rule == NORM and not is_in_any(word, self.known):
            return orth
        if self.rule == NUMBER and word[:1] not in self.known:
            return None
        return self.function(word)

    cdef dict answer_all(self, dict orths):
        return {word: self.answer(word, orth) for word, orth in orths.items()}


cdef bint is_in_any(str word, tuple tables) except -1:
    for table in tables:
        if word in table:
            return True
    return False


cdef bint is_caseless(str word) except -1:
    cdef Py_UCS4 letter
    for letter in word:
        if not (0x3000 < letter < 0xA000 and Py_UNICODE_ISALPHA(letter)):
            return False
    return len(word) < LONG_WORD


@cython.final
cdef class StandIn(dict):
    """The vocabulary's functions, while one thread adds words. Only that one gets the answers."""

    cdef object thread, answers

    def items(self):
        return self.answers if get_ident() == self.thread else dict.items(self)


@cython.final
cdef class LexemeMaker:
    def __init__(self, vocab):
        self.vocab = vocab

    cdef list add(self, list words):
        """Returns their ids. Many at once cost half as much each, as the code stays in cache."""
        cdef list orths = list(map(self.vocab.strings.add, words))
        cdef dict caseless = {}
        cdef bint is_quick = bool(words) and self.is_planned(self.vocab.lex_attr_getters)
        for word, orth in zip(words, orths):
            if is_quick and is_caseless(word):
                caseless[word] = orth
            else:
                self.vocab[orth]
        if caseless:
            add_caseless(self.vocab, caseless, self.answers)
        return orths

    cdef bint is_planned(self, functions) except -1:
        if type(functions) is not dict:  # as while another thread is at it
            return False
        if functions != self.functions:
            answers = [
                (attribute, Answer(function, self.intern))
                for attribute, function in functions.items()
                if NEVER.get(attribute) is not function
            ]
            self.answers = answers if agrees_with_spacy(functions, answers) else []
            self.functions = dict(functions)
        return bool(self.answers)

    def intern(self, value):
        """A string's id spares spaCy a lookup, but would not outlast a memory zone."""
        if isinstance(value, str) and not self.vocab.in_memory_zone:
            return self.vocab.strings.add(value, allow_transient=False)
        return value


cdef add_caseless(vocab, dict orths, list answers):
    cdef list known = [(name, (<Answer>one).answer_all(orths).get) for name, one in answers]
    cdef StandIn stand_in = StandIn(functions := vocab.lex_attr_getters)
    thread = get_ident()
    if vocab.lex_attr_getters is functions and type(functions) is dict:
        stand_in.thread, stand_in.answers, vocab.lex_attr_getters = thread, known, stand_in
    try:
        for orth in orths.values():
            vocab[orth]
    finally:
        if stand_in.answers is not None:
            vocab.lex_attr_getters = functions


cdef bint agrees_with_spacy(dict functions, list answers) except -1:
    def describe(vocab):
        lexemes = [vocab[word] for word in PROBES]
        return [(x.flags, x.lower, x.norm, x.prefix, x.suffix, x.shape, x.lang) for x in lexemes]

    try:
        ours, theirs = Vocab(dict(functions)), Vocab(dict(functions))
        add_caseless(ours, {word: ours.strings.add(word) for word in PROBES}, answers)
        return describe(ours) == describe(theirs)
    except Exception:
        return False
