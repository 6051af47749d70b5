"""jieba's interface, on the pipeline `zh-web`. The words differ: see docs/jieba.md."""

from . import analyse, posseg
from .tokenizer import Tokenizer, dt

__all__ = ["Tokenizer", "analyse", "dt", "posseg"]

cut, lcut, tokenize = dt.cut, dt.lcut, dt.tokenize
cut_for_search, lcut_for_search = dt.cut_for_search, dt.lcut_for_search
add_word, del_word, suggest_freq = dt.add_word, dt.del_word, dt.suggest_freq
initialize, load_userdict, set_dictionary = dt.initialize, dt.load_userdict, dt.set_dictionary


def setLogLevel(log_level: int | str) -> None:
    """Nothing is logged."""


def enable_paddle() -> None:
    """There is one model."""


def enable_parallel(processnum: int | None = None) -> None:
    """Threads may call `cut` at once, so there is nothing to enable."""


def disable_parallel() -> None:
    """See `enable_parallel`."""
