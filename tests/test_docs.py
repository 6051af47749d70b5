"""Runs each page's Python examples in order. A line `# -> text` says what the line above prints."""

import re
from importlib.metadata import distribution
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CARDS = sorted(ROOT.glob("pipelines/*/README.md"))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), *CARDS]


def name_of(page):
    return page.parent.name if page in CARDS else page.name


@pytest.fixture
def pipeline_packages(tmp_path_factory, monkeypatch):
    """The checkout's pipeline packages, as if they were installed."""
    site = tmp_path_factory.mktemp("site")
    for card in CARDS:
        (site / f"{card.parent.name}-0.dist-info").mkdir()
        (site / f"{card.parent.name}-0.dist-info/METADATA").write_text(f"Name: {card.parent.name}")
        monkeypatch.syspath_prepend(card.parent)
    monkeypatch.syspath_prepend(site)


def examples(page):
    """Less those marked as needing Ray, which its own tests run, or another package."""
    text = page.read_text(encoding="utf-8")
    found = re.findall(r"(<!-- needs: \w+ -->\n)?```python\n(.*?)```", text, re.DOTALL)
    return [code for needs, code in found if not needs]


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=name_of)
def test_examples_print_what_they_say(page, pipeline_packages, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for example in examples(page):
        exec(example, namespace)
        promised = re.findall(r"^\s*# -> (.*)$", example, re.MULTILINE)
        printed = capsys.readouterr().out.splitlines()
        assert not promised or printed == promised


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=name_of)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("name", ["architecture.md", "papers.md"])
def test_the_source_files_that_a_page_names_exist(name):
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    named = re.findall(r"`((?!tests/)[a-z/\d]+/[a-z_]+\.p(?:y|yx|xd))`", page)
    assert named
    assert [path for path in named if not (ROOT / "spacy_lattice" / path).exists()] == []


def test_the_installed_package_has_the_notices_of_its_data():
    names = [path.name for path in distribution("spacy-lattice").files]
    assert "LICENSE_UNICODE" in names
