"""The tags that come nearest to those of jieba, HanLP, IPADIC, JUMAN and input methods."""

import re
from collections.abc import Iterator

# Each row has a set's tags, and then those to try in turn: the Penn Chinese Treebank's, UD Chinese
# GSD's or UniDic's, and last a universal part of speech.
_CHINESE = """
n ng nl nw nf nh nn nnt nnd nhd nhm nm nmc nb nba nbc nbp g gb gc gg gi gm gp an vn s j: NN NOUN
nr nr1 nr2 nrf nrfg nrj nrt ns nsf nt ntc ntcb ntcf ntch nth nto nts ntu nz ni nis: NR NNP PROPN
PER LOC ORG: NR NNP PROPN
t tg TIME: NT NN NOUN
f: LC IN ADP
v vd vf vg vi vl vq vx i l: VV VERB
a ag al z zg: VA JJ ADJ
b bl: JJ ADJ
ad d df dg dl: AD RB ADV
r rg rr ry rys ryt ryv rz rzs rzt rzv: PN PRP PRON
m mg mq: CD NUM
q qt qv: M NNB NOUN
p pba pbei: P IN ADP
c cc: CC CCONJ
u ud ug uj ul uv uz h k: PART
y: SP UH PART
e: IJ INTJ UH
o: ON INTJ UH
eng nx: FW X
w: PU PUNCT
x xc xx: X
"""
_JAPANESE = """
名詞 名詞-一般 名詞-普通名詞 名詞-非自立 名詞-形式名詞: 名詞-普通名詞-一般 NOUN
名詞-サ変接続 名詞-サ変名詞 名詞サ変 さ変名詞: 名詞-普通名詞-サ変可能 NOUN
名詞-副詞可能 名詞-時相名詞 名詞-副詞的名詞: 名詞-普通名詞-副詞可能 NOUN
名詞-形容動詞語幹 名詞-ナイ形容詞語幹 形状詞 形容動詞: 形状詞-一般 ADJ
名詞-固有名詞 名詞-組織名 固有名詞 固有一般 固有組織 固有商品 組織: 名詞-固有名詞-一般 PROPN
名詞-固有名詞-人名 名詞-人名 人名 固有人名: 名詞-固有名詞-人名-一般 PROPN
名詞-固有名詞-地域 名詞-固有名詞-地名 名詞-地名 地名 固有地名: 名詞-固有名詞-地名-一般 PROPN
姓 固有人姓: 名詞-固有名詞-人名-姓 PROPN
名: 名詞-固有名詞-人名-名 PROPN
名詞-固有名詞-地域-国: 名詞-固有名詞-地名-国 PROPN
名詞-代名詞 代名詞 指示詞: 代名詞 PRON
名詞-数 名詞-数詞 数詞: 名詞-数詞 NUM
名詞-接尾 接尾辞: 接尾辞-名詞的-一般 NOUN
名詞-接尾-助数詞: 接尾辞-名詞的-助数詞 NOUN
接頭詞 接頭辞: 接頭辞 NOUN
動詞: VERB
形容詞: 形容詞-一般-形容詞 ADJ
副詞: 副詞 ADV
連体詞: 連体詞 DET
接続詞: 接続詞 CCONJ
感動詞: 感動詞-一般 INTJ
フィラー: 感動詞-フィラー INTJ
助詞: ADP
助動詞 判定詞: AUX
記号 補助記号 特殊: 補助記号-一般 SYM
記号-句点: 補助記号-句点 PUNCT
記号-読点: 補助記号-読点 PUNCT
記号-括弧開: 補助記号-括弧開 PUNCT
記号-括弧閉: 補助記号-括弧閉 PUNCT
"""
_NAMES = """
名词 noun: NN NOUN
专有名词 专名 人名 地名 机构名: PROPN
动词 verb: VV VERB
形容词 adjective: ADJ
副词 adverb: ADV
"""
NEAREST = {
    tag: nearest.split()
    for row in f"{_NAMES}{_CHINESE}{_JAPANESE}".split("\n")
    for tags, _, nearest in [row.partition(":")]
    for tag in tags.split()
}
_NAME_TYPES = {
    "Prs": r"nr(|[12fjt]|fg)|PER(SON)?|(.+-|固有)?人[名姓](-.+)?|[姓名]",
    "Geo": r"nsf?|LOC|GPE|(.+-|固有)?地[名域](-.+)?",
    "Com": r"nt(|c[bfh]?|[hosu])|ORG|机构名|(.+-|固有)?組織名?",
}


def name_type(tag: str) -> str:
    """The kind of name that a tag stands for, or nothing."""
    return next((name for name, tags in _NAME_TYPES.items() if re.fullmatch(tags, tag)), "")


def nearest_tags(tag: str, inflection: str = "") -> Iterator[str]:
    """The tag itself, and then ever rougher matches. A Japanese tag drops a field at a time."""
    if inflection:  # a corpus's tag may end in the conjugation type, which MeCab keeps apart
        yield f"{tag}-{inflection.partition(';')[0]}"
    yield tag
    while tag and tag not in NEAREST:
        tag = "" if tag.isascii() else tag.rpartition("-")[0]
    yield from NEAREST.get(tag, ())
