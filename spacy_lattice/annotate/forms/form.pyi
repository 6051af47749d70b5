class Form:
    lemma: str
    reading: str
    norm: str
    inflection: str
    def __init__(self, lemma: str, reading: str, norm: str, inflection: str) -> None: ...
    def with_reading(self, reading: str) -> Form: ...
