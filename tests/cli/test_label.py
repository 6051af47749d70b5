from itertools import pairwise
from pathlib import Path

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice import InputError
from spacy_lattice.cli import label
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.crossings import crossing_words
from spacy_lattice.labelling.teachers import Teachers
from spacy_lattice.labelling.votes import vote

LINES = ["他在北京工作。", "研究生命起源，很重要。", "", "我们 喜欢 读书"]


def spans(*cuts):
    return list(pairwise(cuts))


@pytest.fixture
def raw(tmp_path):
    path = tmp_path / "raw.txt"
    path.write_text("\n".join(LINES * 5), encoding="utf-8")
    return path


@pytest.fixture
def teacher(demo, tmp_path):
    """Saves the demo pipeline with these user words."""

    def save(*words):
        demo.tokenizer.add_words(words)
        demo.to_disk(path := tmp_path / "-".join(words))
        demo.tokenizer.remove_words(words)
        return path

    return save


@pytest.mark.parametrize("name", ["corpus.conllu", "corpus.jsonl"])
def test_one_teacher_labels_every_line(cli, raw, demo, demo_path, tmp_path, name):
    report = cli("label", raw, "--teacher", demo_path, "--output", tmp_path / name)
    corpus = list(read_corpus(tmp_path / name))
    assert [one.text for one in corpus] == list(filter(None, LINES * 5))
    assert [word.tag for word in corpus[0].words] == [token.tag_ for token in demo(LINES[0])]
    assert "15 sentences" in report and "100.0% were kept" in report


def test_a_second_teacher_vetoes_the_clause_that_it_crosses(cli, raw, teacher, tmp_path):
    first, second = teacher("研究生", "命"), teacher("研究", "生命")
    report = cli("label", raw, "--teacher", first, "--teacher", second, "-o", tmp_path / "c.conllu")
    assert [one.text for one in read_corpus(tmp_path / "c.conllu")][:2] == [LINES[0], "很重要。"]
    assert "100.0%" not in report


def test_two_others_mend_it_and_the_first_tags_the_new_words(teacher):
    first, other = str(teacher("研究生", "命")), str(teacher("研究", "生命"))
    (sentence,) = Teachers([first, other, other]).label([LINES[1]])
    assert sentence.forms[:2] == ["研究", "生命"]
    assert all(word.tag for word in sentence.words)


def test_any_spacy_pipeline_can_teach(cli, tmp_path):
    spacy.blank("en").to_disk(tmp_path / "english")
    (tmp_path / "raw.txt").write_text("Don't  stop.\n")
    cli(
        "label", tmp_path / "raw.txt", "--teacher", tmp_path / "english", "-o", tmp_path / "c.jsonl"
    )
    (sentence,) = read_corpus(tmp_path / "c.jsonl")
    assert (sentence.text, sentence.forms) == ("Don't  stop.", ["Do", "n't", "stop", "."])


def test_it_carries_on_after_an_interruption(cli, raw, demo_path, tmp_path, monkeypatch):
    monkeypatch.setattr(label, "BATCH_CHARACTERS", 20)
    whole = cli("label", raw, "--teacher", demo_path, "-o", tmp_path / "whole.conllu")
    original, batches = Teachers.label, []

    def interrupted(self, lines):
        batches.append(lines)
        if len(batches) == 3:
            raise RuntimeError("interrupted")
        return original(self, lines)

    monkeypatch.setattr(Teachers, "label", interrupted)
    arguments = ("label", raw, "--teacher", demo_path, "-o", tmp_path / "parts.conllu")
    with pytest.raises(RuntimeError, match="interrupted"):
        cli(*arguments)
    assert not (tmp_path / "parts.conllu").exists()
    assert cli(*arguments) == whole.replace("whole.conllu", "parts.conllu")
    assert batches[3] == batches[2]
    assert (tmp_path / "parts.conllu").read_bytes() == (tmp_path / "whole.conllu").read_bytes()


def test_a_second_run_with_the_same_output_is_refused(cli, raw, demo_path, tmp_path, monkeypatch):
    monkeypatch.setattr(label, "BATCH_CHARACTERS", 20)
    original = Teachers.label

    def with_a_second_run(self, lines):
        monkeypatch.chdir(tmp_path)
        with pytest.raises(InputError, match=r"^c\.conllu: another run is writing this"):
            label.label([raw], [str(demo_path)], Path("c.conllu"))
        return original(self, lines)

    monkeypatch.setattr(Teachers, "label", with_a_second_run)
    cli("label", raw, "--teacher", demo_path, "-o", tmp_path / "c.conllu")
    assert [one.text for one in read_corpus(tmp_path / "c.conllu")] == list(filter(None, LINES * 5))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["c.conllu", "raw.txt"]


def test_an_unknown_teacher_is_named():
    with pytest.raises(InputError, match="no_such_model: cannot be loaded"):
        Teachers(["no_such_model"])


cuts = st.sets(st.integers(1, 7)).map(lambda inner: spans(0, *sorted(inner), 8))


@given(cuts, cuts)
def test_crossing_words_are_those_that_overlap_without_nesting(ours, theirs):
    expected = [(a, b) for a, b in ours if any(a < c < b < d or c < a < d < b for c, d in theirs)]
    assert list(crossing_words(ours, theirs)) == expected


@given(cuts, st.lists(cuts, max_size=3))
def test_the_words_that_pass_a_vote_cross_no_teacher(first, others):
    verdicts = list(vote(first, others))
    words = [word for verdict in verdicts for word in verdict.words]
    assert words == spans(0, *(end for _, end in words)) and words[-1][1] == 8
    passed = [word for verdict in verdicts if verdict.outcome != "vetoed" for word in verdict.words]
    assert not any(crossing_words(passed, theirs) for theirs in others)
