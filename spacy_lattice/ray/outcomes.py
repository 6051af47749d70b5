"""Analyses texts so that a bad one spoils only its own row."""

from typing import Any

from ..analysis.analyzer import Analyzer
from ..analysis.result import Analysis
from ..errors import InputError

Outcome = Analysis | InputError


def analyse_all(analyzer: Analyzer, texts: list[Any]) -> list[Outcome]:
    """An InputError in place of a text stands for a row that could not be read."""
    if all(isinstance(text, str) for text in texts):
        try:
            return list(analyzer.batch(texts))
        except InputError:
            pass  # the error does not say which text it was
    return [_analyse(analyzer, text) for text in texts]


def _analyse(analyzer: Analyzer, text: Any) -> Outcome:
    if isinstance(text, InputError):
        return text
    if text is None:
        return InputError("the text is missing or null")
    if not isinstance(text, str):
        return InputError(f"the text is of type {type(text).__name__}, not a string")
    try:
        return analyzer(text)
    except InputError as error:
        return error
