"""Adds new words to a vocabulary, with the attributes that spaCy would give them.

spaCy calls two dozen Python functions for each. In a word of letters without case, as most Chinese
and Japanese words are, the answers of its stock functions are known.
"""
cimport cython

from functools import partial
from types import FunctionType

from spacy import attrs
from spacy.lang import lex_attrs
from spacy.util import add_lookups


cdef extern from "Python.h":
    bint Py_UNICODE_ISALPHA(Py_UCS4 character)
    int PyGC_Disable()
    int PyGC_Enable()

cdef enum:
    LONG_WORD = 100  # from which spaCy gives a word another shape
    SHAPE_RUN = 4

cdef enum Rule:
    ASK, ITSELF, FIRST, LAST_THREE, SHAPE, CONSTANT, LISTED, NORM, NUMBER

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
cdef class LexemeMaker:
    def __init__(self, vocab):
        self.vocab = vocab

    cdef list add(self, list words):
        """Returns their ids. Many at once cost half as much each, as the code stays in cache."""
        cdef list orths = list(map(self.vocab.strings.add, words))
        cdef dict caseless = {}
        for word, orth in zip(words, orths):
            if is_caseless(word) and self.vocab.lex_attr_getters:
                caseless[word] = orth
            else:
                self.vocab[orth]
        if caseless:
            self.add_caseless(caseless)
        return orths

    cdef add_caseless(self, dict orths):
        vocab = self.vocab
        functions = vocab.lex_attr_getters
        if functions != self.functions:
            self.plan(functions)
        stand_ins = {
            attribute: (<Answer>one).answer_all(orths).get for attribute, one in self.answers
        }
        # Python code may let another thread in, so none runs from here on: not even a finalizer.
        was_collecting = PyGC_Disable()
        try:
            vocab.lex_attr_getters = stand_ins
            for orth in orths.values():
                vocab[orth]
        finally:
            vocab.lex_attr_getters = functions
            if was_collecting:
                PyGC_Enable()

    cdef plan(self, dict functions):
        answers = [
            (attribute, Answer(function, self.intern))
            for attribute, function in functions.items()
            if NEVER.get(attribute) is not function
        ]
        self.functions, self.answers = dict(functions), answers

    def intern(self, value):
        """A string's id spares spaCy a lookup, but would not outlast a memory zone."""
        if isinstance(value, str) and not self.vocab.in_memory_zone:
            return self.vocab.strings.add(value, allow_transient=False)
        return value
