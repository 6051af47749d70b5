"""import-linter reads only Python, so this holds the Cython files to the same layers."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "spacy_lattice"
SOURCES = {
    path.relative_to(PACKAGE): path.read_text(encoding="utf-8")
    for path in sorted(PACKAGE.rglob("*.p*"))
    if path.suffix in (".py", ".pyx", ".pxd")
}


def imports(source):
    """The parts of each module of this package that the file imports from, at any depth."""
    for dots, name in re.findall(r"from (\.+)([\w.]*) c?import", SOURCES[source]):
        yield (*source.parts[: -len(dots)], *name.split("."))


def test_cython_imports_point_down_the_layers_and_never_to_spacys_internals():
    config = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    layers = re.findall(r'"(.+)"', re.search(r"\nlayers = \[(.*?)\]", config, re.DOTALL)[1])
    depth = {name: i for i, layer in enumerate(layers) for name in layer.split(" | ")}
    kernels = [source for source in SOURCES if source.suffix != ".py"]
    assert Path("stages/words/kernel.pyx") in kernels
    for source in kernels:
        layer = source.parts[0]
        for imported, *_ in imports(source):
            assert imported == layer or depth[imported] > depth[layer], f"{source}: {imported}"
        assert not re.search(r"from spacy\b.* cimport", SOURCES[source])
        assert layer == "components" or not re.search(r"(from|import) spacy\b", SOURCES[source])


def test_a_papers_folder_is_imported_by_nothing_else():
    found = [(source, name) for source in SOURCES for name in imports(source) if "papers" in name]
    assert found
    for source, name in found:
        assert source.parts[0] == "papers", f"{source} imports {name}"
        assert name[1] in ("shared", source.parts[1]), f"{source} imports {name}"


def test_engines_are_built_for_analysis_in_one_place_and_for_training_in_another():
    builders = [source for source, text in SOURCES.items() if re.search(r"\bEngine\(", text)]
    assert builders == [Path("analysis/pipeline.py"), Path("training/run.py")]
