from ..characters.alphabet import Alphabet
from ..characters.rules import Rules
from ..lattice.tags import TagSet
from ..lexicons.lexicon import Lexicon
from ..lexicons.pinning import Pinner

class Scanner:
    alphabet: Alphabet
    lexicon: Lexicon
    tags: TagSet
    rules: Rules
    def __init__(
        self,
        alphabet: Alphabet,
        lexicon: Lexicon,
        tags: TagSet,
        rules: Rules,
        pinner: Pinner | None = None,
    ) -> None: ...
