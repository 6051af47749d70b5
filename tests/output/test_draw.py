import re
from html.parser import HTMLParser
from itertools import combinations
from xml.etree import ElementTree

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from spacy_lattice import Analyzer, InputError, draw
from spacy_lattice.cli.app import app
from spacy_lattice.output.drawing.arcs import Arc, Line, make_arcs
from spacy_lattice.output.drawing.gold import gold_words
from spacy_lattice.output.drawing.layout import ROW_WIDTH, lay_out

TEXT = "他在北京工作。"
LONG = (
    "南京市长江大桥建成以后，结婚的和尚未结婚的年轻人都喜欢在周末到桥上散步，看看江面上来往的货船。"
    * 2
)
ELEMENTS = {"svg", "style", "rect", "g", "title", "path", "circle", "text", "tspan"}


@pytest.fixture(scope="module")
def analyzer(demo_path):
    return Analyzer(demo_path)


def find(drawing, name, style):
    elements = ElementTree.fromstring(drawing.svg).iterfind(f".//{{*}}{name}")
    return [element for element in elements if style in element.get("class", "").split()]


def texts(drawing, style):
    return ["".join(element.itertext()) for element in find(drawing, "text", style)]


def element_names(markup):
    names = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: names.add(name)
    parser.feed(markup)
    return names


def test_a_doc_its_lattice_and_an_analysis_give_one_picture(demo, analyzer):
    doc = demo(TEXT)
    assert draw(doc).svg == draw(doc._.lattice).svg == draw(analyzer(TEXT)).svg
    assert texts(draw(doc), "sl-text") == [TEXT]
    assert [label.split()[0] for label in texts(draw(doc), "sl-best")] == [t.tag_ for t in doc]


def test_every_candidate_has_an_arc_as_heavy_as_it_is_likely(analyzer):
    lattice = analyzer(LONG).lattice
    arcs = make_arcs(lattice, ())
    assert {arc[:2] for arc in arcs} == {edge[:2] for edge in lattice.edges}
    assert [arc[:2] for arc in arcs if arc.role == "best"] == [e[:2] for e in lattice.best.edges]
    for offset in range(len(LONG)):
        over = [arc.prob for arc in arcs if arc.start <= offset < arc.end]
        assert sum(over) == pytest.approx(1, abs=1e-3)
    best, other = (
        [float(path.get("stroke-width")) for path in find(draw(lattice), "path", style)]
        for style in ("sl-best", "sl-other")
    )
    assert max(best) > 2 * min(other)


def test_a_long_text_wraps_and_no_labels_collide(analyzer):
    rows = lay_out(LONG, make_arcs(analyzer(LONG).lattice, ()))
    assert len(rows) > 1
    assert "".join(cell.text for row in rows for cell in row.cells) == LONG
    for row in rows:
        assert row.width < 1.2 * ROW_WIDTH
        for a, b in combinations([part for part in row.arcs if part.arc.role != "best"], 2):
            apart = a.right <= b.left or b.right <= a.left
            assert apart or a.reach < b.height or b.reach < a.height


def test_an_arc_longer_than_a_row_goes_on_in_the_next_without_cutting_a_cluster():
    text = "น้ำ" * 100
    rows = lay_out(text, [Arc(0, len(text), 1.0, "best", False, (Line("X", "", "best"),), ())])
    ends = [(part.starts_here, part.ends_here) for row in rows for part in row.arcs]
    assert ends == [(True, False), *[(False, False)] * (len(rows) - 2), (False, True)]
    assert all(re.fullmatch("(น้ำ)+", cell.text) for row in rows for cell in row.cells)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("", []),
        (" \n", []),
        ("他 在  北京", ["他 在  北京"]),
        ("他在\r\n\n北京\u2028工作", ["他在", "北京", "工作"]),
        ("น้ำ👨‍👩‍👧🇹🇭", ["น้ำ👨‍👩‍👧🇹🇭"]),
        ("<b>&amp;\"'", ["<b>&amp;\"'"]),
        ("他\0在\uffff\u202e京", ["他␀在��京"]),
    ],
)
def test_text_stays_text(analyzer, text, rows):
    assert texts(draw(analyzer(text)), "sl-text") == rows


