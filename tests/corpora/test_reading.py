import gzip

import pytest

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.corpora.spacing import sentence_from_words
from spacy_lattice.errors import InputError


def knp(*words):
    return "".join(f"{word} {word} {word} {tags} * 0 * 0 NIL\n" for word, tags in words)


NOUN, SYMBOL = "名詞 6 普通名詞 1", "特殊 1 記号 5"


def describe(sentence):
    pairs = zip(sentence.forms, sentence.words, strict=True)
    return sentence.text, " ".join(f"{form}={word.tag}" for form, word in pairs)


@pytest.fixture
def read(tmp_path):
    def read(content, name="corpus.txt", **options):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return list(read_corpus(tmp_path / name, **options))

    return read


@pytest.mark.parametrize(
    ("content", "text", "words"),
    [
        ("猫\u3000喝\t水 \n\n", "猫喝水", "猫= 喝= 水="),
        ("用 I/O 的 1/2", "用I/O的1/2", "用= I/O= 的= 1/2="),
        ("猫/n  喝/v\t水/n\n", "猫喝水", "猫=n 喝=v 水=n"),
        ("1/2/m I/O口/NN //w ///", "1/2I/O口//", "1/2=m I/O口=NN /=w /=/"),
        (r"C:\new/x \/w", "C:\\new\\", "C:\\new=x \\=w"),
        ("20240102-01-003-004/m [松果/n 公司/n]nt 好/a", "松果公司好", "松果=n 公司=n 好=a"),
        ("[[东/f 山/n]ns 店/n]/nt [/w [注/n ]/w", "东山店[[注]", "东=f 山=n 店=n [=w [注=n ]=w"),
        ("猫/名詞-普通名詞\n", "猫", "猫=名詞-普通名詞"),
        (
            "# S-ID:1\n* 1D\n+ -1D <文末>\n" + knp(("猫", NOUN), ("だ", "判定詞 4 * 0")) + "EOS\n",
            "猫だ",
            "猫=名詞-普通名詞 だ=判定詞",
        ),
        (
            knp(*((word, SYMBOL) for word in "#*+@3３")) + "EOS\n",
            "#*+@3３",
            " ".join(f"{word}=特殊-記号" for word in "#*+@3３"),
        ),
        (
            knp(("\u3000", SYMBOL), ("猫", NOUN), ("\\ ", SYMBOL), ("（ ＾）", SYMBOL))
            + f"@ {knp(('猫', NOUN))}EOS\n",
            "\u3000猫 （ ＾）",
            "猫=名詞-普通名詞 （ ＾）=特殊-記号",
        ),
        ("猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ\nEOS\n", "猫", "猫=名詞-一般"),
        ("猫\tネコ\tネコ\t猫\t名詞-普通名詞-一般\t\t\t1\nEOS\n", "猫", "猫=名詞-普通名詞-一般"),
        ('{"a":\tFW,X\nEOS\n', '{"a":', '{"a":=FW'),
        ("http://a.cn", "http://a.cn", "http://a.cn="),
        ('EOS\tFW,X\n，\t",",PUNCT\nEOS\n', "EOS，", "EOS=FW ，=,"),
        ('{"words": ["猫", "跑"], "tags": ["n", null], "id": 7}', "猫跑", "猫=n 跑="),
        ('{"text": " 猫\\t跑", "words": ["猫", "跑"]}', " 猫\t跑", "猫= 跑="),
        ("小-猫/n|喝 水\n", "小猫喝水", "小猫=n"),
    ],
)
def test_format_is_detected(read, content, text, words):
    assert [describe(sentence) for sentence in read(content)] == [(text, words)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no sentences"),
        ("\n \n", "no sentences"),
        ("猫/n 喝/v\n\n狗/n 跑\n", "line 3: expected word/TAG, found '跑'"),
        ("猫/n 喝/v 水/\n", "line 1: expected word/TAG"),
        ("标题\n猫/n 喝/v 水/n\n", "line 2: .*the first line has none"),
        ("松果/n 公司/n]nt\n", "line 1: .*not opened"),
        (knp(("猫", NOUN)) * 2 + "犬 いぬ\nEOS\n", "line 3: expected a word"),
        ("# S-ID:1\n" + knp(("猫", NOUN)), "line 1: .*no EOS"),
        (knp(("猫", NOUN)) + "# S-ID:2\nEOS\n", "line 2: .*before EOS"),
        ("猫\tn,NOUN\n狗\tn,NOUN\n跑\nEOS\n", "line 3: expected EOS"),
        ("猫\tn,NOM\nEOS\n", "line 1: 'NOM' is not a UPOS tag"),
        ("猫\tn,\nEOS\n狗\tn,\n", "line 3: .*no EOS"),
        ('{"words": ["猫"]}\n{"words": [', "line 2: invalid JSON"),
        ('{"text": "猫"}', 'line 1: .*list of "words"'),
        ('{"words": ["猫"], "tags": []}', '1 "words" and 0 "tags"'),
        ('{"words": [1]}', "list of strings"),
        ('{"words": ["\\ud800"]}', "lone surrogate"),
        ('{"text": "猫跑", "words": ["猫"]}', "do not spell"),
        ('{"text": "猫跑", "words": ["猫"], "offsets": [[1, 2]]}', "not those of '猫'"),
        ("小-猫|跑\n小-狗|跑\n小鸟|飞\n", "line 3: at column 1"),
        ("小-猫| 跑\n", "line 1: at column 5"),
        ("这一行没有分过词，所以不是语料。\n" * 2, "looks like plain text"),
        ("猫\tn\n喝\tv\n水\tn\n。\tw\n", "need EOS"),
        ("猫 \0 跑\n", "line 1: a NUL"),
    ],
)
def test_malformed(read, content, message):
    with pytest.raises(InputError, match=rf"corpus\.txt.*{message}"):
        read(content)


