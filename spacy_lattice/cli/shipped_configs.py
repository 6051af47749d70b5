"""The configs that come with the package, and how one is written out for editing."""

import json
import re
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from typing import Any

from confection import Config

from ..analysis.config import own_function
from ..errors import InputError

# A section's name and its settings, up to the blank line before the next one.
_SECTION = re.compile(r"^\[([\w.]+)\]$.*?(?=\s*(?:^#[^\n]*\n)*^\[[\w.]+\]$|\s*\Z)", re.M | re.S)


def shipped_configs() -> dict[str, Path]:
    """By name. setup.py copies the checkout's folder into a wheel."""
    folder = Path(__file__).with_name("shipped")
    if not folder.is_dir():
        folder = Path(__file__).parents[2] / "configs"
    paths = sorted(folder.rglob("*.cfg"), key=lambda path: path.parent.parts + path.parts[-1:])
    return {path.stem: path for path in paths}


def find_config(name: str) -> Path:
    configs = shipped_configs()
    if name not in configs:
        raise InputError(f"no config is called {name!r}: there are {', '.join(configs)}")
    return configs[name]


def spell_out(text: str) -> str:
    """The config with its comments, and with every default that its stages' blocks leave out."""
    config = Config().from_str(text, interpolate=False)

    def complete(section: re.Match[str]) -> str:
        block: Any = config
        for name in section[1].split("."):
            block = block[name]
        kind = own_function("architectures", block.get("@architectures"))
        kind = getattr(kind, "config_class", None) or own_function("misc", block.get("@misc"))
        if not is_dataclass(kind):
            return section[0]
        missing = {
            field.name: field.default
            if field.default_factory is MISSING
            else field.default_factory()
            for field in fields(kind)
            if field.name not in block
        }
        return section[0] + _format_settings(section[1], kind, missing)

    return _SECTION.sub(complete, text)


def _format_settings(section: str, kind: Any, settings: dict[str, Any]) -> str:
    lines, blocks = "", ""
    for name, value in settings.items():
        if is_dataclass(value):
            blocks += f'\n\n[{section}.{name}]\n@misc = "spacy_lattice.{type(value).__name__}.v1"'
            inner = {field.name: getattr(value, field.name) for field in fields(value)}
            blocks += _format_settings(f"{section}.{name}", type(value), inner)
        elif name == "epochs" and section.endswith("reranker.model.learner"):
            continue  # training.max_epochs takes its place
        elif name == "templates" and (
            templates := getattr(kind, "default", None) if value is None else value
        ):
            rows = ",\n".join(f"    {json.dumps(template)}" for template in templates)
            lines += f"\ntemplates = [\n{rows}\n    ]"
        else:
            lines += f"\n{name} = {json.dumps(value, ensure_ascii=False)}"
    return lines + blocks
