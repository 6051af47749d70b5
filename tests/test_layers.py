"""import-linter reads only Python, so this holds the Cython files to the same layers."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_cython_imports_point_down_the_layers_and_never_to_spacys_internals():
    config = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    layers = re.findall(r'"(.+)"', re.search(r"\nlayers = \[(.*?)\]", config, re.DOTALL)[1])
    depth = {name: i for i, layer in enumerate(layers) for name in layer.split(" | ")}
    sources = list((ROOT / "spacy_lattice").glob("*/*.p[xy][dx]"))
    assert sources
    for source in sources:
        text, layer = source.read_text(encoding="utf-8"), source.parent.name
        for imported in re.findall(r"from \.\.(\w+)", text):
            assert depth[imported] > depth[layer], f"{source} imports {imported}"
        assert not re.search(r"from spacy\b.* cimport", text)
        assert layer == "components" or not re.search(r"(from|import) spacy\b", text)
