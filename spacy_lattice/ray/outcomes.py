"""Analyses texts so that a bad one spoils only its own row."""

from typing import Any

from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import Analysis, analyse_batch
from ..errors import InputError

Outcome = Analysis | InputError


def analyse_all(pipeline: CompiledPipeline, texts: list[Any]) -> list[Outcome]:
    """An InputError in place of a text stands for a row that could not be read."""
    if all(isinstance(text, str) for text in texts):
        try:
            return list(analyse_batch(pipeline, texts))
        except InputError:
            pass  # the error does not say which text it was
    return [_analyse(pipeline, text) for text in texts]


def _analyse(pipeline: CompiledPipeline, text: Any) -> Outcome:
    if isinstance(text, InputError):
        return text
    if text is None:
        return InputError("the text is missing or null")
    if not isinstance(text, str):
        return InputError(f"the text is of type {type(text).__name__}, not a string")
    try:
        return analyse_batch(pipeline, [text])[0]
    except InputError as error:
        return error
