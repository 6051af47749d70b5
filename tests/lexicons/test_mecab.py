import struct
from contextlib import suppress

import pytest

from spacy_lattice.errors import InputError
from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.lexicons.mecab import parse_compiled
from spacy_lattice.lexicons.readers import read_entries

HEADER_SIZE = 72
WORDS = {
    "猫": [(10, "名詞,一般,*,*,*,*,猫,ネコ,ネコ"), (-20, '名詞,固有名詞,*,*,*,*,"猫,",*,*')],
    "猫舌": [(30, "名詞,一般,*,*,*,*,猫舌,ネコジタ,ネコジタ", 2, 3)],
}
ENTRIES = [
    Entry("猫", "名詞-一般", cost=10, lemma="猫", reading="ネコ", contexts=(0, 0)),
    Entry("猫", "名詞-固有名詞", cost=-20, lemma="猫,", contexts=(0, 0)),
    Entry("猫舌", "名詞-一般", cost=30, lemma="猫舌", reading="ネコジタ", contexts=(2, 3)),
]
ENTRIES = [entry._replace(pronunciation=entry.reading) for entry in ENTRIES]


def compile_dictionary(words=WORDS, charset="utf-8"):
    """A sys.dic whose trie gives each node 257 units of its own."""
    nodes, units = {b"": 1}, {0: (1, 0)}
    tokens = features = b""
    for word, rows in words.items():
        key = word if isinstance(word, bytes) else word.encode(charset)
        for length in range(1, len(key) + 1):
            parent = nodes[key[: length - 1]]
            child = nodes.setdefault(key[:length], 1 + 257 * len(nodes))
            units[parent + key[length - 1] + 1] = child, parent
        units[nodes[key]] = -(len(tokens) // 16 << 8 | len(rows)) - 1, nodes[key]
        for cost, text, *contexts in rows:
            tokens += struct.pack("<3HhII", *(contexts or (0, 0)), 0, cost, len(features), 0)
            features += text.encode(charset) + b"\0"
    trie = b"".join(struct.pack("<iI", *units.get(at, (0, 0))) for at in range(max(units) + 1))
    body = trie + tokens + features
    magic = (HEADER_SIZE + len(body)) ^ 0xEF718F77
    sizes = len(tokens) // 16, 1, 1, len(trie), len(tokens), len(features)
    return struct.pack("<10I32s", magic, 102, 0, *sizes, 0, charset.encode()) + body


def patched(offset, value):
    data = bytearray(compile_dictionary())
    struct.pack_into("<i", data, offset, value)
    return bytes(data)


FIRST_LINK = HEADER_SIZE + 8 * (1 + "猫".encode()[0] + 1)
FIRST_VALUE = HEADER_SIZE + 8 * (1 + 257 * 3)
FIRST_TOKEN = HEADER_SIZE + struct.unpack_from("<I", compile_dictionary(), 24)[0]


@pytest.mark.parametrize("charset", ["utf-8", "EUC-JP", "SHIFT-JIS"])
@pytest.mark.parametrize(("name", "source"), [("sys.dic", ""), ("user.dic", "user.dic")])
def test_entries(tmp_path, charset, name, source):
    (tmp_path / name).write_bytes(compile_dictionary(charset=charset))
    assert list(read_entries(tmp_path / source)) == ENTRIES


def test_word_that_stops_inside_a_character_is_left_out():
    data = compile_dictionary({**WORDS, "猫背".encode()[:-1]: [(0, "名詞")]})
    assert list(parse_compiled(data)) == ENTRIES


DAMAGED = {
    "shorter than the header": b"",
    "its header says": compile_dictionary()[:-1],
    "its version is 103, and only 102": patched(4, 103),
    "do not add up": patched(12, 4),
    "charset .* is unknown": patched(40, 0x78787878),
    "has a loop": patched(FIRST_LINK, 1),
    "leads nowhere": patched(FIRST_LINK, 1 << 30),
    "leads to 0 of its 3": patched(FIRST_LINK + 4, 0),
    "without a value": patched(FIRST_VALUE, 5),
    "past the table": patched(FIRST_VALUE, -(9 << 8 | 1) - 1),
    "out of bounds": patched(FIRST_TOKEN + 8, 1 << 30),
}


@pytest.mark.parametrize("cause", DAMAGED)
def test_damage(tmp_path, cause):
    (tmp_path / "sys.dic").write_bytes(DAMAGED[cause])
    with pytest.raises(InputError, match=rf"sys\.dic: not a usable MeCab dictionary: .*{cause}"):
        list(read_entries(tmp_path))


def test_any_changed_byte_gives_entries_or_a_value_error():
    data = compile_dictionary()
    for offset in (offset for offset, byte in enumerate(data) if byte):
        for byte in (b"\0", b'"', b"\xff"):
            with suppress(ValueError):
                assert len(list(parse_compiled(data[:offset] + byte + data[offset + 1 :]))) <= 3
