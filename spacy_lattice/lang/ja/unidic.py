"""What UniDic's tags and headwords mean."""

import re

NOUN, NAME, NUMERAL, SYMBOL = "名詞-普通名詞-一般", "名詞-固有名詞", "数詞", "記号"
SURNAME = f"{NAME}-人名-姓"
# Words that do not inflect are often tagged as one another, so a tag rules none of these out.
NOUN_LIKE = ("名詞", "代名詞", "接尾辞", "接頭辞", "形状詞", "副詞", "記号")
_CONJUGATION = re.compile("(?<=.)-(.段|[上下]一段|.行変格|文語|助動詞|形容詞|無変化).*")
_KANJI = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")


def conjugation_of(tag: str) -> str:
    """The end of the tag that names how the word conjugates, with its hyphen; or nothing."""
    return found[0] if (found := _CONJUGATION.search(tag)) else ""


def tag_stem(tag: str) -> str:
    """The tag up to the hyphen before its conjugation, if it has one."""
    return _CONJUGATION.sub("-", tag)


def norm_of_name(word: str, headword: str) -> str:
    """UniDic lists a name under its reading, which would make one name of 伊藤 and 伊東."""
    return word if _KANJI.search(word) and not _KANJI.search(headword) else headword
