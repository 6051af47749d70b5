"""The universal parts of speech."""

UPOS = frozenset(
    {"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"}
    | {"PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"}
)
SPACY_POS = UPOS | {"", "CONJ", "EOL", "SPACE"}  # all that `token.pos_` can hold
