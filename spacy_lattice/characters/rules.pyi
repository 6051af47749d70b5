class Rules:
    def __init__(
        self,
        addresses: bool = True,
        numbers: bool = True,
        latin: bool = True,
        spaced_words: bool = False,
    ) -> None: ...
