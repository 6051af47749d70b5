"""Between Sentences and spaCy's Docs. spaCy is imported only once a Doc is asked for."""

import re
from typing import TYPE_CHECKING, Any

from .sentence import Sentence, Syntax, Word

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token
    from spacy.vocab import Vocab

GAP_TAG, GAP_POS = "_SP", "SPACE"  # spaCy's own, here for invisible characters too
PARTIAL_KEY = "spacy_lattice.partial"  # in user_data: annotation that tokens cannot express
_GAP_PIECE = re.compile(r"\s+|\S+")


def add_gap(gap: str, tokens: list[Any], spaces: list[bool]) -> None:
    """Add the text between two words, as spaCy would: a space that follows a token belongs to
    it, and other whitespace is a token. So are invisible characters, apart from whitespace."""
    for piece in _GAP_PIECE.findall(gap):
        if tokens and piece.startswith(" "):
            spaces[-1], piece = True, piece[1:]
        if piece:
            tokens.append(piece)
            spaces.append(False)


def sentence_to_doc(sentence: Sentence, vocab: "Vocab") -> "Doc":
    from spacy.tokens import Doc

    tokens: list[str] = []
    spaces: list[bool] = []
    places, end = [], 0
    for word in sentence.words:
        if word.start > end:
            add_gap(sentence.text[end : word.start], tokens, spaces)
        places.append(len(tokens))
        tokens.append(sentence.text[word.start : word.end])
        spaces.append(False)
        end = word.end
    add_gap(sentence.text[end:], tokens, spaces)
    if sentence.partial:
        partial = (sentence.words, sentence.cuts, sentence.joins)
        return Doc(vocab, tokens, spaces, user_data={PARTIAL_KEY: partial})

    def column(values: list[Any], for_gaps: Any) -> Any:
        if not any(values):
            return None
        by_place = dict(zip(places, values, strict=True))
        return [by_place.get(place, for_gaps) for place in range(len(tokens))]

    return Doc(
        vocab,
        tokens,
        spaces,
        tags=column([word.tag for word in sentence.words], GAP_TAG),
        pos=column([word.pos for word in sentence.words], GAP_POS),
        lemmas=column([word.lemma for word in sentence.syntax], ""),
        morphs=column([word.morph for word in sentence.syntax], ""),
        **_tree(sentence.syntax, places, len(tokens)),
    )


def _tree(syntax: tuple[Syntax, ...], places: list[int], n_tokens: int) -> dict[str, Any]:
    if not any(word.dep for word in syntax):
        return {}
    # spaCy attaches whitespace to the token before it.
    heads = [place - 1 if place > places[0] else places[0] for place in range(n_tokens)]
    deps = ["dep"] * n_tokens
    for place, word in zip(places, syntax, strict=True):
        heads[place] = place if word.head is None else places[word.head]
        deps[place] = "ROOT" if word.dep.lower() == "root" else word.dep
    return {"heads": heads, "deps": deps}


def word_tokens(doc: "Doc") -> "list[Token]":
    """Without the tokens between words."""
    return [token for token in doc if not token.is_space and token.tag_ != GAP_TAG]


def sentence_from_doc(doc: "Doc") -> Sentence:
    """The words and tags of a Doc, without the tokens between its words."""
    if PARTIAL_KEY in doc.user_data:
        marked, cuts, joins = doc.user_data[PARTIAL_KEY]
        return Sentence(doc.text, tuple(Word(*w) for w in marked), True, tuple(cuts), tuple(joins))
    words = []
    for token in doc:
        form, tag = token.text, token.tag_
        if not form.isspace() and tag != GAP_TAG:
            start = token.idx + len(form) - len(form.lstrip())
            words.append(Word(start, start + len(form.strip()), tag, token.pos_))
    return Sentence(doc.text, tuple(words))
