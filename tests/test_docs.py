"""Runs each page's Python examples in order. A line `# -> text` says what the line above prints."""

import re
from importlib.metadata import distribution
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Those that need Ray are run with its other tests."""
    text = page.read_text(encoding="utf-8")
    return re.findall(r"(?<!<!-- needs: ray -->\n)```python\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_examples_print_what_they_say(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for example in examples(page):
        exec(example, namespace)
        promised = re.findall(r"^\s*# -> (.*)$", example, re.MULTILINE)
        printed = capsys.readouterr().out.splitlines()
        assert not promised or printed == promised


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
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
