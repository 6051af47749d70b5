"""A JSON object a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ..errors import InputError
from ..sentence import Sentence
from .parsing import Lines, origin, parse_upos
from .spacing import find_forms, is_gap, join_forms, sentence_from_starts

_SURROGATE = re.compile("[\ud800-\udfff]")


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        if not line.strip():
            continue
        try:
            sentence = _parse(json.loads(line), origin(source, number))
        except json.JSONDecodeError as error:
            cause = f"invalid JSON at column {error.colno} ({error.msg})"
            raise InputError.at(source, number, cause) from None
        except (ValueError, RecursionError) as error:
            raise InputError.at(source, number, str(error)) from None
        yield sentence


def _parse(fields: Any, place: str) -> Sentence:
    if not isinstance(fields, dict) or not isinstance(fields.get("words"), list):
        raise ValueError('expected an object with a list of "words"')
    forms, tags, pos = (strings_of(fields, key) for key in ("words", "tags", "pos"))
    if not all(forms):
        raise ValueError('"words" holds an empty word')
    text = fields.get("text")
    if text is None:
        text, starts = join_forms(forms)
    elif not isinstance(text, str):
        raise ValueError('"text" must be a string')
    else:
        starts = _locate(text, forms, fields.get("offsets"))
    if _SURROGATE.search(text + "".join(tags)):
        raise ValueError("the text or a tag holds a lone surrogate")
    return sentence_from_starts(text, starts, forms, tags, list(map(parse_upos, pos)), place)


def strings_of(fields: dict[str, Any], key: str) -> list[str]:
    count = len(fields["words"])
    if (values := fields.get(key)) is None:
        return [""] * count
    if not isinstance(values, list) or not all(isinstance(item, str | None) for item in values):
        raise ValueError(f'"{key}" must be a list of strings')
    if len(values) != count:
        raise ValueError(f'there are {count} "words" and {len(values)} "{key}"')
    return [value or "" for value in values]


def _locate(text: str, forms: list[str], offsets: Any) -> list[int]:
    if offsets is None:
        starts = find_forms(text, forms)
        if starts is None or not is_gap(text[starts[-1] + len(forms[-1]) :] if forms else text):
            raise ValueError('the "words" do not spell the "text"')
        return starts
    if not isinstance(offsets, list) or len(offsets) != len(forms):
        raise ValueError('"offsets" must hold a [start, end] pair for each word')
    position = 0
    for form, span in zip(forms, offsets, strict=True):
        match span:
            case [int(start), int(end)] if position <= start < end <= len(text):
                if text[start:end] == form:
                    position = end
                    continue
        raise ValueError(f'the "offsets" {span} are out of order, or not those of {form!r}')
    return [start for start, _ in offsets]
