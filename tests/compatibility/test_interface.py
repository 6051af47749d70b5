"""Pins the public interface. A release may add to interface.json, and never take from it."""

import inspect
import json
from importlib.metadata import distribution
from pathlib import Path

import spacy
from typer.main import get_command

import spacy_lattice
from spacy_lattice.cli.app import app


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def current_interface(nlp):
    """Each public thing, with its members, parameters or flags."""
    interface = {"spacy_lattice": sorted(spacy_lattice.__all__)}
    for name in spacy_lattice.__all__:
        value = getattr(spacy_lattice, name)
        if inspect.isfunction(value):
            interface[name] = parameters(value)
        elif name != "InputError":
            members = {*vars(value), *getattr(value, "__annotations__", ())}
            interface[name] = sorted(member for member in members if not member.startswith("_"))
    for name in ("__init__", "__call__", "batch", "pipe", "add_words", "add_dictionary"):
        interface[f"Analyzer.{name}"] = parameters(getattr(spacy_lattice.Analyzer, name))
    interface["BatchTagger.__init__"] = parameters(spacy_lattice.BatchTagger)
    methods = "add_words remove_words add_dictionary constrain search_terms initialize"
    for name in methods.split():
        interface[f"nlp.tokenizer.{name}"] = parameters(getattr(nlp.tokenizer, name))
    for point in distribution("spacy-lattice").entry_points:
        if point.group.startswith("spacy_"):
            registered = spacy.registry.get(point.group.removeprefix("spacy_"), point.name)
            interface[f"{point.group} {point.name}"] = parameters(registered)
    for name, command in get_command(app).commands.items():
        flags = [flag for option in command.params for flag in option.opts + option.secondary_opts]
        interface[f"spacy-lattice {name}"] = flags
    return interface


def test_the_public_interface_is_the_pinned_one(demo):
    pinned = json.loads(Path(__file__).with_name("interface.json").read_bytes())
    assert current_interface(demo) == pinned
