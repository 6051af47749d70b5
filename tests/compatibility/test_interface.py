"""Pins the public interface. A release may add to interface.json, and never take from it."""

import inspect
import json
import re
from functools import cached_property
from importlib.metadata import distribution
from pathlib import Path

import spacy
from typer.main import get_command

import spacy_lattice
from spacy_lattice.cli.app import app

TOKENIZER_METHODS = (
    "add_words remove_words add_dictionary add_patterns constrain search_terms initialize"
)


def members(cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith("spacy_lattice")]
    return {*getattr(cls, "__annotations__", ())}.union(*map(vars, own))


def public_objects(nlp):
    """Each public function, class, member and registered name."""
    objects = {}
    for name in spacy_lattice.__all__:
        value = objects[name] = getattr(spacy_lattice, name)
        if inspect.isclass(value) and name != "InputError":
            for member in members(value):
                if not member.startswith("_") or member == "__call__":
                    objects[f"{name}.{member}"] = getattr(value, member, None)
    for name in ("Analyzer", "BatchTagger"):
        objects[f"{name}.__init__"] = objects[name].__init__
    for name in TOKENIZER_METHODS.split():
        objects[f"nlp.tokenizer.{name}"] = getattr(nlp.tokenizer, name)
    for point in distribution("spacy-lattice").entry_points:
        if point.group.startswith("spacy_"):
            registry = point.group.removeprefix("spacy_")
            objects[f"{point.group} {point.name}"] = spacy.registry.get(registry, point.name)
    return objects


def parameters(name, value):
    """With their defaults. A language's are spaCy's own."""
    if name.startswith("spacy_languages"):
        return []
    if not (inspect.isfunction(value) or inspect.ismethod(value) or name.startswith("spacy_")):
        return []
    return [
        one.name if one.default is one.empty else f"{one.name}={one.default!r}"
        for one in inspect.signature(value).parameters.values()
        if one.name != "self"
    ]


def flags(command):
    return [
        flag if option.default in (None, ...) else f"{flag}={option.default!r}"
        for option in command.params
        for flag in option.opts + option.secondary_opts
    ]


def current_interface(nlp):
    interface = {name: parameters(name, value) for name, value in public_objects(nlp).items()}
    for name, command in get_command(app).commands.items():
        interface[f"spacy-lattice {name}"] = flags(command)
    return interface


def test_the_public_interface_is_the_pinned_one(demo):
    pinned = json.loads(Path(__file__).with_name("interface.json").read_bytes())
    assert current_interface(demo) == pinned


def test_the_api_page_has_a_row_for_every_name_with_all_its_parameters(demo, root):
    page = (root / "docs/api.md").read_text(encoding="utf-8")
    rows = [
        {*re.findall(r"[-\w]+", f"{heading} {row}")}
        for heading, body in (section.split("\n", 1) for section in page.split("\n## "))
        for row in re.findall(r"(?m)^\|.*", body)
    ]
    missing = []
    for name, items in current_interface(demo).items():
        name = re.sub(r"spacy_\w+ |spacy_lattice\.|\.v1|\.__\w+", "", name)
        needed = {*re.findall(r"[-\w]+", name), *(item.partition("=")[0] for item in items)}
        if not any(needed - {"nlp", "name"} <= row for row in rows):
            missing.append(name)
    assert missing == []


def test_every_public_function_and_class_is_documented(demo):
    undocumented = [
        name
        for name, value in public_objects(demo).items()
        if (callable(value) or isinstance(value, property | cached_property))
        and not name.endswith("__init__")
        # A dataclass without a docstring is given its signature for one.
        if not value.__doc__ or re.match(r"\w+\(", value.__doc__)
    ]
    assert undocumented == []
