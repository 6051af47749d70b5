"""Lets a component leave its work to a later one that the user has added."""

from spacy.language import Language


def is_assigned_later(nlp: Language, component: object, attribute: str) -> bool:
    """Whether an enabled component after this one says that it sets the attribute.

    spaCy's own components do not overwrite, so they would otherwise have no effect.
    """
    found = False
    for name, later in reversed(nlp.pipeline):
        if later is component:
            return found
        meta = nlp.get_pipe_meta(name)
        found |= attribute in meta.assigns
    return False
