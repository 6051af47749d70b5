"""How a reading is spoken: ワ for the particle は, and ガッコー for ガッコウ.

Rules give most of UniDic's pronunciations, so a model stores only the others.
"""

import re
from os.path import commonprefix

from .readings import TO_KATAKANA

# The sounds that each vowel only lengthens.
_LENGTHENED = {
    "ア": "アカガサザタダナハバパマヤャラワァ",
    "イ": "イキギシジチニヒビピミリィエケゲセゼテデネヘベペメレェ",
    "ウ": "ウクグスズツヌフブプムユュルオコゴソゾトドノホボポモヨョロォ",
    "エ": "エケゲセゼテデネヘベペメレ",
    "オ": "オコゴソゾトドノホボポモヨョロ",
}
_LONG = {vowel: f"[{row}]{vowel}" for vowel, row in _LENGTHENED.items()}
_LONG_VOWEL = re.compile("|".join(_LONG.values()))
# In a verb, イ is an ending (招いた) or begins a second verb (踏み入る).
_LONG_IN_VERB = re.compile("|".join(_LONG[vowel] for vowel in "アウエオ"))
_V = re.compile("ヴ([ァィェォ]?)")
_B = {"ァ": "バ", "ィ": "ビ", "": "ブ", "ェ": "ベ", "ォ": "ボ"}
_MERGED = str.maketrans("ヲヅヂヰヱ", "オズジイエ", "・")
_PARTICLES = {"は": "ワ", "へ": "エ"}
_IN_KATAKANA = re.compile("[ァ-ヺー・]+")


def regular_pronunciation(word: str, tag: str, reading: str) -> str:
    """Stored models list the exceptions to these rules, so the rules must not change."""
    if reading and word in _PARTICLES and tag.startswith("助詞"):
        return _PARTICLES[word]
    sounds = _V.sub(lambda found: _B[found[1]], reading).translate(_MERGED) or reading
    if _IN_KATAKANA.fullmatch(word):
        return sounds
    if not tag.startswith("動詞"):
        return _LONG_VOWEL.sub(_lengthen, sounds)
    # The う of 思う is a syllable of its own, but not that of 行こう.
    stem = sounds[:-1] if word[-1] == "う" and not "ぁ" <= word[-2:-1] <= "ん" else sounds
    return _LONG_IN_VERB.sub(_lengthen, stem) + sounds[len(stem) :]


def _lengthen(pair: re.Match[str]) -> str:
    return f"{pair[0][0]}ー"


def lemma_reading(word: str, lemma: str, reading: str) -> str:
    """UniDic's kanaBase: タベル for 食べ, whose reading is タベ."""
    if word == lemma or not reading:
        return reading
    if lemma.endswith("来る") and (at := max(map(reading.rfind, "キクコ"))) >= 0:
        return f"{reading[:at]}クル"  # the one verb whose kanji changes its sound
    size = len(commonprefix([word, lemma]))  # noqa: RUF071
    ending = lemma[size:].translate(TO_KATAKANA)
    found = reading[: max(len(reading) - len(word) + size, 0)] + ending
    return found if _IN_KATAKANA.fullmatch(found) else reading
