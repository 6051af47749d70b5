"""A reader is sure of a corpus's format, or refuses it."""

import pytest
import spacy

from spacy_lattice import InputError
from spacy_lattice.conversion import sentence_to_doc
from spacy_lattice.corpora.reading import read_corpus


@pytest.fixture
def read(tmp_path):
    def read(content, name="corpus.txt"):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return list(read_corpus(tmp_path / name))

    return read


@pytest.mark.parametrize(
    "content, name, text, tagged",
    [
        ("猫/名詞/ねこ が/助詞/が", "a.txt", "猫が", "猫/名詞 が/助詞"),
        ("子-猫/名詞&代名詞|が/助詞", "a.txt", "子猫が", "子猫/ が/助詞"),
        ("<S ID=1>\n他_PN 在_P 北京_NR\n</S>", "a.txt", "他在北京", "他/PN 在/P 北京/NR"),
        ("ผม|กิน|ข้าว| |เขา|ไป", "a.txt", "ผมกินข้าว เขาไป", "ผม/ กิน/ ข้าว/ เขา/ ไป/"),
        ("<NE>สมชาย</NE>|กิน| |ข้าว|", "a.words", "สมชายกิน ข้าว", "สมชาย/ กิน/ ข้าว/"),
        ("ผม/PRON|กิน/VERB", "a.txt", "ผมกิน", "ผม/PRON กิน/VERB"),
        ("他 说 | 好", "a.txt", "他说|好", "他/ 说/ |/ 好/"),
    ],
)
def test_formats(read, content, name, text, tagged):
    (sentence,) = read(content, name)
    found = [
        f"{form}/{word.tag}" for form, word in zip(sentence.forms, sentence.words, strict=True)
    ]
    assert (sentence.text, " ".join(found)) == (text, tagged)


@pytest.mark.parametrize(
    "line",
    [
        "他#PN 在#P",
        "他(r) 来(v)",
        "(IP (NP 他) (VP 来))",
        '["他", "来"]',
        "1,他来了,好 的",
        "他在北京工作，我在上海学习。",
        "他/PN 来/VV",
    ],
)
def test_a_line_of_another_format_is_not_taken_for_words(read, line):
    with pytest.raises(InputError, match="line 301: expected words with spaces"):
        read("他 在 北京\n" * 300 + line)
    assert len(read("他 在 北京\n" * 300 + line, "corpus.words")) == 301


@pytest.mark.parametrize("content", ["你好\n再见\n", "北 B-LOC\n京 I-LOC\n", "他_PN 在_P 北京\n"])
def test_what_is_in_no_format_is_refused_at_its_line(read, content):
    with pytest.raises(InputError, match="line 1: "):
        read(content)


def conllu(*rows):
    return "".join(f"{i}\t{form}\t_\tX\t_\t{rest}\n" for i, (form, rest) in enumerate(rows, 1))


def test_conllu_keeps_a_literal_space_and_lone_features(read):
    (sentence,) = read(
        conllu(("他", "_\t_\t_\t_\tSpacesAfter=\u3000"), ("了", "Aspect=Perf\t_\t_\t_\t_"))
    )
    assert sentence.text == "他\u3000了"
    assert str(sentence_to_doc(sentence, spacy.Vocab())[-1].morph) == "Aspect=Perf"


@pytest.mark.parametrize(
    "rests, cause",
    [
        (["_\t0\troot\t_\t_", "Aspect\t1\tdep\t_\t_"], "line 2: expected features"),
        (
            ["_\t0\troot\t_\t_", "_\t3\tdep\t_\t_", "_\t2\tdep\t_\t_"],
            "line 2: the heads form a cycle",
        ),
    ],
)
def test_conllu_that_spacy_could_not_take_is_refused(read, rests, cause):
    with pytest.raises(InputError, match=cause):
        read(conllu(*(("字", rest) for rest in rests)))
