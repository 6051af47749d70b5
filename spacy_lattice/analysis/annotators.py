"""The list of annotators: what is worked out from a best path, and in which order."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from ..annotate.annotators import Annotator, Annotators
from ..annotate.vocabulary import Vocabulary
from ..engine.scanner import Scanner
from ..lattice.packed import PackedLattice
from ..lattice.words import Labels, TaggedWords, best_path
from .directory import JOINER, LEMMATIZER, NAMES, READER, SENTENCIZER, SENTER
from .text_rules import TextRules

if TYPE_CHECKING:
    from ..annotate.forms.form import Form

# Most callers ask for few columns, so a model is opened, and its code imported, on first use.
GetModel = Callable[[], Any]
_READINGS_OF_FORMS = Annotator("readings", ("forms",), lambda own: [form.reading for form in own])


def forms(scanner: Scanner, get_lemmatizer: GetModel | None) -> Iterator[Annotator]:
    """With no lemmatizer, a word's lemma is its usual spelling."""
    get = get_lemmatizer or cache(lambda: model_class(LEMMATIZER).empty())

    def find(text: str, path: TaggedWords) -> "list[Form]":
        users = scanner.user_words.find(text) if scanner.user_words.has_forms else ()
        lemmatizer = get()
        lemmatizer.usual_spelling = scanner.usual_spelling
        return lemmatizer.forms(path, users)

    yield Annotator("forms", ("text", "path"), find)
    yield Annotator("pronunciations", ("path", "forms"), lambda *both: get().pronounce(*both))


def readings(scanner: Scanner, get_reader: GetModel | None) -> Iterator[Annotator]:
    """With no reader, they are those of the forms. Ruby is placed before words are joined."""

    def read(text: str, path: TaggedWords) -> list[str]:
        users = scanner.user_words.find(text) if scanner.user_words.has_forms else ()
        return get_reader().read(path, users) if get_reader else []

    def place(*columns: Any) -> list[Any]:
        from ..annotate.ruby import find_ruby

        return find_ruby(*columns)

    yield Annotator("readings", ("text", "path"), read) if get_reader else _READINGS_OF_FORMS
    yield Annotator("ruby", ("text", "path", "readings"), place)


def long_units(scanner: Scanner, get_joiner: GetModel | None) -> Iterator[Annotator]:
    """Each column that has an item for each word must be made again here."""
    if get_joiner is None:
        return
    from ..annotate.long_units.kernel import group_values
    from ..lang.ja.numbers import spoken

    def join(text: str, path: TaggedWords, kept: list[tuple[int, int]]) -> TaggedWords:
        return get_joiner().join(path, kept, scanner.user_words.find(text))

    def join_forms(*columns: Any) -> "list[Form]":
        return get_joiner().grouper.join_forms(*columns)

    def join_sounds(path: TaggedWords, units: TaggedWords, sounds: list[str]) -> list[str]:
        joined = group_values("".join, path, units, spoken(path.words, sounds))
        heard = group_values("".join, path, units, sounds)
        return [one if is_heard else "" for one, is_heard in zip(joined, heard, strict=True)]

    yield Annotator("units", ("text", "path", "kept"), join)
    yield Annotator("forms", ("path", "units", "forms"), join_forms)
    yield _READINGS_OF_FORMS
    yield Annotator("pronunciations", ("path", "units", "pronunciations"), join_sounds)
    yield Annotator("confidences", ("path", "units", "confidences"), partial(group_values, min))
    yield Annotator("path", ("units",), lambda units: units)


def name_types(scanner: Scanner, get_typer: GetModel | None) -> Iterator[Annotator]:
    """With no model, only a word's tag or a user's dictionary tells its kind of name."""
    get = get_typer or cache(lambda: model_class(NAMES)({}))

    def find(text: str, path: TaggedWords) -> list[str]:
        users = scanner.user_words.find(text) if scanner.user_words.has_forms else ()
        return get().types(path, users)

    yield Annotator("name_types", ("text", "path"), find)


def sentences(scanner: Scanner, unused: GetModel | None) -> Iterator[Annotator]:
    yield Annotator("sentences", ("text", "path"), _on_first_use("sentences.find_sentences"))


def trained_sentences(scanner: Scanner, get_senter: GetModel | None) -> Iterator[Annotator]:
    if get_senter is not None:
        yield Annotator("sentences", ("text", "path"), lambda *both: get_senter().find(*both))


class Step(NamedTuple):
    annotators: Callable[[Scanner, GetModel | None], Iterator[Annotator]]
    model: str = ""  # the class in `annotate` that takes the component's model file, if it has one


# By the factory of the component that writes their columns to a Doc.
STEPS = {
    LEMMATIZER: Step(forms, "forms.lemmatizer.Lemmatizer"),
    READER: Step(readings, "readings.reader.Reader"),
    JOINER: Step(long_units, "long_units.joiner.Joiner"),
    NAMES: Step(name_types, "names.typer.NameTyper"),
    SENTENCIZER: Step(sentences),
    SENTER: Step(trained_sentences, "senter.Senter"),
}
WITH_MODELS = tuple(factory for factory, step in STEPS.items() if step.model)


def model_class(factory: str) -> Any:
    return _import(STEPS[factory].model)


@cache
def _import(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(f"..annotate.{module}", __package__), name)


def _on_first_use(path: str, *arguments: Any) -> Callable[..., Any]:
    return lambda *columns: _import(path)(*arguments, *columns)


def _add_index_terms(annotators: list[Annotator], vocabulary: Vocabulary) -> None:
    """They are made from short units, since a query seldom repeats the whole of a long one."""
    find = _on_first_use("index_terms.find_index_terms", vocabulary)
    own, made = [Annotator("index_terms", ("path", "forms"), find)], [a.column for a in annotators]
    if "units" not in made:
        annotators += own
        return
    join = _on_first_use("long_units.kernel.group_values", lambda parts: (*chain(*parts),))
    own.append(Annotator("index_terms", ("path", "units", "index_terms"), join))
    annotators[made.index("units") + 1 : made.index("units") + 1] = own


def list_annotators(
    scanner: Scanner,
    rules: TextRules,
    vocabulary: Vocabulary,
    labels: Labels | None,
    models: Mapping[str, GetModel],
) -> Annotators:
    """An Analysis is given its text, its lattice, and the spans that its caller wants kept."""
    steps = (step.annotators(scanner, models.get(factory)) for factory, step in STEPS.items())
    annotators = [
        *chain.from_iterable(steps),
        Annotator(
            "terms", ("lattice", "path"), _on_first_use("terms.find_terms", scanner, vocabulary)
        ),
        Annotator(
            "keywords", ("path", "forms"), _on_first_use("keywords.find_candidates", vocabulary)
        ),
    ]
    _add_index_terms(annotators, vocabulary)
    return Annotators(
        [
            Annotator("lattice"),
            Annotator("kept"),
            Annotator("path", ("lattice",), partial(best_path, labels)),
            Annotator("confidences", ("lattice",), PackedLattice.confidences),
            *rules.around(annotators, scanner.alphabet),
        ]
    )