MARKUP = ["<script>", "</title>", "</svg>", "]]>", "<!--", '"', "&", "\0", "\x0b", "他", " ", "{0}"]


@given(st.lists(st.sampled_from(MARKUP) | st.characters(codec="utf-8")).map("".join))
def test_no_text_adds_markup(analyzer, text):
    drawing = draw(analyzer(text))
    assert {e.tag.split("}")[1] for e in ElementTree.fromstring(drawing.svg).iter()} <= ELEMENTS
    assert element_names(drawing.html) <= ELEMENTS | {"html", "head", "meta", "body"}


def test_no_tag_adds_markup(analyzer):
    drawing = draw(analyzer("他"), '他/<script>&"\0\ud800')
    assert texts(drawing, "sl-missing") == ['<script>&"␀� 0%']
    assert "script" not in element_names(drawing.html)


def test_the_picture_needs_nothing_and_styles_only_itself(analyzer):
    drawing = draw(analyzer(TEXT))
    assert not re.search(r"href|src=|url\(|@import", drawing.html)
    sheet = ElementTree.fromstring(drawing.svg).find("{*}style").text
    selectors = [selector.strip() for selector in re.findall(r"([^{}]+)\{", sheet)]
    unscoped = [selector for selector in selectors if not selector.startswith(".spacy-lattice ")]
    assert unscoped == ["@media (prefers-color-scheme:dark)"]
    assert element_names(drawing._repr_html_()) <= ELEMENTS | {"div"}


def test_gold_words_and_tags_are_marked_in_the_lattice_or_out_of_it(analyzer):
    lattice = analyzer(TEXT).lattice
    arcs = make_arcs(lattice, gold_words("他/PRON 在/NEW 北京 工作。/VERB", TEXT))
    gold = [(arc.start, arc.end, arc.role) for arc in arcs if arc.gold]
    assert gold == [(0, 1, "best"), (1, 2, "best"), (2, 4, "best"), (4, 7, "missing")]
    marked = [(x.tag, x.role) for arc in arcs for x in arc.label if x.role in ("gold", "missing")]
    assert marked == [("PRON", "gold"), ("NEW", "missing"), ("VERB", "missing")]


def test_gold_may_be_a_doc(demo):
    doc = demo(TEXT)
    assert draw(doc, doc) == draw(doc, " ".join(f"{t.text}/{t.tag_}" for t in doc)) != draw(doc)


def test_the_text_tells_a_slash_in_a_word_from_one_before_a_tag():
    words = gold_words(r"1/2 3/4/CD /// a\u0020b/X", "1/2 3/4/a b")
    assert [word[:3] for word in words] == [(0, 3, ""), (4, 7, "CD"), (7, 8, "/"), (8, 11, "X")]


@pytest.mark.parametrize("gold", ["他 去 北京", "他 在", "他在北京工作。 了", ""])
def test_gold_must_spell_the_text(analyzer, gold):
    with pytest.raises(InputError, match="the gold"):
        draw(analyzer(TEXT), gold)


def test_a_lattice_without_tags_is_labelled_with_probabilities_alone(demo):
    labels = texts(draw(demo.make_doc(LONG), LONG[:1] + "/X " + LONG[1:]), "sl-label")
    assert labels
    assert all(re.fullmatch(r"<?\d+%", label) for label in labels)


def test_what_cannot_be_drawn_is_refused(analyzer):
    with pytest.raises(InputError, match="2,001 characters"):
        draw(analyzer("他" * 2001))
    with pytest.raises(InputError, match="no lattice"):
        draw(spacy.blank("xx")("a"))
    with pytest.raises(TypeError, match="not str"):
        draw(TEXT)


def test_the_command_writes_what_the_name_asks_for(demo_path, analyzer, tmp_path):
    def show(*options):
        return CliRunner().invoke(app, ["show", str(demo_path), TEXT, "--gold", TEXT, *options])

    drawing = draw(analyzer(TEXT), TEXT)
    assert show().stdout == drawing.svg
    for name, content in (("a.svg", drawing.svg), ("a.html", drawing.html)):
        assert show("--output", str(tmp_path / name)).exit_code == 0
        assert (tmp_path / name).read_text("utf-8") == content
    assert ".html or .svg" in str(show("--output", str(tmp_path / "a.png")).exception)
