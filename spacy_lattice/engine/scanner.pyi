from ..characters.alphabet import Alphabet
from ..characters.rules import Rules
from ..lattice.tags import TagSet
from ..lexicons.lexicon import Lexicon
from ..lexicons.user_matcher import UserWordMatcher

class Scanner:
    alphabet: Alphabet
    lexicon: Lexicon
    tags: TagSet
    rules: Rules
    user_words: UserWordMatcher
    def __init__(
        self,
        alphabet: Alphabet,
        lexicon: Lexicon,
        tags: TagSet,
        rules: Rules,
        user_words: UserWordMatcher | None = None,
    ) -> None: ...
    def usual_spelling(self, word: str) -> str: ...