def test_format_by_name_and_by_option(read):
    assert read("I/O\n")[0].forms == ["I"]
    assert read("I/O\n", "corpus.words")[0].forms == ["I/O"]
    assert read("I/O\n", format="words")[0].forms == ["I/O"]
    with pytest.raises(InputError, match="the formats are conllu, slash"):
        read("I/O\n", format="xml")


def test_folder(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    (tmp_path / "a" / "2.gz").write_bytes(gzip.compress(b"\nfirst/x\n"))
    (tmp_path / "b").write_text("second/x\n")
    (tmp_path / "empty").touch()
    for name in (".hidden", "README.md", "LICENSE.txt", "a/fileinfos"):
        (tmp_path / name).write_text("not a corpus\n")
    assert [(sentence.text, sentence.origin) for sentence in read_corpus(tmp_path)] == [
        ("first", f"{tmp_path}/a/2.gz, line 2"),
        ("second", f"{tmp_path}/b, line 1"),
    ]
    (tmp_path / "notes.txt").write_text("not a corpus\n")
    with pytest.raises(InputError, match=r"notes\.txt: this is not in the slash format"):
        list(read_corpus(tmp_path))


def test_short_files_share_their_encoding(tmp_path):
    (tmp_path / "1").write_text("松 林\n", encoding="euc-jp")
    (tmp_path / "2").write_text("明日 の 朝 は 図書 館 へ 行き ます 。\n", encoding="euc-jp")
    (tmp_path / "3").write_text("猫 だ\n", encoding="utf-8")
    with pytest.raises(InputError, match="--encoding"):
        list(read_corpus(tmp_path / "1"))
    texts = [sentence.text for sentence in read_corpus(tmp_path)]
    assert texts == ["松林", "明日の朝は図書館へ行きます。", "猫だ"]


@pytest.mark.parametrize(
    ("forms", "text"),
    [
        (["Blue", "Bay", "酒店"], "Blue Bay酒店"),
        (["7", "2", "kg", "3"], "7 2kg3"),
        (["１", "２"], "１２"),
        (["cà", "phê"], "cà phê"),
        (["ca\u0300", "phe\u0302"], "ca\u0300 phe\u0302"),
        (["a", " ", "b"], "a b"),
    ],
)
def test_spacing(forms, text):
    sentence = sentence_from_words(forms)
    assert (sentence.text, sentence.forms) == (text, [form for form in forms if form != " "])
