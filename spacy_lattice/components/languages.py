"""The unspaced languages that spaCy lacks. It finds them by their entry points."""

from spacy.lang.zh.lex_attrs import LEX_ATTRS
from spacy.language import BaseDefaults, Language


class HanDefaults(BaseDefaults):
    lex_attr_getters = LEX_ATTRS
    writing_system = {"direction": "ltr", "has_case": False, "has_letters": False}  # noqa: RUF012


class CaselessDefaults(BaseDefaults):
    writing_system = {"direction": "ltr", "has_case": False, "has_letters": True}  # noqa: RUF012


class Cantonese(Language):
    """Cantonese, for a lattice pipeline. A blank one does not segment."""

    lang, Defaults = "yue", HanDefaults


class ClassicalChinese(Language):
    """Classical Chinese, for a lattice pipeline. A blank one does not segment."""

    lang, Defaults = "lzh", HanDefaults


class Khmer(Language):
    """Khmer, for a lattice pipeline. A blank one does not segment."""

    lang, Defaults = "km", CaselessDefaults


class Burmese(Language):
    """Burmese, for a lattice pipeline. A blank one does not segment."""

    lang, Defaults = "my", CaselessDefaults


class Lao(Language):
    """Lao, for a lattice pipeline. A blank one does not segment."""

    lang, Defaults = "lo", CaselessDefaults
