import pytest

from spacy_lattice import InputError
from spacy_lattice.corpora.reading import read_corpus

MARKUP = {
    "a word a line": "<info>\n1-A\n</info>\n<sent>\n貓/n/maau1/\n食/v/sik6/\n魚/n/jyu2/\n</sent>\n",
    "words between tags": "<S ID=1>\n小猫 喝 水\n</S>\n<S ID=2>\n小猫 跑\n</S>\n",
    "a tag for each word": "<s> <w>小猫</w> <w>跑</w> <w>了</w> </s>\n",
    "declared": '<?xml version="1.0"?>\n<corpus>\n小猫 喝 水\n',
}


@pytest.mark.parametrize("name", ["corpus", "corpus.xml", "corpus.words"])
@pytest.mark.parametrize("kind", MARKUP)
def test_markup_is_never_read_as_words(tmp_path, name, kind):
    (tmp_path / name).write_text("\n" + MARKUP[kind], encoding="utf-8")
    with pytest.raises(InputError, match="line 2: this is XML or other markup") as caught:
        list(read_corpus(tmp_path / name))
    assert "end the file's name" not in str(caught.value)


def test_words_may_quote_markup(tmp_path):
    lines = ["<br> 是 换行", "用 <b> 和 </b> 加粗"]
    (tmp_path / "corpus.words").write_text("\n".join(lines), encoding="utf-8")
    assert [" ".join(one.forms) for one in read_corpus(tmp_path / "corpus.words")] == lines
