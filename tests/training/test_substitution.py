import pytest
import spacy

from spacy_lattice import InputError
from spacy_lattice.conversion import sentence_from_doc
from spacy_lattice.corpora.examples import create_reader
from spacy_lattice.sentence import Sentence, Word
from spacy_lattice.training.substitution import Substitution


@pytest.fixture
def files(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return str(tmp_path / name)

    return write


@pytest.fixture
def read(files):
    corpus = files("corpus.slash", "高峰/NR 见/VV 高峰/NR 。/PU\n早/JJ 高峰/NN\n好/VA 。/PU\n")

    def read(**kind):
        reader = create_reader(corpus, substitute={"people": kind})
        first, second = ([one.reference for one in reader(spacy.blank("xx"))] for _ in range(2))
        assert [doc.text for doc in first] == [doc.text for doc in second]
        return [" ".join(f"{token.text}/{token.tag_}" for token in doc) for doc in first]

    return read


def test_a_copy_follows_its_original_and_keeps_its_tags(read, files):
    words, old = files("new.txt", "欧阳一帆\n"), files("old.txt", "高峰\n")
    assert read(words=words, replaces=old, tags=["NR"]) == [
        "高峰/NR 见/VV 高峰/NR 。/PU",
        "欧阳一帆/NR 见/VV 欧阳一帆/NR 。/PU",
        "早/JJ 高峰/NN",
        "好/VA 。/PU",
    ]


def test_a_lexicons_words_replace_each_other(read, files):
    words = files("dict.txt", "高峰 9 nr\n李四 3 nr\n王五 3 nr\n北京 9 ns\n")
    found = {line for line in read(words=words, listed_as=["nr"], copies=30) if "早" in line}
    assert found == {"早/JJ 高峰/NN", "早/JJ 李四/NN", "早/JJ 王五/NN"}


def test_listed_as_holds_for_both_dictionaries(read, files):
    words, old = files("new.txt", "李四\tnr\n"), files("old.txt", "高峰\tnr\n早\tad\n")
    assert "早/JJ 李四/NN" in read(words=words, replaces=old, listed_as=["nr"])


def test_a_kind_without_words_is_left_out(read):
    assert len(read(words=None)) == 3


def test_a_fraction_of_a_copy(files):
    kind = {"words": files("a.txt", "甲\n"), "replaces": files("b.txt", "乙\n"), "copies": 0.25}
    copies_of, sentence = Substitution({"kind": kind}).start(), Sentence("乙", (Word(0, 1),))
    assert 200 < sum(len(copies_of(sentence)) for _ in range(1000)) < 300


def test_partial_annotation_moves_with_the_words(files):
    kind = {"words": files("a.txt", "甲\n"), "replaces": files("b.txt", "高峰\n")}
    sentence = Sentence("见 高峰来过了", (Word(2, 4, "NR"),), True, (6,), (3, 5))
    (copy,) = Substitution({"kind": kind}).start()(sentence)
    assert copy == Sentence("见 甲来过了", (Word(2, 3, "NR"),), True, (5,), (4,))


def test_a_kind_that_the_corpus_lacks_gets_no_copies(read, files):
    words, old = files("new.txt", "欧阳一帆 1 nr\n"), files("old.txt", "高峰 1 ns\n")
    assert len(read(words=words, replaces=old, listed_as=["nr"])) == 3


def test_a_config_block(files):
    corpus, words = files("corpus.words", "他 来\n"), files("words.txt", "他\n她们\n")
    config = spacy.util.load_config_from_str(
        f'[train]\n@readers = "spacy_lattice.Corpus.v1"\npath = {corpus}\n'
        + f"[train.substitute]\n[train.substitute.people]\ncopies = 9\nwords = {words}\n"
    )
    examples = spacy.registry.resolve(config)["train"](spacy.blank("xx"))
    assert ["她们", "来"] in [sentence_from_doc(one.reference).forms for one in examples]


@pytest.mark.parametrize(
    "settings, message",
    [
        ({"word": "x"}, "substitute.people takes `words`"),
        ({"tags": "NR"}, "are lists"),
        ({"copies": -1}, "from 0 to 100"),
        ({"replaces": ["a"]}, "one dictionary"),
        ({"listed_as": ["nr"]}, "words.txt: no word is listed as nr"),
    ],
)
def test_bad_settings(read, files, settings, message):
    with pytest.raises(InputError, match=message):
        read(words=files("words.txt", "李四\n"), **settings)
