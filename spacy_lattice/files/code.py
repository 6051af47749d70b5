"""Runs a user's Python file, which registers functions that a config names."""

import sys
import traceback
import zlib
from pathlib import Path
from types import ModuleType

from ..errors import InputError


def run_code(path: Path, source: bytes) -> None:
    """As a module, once in a process. The file itself may be on another machine."""
    # A file that is called like an installed module must not take its place.
    location = str(path.resolve())
    name = f"_code_{zlib.crc32(bytes(path.resolve())):08x}"
    if name in sys.modules:
        return
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = location
    try:
        exec(compile(source, location, "exec"), vars(module))
    except Exception as error:
        del sys.modules[name]
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == location]
        if isinstance(error, SyntaxError) and not lines:
            raise InputError.at(path, error.lineno, f"SyntaxError: {error.msg}") from error
        cause = f"{type(error).__name__}: {error}"
        raise InputError.at(path, lines[-1] if lines else None, cause) from error
