class Rules:
    def __init__(
        self,
        addresses: bool,
        numbers: bool,
        latin: bool,
        times: bool,
        codes: bool,
        spaced_words: bool,
    ) -> None: ...
