"""Installs zh_core_web_md from spaCy's release, if that is the teacher and it is not installed."""

import subprocess
import sys
from pathlib import Path

from spacy.util import is_package

sys.path.append(str(Path(__file__).parents[2] / "shared"))

from upstream import FOLDER, assets_at, fetch, run


def main(teacher: str) -> None:
    if teacher == "zh_core_web_md" and not is_package(teacher):
        (wheel,) = map(fetch, assets_at(f"{FOLDER}/{teacher}"))
        subprocess.run([sys.executable, "-m", "pip", "install", "--no-deps", wheel], check=True)


if __name__ == "__main__":
    run(main, teacher=sys.argv[1])
