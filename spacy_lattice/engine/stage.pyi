class Stage:
    level: int

class GivenWords(Stage): ...
